"""A slider along a bifurcation diagram, as HTML that needs no kernel and no network."""

from base64 import b64encode
from dataclasses import dataclass
from functools import cached_property
from html import escape
from importlib.resources import files
from itertools import groupby

from gause._bifurcations.diagram import Diagram
from gause._bifurcations.result import Bifurcation, checked_range
from gause._display import Table, letter
from gause.plot import _frames
from gause.plot._compose import Limits
from gause.plot._stops import Published, Stop, Window, close_ups, position, stops, whole


def explorer(
    diagram: Diagram, published: Published = (), *, xlim: Limits = None, ylim: Limits = None
) -> "Explorer":
    """A slider that moves a cursor along a diagram, and shows the portrait and the regime.

    It stops in every regime, and at each `published` value; label these with a mapping such as
    {0.25: "Figure 1"}. `xlim` and `ylim` fix the axes of the portraits. Nothing is drawn until
    a notebook shows the result, or its `html` is read.
    """
    if not isinstance(diagram, Diagram):
        raise ValueError(
            f"An explorer needs the result of gause.diagram, not a {type(diagram).__name__}."
        )
    x, y = (v if v is None else checked_range(n, v) for n, v in (("x", xlim), ("y", ylim)))
    return Explorer(diagram, stops(diagram, published), x, y)


@dataclass(frozen=True, eq=False, repr=False)
class Explorer:
    """As text it lists its stops, regime by regime."""

    _diagram: Diagram
    _stops: list[Stop]
    _xlim: Limits
    _ylim: Limits

    def __repr__(self) -> str:
        rows = (
            {self._diagram.name: f"{s.value:.10g}", "published": s.label, "regime": self._words(s)}
            for s in self._stops
        )
        return repr(Table(rows))

    def _repr_html_(self) -> str:
        return self.html

    @cached_property
    def html(self) -> str:
        """The whole explorer, with its pictures, style and script. It can be saved as a page."""
        result, name, values = self._diagram, self._name, [stop.value for stop in self._stops]
        own, (low, high) = result.model._values[result.name], whole(result)
        first = values[len(values) // 2]  # the still picture
        if low < own < high:
            first = min(values, key=lambda value: abs(value - own))
        lines: _frames.Key = {}
        marks: _frames.Key = {}
        diagrams = self._diagrams(first, lines)
        pictures = _frames.portraits(result, values, self._xlim, self._ylim, marks)
        frames, captions = [], []
        for stop, picture in zip(self._stops, pictures, strict=True):
            title = f"{name} = {stop.value:.10g}" + f", {stop.label}" * bool(stop.label)
            words, hidden = self._words(stop), " hidden" * (stop.value != first)
            frames.append(_image(picture, f"Phase portrait at {title}: {words}.", hidden))
            captions.append(
                f'<div data-value="{stop.value!r}"{hidden}><b>{escape(title)}:</b> '
                f"{escape(words)}. <small>{escape(self._bounds(stop))}</small></div>"
            )
        keys = "".join(
            _image(_frames.key_picture(key), f"Key to the {what}: {', '.join(key)}.")
            for what, key in (("diagram", lines), ("portrait", marks))
        )
        page = _file("html").format(
            style=_file("css"),
            script=_file("js"),
            name=escape(name),
            diagrams=diagrams,
            frames="\n".join(frames),
            captions="\n".join(captions),
            keys=keys,
            track=self._track(),
            last=len(values) - 1,
            first=values.index(first),
        )
        return page.encode("ascii", "xmlcharrefreplace").decode()

    @property
    def _name(self) -> str:
        return letter(self._diagram.name)

    def _words(self, stop: Stop) -> str:
        for b in self._diagram.bifurcations:
            if abs(b.value - stop.value) <= 1e-8 * abs(b.value):
                return _event(b)
        return stop.regime.description

    def _bounds(self, stop: Stop) -> str:
        events = {b.value: f" ({_event(b)})" for b in self._diagram.bifurcations}
        low, high = (f"{v:.7g}{events.get(v, '')}" for v in (stop.regime.low, stop.regime.high))
        return f"The regime runs from {low} to {high}."

    def _diagrams(self, first: float, key: _frames.Key) -> str:
        """The whole diagram and, if a regime is too narrow to see on it, a close-up beneath."""
        everything = whole(self._diagram)
        near = close_ups(self._diagram, everything)
        height = _frames.SIZE[1] / (2 if near else 1)

        def best(value: float) -> Window:
            return min(near, key=lambda w: (max(w[0] - value, value - w[1], 0), w[1] - w[0]))

        views = []
        for window in (everything, *near):
            close = window is not everything
            shown = [s.value for s in self._stops if not close or best(s.value) == window]
            inside = [b for b in self._diagram.bifurcations if window[0] < b.value < window[1]]
            alt = (
                f"{'Close-up of the' if close else 'The'} bifurcation diagram: prey against "
                f"{self._name} from {window[0]:.7g} to {window[1]:.7g}, with "
                f"{', '.join(map(_event, inside)) or 'no bifurcation'}."
            )
            picture = _frames.diagram_picture(
                self._diagram, window, [] if close else near, height, key
            )
            cursors = "".join(
                f'<i data-value="{value!r}" style="left:{position(value, window):.2%}"'
                f"{' hidden' * (value != first)}></i>"
                for value in shown
            )
            inset = (
                f"{_frames.TOP / height:.2%} {_frames.RIGHT / _frames.SIZE[0]:.2%} "
                f"{_frames.BOTTOM / height:.2%} {_frames.LEFT / _frames.SIZE[0]:.2%}"
            )
            views.append(
                f'<div class="gause-view"{" hidden" * (first not in shown)}>{_image(picture, alt)}'
                f'<div class="gause-axes" style="inset:{inset}">{cursors}</div></div>'
            )
        return "\n".join(views)

    def _track(self) -> str:
        """A band for each regime under the slider, with a dot at each published value."""
        runs = (list(run) for _, run in groupby(self._stops, lambda stop: stop.regime))
        return "".join(
            f'<span style="flex:{len(run)}">'
            + "".join(f"<i>{'•' * bool(stop.label)}</i>" for stop in run)
            + "</span>"
            for run in runs
        )


def _event(b: Bifurcation) -> str:
    if b.kind.endswith("clinic"):
        return f"{b.size or ''} {b.kind} loop".strip()
    return {"hopf": "Hopf point", "transcritical": "transcritical point"}.get(b.kind, b.kind)


def _image(svg: str, alt: str, attributes: str = "") -> str:
    source = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
    return f'<img alt="{escape(alt)}"{attributes} src="{source}">'


def _file(suffix: str) -> str:
    return files("gause.plot").joinpath(f"_explorer.{suffix}").read_text(encoding="utf-8")
