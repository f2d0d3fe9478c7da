"""An IPython extension for the book's kernels. It sends, with each picture, the models and the
diagrams that the picture shows, so that the Explore page needs no published value typed again; and
its curves and points, which the site offers as source data. With a table of claims it sends their
checks and their explanations, so that no search is made a second time.

It sees only a chapter's own calls to gause.plot, and not those that the library makes within."""

import pickle
from base64 import b64encode
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gause import Diagram, Model, Orbit, plot
from gause.published import Check, explain

# Each draws a phase plane, or a layer that every phase portrait has.
PLANES = ("close_up", "equilibria", "isocline_picture", "isoclines", "portrait")

_drawn: dict[Axes, dict[str, Any]] = defaultdict(dict)
_diagrams: dict[object, Diagram] = {}  # that of each live plane


def _note_start(ax: Axes, x: float, y: float, sense: int) -> None:
    _drawn[ax].setdefault("starts", []).append((float(x), float(y), sense))


def _plane(
    draw: Callable[..., Any], model: Model, ax: Axes | None = None, *args: Any, **options: Any
) -> Any:
    known = len(ax.lines) if ax else 0
    result = draw(model, ax, *args, **options)
    ax = ax or result
    _drawn[ax]["model"] = model
    for line in ax.lines[known:]:  # a portrait may choose its own starts
        if line.get_label() == "orbit":
            _note_start(ax, *line.get_xydata()[0], -1 if (options.get("duration") or 0) < 0 else 1)
    return result


def _orbit(draw: Callable[..., None], path: Orbit, ax: Axes, *args: Any, **options: Any) -> None:
    if options.get("label", "orbit") == "orbit":  # not a separatrix or a cycle
        _note_start(ax, path.x[0], path.y[0], 1 if path.t[-1] > 0 else -1)
    draw(path, ax, *args, **options)


def _diagram(
    draw: Callable[..., Axes], result: Diagram, ax: Axes | None = None, **options: Any
) -> Axes:
    if ax:
        _drawn[ax]["diagram"] = result
    return draw(result, ax, **options)


def _explorer(
    formatter: Any, make: Callable[..., object], diagram: Any, *args: Any, **options: Any
) -> object:
    plane = make(diagram, *args, **options)
    if isinstance(diagram, Diagram):
        _diagrams[plane] = diagram
        formatter.for_type(type(plane), _with_explorer)
    return plane


def _packed(things: list[Any]) -> str:
    return b64encode(pickle.dumps(things)).decode()


def _with_figure(figure: Figure) -> dict[str, str]:
    panels = [
        _drawn.pop(ax)
        | {
            "title": " ".join(ax.get_title("left").split()),
            "limits": (ax.get_xlim(), ax.get_ylim()),
            "log": (ax.get_xscale() == "log", ax.get_yscale() == "log"),
        }
        for ax in figure.axes
        if ax in _drawn
    ]
    return {"table": plot.source_data(figure, thinned=True), "panels": _packed(panels)}


def _with_explorer(plane: object) -> dict[str, str] | None:
    return {"panels": _packed([{"diagram": _diagrams[plane]}])} if plane in _diagrams else None


def _with_list(items: list[Any]) -> dict[str, str] | None:
    if not (items and all(isinstance(item, Check) for item in items)):
        return None
    explanations = [explain(check.id) for check in items]  # its searches are cached by now
    return {"checks": _packed(list(items)), "explained": _packed(explanations)}


def load_ipython_extension(shell: Any) -> None:
    formatter = shell.display_formatter.formatters["application/json"]
    formatter.for_type(list, _with_list)
    Figure._repr_json_ = _with_figure  # the inline backend would drop a formatter for figures
    watchers = {"orbit": _orbit, "diagram": _diagram, "explorer": partial(_explorer, formatter)}
    for name, watcher in (dict.fromkeys(PLANES, _plane) | watchers).items():
        setattr(plot, name, partial(watcher, getattr(plot, name)))
