"""Text to SymPy, by walking a syntax tree against a list of what is allowed. Nothing is run."""

import ast
import math
import operator
import re
import unicodedata
import warnings
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

import sympy as sp

from gause._model import cost, functions
from gause._model.notation import EULER, WORDS, explicit
from gause._model.pieces import Piecewise, sympy_piecewise
from gause._model.typed import fraction, typed

VARIABLES = ("x", "y")

MAX_LENGTH = 2000
MAX_DEPTH = 30
MAX_EXPONENT = 100
MAX_SWITCHES = 3  # abs, min, max and if-else, one inside another: each multiplies the cases
_WORKING_DIGITS = 60  # of a power such as 2^0.35, so that it is rounded once, when all is read
_MOST_BITS = 1100  # above or below the line of a fraction: past the range of a float

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_COMPARISONS = {ast.Lt: sp.Lt, ast.LtE: sp.Le, ast.Gt: sp.Gt, ast.GtE: sp.Ge}
_PASTED = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("×·⋅∗∙", "*")
    | dict.fromkeys("÷∕⁄", "/")
    | dict.fromkeys("\u200b\u2060\ufeff\u00ad", "")
    | {"≤": "<=", "≥": ">=", "ˆ": "^", "∆": "Δ"}
)
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_DECIMAL = r"(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_NUMBER = re.compile(
    rf"(?P<top>[-+]?{_DECIMAL})(?:/(?P<bottom>{_DECIMAL})|[*x]10\^\(?(?P<power>[-+]?\d+)\)?)?"
)
_LEFT_SIDE = "it has an equals sign; give the right-hand side alone"
_SWITCHES = (sp.Abs, sp.Min, sp.Max, sp.Piecewise)


class Parsed(NamedTuple):
    expression: sp.Expr
    names: set[str]  # as they were written
    bases: set[str]  # the parameters e and E, where one was raised to a power that is no number


class _StrayComma(ValueError):
    """Its message already speaks of decimals."""


def symbol(name: str) -> sp.Symbol:
    return sp.Symbol(name, real=True)


def parameter(name: str) -> sp.Symbol:
    """A model with other names for its variables may have parameters called x and y."""
    taken = name.replace("_parameter", "") in VARIABLES
    return symbol(f"{name}_parameter" if taken else name)


def meaning(name: str, variables: tuple[str, str]) -> sp.Symbol:
    """The symbol for a name as the user wrote it."""
    return symbol(VARIABLES[variables.index(name)]) if name in variables else parameter(name)


def plain(text: str) -> str:
    """Undo what pasting from a PDF does to signs, powers and Greek letters."""
    text = re.sub("[⁻⁺]?[⁰¹²³ⁱ⁴-⁹ⁿᵃ-ᵡʰ-ʸˣ]+", r"^(\g<0>)", text.translate(_PASTED))
    text = re.sub("[¼-¾⅐-⅞]", r"(\g<0>)", text)  # or x^½ would become x^1/2
    # In stretches, since the time to sort a run of accents grows as the square of its length.
    stretches = (text[i : i + MAX_LENGTH] for i in range(0, len(text), MAX_LENGTH))
    text = "".join(unicodedata.normalize("NFKC", part) for part in stretches).translate(_PASTED)
    return re.sub("[Α-ΡΣ-Ωα-ω]", lambda letter: _spell(letter[0]), text)


def _spell(letter: str) -> str:
    name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    name = "eps" if name == "epsilon" else name
    return name.capitalize() if letter.isupper() else name


def number(text: str) -> float:
    """A finite number as people write one: 0.5, .5, −5e-3, 25/99, 5 × 10⁻³."""
    if re.search(r"\d\s*,\s*\d", text):
        raise ValueError(
            "it has a comma, which may mark decimals or thousands; write 0.5 or 1500, with none"
        )
    _check_raised_dot(text)
    tight = re.sub(" ?([-+*/^x]) ?", r"\1", " ".join(plain(text).split())).replace("**", "^")
    match = _NUMBER.fullmatch(re.sub(r"^([-+]?)10\^", r"\g<1>1*10^", tight))
    if match and (bottom := float(match["bottom"] or 1)):
        top = match["top"]
        if match["power"]:  # by text, so that 3 × 10⁻¹ is the same float as 0.3
            top = "nan" if "e" in top.lower() else f"{top}e{match['power']}"
        if math.isfinite(float(top) / bottom):
            return typed(fraction(top) / fraction(match["bottom"] or "1"))
    raise ValueError("it is not a finite number; write one such as 0.5, 2e-3 or 1/3")


