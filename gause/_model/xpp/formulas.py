"""A formula of XPPAUT's as text for `parse`, with its functions and quantities written out.

Each step is counted and each result is measured, so definitions that double at every level are
refused after a few of them.
"""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from enum import IntEnum
from typing import NamedTuple

from gause._errors import nearest
from gause._model.parse import MAX_DEPTH, MAX_LENGTH
from gause._model.typed import fraction
from gause._model.xpp.lines import NAME, NUMBER, Definition, Kind

MAX_STEPS = 50_000  # numbers, names and signs read for an equation: some tenths of a second

_TOKEN = re.compile(rf"{NUMBER}|{NAME}|\*\*|[<>=!]=|\S")
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_COMPARISONS = (*_OPPOSITES, "==", "!=")
_CANNOT = {
    **dict.fromkeys(("delay", "del_shft"), "is a delay"),
    **dict.fromkeys(("ran", "normal", "poisson"), "is noise"),
    **dict.fromkeys(("shift", "ishift", "sum"), "works on an array"),
}
_LACKING = (
    *("asin", "acos", "atan2", "mod", "flr", "ceil"),
    *("erf", "erfc", "lgamma", "besselj", "bessely", "besseli"),
)


class _Binds(IntEnum):
    SUM = 0
    PRODUCT = 1
    POWER = 2
    WHOLE = 3


class _Term(NamedTuple):
    """A value. If it is 1 or 0 by a condition, `truth` has that condition and its opposite."""

    text: str
    binds: _Binds = _Binds.WHOLE
    truth: tuple[str, str] | None = None
    bare: bool = False  # arithmetic that the file has put no brackets round

    def within(self, binds: _Binds) -> str:
        return self.text if self.binds >= binds else f"({self.text})"

    def condition(self) -> tuple[str, str]:
        """XPPAUT takes any number but 0 for true."""
        return self.truth or _compared(self, "!=", _Term("0")).condition()


def _truth(yes: str, no: str) -> _Term:
    return _Term(f"(1 if {yes} else 0)", truth=(yes, no))


def _compared(left: _Term, sign: str, right: _Term) -> _Term:
    a, b = left.text, right.text
    if sign in _OPPOSITES:
        return _truth(f"{a}{sign}{b}", f"{a}{_OPPOSITES[sign]}{b}")
    same, other = f"({a}<={b} and {a}>={b})", f"({a}<{b} or {a}>{b})"
    return _truth(same, other) if sign == "==" else _truth(other, same)


def _same(name: str) -> Callable[..., _Term]:
    return lambda *args: _Term(f"{name}({', '.join(a.text for a in args)})")


_FUNCTIONS: dict[str, Callable[..., _Term]] = {
    **{f: _same(f) for f in ("exp", "ln", "log", "sqrt", "abs", "min", "max")},
    **{f: _same(f) for f in ("sin", "cos", "tan", "atan", "sinh", "cosh", "tanh")},
    "log10": lambda a: _Term(f"log({a.text})/log(10)", _Binds.PRODUCT),
    "heav": lambda a: _compared(a, ">=", _Term("0")),
    "sign": lambda a: _Term(f"(1 if {a.text}>0 else -1 if {a.text}<0 else 0)"),
    "not": lambda a: _truth(*reversed(a.condition())),
}


def spelling(definition: Definition) -> str:
    """Its name in the model. One that `Model` keeps for itself goes into capitals."""
    name = definition.name
    kept = name in ("and", "or", "True") or (name == "eps" and definition.kind is Kind.VARIABLE)
    return name.upper() if kept else name


def written_out(equation: Definition, names: Mapping[str, Definition]) -> str:
    try:
        return _Reader(_Work(names, equation), (equation,), {}).whole().text
    except RecursionError:
        raise equation.line.fault("its definitions nest too deeply; simplify them") from None


class _Work:
    """What the readers of one equation share."""

    def __init__(self, names: Mapping[str, Definition], equation: Definition) -> None:
        self.names, self._line, self._steps = names, equation.line, 0

    def tokens(self, formula: str) -> list[str]:
        found = _TOKEN.findall(formula)
        self._steps += len(found)
        if self._steps > MAX_STEPS:
            raise self._too_long(f"{MAX_STEPS:,} numbers, names and signs")
        return found

    def measured(self, term: _Term) -> _Term:
        if len(term.text) > MAX_LENGTH:
            raise self._too_long(f"{MAX_LENGTH:,} characters")
        return term

    def _too_long(self, limit: str) -> ValueError:
        return self._line.fault(
            f"with its functions and quantities written out, it has more than {limit}; simplify it"
        )


