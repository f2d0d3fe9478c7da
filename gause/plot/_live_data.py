"""A model and its diagram as plain data for the live plane. _live/types.js describes the fields."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import sympy as sp

from gause._analysis.words import is_predation
from gause._bifurcations.diagram import Diagram
from gause._bifurcations.result import Bifurcation
from gause._display import letter
from gause._model.algebra import eps, real
from gause._model.family import Array
from gause._model.model import Model, system_of, written_as
from gause._model.parse import VARIABLES
from gause.plot import _live_code, _style
from gause.plot._compose import Limits
from gause.plot._stops import close_ups, logarithmic, stop, whole

Data = dict[str, Any]


def values(model: Model) -> dict[str, float]:
    """Every parameter in the model's own order. The book's form has an ε even if none is given."""
    given = dict(model.params)
    return given if "dx" in written_as(model) else given | {"eps": given.get("eps", 1.0)}


def preset(label: str, params: Mapping[str, float], xlim: Limits, ylim: Limits) -> Data:
    return {"label": label, "params": dict(params), "xlim": xlim, "ylim": ylim}


def described(
    model: Model,
    diagram: Diagram | None = None,
    presets: Iterable[Data] = (),
    xlim: Limits = None,
    ylim: Limits = None,
    palette: _style.Palette = _style.THESIS,
) -> Data:
    params, family = values(model), system_of(model).family
    apart = palette.from_axis != _style.HUES["unstable separatrix"]
    return {
        "id": "",
        "title": "",
        "group": "",
        "code": _live_code.javascript(family, tuple(params)),
        "variables": [letter(name) for name in model.variables],
        "predation": is_predation(system_of(model)),
        "timed": family.eps == eps,
        "names": list(params),
        "letters": [letter(name) for name in params],
        "equations": _equations(model),
        "python": _python(model),
        "home": preset("", params, xlim, ylim),
        "presets": list(presets),
        "diagram": diagram_data(diagram) if diagram else None,
        "palette": {
            "name": "CARI" if palette == _style.CARI else "",
            "predator": palette.predator_isocline,
            "saddle": palette.saddle,
            "fromAxis": palette.from_axis if apart else "",
        },
    }


def _functions(model: Model) -> dict[str, sp.Expr]:
    """As they were written, with an ε that `Model.at` has added to two equations since."""
    written = {name: real(f) for name, f in written_as(model).items()}
    if "dx" in written and "eps" in model.params and not any(f.has(eps) for f in written.values()):
        return written | {"dx": written["dx"] / eps}
    return written


def _equations(model: Model) -> list[str]:
    x, y = map(letter, model.variables)
    left = {"dx": f"{x}′", "dy": f"{y}′"}
    lines = [f"{left.get(name, name)} = {_readable(f)}" for name, f in _functions(model).items()]
    scale = "ε " if system_of(model).family.eps == eps else ""
    return lines if len(lines) == 2 else [f"{scale}{x}′ = g − p {y}", f"{y}′ = (q − d) {y}", *lines]


def _python(model: Model) -> list[str]:
    """The call that makes the model, up to its parameters."""
    given: dict[str, object] = {name: _typed(f) for name, f in _functions(model).items()}
    if model.variables != VARIABLES:
        given["variables"] = model.variables
    return [
        f"model = gause.Model{'.from_equations' * ('dx' in given)}(",
        *(f"    {name}={json.dumps(value, ensure_ascii=False)}," for name, value in given.items()),
    ]


class _Typist(sp.StrPrinter):  # type: ignore[misc]
    """An expression as the library's parser reads it."""

    def _print_Float(self, number: sp.Float) -> str:
        return repr(float(number))

    def _print_Exp1(self, _: sp.Expr) -> str:
        return "exp(1)"

    def _print_And(self, test: sp.And) -> str:
        return f"({' and '.join(map(self._print, test.args))})"

    def _print_Or(self, test: sp.Or) -> str:
        return f"({' or '.join(map(self._print, test.args))})"

    def _print_Piecewise(self, pieces: sp.Piecewise) -> str:
        if pieces.args[-1].cond is not sp.true:
            pairs = (f"({self._print(e)}, {self._print(c)})" for e, c in pieces.args)
            return f"Piecewise({', '.join(pairs)})"
        cases = (f"{self._print(e)} if {self._print(c)} else " for e, c in pieces.args[:-1])
        return f"({''.join(cases)}{self._print(pieces.args[-1].expr)})"


def _typed(f: sp.Expr) -> str:
    return str(_Typist().doprint(f)).replace("**", "^")


def _readable(f: sp.Expr) -> str:
    """With Greek letters, and a space for each product."""
    names = {symbol.name: letter(symbol.name) for symbol in f.free_symbols} | {"pi": "π"}
    text = re.sub(r"(?<![\w.])[^\W\d]\w*", lambda name: names.get(name[0], name[0]), _typed(f))
    text = text.replace("*", " ").replace(">=", "≥").replace("<=", "≤")
    return re.sub(r"(?<![\d.]e)-", "−", text)


def event_words(b: Bifurcation) -> str:
    if b.kind.endswith("clinic"):
        return f"{b.size or ''} {b.kind} loop".strip()
    return {"hopf": "Hopf point", "transcritical": "transcritical point"}.get(b.kind, b.kind)


def diagram_data(diagram: Diagram) -> Data:
    window = whole(diagram)
    return {
        "name": diagram.name,
        "params": values(diagram.model),
        "log": logarithmic(window),
        "windows": [window, *close_ups(diagram, window)],
        "regimes": [
            {"low": r.low, "high": r.high, "value": stop(r, window), "words": r.description}
            for r in diagram.regimes
        ],
        "events": [
            {
                "value": b.value,
                "x": _rounded(np.array([b.x]), 5)[0],
                "kind": b.kind,
                "name": "Hopf" if b.kind == "hopf" else b.kind,
                "words": event_words(b),
            }
            for b in diagram.bifurcations
        ],
        "equilibria": [
            {"values": _rounded(b.values, 10), "x": _rounded(b.x, 5), "stability": b.stability}
            for b in diagram.equilibria
            if b.x.any() or b.stability == "stable"
        ],
        "cycles": [
            {
                "values": _rounded(c.values, 10),
                "low": _rounded(c.x[0], 5),
                "high": _rounded(c.x[1], 5),
                "stable": bool(c.stable),
            }
            for c in diagram.cycles
        ],
    }


def _rounded(numbers: Array, digits: int) -> list[float]:
    """Enough digits to draw with."""
    return [float(f"{z:.{digits}g}") for z in np.nan_to_num(numbers, posinf=1e100)]
