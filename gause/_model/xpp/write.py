"""A model as an .ode file."""

import itertools
import math
import re
import unicodedata
from collections.abc import Iterable
from functools import reduce

import sympy as sp

from gause._model.algebra import eps, real
from gause._model.model import Model, system_of, written_as
from gause._model.parse import symbol
from gause._model.xpp.read import Run

_LONGEST_NAME = 10  # XPPAUT cuts a longer one short, and then does not know it
# A longer formula is cut into named parts. XPPAUT reads 1,024 characters to a line, and a few
# hundred numbers in one formula overrun its memory.
_LONGEST_FORMULA = 300
_ROWS = 2000  # of output: XPPAUT keeps 5,000
_STEPS_TO_A_ROW = 200  # fixed ones: each jump costs an error of about one step
_RESERVED = {
    *("sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp", "ln"),
    *("log", "log10", "sqrt", "abs", "max", "min", "heav", "sign", "mod", "flr", "ceil", "erf"),
    *("erfc", "lgamma", "besselj", "bessely", "besseli", "ran", "normal", "poisson", "delay"),
    *("shift", "ishift", "del_shft", "hom_bcs", "sum", "of", "int", "if", "then", "else", "not"),
    *("t", "pi", "set", "start", "end", "nxxqq", "mouse_x", "mouse_y", "mouse_vx", "mouse_vy"),
    *(f"arg{i}" for i in range(1, 21)),
}


def ode(model: Model, run: Run, window: tuple[float, float]) -> str:
    """`window` is the top right corner of the phase plane that XPPAUT opens."""
    functions = {name: real(f) for name, f in written_as(model).items()}
    values = dict(model.params)
    if any(f.has(eps) for f in functions.values()):
        values.setdefault("eps", 1.0)
    names = _Names([*model.variables, *values])
    printer = _Printer(names)
    x, y = (names.given[name] for name in model.variables)
    if "dx" in functions:
        dx, dy = (printer.formula(f) for f in functions.values())
    else:
        g, p, q, d = [printer.named(printer.formula(f), name) for name, f in functions.items()]
        dx, dy = f"{g}-{p}*{y}", f"({q}-{d})*{y}"
        if "eps" in values and system_of(model).family.eps == eps:
            dx = f"({dx})/{names.given['eps']}"
    lines = [
        "# Written by gause.",
        *(f"# {new} stands for {old:.60}" for old, new in names.given.items() if new != old),
        *(f"par {names.given[name]}={_number(value)}" for name, value in values.items()),
        *printer.definitions,
        f"{x}'={dx}",
        f"{y}'={dy}",
        f"init {x}={_number(run.start[0])}, {y}={_number(run.start[1])}",
        f"@ total={_number(abs(run.duration))}, bound=1e30",
        f"@ {_solver(run.duration, any(f.has(sp.Piecewise) for f in functions.values()))}",
        f"@ xp={x}, yp={y}, xlo=0, xhi={window[0]:.3g}, ylo=0, yhi={window[1]:.3g}",
        "done",
    ]
    return "\n".join(lines) + "\n"


def _solver(duration: float, may_jump: bool) -> str:
    """XPPAUT's adaptive solvers stop where an orbit slides along a jump. Fixed steps go on."""
    if may_jump:
        return (
            f"meth=rungekutta, dt={duration / _ROWS / _STEPS_TO_A_ROW:.12g}, nout={_STEPS_TO_A_ROW}"
        )
    return f"meth=qualrk, dt={duration / _ROWS:.12g}, toler=1e-10"


class _Names:
    """Names that XPPAUT tells apart: short, in ASCII, not its own, and unlike in any case."""

    def __init__(self, wanted: list[str]) -> None:
        self._taken = set(_RESERVED)
        kept = {name for name in wanted if name == _usable(name) and self._claim(name)}
        self.given = {name: name if name in kept else self.new(name) for name in wanted}

    def _claim(self, name: str) -> bool:
        free = name.lower() not in self._taken
        self._taken.add(name.lower())
        return free

    def new(self, wanted: str) -> str:
        stem = _usable(wanted)
        endings = itertools.chain([""], (f"_{i}" for i in itertools.count(2)))
        return next(filter(self._claim, (stem[: _LONGEST_NAME - len(e)] + e for e in endings)))


