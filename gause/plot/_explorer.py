"""The live phase plane, as HTML that needs no kernel and no network."""

from dataclasses import dataclass
from functools import cached_property

from gause._bifurcations.diagram import Diagram
from gause._bifurcations.result import checked_range
from gause._display import Table
from gause._model.model import Model
from gause.plot import _live_data, _live_page
from gause.plot._compose import Limits
from gause.plot._live_still import still
from gause.plot._stops import Published, labels, stop, whole
from gause.plot._style import THESIS, Palette


def explorer(
    diagram: Diagram | Model,
    published: Published = (),
    *,
    xlim: Limits = None,
    ylim: Limits = None,
    palette: Palette = THESIS,
) -> "Explorer":
    """Make the live phase plane of a model, with its bifurcation diagram if one is given.

    A click starts an orbit, every parameter has a slider, and the equations can be edited. Where
    scripts do not run, as in a notebook that is not trusted, it shows a still picture.

    Parameters
    ----------
    diagram : Diagram or Model
        The result of `gause.diagram`, or a model alone.
    published : iterable of float, or dict, optional
        Values of the diagram's parameter, each of which gets a button. A mapping such as
        `{0.25: "Figure 1"}` labels them.
    xlim, ylim : (float, float), optional
        The first view. By default it follows the model.
    palette : Palette, default THESIS
        The hues on which the sources differ.

    Returns
    -------
    object
        A notebook shows it as the live plane. Its `html` is the whole plane, with style and
        script, and needs no kernel and no network. As text it lists the published values, and one
        value in each regime.

    Raises
    ------
    ValueError
        If a published value lies outside the diagram, or there is no diagram for it.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> plane = gause.plot.explorer(gause.diagram(model, "m", (0.6, 0.9)), {0.65: "Figure 1"})
    >>> "Figure 1" in plane.html
    True
    """
    if not isinstance(diagram, Diagram | Model):
        raise ValueError(
            "An explorer needs a model or the result of gause.diagram, "
            f"not a {type(diagram).__name__}."
        )
    x, y = (v if v is None else checked_range(n, v) for n, v in (("x", xlim), ("y", ylim)))
    if isinstance(diagram, Diagram):
        marked = labels(published, diagram.name, whole(diagram))
        return Explorer(_within(diagram), diagram, marked, x, y, palette)
    if not (isinstance(published, tuple | list | dict) and len(published) == 0):
        raise ValueError(
            "Published values lie along a diagram; pass gause.diagram(model, name, range) "
            "in place of the model, or leave them out."
        )
    return Explorer(diagram, None, {}, x, y, palette)


def _within(diagram: Diagram) -> Model:
    """The diagram's model, moved to the middle regime if its own value is off the diagram."""
    low, high = window = whole(diagram)
    value = diagram.model.params.get(diagram.name, 1.0)  # ε may be left out
    if low <= value <= high:
        shown = diagram.name in _live_data.values(diagram.model)
        return diagram.model if shown else diagram.model.at(eps=value)
    middle = diagram.regimes[len(diagram.regimes) // 2]
    return diagram.model.at(**{diagram.name: stop(middle, window)})


@dataclass(frozen=True, eq=False, repr=False)
class Explorer:
    """As text it lists the published values, and where it stops in each regime."""

    _model: Model
    _diagram: Diagram | None
    _published: dict[float, str]
    _xlim: Limits
    _ylim: Limits
    _palette: Palette

    def __repr__(self) -> str:
        if (diagram := self._diagram) is None:
            return f"The live plane of {self._model!r}"
        stops = {stop(regime, whole(diagram)): "" for regime in diagram.regimes} | self._published
        rows = (
            {diagram.name: f"{value:.10g}", "published": label, "regime": _words(diagram, value)}
            for value, label in sorted(stops.items())
        )
        return repr(Table(rows))

    def _repr_html_(self) -> str:
        return self.html

    @cached_property
    def html(self) -> str:
        """The whole plane, with its style and script. It can be saved as a page."""
        view, params = (self._xlim, self._ylim), _live_data.values(self._model)
        name = self._diagram.name if self._diagram else ""
        presets = [
            _live_data.preset(label or f"{name} = {value:.10g}", params | {name: value}, *view)
            for value, label in self._published.items()
        ]
        model = _live_data.described(self._model, self._diagram, presets, *view, self._palette)
        return _live_page.fragment([model], still(self._model, *view, self._palette))


def _words(diagram: Diagram, value: float) -> str:
    for b in diagram.bifurcations:
        if abs(b.value - value) <= 1e-8 * abs(b.value):
            return _live_data.event_words(b)
    return min(diagram.regimes, key=lambda r: max(r.low - value, value - r.high)).description