class _Reader:
    """Reads the formula of the last of `chain`, in which each definition uses the next."""

    def __init__(
        self, work: _Work, chain: tuple[Definition, ...], arguments: Mapping[str, _Term]
    ) -> None:
        self._work, self._chain, self._arguments = work, chain, arguments
        self._line = chain[-1].line
        self._tokens = ["(", *work.tokens(chain[-1].formula), ""]
        self._at, self._depth = 1, 0

    def whole(self) -> _Term:
        term = self._either()
        self._expect("")
        return term._replace(bare=False)

    @property
    def _next(self) -> str:
        return self._tokens[self._at].lower()

    def _take(self, *wanted: str) -> str:
        token = self._next if self._next in wanted else ""
        self._at += bool(token)
        return token

    def _expect(self, wanted: str) -> None:
        if self._next != wanted:
            raise self._unreadable(wanted)
        self._at += 1

    def _unreadable(self, wanted: str) -> ValueError:
        token = self._tokens[self._at]
        if wanted in ("then", "else") or token.lower() in ("if", "then", "else"):
            cause = "write if(condition)then(value)else(value), with all the brackets"
        elif self._tokens[1:].count("(") != self._tokens.count(")"):
            cause = "its brackets do not pair up; add the missing one"
        elif not token:
            cause = "the formula ends too soon; a line that goes on must end in a backslash"
        elif token == ",":
            cause = "it has a stray comma; write decimals with a point, and one formula to a line"
        elif token in "[]{}":
            cause = f"it has {token}, as an array does; use round brackets only"
        elif wanted in ("", ")") and re.match(r"[\w(]", token):
            cause = f"a sign is missing before {token:.20}; write every product with *"
        else:
            cause = f"{token!r:.22} is out of place; use numbers, names, + - * / ^ and functions"
        return self._line.fault(cause)

    def _either(self) -> _Term:
        term = self._both()
        while self._take("|"):
            (a, not_a), (b, not_b) = map(_Term.condition, self._apart("|", term, self._both()))
            term = self._work.measured(_truth(f"({a} or {b})", f"{not_a} and {not_b}"))
        return term

    def _both(self) -> _Term:
        term = self._comparison()
        while self._take("&"):
            other = self._comparison()
            (a, not_a), (b, not_b) = map(_Term.condition, self._apart("&", term, other))
            term = self._work.measured(_truth(f"{a} and {b}", f"({not_a} or {not_b})"))
        return term

    def _comparison(self) -> _Term:
        term = self._sum()
        if sign := self._take(*_COMPARISONS):
            # XPPAUT refuses x>-1, which has one reading.
            other = self._signed(self._atom) if self._next == "-" else self._sum()
            term = term._replace(bare=term.bare and term.binds != _Binds.POWER)
            left, right = self._apart(sign, term, other)
            if self._next in (*_COMPARISONS, "+", "-", "*", "/", "^", "**"):
                raise self._line.fault(f"put brackets round each side of {sign}, and compare once")
            term = self._work.measured(_compared(left, sign, right))
        return term

    def _apart(self, sign: str, *sides: _Term) -> tuple[_Term, ...]:
        if any(side.bare for side in sides):
            raise self._line.fault(
                f"XPPAUT may take {sign} before the arithmetic beside it, as it reads a+b{sign}c*d "
                f"as a+(b{sign}c)*d; put brackets round each side of {sign}"
            )
        return sides

    def _sum(self) -> _Term:
        term = self._product()
        while sign := self._take("+", "-"):
            text = term.text + sign + self._product().within(_Binds.PRODUCT)
            term = self._work.measured(_Term(text, _Binds.SUM, bare=True))
        return term

    def _product(self) -> _Term:
        term = self._factor()
        while sign := self._take("*", "/"):
            text = term.within(_Binds.PRODUCT) + sign + self._factor().within(_Binds.POWER)
            term = self._work.measured(_Term(text, _Binds.PRODUCT, bare=True))
        return term

    def _factor(self) -> _Term:
        signed = self._next in ("+", "-")
        return self._signed(self._power)._replace(bare=True) if signed else self._power()

    def _signed(self, operand: Callable[[], _Term]) -> _Term:
        if self._take("+", "-") == "+":
            return operand()
        return _Term(f"-{operand().within(_Binds.POWER)}", _Binds.PRODUCT)

    def _power(self) -> _Term:
        """In XPPAUT a^b^c is (a^b)^c."""
        term = self._atom()
        while self._take("^", "**"):
            exponent = self._signed(self._power) if self._next in ("+", "-") else self._atom()
            # `parse` may take a bare e^x for exp(x), which XPPAUT never does.
            base = f"(1*{term.text})" if term.text in ("e", "E") else term.within(_Binds.WHOLE)
            text = f"{base}^{exponent.within(_Binds.WHOLE)}"
            term = self._work.measured(_Term(text, _Binds.POWER, bare=True))
        return term

    def _atom(self) -> _Term:
        token = self._tokens[self._at]
        if token == "(":
            return self._brackets(1)[0]
        if self._take("if"):
            (test,), parts = self._brackets(1), []
            for word in ("then", "else"):
                self._expect(word)
                parts.append(self._brackets(1)[0].text)
            text = f"({parts[0]} if {test.condition()[0]} else {parts[1]})"
            return self._work.measured(_Term(text))
        if re.fullmatch(NUMBER, token):
            self._at += 1
            if not float(token) < 1e300:
                raise self._line.fault("it has a number above 1e300; change the units")
            short = repr(float(token)).removesuffix(".0")
            return _Term(short if fraction(short) == fraction(token) else f"{Decimal(token):e}")
        if not re.fullmatch(NAME, token):
            raise self._unreadable("a value")
        self._at += 1
        return self._work.measured(self._call(token) if self._next == "(" else self._name(token))

    def _brackets(self, count: int, of: str = "") -> list[_Term]:
        """So many formulas, in one pair of brackets."""
        if self._next != "(":
            raise self._unreadable("then")
        self._at, self._depth = self._at + 1, self._depth + 1
        if self._depth > MAX_DEPTH:
            raise self._line.fault(f"it is nested more than {MAX_DEPTH} deep; simplify it")
        terms = [self._either()]
        while of and self._take(","):
            terms.append(self._either())
        self._expect(")")
        self._depth -= 1
        if len(terms) != count:
            raise self._line.fault(f"give {of} {count} argument{'s' * (count > 1)}")
        return [term._replace(bare=False) for term in terms]

    def _call(self, name: str) -> _Term:
        key = name.lower()
        own = self._work.names.get(key)
        if own and own.kind is Kind.FUNCTION:
            values = self._brackets(len(own.arguments), name)
            return self._inside(own, dict(zip(own.arguments, values, strict=True)))
        if key in _FUNCTIONS:
            before = self._tokens[self._at - 2]
            term = _FUNCTIONS[key](*self._brackets(2 if key in ("min", "max") else 1, name))
            loose = before not in ("(", ",", "|", "+") or self._next in (*_COMPARISONS, "^", "**")
            if key == "not" and loose:
                raise self._line.fault("XPPAUT may misread not(...) here; write (not(...))")
            return term
        if own or key in self._arguments:
            raise self._line.fault(f"{name} is not a function; for a product write {name}*(...)")
        if key in _CANNOT:
            raise self._line.beyond(f"{name} {_CANNOT[key]}")
        if key in _LACKING:
            raise self._line.fault(f"gause does not have the function {name}; do without it")
        defined = (d.name for d in self._work.names.values() if d.kind is Kind.FUNCTION)
        hint = nearest(name[:40], (*defined, *_FUNCTIONS))
        raise self._line.fault(f"{name:.40} is not a known function. {hint}")

    def _name(self, name: str) -> _Term:
        key = name.lower()
        if key in self._arguments:
            return self._arguments[key]
        if not (found := self._work.names.get(key)):
            if key == "pi":
                return _Term("pi")
            if key == "t":
                raise self._line.beyond("it depends on the time t")
            if key == "e":
                raise self._line.fault(f"{name} is not defined; use par, or write exp(x) for e^x")
            if key in _FUNCTIONS:
                raise self._line.fault(f"{name} is a function; put its argument in brackets")
            raise self._line.fault(
                f"{name:.40} is not defined; give it a value with par, or a formula without aux"
            )
        if found.kind is Kind.FUNCTION:
            raise self._line.fault(f"{name} is a function; put its arguments in brackets")
        if found.kind is not Kind.PARAMETER:
            self._check_order(found)
        if found.kind in (Kind.QUANTITY, Kind.DERIVED):
            return self._inside(found, {})
        return _Term(spelling(found))

    def _check_order(self, used: Definition) -> None:
        """XPPAUT works out derived parameters once, and quantities at each step, in turn."""
        user = next(d for d in reversed(self._chain) if d.kind is not Kind.FUNCTION)
        if user.kind is Kind.DERIVED and used.kind is not Kind.DERIVED:
            raise user.line.fault(f"it uses {used.name}, which is no parameter; remove the !")
        if user.kind is used.kind is not Kind.VARIABLE and used.line.number > user.line.number:
            raise user.line.fault(
                f"it uses {used.name} before line {used.line.number} defines it, so XPPAUT would "
                "take an old value; move that line above this one"
            )

    def _inside(self, definition: Definition, arguments: Mapping[str, _Term]) -> _Term:
        if definition in self._chain:
            raise self._line.fault(f"{definition.name} is defined by way of itself; write it out")
        if len(self._chain) > MAX_DEPTH:
            raise self._chain[0].line.fault(
                f"its definitions are nested more than {MAX_DEPTH} deep; simplify them"
            )
        return _Reader(self._work, (*self._chain, definition), arguments).whole()