def _check_raised_dot(text: str) -> None:
    if re.search(r"(?<![\w.^])\d+[·⋅∙](?!10[\^⁻⁺⁰¹²³⁴-⁹])\d", text):
        raise ValueError(
            "it has a raised dot, which may be a decimal mark or a product; use . or *"
        )


def parse(
    text: str,
    params: Collection[str],
    variables: tuple[str, str] = VARIABLES,
    raised: Collection[str] = (),
) -> Parsed:
    """The expression, and the names written in it. `pi` is a constant unless it is in `params`.

    e^(−x) is exp(−x), unless e is among the parameters that are known to be `raised`.
    """
    if len(text) > MAX_LENGTH:
        raise ValueError(f"it has {len(text)} characters; shorten it to {MAX_LENGTH} at most")
    _check_raised_dot(text)
    source = " ".join(plain(text).replace("^", "**").split())
    if stray := re.search(r"[^\w .,+\-*/()<>=]", source):
        raise ValueError(_why_stray(stray[0], source))
    comma = bool(re.search(r"\d,\d", source))
    source = explicit(source, (*params, *variables), variables)
    # The prefix lets a parameter be called lambda, or any other word that Python keeps.
    source = _NAME.sub(lambda name: name[0] if name[0] in WORDS else f"_{name[0]}", source)
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise ValueError(_why_unreadable(source)) from None
    reader = _Reader(source, params, variables, raised, comma)
    try:
        whole = reader.value(tree, 0)
        rounded = whole.xreplace({f: sp.Float(f, 17) for f in whole.atoms(sp.Float)})
        return Parsed(rounded, reader.names, reader.bases)
    except RecursionError:  # brackets that open on the left, as in ((a + b)*c + d)*e
        raise ValueError(cost.TOO_DEEP) from None
    except (TypeError, ValueError) as error:
        doubt = reader.comma and not isinstance(error, _StrayComma)
        hint = "; if a comma is a decimal mark, write a point" if doubt else ""
        raise ValueError(f"{str(error).rstrip('.') if hint else error}{hint}") from None


def _why_stray(character: str, source: str) -> str:
    if character in "?\ufffd":
        return "it has a ? where a letter or sign was lost; type that again, and save as UTF-8"
    if character in "\\\b":
        return "it has a backslash; write alpha*x/(c + x), not LaTeX"
    if re.search(r"\w\[\d\]", source):
        return "it has an index; give each density and each parameter a name of its own"
    if character in "|√":
        return f"it has {character}; write {'abs' if character == '|' else 'sqrt'}(...)"
    if character in "[]{}":
        return f"it has {character}; use round brackets only"
    if re.match(r"\S+? ?['′]+ ?=", source):
        return _LEFT_SIDE
    return f"it has the character {character!r}; use numbers, names, + - * / ^ and known functions"


def _why_unreadable(source: str) -> str:
    if not source:
        return "it is empty; write an expression, such as 0"
    if source.count("(") != source.count(")"):
        return "its brackets do not pair up; add the missing one"
    if re.search(r"(?<![<>])=", source):
        return _LEFT_SIDE
    if source.count("if ") > source.count(" else") or re.search(r"(^|[-+*/(] )if ", source):
        return "its cases cannot be read; write them as (a if x < c else b)"
    if re.search(r"[-+*/] ?($|[,)])", source):
        return "a sign has nothing after it; add the term, or remove the sign"
    if source.count("(") > MAX_DEPTH:
        return f"it cannot be read, or is nested more than {MAX_DEPTH} deep; simplify it"
    return "it cannot be read; write every product with *, as in 2*x, and decimals with a point"


