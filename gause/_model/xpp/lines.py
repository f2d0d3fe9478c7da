"""The lines of an .ode file, sorted into what they declare. Formulas stay text here."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from gause._model.parse import plain
from gause._model.typed import typed

NAME = r"[^\W\d]\w*+"
NUMBER = r"(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?"

_COMMENT = re.compile(r"""#(?!include\s)|"|%(?!\s*\[)""")
_EQUATION = re.compile(rf"(?:({NAME}) ?'|d({NAME}) ?/ ?dt) ?=(.*)", re.IGNORECASE)
_QUANTITY = re.compile(rf"(!?) ?({NAME}) ?=(.*)")
_CALL = re.compile(rf"({NAME})( ?)\(([^()]*+)\) ?=(.*)")
_KEYWORDS = ("t", "if", "then", "else", "not")
_PASSED_OVER = ("aux", "bdry", "bndry", "boundary", "set", "only", "end")
_CANNOT = {
    "wiener": "wiener is noise",
    "markov": "markov is noise, a variable that jumps at random",
    "table": "table is a function given by a table",
    "tabular": "tabular is a function given by a table",
    "global": "global is an event that resets variables",
    "volterra": "volterra is an integral equation",
    "solve": "solve belongs to an algebraic equation",
    "special": "special is a sum over an array",
    "export": "export calls compiled code",
    "options": "options reads another file",
    "#include": "#include reads another file",
}
# XPPAUT knows a method by its first letter.
_METHODS = {
    "d": "makes the equations a map in discrete time",
    "y": "is the symplectic method, which reads the equations as a position and a velocity",
}


class Line(NamedTuple):
    number: int
    text: str

    def fault(self, cause: str) -> ValueError:
        text = " ".join(self.text.split())
        shown = text if len(text) <= 60 else text[:57] + "..."
        end = "" if cause.endswith((".", "?")) else "."
        return ValueError(f"Line {self.number}, {shown!r}: {cause}{end}")

    def beyond(self, what: str) -> ValueError:
        """For what XPPAUT can do, and a model cannot hold."""
        return self.fault(f"{what}; gause takes only x′ = f(x, y) and y′ = g(x, y), as formulas")


class Kind(Enum):
    VARIABLE = auto()
    PARAMETER = auto()
    QUANTITY = auto()
    DERIVED = auto()  # !name = formula, worked out before the orbit and not along it
    FUNCTION = auto()


class Definition(NamedTuple):
    kind: Kind
    name: str  # as it is spelt here
    line: Line
    formula: str = ""
    arguments: tuple[str, ...] = ()
    value: float = 0.0


@dataclass
class Declarations:
    """The keys are in lower case, since XPPAUT tells no cases apart."""

    names: dict[str, Definition] = field(default_factory=dict)
    starts: dict[str, tuple[str, Line]] = field(default_factory=dict)
    total: float = 20.0  # XPPAUT's default
    backwards: bool = False

    @property
    def variables(self) -> list[Definition]:
        return [d for d in self.names.values() if d.kind is Kind.VARIABLE]

    def define(self, new: Definition) -> None:
        key = new.name.lower()
        if key in _KEYWORDS:
            role = "the time" if key == "t" else "a word of XPPAUT's"
            raise new.line.fault(f"{new.name} is {role}; choose another name")
        if old := self.names.get(key):
            case = f", since XPPAUT takes it for {old.name}" * (old.name != new.name)
            raise new.line.fault(
                f"{new.name} is already defined in line {old.line.number}{case}; rename one"
            )
        if new.kind is Kind.VARIABLE and len(self.variables) == 2:
            raise new.line.beyond(f"this is a third equation, for {new.name}")
        self.names[key] = new


def declarations(text: str) -> Declarations:
    found = Declarations()
    for line in _statements(text):
        written = " ".join(plain(line.text).replace("′", "'").split())
        statement = (written[0] + written[1:].partition("#")[0]).rstrip()
        if statement.startswith("@"):
            _options(written, line, found)  # XPPAUT heeds one after a # too
        elif _definition(statement, line, found):
            continue
        elif "done".startswith(statement.split()[0].lower()):
            break
        else:
            _directive(statement, line, found)
    return found


def _statements(text: str) -> Iterator[Line]:
    """At any backslash, even in a comment, XPPAUT drops the rest and goes on with the next line."""
    rows = enumerate(re.split(r"\r\n?|\n", text), 1)
    for count, row in rows:
        line, parts = Line(count, row), []
        while "\\" in row:
            head, _, dropped = row.partition("\\")
            parts.append(head)
            _, row = next(rows, (0, ""))
            lost = row.strip() and not _COMMENT.match(row.strip())
            if lost and dropped.strip()[:1] not in ("", "#"):
                raise line.fault("at the backslash XPPAUT joins the next line to this; remove it")
        whole = "".join((*parts, row)).strip()
        if plain(whole).strip() and not _COMMENT.match(whole):
            yield Line(count, whole)


