"""Model files, read as editors really save them and as people really type them."""

import codecs
import os
import re
import tomllib
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from gause._errors import nearest
from gause._model.model import Model
from gause._model.named import from_named
from gause._model.parse import MAX_DEPTH, VARIABLES, number, plain
from gause._model.typed import Typed, typed
from gause._model.xpp import read as xpp

MAX_BYTES = 64_000

_PARTS, _EQUATIONS = ("g", "p", "q", "d"), ("dx", "dy")
_FUNCTIONS = (*_PARTS, *_EQUATIONS)
_LAYOUT = "g, p, q and d go under [model], or else dx and dy, and their parameters under [params]"
# UTF-32 comes first, since its mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Each byte that is not UTF-8 is read as Windows-1252, so a file edited in both reads well.
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_TYPESET = str.maketrans(
    dict.fromkeys("“”„‟«»″", '"')
    | dict.fromkeys("‘’‚‛", "'")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060\u00ad\x1a", "")
)
# Each repeat is possessive, so that no line is read more than once.
_QUOTED_OR_COMMENT = re.compile(r"""#.*|"(?:\\.|[^"\\])*+"?|'[^']*+'?""")
_DEEP_KEY = re.compile(rf"(?:\. *+[\w-]*+ *+){{{MAX_DEPTH}}}")
_ENTRY = re.compile(r"""\s*+(?P<key>[^\s=#"']++|"[^"]*+"|'[^']*+')\s*+=\s*+(?P<value>[^#]*+)""")
# The left side of an equation: dN/dt or N', in quotes or not.
_RATE = re.compile(r"d ?(?P<of>[^\W\d]\w*?) ?/ ?dt|(?P<primed>[^\W\d]\w*+) ?['′]")
_BARE_RATE = re.compile(rf" *+({_RATE.pattern}) *+=")
# A key or a value within [...] or {...}, unless it is in quotes or a comment.
_ITEM = re.compile(
    rf"""{_QUOTED_OR_COMMENT.pattern}|(?P<bare>[^\s\[\]{{}},=#"'][^\[\]{{}},=#"']*+)"""
)
CLAIM_KEYS = {
    "what": '"hopf"',
    "printed": '"0.074"',
    "where": '"Table 2"',
    "vary": '["m", 0, 0.35]',
    "at": "{ K = 6, m = 0.1 }",
}
_XPP_LINE = re.compile(r"(?im)^[^\S\n]*+(?:(?:par\w*+|p|init) ++\w++ *+=|@ |done\s*?$)")


class Contents(NamedTuple):
    model: Model
    run: xpp.Run | None = None  # only an .ode file has one


def load(path: str | os.PathLike[str]) -> Model:
    """The model in a TOML file, or in an `.ode` file of XPPAUT's. Nothing in the file is run.

    In TOML, the table `[model]` has `dx` and `dy`, or else `g`, `p`, `q` and `d`, and may have
    `variables`. Keys such as `dN/dt` or `N'` give the equations and name the variables at once.
    The table `[params]` has the values. The `[[claim]]` tables of a draft are passed over.

    An `.ode` file has two differential equations. The model keeps its names, and those of its
    parameters that the equations use.

    Parameters
    ----------
    path : str or os.PathLike
        A file of at most 64,000 bytes, in UTF-8, UTF-16, UTF-32 or Windows-1252.

    Returns
    -------
    Model

    Raises
    ------
    OSError
        If the file cannot be opened.
    ValueError
        If it is faulty, or `Model` refuses what it holds. The message names the file and the cause.
        An `.ode` file is also refused, with the line, for what a model cannot hold: a third
        equation, a delay, noise, the time `t`, or a start below zero.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import gause
    >>> text = '''
    ... [model]
    ... dx = "x*(1 - x) - x*y"
    ... dy = "x*y - m*y"
    ... [params]
    ... m = 1/4
    ... '''
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "model.toml")
    ...     _ = path.write_text(text)
    ...     model = gause.load(path)
    >>> model.params["m"]
    0.25
    """
    return contents(path).model


def contents(path: str | os.PathLike[str]) -> Contents:
    return with_claims(path)[0]