class _Reader:
    def __init__(
        self,
        source: str,
        params: Collection[str],
        variables: tuple[str, str],
        raised: Collection[str],
        comma: bool,
    ) -> None:
        self.source = source.encode()  # the tree counts in bytes
        self.params, self.variables = (*params, *variables), variables
        self.euler = set(EULER) - {*variables, *raised}
        self.comma = comma  # one stands between two digits
        self.names: set[str] = set()
        self.bases: set[str] = set()

    def value(self, node: ast.expr, depth: int) -> sp.Expr:
        if depth > MAX_DEPTH:
            raise ValueError(f"it is nested more than {MAX_DEPTH} deep; simplify it")
        depth += 1
        match node:
            case ast.Constant(value=int() | float() as n) if not isinstance(n, bool):
                if not abs(n) < 1e300:
                    raise ValueError("it has a number above 1e300; change the units")
                return self.literal(node, n)
            case ast.Name(id=name):
                if name == "_pi" and "pi" not in self.params:
                    return sp.pi
                self.names.add(name[1:])
                return meaning(name[1:], self.variables)
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
                return (-1 if isinstance(sign, ast.USub) else 1) * self.value(operand, depth)
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                return self.power(left, self.value(right, depth), depth)
            case ast.BinOp(op=op) if type(op) in _OPERATORS:
                return self.chain(node, depth)
            case ast.IfExp(test=test, body=body, orelse=other):
                first = (self.value(body, depth), self.condition(test, depth))
                return _bounded(sympy_piecewise(first, (self.value(other, depth), sp.true)))
            case ast.Compare() if depth > 1:  # as a factor, it is 1 where it holds
                return _bounded(sympy_piecewise((1, self.condition(node, depth)), (0, sp.true)))
            case ast.Call(func=ast.Name(id=name), args=args, keywords=[]):
                return _bounded(self.call(name[1:], args, depth))
            case ast.Tuple():
                raise _StrayComma("it has a comma; write decimals with a point, as in 0.5")
        raise ValueError("only numbers, names, + - * / ^, if-else and known functions are allowed")

    def literal(self, node: ast.expr, rounded: float) -> sp.Expr:
        """The rational that was typed, which may have more digits than Python has kept."""
        if isinstance(rounded, int):
            return sp.Integer(rounded)
        exact = sp.Rational(fraction(self.source[node.col_offset : node.end_col_offset].decode()))
        return exact if max(exact.p, exact.q).bit_length() <= _MOST_BITS else sp.Float(rounded)

    def chain(self, node: ast.expr, depth: int) -> sp.Expr:
        """A long sum or product is flat to its writer, so it does not count as nesting."""
        rest = []
        while isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
            rest.append((_OPERATORS[type(node.op)], node.right))
            node = node.left
        result = self.value(node, depth)
        for apply, operand in reversed(rest):
            result = apply(result, self.value(operand, depth))
        return _bounded(result)

    def power(self, base: ast.expr, exponent: sp.Expr, depth: int) -> sp.Expr:
        name = base.id[1:] if isinstance(base, ast.Name) else ""
        if name in self.euler and not exponent.is_number:
            if name not in self.params:
                return _bounded(_exp(exponent))
            self.bases.add(name)
            if exponent.has(*map(symbol, VARIABLES)) or exponent.could_extract_minus_sign():
                return _bounded(_exp(exponent))
        return _power(self.value(base, depth), exponent)

    def call(self, written: str, args: list[ast.expr], depth: int) -> sp.Expr:
        name = functions.standard(written)
        if name not in functions.KNOWN:
            if written not in self.params:
                raise ValueError(functions.why_unknown(written))
            raise ValueError(
                f"{written} is not a function, and has no elements; for a product write "
                f"{written}*(...), and else write out what it stands for"
            )
        match name, args:
            case "piecewise", _:
                return self.piecewise(args, depth)
            case "where", [test, body, other]:
                return self.value(ast.IfExp(test, body, other), depth - 1)
            case "pow", [base, exponent]:
                return _power(self.value(base, depth), self.value(exponent, depth))
            case "heaviside", [z, at_zero]:
                return functions.step(self.value(z, depth), self.value(at_zero, depth))
            case "log", [_, _]:
                raise ValueError(f"give {written} one argument; for a base b write log(z)/log(b)")
            case "min" | "max", _:
                return self.extreme(name, args, depth)
            case _ if name in ("where", "pow") or len(args) != 1:
                count = {"where": "three arguments", "pow": "two arguments"}
                raise ValueError(f"give {written} {count.get(name, 'one argument')}")
        value = self.value(args[0], depth)
        if name in ("exp", "expm1"):
            return _exp(value) - int(name == "expm1")
        _check_range(_at_zero(value))
        return (functions.BASIC | functions.DERIVED)[name](value)

    def extreme(self, name: str, args: list[ast.expr], depth: int) -> sp.Expr:
        if not 2 <= len(args) <= 4:
            raise ValueError(f"give {name} two to four arguments")
        if len(args) > 2 and self.comma:
            raise ValueError(f"put a space after each comma between the arguments of {name}")
        values = [self.value(arg, depth) for arg in args]
        _check_range(_at_zero(values[0]))
        # SymPy compares each pair of arguments as it builds one.
        cost.check_comparisons(functions.BASIC[name](*values, evaluate=False))
        return functions.BASIC[name](*values)

    def piecewise(self, args: list[ast.expr], depth: int) -> sp.Expr:
        pairs = [a.elts for a in args if isinstance(a, ast.Tuple) and len(a.elts) == 2]
        pieces = [(self.value(value, depth), self.condition(test, depth)) for value, test in pairs]
        if not pieces or len(pieces) < len(args):
            raise ValueError("write Piecewise((value, condition), ..., (value, True))")
        return sympy_piecewise(*pieces)

    def condition(self, node: ast.expr, depth: int) -> Any:
        match node:
            case ast.Constant(value=True):
                return sp.true
            case ast.BoolOp(op=op, values=values) if depth <= MAX_DEPTH:
                join = sp.And if isinstance(op, ast.And) else sp.Or
                return join(*(self.condition(value, depth + 1) for value in values))
            case ast.Compare(left=left, ops=ops) if all(type(o) in _COMPARISONS for o in ops):
                sides = [self.value(side, depth) for side in (left, *node.comparators)]
                tests = zip(ops, sides, sides[1:], strict=False)
                return sp.And(*(_COMPARISONS[type(op)](a, b) for op, a, b in tests))
        raise ValueError("a condition must compare with <, <=, > or >=")


