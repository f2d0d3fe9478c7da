"""A model as text for the live plane: its two equations, and the Python that makes it."""

import json

import sympy as sp

from gause._model.algebra import eps, real
from gause._model.model import Model, system_of, written_as
from gause._model.notation import EULER
from gause._model.parse import VARIABLES, symbol


def equations(model: Model) -> list[str]:
    """x′ and y′ as a model file has them. The book's form keeps its order of terms, and its ε."""
    typed, f = _Typist(model).text, _functions(model)
    if "dx" in f:
        return [typed(f["dx"]), typed(f["dy"])]

    def minus(a: sp.Expr, b: sp.Expr) -> str:
        loss = typed(-b)
        return f"{typed(a)} - {loss[1:]}" if loss.startswith("-") else f"{typed(a)} + {loss}"

    y = symbol(model.variables[1])
    dx, timed = minus(f["g"], f["p"] * y), system_of(model).family.eps == eps
    return [f"({dx})/eps" if timed else dx, f"({minus(f['q'], f['d'])})*{y}"]


def python(model: Model) -> list[str]:
    """The call that makes the model, up to its parameters."""
    typed = _Typist(model).text
    given: dict[str, object] = {name: typed(f) for name, f in _functions(model).items()}
    if model.variables != VARIABLES:
        given["variables"] = model.variables
    return [
        f"model = gause.Model{'.from_equations' * ('dx' in given)}(",
        *(f"    {name}={json.dumps(value, ensure_ascii=False)}," for name, value in given.items()),
    ]


def _functions(model: Model) -> dict[str, sp.Expr]:
    """As they were written, with an ε that `Model.at` has added to two equations since."""
    written = {name: real(f) for name, f in written_as(model).items()}
    if "dx" in written and "eps" in model.params and not any(f.has(eps) for f in written.values()):
        return written | {"dx": written["dx"] / eps}
    return written


class _Typist(sp.StrPrinter):  # type: ignore[misc]
    """An expression as the readers of the library and of the page take it."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self._names = model.symbols

    def text(self, f: sp.Expr) -> str:
        return str(self.doprint(f)).replace("**", "^")

    def _print_Float(self, number: sp.Float) -> str:
        return repr(float(number))

    def _print_Exp1(self, _: sp.Expr) -> str:
        return "exp(1)"

    def _print_Pi(self, _: sp.Expr) -> str:
        return "(4*atan(1))" if "pi" in self._names else "pi"

    def _print_Pow(self, power: sp.Pow, rational: bool = False) -> str:
        if power.base in map(symbol, EULER) and not power.exp.is_number:  # e^x would be exp(x)
            return f"pow({power.base}, {self._print(power.exp)})"
        return str(super()._print_Pow(power, rational))

    def _print_And(self, test: sp.And) -> str:
        return f"({' and '.join(map(self._print, test.args))})"

    def _print_Or(self, test: sp.Or) -> str:
        return f"({' or '.join(map(self._print, test.args))})"

    def _print_Not(self, test: sp.Basic) -> str:
        return str(self._print(test.to_nnf()))

    _print_ITE = _print_Xor = _print_Not

    def _print_Relational(self, test: sp.Rel) -> str:
        a, b = map(self._print, test.args)
        forms = {"==": f"({a} <= {b} <= {a})", "!=": f"({a} < {b} or {a} > {b})"}
        return forms.get(test.rel_op, f"{a} {test.rel_op} {b}")

    def _print_Piecewise(self, pieces: sp.Piecewise) -> str:
        if pieces.args[-1].cond is not sp.true:
            pairs = (f"({self._print(e)}, {self._print(c)})" for e, c in pieces.args)
            return f"Piecewise({', '.join(pairs)})"
        cases = (f"{self._print(e)} if {self._print(c)} else " for e, c in pieces.args[:-1])
        return f"({''.join(cases)}{self._print(pieces.args[-1].expr)})"