def _usable(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return (letters if re.match("[A-Za-z_]", letters) else f"v{letters}")[:_LONGEST_NAME]


def _number(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


class _Printer:
    """XPPAUT compares before it multiplies, and takes no minus sign after another sign."""

    def __init__(self, names: _Names) -> None:
        self._names = names
        self._symbols = {symbol(old): new for old, new in names.given.items()}
        self.definitions: list[str] = []

    def named(self, text: str, wanted: str = "part") -> str:
        name = self._names.new(wanted)
        self.definitions.append(f"{name}={text}")
        return name

    def formula(self, f: sp.Basic) -> str:
        return self._short(self._text(f))

    def _short(self, text: str) -> str:
        return text if len(text) <= _LONGEST_FORMULA else self.named(text)

    def _whole(self, f: sp.Basic) -> str:
        """In brackets, unless it is one name, one number or one call."""
        text = self.formula(f)
        call = isinstance(f, sp.Function | sp.Min | sp.Max) and not isinstance(f, sp.Piecewise)
        return text if call or re.fullmatch(r"[\w.]+", text) else f"({text})"

    def _factor(self, f: sp.Expr) -> str:
        return self.formula(f) if f.is_Pow else self._whole(f)

    def _joined(self, sign: str, parts: Iterable[str]) -> str:
        return reduce(lambda text, part: self._short(text) + sign + part, parts)

    def _text(self, f: sp.Basic) -> str:
        if f.is_Symbol:
            return self._symbols[f]
        if f.is_Number:
            return _constant(f)
        if f in (sp.pi, sp.true, sp.false):
            return {sp.pi: "pi", sp.true: "1", sp.false: "0"}[f]
        if f.is_NumberSymbol:
            return "exp(1)" if f is sp.E else _number(f)
        if f.is_Add:
            terms = sorted(f.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
            return self._joined("+", map(self.formula, terms)).replace("+-", "-")
        if f.is_Mul or (f.is_Pow and f.exp.is_Number and f.exp < 0):
            return self._product(f)
        if f.is_Pow:
            if f.exp == sp.S.Half:
                return f"sqrt({self.formula(f.base)})"
            return f"{self._whole(f.base)}^{self._whole(f.exp)}"
        if isinstance(f, sp.Piecewise):
            # Where no case holds there is no value, and XPPAUT stops at this one.
            text = "sqrt(-1)"
            for value, when in reversed(f.args):
                here = self.formula(value)
                text = here if when is sp.true else self._if(self.formula(when), here, text)
            return text
        if isinstance(f, sp.ITE):
            return self._if(*map(self.formula, f.args))
        if isinstance(f, sp.Ne):  # XPPAUT's manual has !=, but XPPAUT does not read it
            return f"not({self._text(sp.Eq(*f.args, evaluate=False))})"
        if f.is_Relational or isinstance(f, sp.And | sp.Or):
            sign = f.rel_op if f.is_Relational else "&" if isinstance(f, sp.And) else "|"
            return self._joined(sign, map(self._whole, f.args))
        name = "ln" if isinstance(f, sp.log) else type(f).__name__.lower()
        if name not in _RESERVED:
            raise ValueError(
                f"XPPAUT has no function {type(f).__name__}; write the model without it."
            )
        first, *others = map(self.formula, f.args)
        if not others:
            return f"{name}({first})"
        return reduce(lambda text, other: f"{name}({self._short(text)},{other})", others, first)

    def _if(self, test: str, yes: str, no: str) -> str:
        return f"if({test})then({yes})else({self._short(no)})"

    def _product(self, f: sp.Expr) -> str:
        number, rest = f.as_coeff_Mul()
        above, below = [], []
        if "/" in (size := _constant(abs(number))):
            size, bottom = size.split("/")
            below.append(bottom)
        for factor in rest.as_ordered_factors():
            if factor.is_Pow and factor.exp.is_Number and factor.exp < 0:
                turned = sp.Pow(factor.base, -factor.exp, evaluate=False)
                below.append(self._whole(factor.base) if factor.exp == -1 else self._factor(turned))
            else:
                above.append(self._factor(factor))
        top = self._joined("*", above if above and size == "1" else [size, *above])
        return "-" * bool(number < 0) + self._joined("/", [top, *below])


def _constant(number: sp.Expr) -> str:
    """A decimal, or a short fraction where that is exact and a decimal is not."""
    if not math.isfinite(float(number)):
        raise ValueError("The model has a number beyond the range of a float; change the units.")
    decimal = _number(number)
    if number.is_Rational and sp.Rational(decimal) != number and len(str(number)) < len(decimal):
        return str(number)
    return decimal
