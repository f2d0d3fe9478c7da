"""An IPython extension for the book's kernels. It sends, with each picture, the models and the
diagrams that the picture shows, so that the Explore page needs no published value typed again; and
its curves and points, which the site offers as source data."""

import pickle
from base64 import b64encode
from collections import defaultdict
from collections.abc import Callable
from functools import wraps
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gause import plot
from gause.plot import _layers
from gause.plot._data import table
from gause.plot._explorer import Explorer

_drawn: dict[Axes, dict[str, Any]] = defaultdict(dict)


def _note_model(model: Any, ax: Axes, *_: object, **__: object) -> None:
    _drawn[ax]["model"] = model


def _note_start(path: Any, ax: Axes, *_: object, label: str = "orbit", **__: object) -> None:
    if label == "orbit":  # not a separatrix or a cycle
        start = (float(path.x[0]), float(path.y[0]), 1 if path.t[-1] > 0 else -1)
        _drawn[ax].setdefault("starts", []).append(start)


def _note_diagram(result: Any, ax: Axes | None = None, **_: object) -> None:
    if ax:
        _drawn[ax]["diagram"] = result


def _watch(name: str, note: Callable[..., None], *modules: Any) -> None:
    draw = getattr(plot, name)

    @wraps(draw)
    def watched(*args: Any, **options: Any) -> Any:
        note(*args, **options)
        return draw(*args, **options)

    for module in modules:
        setattr(module, name, watched)


def _packed(panels: list[dict[str, Any]]) -> dict[str, str]:
    return {"panels": b64encode(pickle.dumps(panels)).decode()}


def _panels(figure: Figure) -> dict[str, str]:
    return {"table": table(figure, thinned=True)} | _packed(
        [
            _drawn.pop(ax)
            | {
                "title": " ".join(ax.get_title("left").split()),
                "limits": (ax.get_xlim(), ax.get_ylim()),
                "log": (ax.get_xscale() == "log", ax.get_yscale() == "log"),
            }
            for ax in figure.axes
            if ax in _drawn
        ]
    )


def load_ipython_extension(shell: Any) -> None:
    for layer in ("isoclines", "equilibria"):  # every phase portrait has one of them
        _watch(layer, _note_model, plot, _layers)
    _watch("orbit", _note_start, plot, _layers)
    _watch("diagram", _note_diagram, plot)
    Figure._repr_json_ = _panels  # the inline backend would drop a formatter for figures
    formatter = shell.display_formatter.formatters["application/json"]
    formatter.for_type(Explorer, lambda e: _packed([{"diagram": e._diagram}] * bool(e._diagram)))