def with_claims(path: str | os.PathLike[str]) -> tuple[Contents, object]:
    """Also a draft's [[claim]] tables, as they were written, or None."""
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise type(error)(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    try:
        text = _decoded(data).translate(_TYPESET)
        if Path(path).name.lower().removesuffix(".txt").endswith((".ode", ".xpp")):
            return Contents(*xpp.read(text)), None
        if "[model]" not in text and _XPP_LINE.search(text):
            raise ValueError("It looks like a file of XPPAUT's; end its name with .ode.")
        tables = _tables(text)
        claims = tables.pop("claim", None)
        return Contents(_model(tables)), claims
    except RecursionError:
        raise ValueError(f"{path}: Its brackets nest too deeply; {_LAYOUT}.") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def _decoded(data: bytes) -> str:
    if len(data) > MAX_BYTES:
        raise ValueError(f"It is larger than {MAX_BYTES:,} bytes; keep only the model in it.")
    wide = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if not wide and b"\0" in data:  # UTF-16 pads each ASCII character with a zero
        wide = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    text = data.decode(wide, "replace") if wide else data.decode("utf-8", "surrogateescape")
    if re.search("[\0-\x08]", text):
        raise ValueError("It is not a text file; save it as plain text in UTF-8.")
    return text.translate(_WINDOWS)


def _tables(text: str) -> dict[str, Any]:
    lines = [re.sub(r"\s", " ", line) for line in text.splitlines()]
    keyed = list(map(_with_rate_quoted, lines))
    for count, line in enumerate(keyed, 1):
        # The time that tomllib takes over a.b.c grows as the square of the number of parts.
        if _DEEP_KEY.search(_QUOTED_OR_COMMENT.sub("", line)):
            raise ValueError(f"Line {count} has a name with {MAX_DEPTH} dots or more; {_LAYOUT}.")
    in_claim = list(accumulate(keyed, _is_in_claim, initial=False))[1:]
    try:
        return tomllib.loads("\n".join(map(_quoted, keyed, in_claim)) + "\n", parse_float=typed)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        if not place:
            raise ValueError("A quote or bracket is left open; close it.") from None
        line = lines[int(place[1]) - 1].strip()
        shown = line if len(line) <= 60 else line[:57] + "..."
        why = _why(_with_rate_quoted(line), str(error), in_claim[int(place[1]) - 1])
        raise ValueError(f"Line {place[1]}, {shown!r}: {why}.") from None
    except ValueError:  # from int()
        raise ValueError("A number has thousands of digits; shorten it.") from None


def _is_in_claim(before: bool, line: str) -> bool:
    """Elsewhere the keys of a claim are free to be the names of parameters."""
    header = re.match(r" *+\[++ *+([\w-]++)", line)
    return header[1] == "claim" if header else before


def _with_rate_quoted(line: str) -> str:
    rate = _BARE_RATE.match(line)
    return f'"{rate[1]}" ={line[rate.end() :]}' if rate else line


def _quoted(line: str, in_claim: bool) -> str:
    """TOML wants quotes round a Greek key, and round a number such as −0.5, .5 or 1/3."""
    entry = _ENTRY.match(line)
    if not entry:
        return line
    key, value = entry["key"], line[entry.start("value") :]
    if not key.isascii() and key[0] not in "\"'":
        key = f"'{key}'"
    if in_claim and value.startswith(("[", "{")):
        value = _ITEM.sub(_quoted_item, value)
    elif not (in_claim and key == "printed") and not _fault(entry["value"]):
        value = f"'{entry['value'].rstrip()}'"
    return f"{key} = {value}"


def _quoted_item(item: re.Match[str]) -> str:
    return f"'{item['bare'].rstrip()}'" if item["bare"] else item[0]


def _fault(value: str) -> str:
    """Why this is not a number, if it is not."""
    try:
        number(value)
    except ValueError as error:
        return str(error)
    return ""


def _why(line: str, error: str, in_claim: bool) -> str:
    if re.search("overwrite|twice", error):
        single = re.fullmatch(r"\[ *claim *\]", line)
        return "start each claim with [[claim]]" if single else "this is given twice; remove one"
    if line.startswith("```"):
        return "this is a code fence; remove it and its partner"
    if re.match(r"\w[\w ]*+['′/(][^=]*+=", line):
        return "write the left side of an equation as dx/dt, and a parameter as a plain name"
    entry = _ENTRY.match(line)
    if not entry:
        return "write [model], [params] or name = value, and start a comment with #"
    key, value = entry["key"], entry["value"].rstrip()
    if "?" in key:
        return "a letter was lost on saving; spell it out, as in alpha, or save as UTF-8"
    if not re.fullmatch(r"""[\w-]+|".*"|'.*'""", key):
        return "a name may have only letters, digits and _"
    if not value:
        return "the value is missing; add it"
    if in_claim and key in CLAIM_KEYS:
        return f"write it as in {key} = {CLAIM_KEYS[key]}" + ", with no LaTeX" * ("\\" in value)
    if "\\" in value:
        return "it has a backslash; write alpha*x/(c + x), not LaTeX"
    if value[0] in "\"'":
        return "put one pair of quotes round the whole value, and nothing after it"
    if key == "variables":
        return 'put each name in quotes, as in variables = ["N", "P"]'
    key = key.strip('"')
    if key in _EQUATIONS or _RATE.fullmatch(key) or (key in _PARTS and re.search("[xy]", value)):
        return f'put the expression in quotes, as in {key} = "..."'
    if value[-1] in ",;" and not _fault(value[:-1]):
        return f"remove the {value[-1]} at the end"
    return _fault(value) + ", and put an expression in quotes" * (key in _FUNCTIONS)


def _model(tables: dict[str, Any]) -> Model:
    for name, table in tables.items():
        several = isinstance(table, list) and table and isinstance(table[0], dict)
        if name not in ("model", "params") and (several or isinstance(table, dict)):
            hint = nearest(name, ("model", "params", "claim"))
            raise ValueError(f"[{name}] is not known. {hint}")
        if not isinstance(table, dict):
            raise ValueError(f"{name} is outside the two tables; {_LAYOUT}.")
    if "model" not in tables:
        raise ValueError(f"There is no [model] table; {_LAYOUT}.")
    functions = {plain(name): f for name, f in tables["model"].items()}
    if named := any(map(_RATE.fullmatch, functions)):
        functions = _as_dx_and_dy(functions)
    variables = functions.pop("variables", VARIABLES)
    for name, f in functions.items():
        if name not in _FUNCTIONS:
            hint = f" If it is the rate of {name[1:]}, write {name}/dt." * (name[:1] == "d")
            raise ValueError(f"{name} does not belong in [model]; {_LAYOUT}.{hint}")
        if isinstance(f, float) or type(f) is int:  # TOML's nan, inf and hexadecimals
            _value(name, f)
        elif not isinstance(f, str):
            raise ValueError(f'{name} is not an expression; write one in quotes: {name} = "...".')
    wanted = _EQUATIONS if functions.keys() & _EQUATIONS else _PARTS
    if extra := [name for name in functions if name not in wanted]:
        raise ValueError(f"[model] has {extra[0]} beside dx or dy; keep one form of the model.")
    if missing := [name for name in wanted if name not in functions]:
        raise ValueError(
            f"[model] lacks {' and '.join(missing)}; give all of g, p, q and d, or both dx and dy."
        )
    params = {name: _value(name, value) for name, value in tables.get("params", {}).items()}
    if named:
        mend = "give variables under [model], with the prey's name first"
        return from_named(functions["dx"], functions["dy"], params, variables, mend)
    make: Callable[..., Model] = Model.from_equations if wanted == _EQUATIONS else Model
    return make(**functions, params=params, variables=variables)


def _as_dx_and_dy(table: dict[str, Any]) -> dict[str, Any]:
    """Keys such as dN/dt and P' say whose equation each is. The first is dx, unless it is y's."""
    rates = {key: _RATE.fullmatch(key) for key in table}
    owners = {key: rate["of"] or rate["primed"] for key, rate in rates.items() if rate}
    owners |= {key: key[1] for key in _EQUATIONS if key in table}
    names, keys = list(owners.values()), " and ".join(owners)
    if not len(names) == len(set(names)) == 2:
        raise ValueError(f"[model] has {keys}; give one equation for each of two variables.")
    order = variables = list(VARIABLES) if set(names) == set(VARIABLES) else names
    if "variables" in table:
        variables = table["variables"]
        listed = variables.replace(",", " ").split() if isinstance(variables, str) else variables
        given = [plain(str(name)).strip() for name in listed] if isinstance(listed, list) else []
        if sorted(given) == sorted(names):
            order = given
        elif set(names) != set(VARIABLES) or set(given) & set(VARIABLES):
            raise ValueError(f"[model] has {keys}, but other names in variables; remove variables.")
    rest = {key: value for key, value in table.items() if key not in owners}
    equations = {_EQUATIONS[order.index(name)]: table[key] for key, name in owners.items()}
    return rest | equations | {"variables": variables}


def _value(name: str, value: object) -> float:
    if isinstance(value, Typed):
        return value
    text = "1e999" if isinstance(value, int) and value.bit_length() > 1100 else str(value)
    try:
        return number(text)
    except ValueError as error:
        raise ValueError(f"In {name} = {text[:40]!r}: {error}.") from None