def _definition(statement: str, line: Line, found: Declarations) -> bool:
    """Take the line if it has the form something = formula, with no keyword before it."""
    if re.match(r"0 ?=", statement):
        raise line.beyond("this is an algebraic equation")
    if re.match(r"[%!]? ?\w*+\[", statement):
        raise line.fault("this is an array; write each of its lines out")
    if re.search(r"(?i)\bint ?[{\[]", statement) and re.match(r"[^ =]++ ?=", statement):
        raise line.beyond("int is the integral of a Volterra equation")
    if match := _EQUATION.fullmatch(statement):
        found.define(Definition(Kind.VARIABLE, match[1] or match[2], line, match[3]))
    elif match := _QUANTITY.fullmatch(statement):
        kind = Kind.DERIVED if match[1] else Kind.QUANTITY
        found.define(Definition(kind, match[2], line, match[3]))
    elif match := _CALL.fullmatch(statement):
        name, gap, inside, formula = match.groups()
        arguments = tuple(inside.replace(" ", "").lower().split(","))
        if arguments == ("t+1",):
            raise line.beyond("this is a map in discrete time")
        if arguments == ("0",):
            if gap or "#" in line.text or "+" in formula.lower().partition("e")[0]:
                raise line.fault(f"XPPAUT would start {name} at 0; write init {name}=... alone")
            found.starts[name.lower()] = formula.strip(), line
        elif all(re.fullmatch(NAME, a) for a in arguments) and len({*arguments}) == len(arguments):
            found.define(Definition(Kind.FUNCTION, name, line, formula, arguments))
        else:
            raise line.fault("give a function different names as its arguments, as in f(u,v)=")
    return bool(match)


def _directive(statement: str, line: Line, found: Declarations) -> None:
    word, _, rest = statement.partition(" ")
    word = word.lower()

    def spells(keyword: str) -> bool:
        return keyword.startswith(word) or word.startswith(keyword)

    # XPPAUT knows par, number and init by their first letters.
    if word.isalpha() and word[0] in "pni" and rest and ("=" in rest or word in ("par", "init")):
        for name, value in _values(rest, line):
            if word[0] == "i":
                found.starts[name.lower()] = value, line
            else:
                found.define(
                    Definition(Kind.PARAMETER, name, line, "", (), number(name, value, line))
                )
        if word[0] == "i" and re.search(r"[^\s,=]\t++[^\s,=#]", line.text.partition("#")[0]):
            raise line.fault("XPPAUT drops a start that follows a tab; use a space")
    elif not any(map(spells, _PASSED_OVER)) or word == "o":
        if what := next((what for keyword, what in _CANNOT.items() if spells(keyword)), None):
            raise line.beyond(what)
        raise line.fault(
            "it is no statement of XPPAUT's; write x'=formula, name=formula, par a=1 or init x=1, "
            "and start a comment with #"
        )


def _values(text: str, line: Line) -> Iterator[tuple[str, str]]:
    if spaced := re.search(r"(?<![^ ,])(\w++)= ", text):
        raise line.fault(f"XPPAUT would set {spaced[1]} to 0; remove the space after =")
    for item in re.sub(" ?= ?", "=", text.rstrip(";")).replace(",", " ").split():
        name, equals, value = item.partition("=")
        if name[:1].isdigit():
            raise line.fault(f"{name:.20} has no name; write decimals with a point, as in a=0.5")
        if "[" in name:
            raise line.fault("this is an array; write each of its names out")
        if not re.fullmatch(NAME, name):
            raise line.fault(f"{name!r:.22} is not a name; write name=number, as in a=0.5, b=2")
        yield name, value if equals else "0"


def number(name: str, text: str, line: Line) -> float:
    if not re.fullmatch(rf"[-+]?{NUMBER}", text):
        raise line.fault(
            f"{name} is given {text!r:.22}, but XPPAUT works out no formula here; "
            "write one plain number, such as 0.5 or 2e-3"
        )
    if not math.isfinite(float(text)):
        raise line.fault(f"{name} is beyond the range of a float; change the units")
    return typed(text)


def _options(text: str, line: Line, found: Declarations) -> None:
    """Most choose a solver or a picture. A few change what the equations mean."""
    for name, value in re.findall(r"\b(\w++) ?= ?([^ ,#]++)", text.lower()):
        if name.startswith("meth") and value[0] in _METHODS:
            raise line.beyond(f"{name}={value:.20} {_METHODS[value[0]]}")
        if name.startswith("fold"):
            raise line.beyond(f"fold makes {value:.20} an angle on a circle")
        if name == "dt":
            found.backwards = value.startswith("-")
        if name == "total" and re.fullmatch(NUMBER, value) and 0 < float(value) < math.inf:
            found.total = float(value)
