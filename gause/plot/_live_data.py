"""A model and its diagram as plain data for the live plane. _live/types.js describes the fields."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from gause._analysis.words import is_predation
from gause._bifurcations.diagram import Diagram
from gause._bifurcations.result import Bifurcation
from gause._display import letter
from gause._model.algebra import eps
from gause._model.family import Array
from gause._model.model import Model, system_of, written_as
from gause.plot import _style
from gause.plot._compose import Limits
from gause.plot._live_text import equations, python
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
        "densities": model.variables,
        "variables": [letter(name) for name in model.variables],
        "predation": is_predation(system_of(model)),
        "timed": family.eps == eps,
        "names": list(params),
        "letters": [letter(name) for name in params],
        "equations": equations(model),
        "python": python(model),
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
