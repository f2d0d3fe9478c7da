"""A model and its diagram as plain data for the live plane. _live/types.js describes the fields."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import sympy as sp

from gause._bifurcations.diagram import Diagram
from gause._bifurcations.result import Bifurcation
from gause._display import letter
from gause._model.family import Array
from gause._model.model import Model
from gause.plot import _printer, _style
from gause.plot._compose import Limits
from gause.plot._stops import close_ups, logarithmic, stop, whole

Data = dict[str, Any]


def values(model: Model) -> dict[str, float]:
    """Every parameter in the model's own order, with ε last unless it is given."""
    return {**model.params, "eps": model.params.get("eps", 1.0)}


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
    params = values(model)
    functions = {name: getattr(model, name) for name in "gpqd"}
    return {
        "id": "",
        "title": "",
        "group": "",
        "code": _printer.javascript(_printer.expressions(model), tuple(params)),
        "variables": ["x", "y"],
        "names": list(params),
        "letters": [letter(name) for name in params],
        "equations": [
            "ε x′ = g − p y",
            "y′ = (q − d) y",
            *(f"{name} = {_readable(f)}" for name, f in functions.items()),
        ],
        "python": [
            "model = gause.Model(",
            *(
                f"    {name}={json.dumps(_typed(f), ensure_ascii=False)},"
                for name, f in functions.items()
            ),
        ],
        "home": preset("", params, xlim, ylim),
        "presets": list(presets),
        "diagram": diagram_data(diagram) if diagram else None,
        "palette": {
            "name": "CARI" if palette == _style.CARI else "THESIS",
            "predator": palette.predator_isocline,
            "saddle": palette.saddle,
        },
    }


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
    return text.replace("*", " ").replace(" - ", " − ")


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
            if b.x.any()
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