def _exp(z: sp.Expr) -> sp.Expr:
    _check_range(_at_zero(z))
    for product in z.atoms(sp.Mul) | _at_zero(z).atoms(sp.Mul):  # SymPy makes exp(n log b) b^n
        if any(isinstance(factor, sp.log) for factor in product.args):
            _check_exponent(product.as_coeff_Mul()[0])
    return sp.exp(z)


def _power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    _check_exponent(_at_zero(exponent))
    _check_range(_at_zero(base))
    if exponent.is_Rational and exponent.q > 12:  # SymPy would look for an exact root, slowly
        exponent = sp.Float(exponent, _WORKING_DIGITS)
    result = _bounded(base**exponent)
    for power in result.atoms(sp.Pow):
        _check_exponent(power.exp)
    return result


def _check_exponent(exponent: sp.Expr) -> None:
    if _size(exponent) > MAX_EXPONENT:
        raise ValueError(f"it has an exponent beyond {MAX_EXPONENT}; use a smaller one")


def _check_range(expr: sp.Expr) -> None:
    """Refuse numbers that no float holds, before SymPy is asked to raise them further."""
    huge = any(max(abs(n.p), n.q).bit_length() > _MOST_BITS for n in expr.atoms(sp.Rational))
    if huge or not math.isfinite(_size(expr)):
        raise ValueError("it has a number beyond the range of a float; change the units")


def _at_zero(expr: sp.Expr) -> sp.Expr:
    """The model is later evaluated exactly at x = 0, where 9^9^9^(9 + x) is a tower of numbers."""
    try:
        return expr.replace(sp.Piecewise, Piecewise).xreplace({symbol("x"): sp.S.Zero})
    except (TypeError, ValueError):  # a condition such as 1/x < 2
        return expr


def _size(expr: sp.Expr) -> float:
    """The magnitude of a finite number, and zero for anything else."""
    return abs(complex(expr)) if expr.is_number and expr.is_finite else 0.0


def _switches(expr: sp.Basic) -> int:
    """How deeply they nest. A chain of else-if is flat."""
    if isinstance(expr, sp.Piecewise) and isinstance(rest := expr.args[-1].expr, sp.Piecewise):
        return max(_switches(rest), 1 + max(map(_switches, expr.args[:-1])))
    return isinstance(expr, _SWITCHES) + max(map(_switches, expr.args), default=0)


def _bounded(expr: sp.Expr) -> sp.Expr:
    if expr.has(sp.zoo, sp.nan, sp.oo, -sp.oo):
        raise ValueError("it divides by zero, or takes log(0); remove that term")
    _check_range(expr)
    if expr.has(sp.I) or (expr.is_number and complex(expr).imag):
        raise ValueError("it takes a root or logarithm of a negative number; check the signs")
    if _switches(expr) > MAX_SWITCHES:
        raise ValueError(
            f"abs, min, max and if-else are nested more than {MAX_SWITCHES} deep; simplify it"
        )
    return expr
