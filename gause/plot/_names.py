"""The names of equilibria, and of the ends of the arc."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from matplotlib.axes import Axes

from gause._analysis.cycles import Cycle
from gause._analysis.equilibria import Equilibrium, equilibria
from gause._model.model import Model
from gause.plot._labels import in_sight, write
from gause.plot._scene import scene
from gause.plot._style import BLACK


@dataclass(frozen=True)
class Names:
    """A rule that names any number of points by their kind.

    The defaults are the thesis's names. The name "" leaves a kind unnamed.

    Parameters
    ----------
    only : str
        A lone positive equilibrium.
    several : str
        Each of several positive equilibria, with # for its number.
    first : int, default 1
        The number of the one on the left.
    origin : str
        The equilibrium (0, 0).
    prey_alone : str
        An equilibrium with prey and no predators.
    arc : (str, str)
        The left and the right end of the arc.
    tints : dict, optional
        The colours of the basins of some of these names.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> ax = gause.plot.isocline_picture(model, names=gause.plot.Names(only="P", arc=("", "")))
    >>> [text.get_text() for text in ax.texts]
    ['P', '$E_1$', '$E_2$']
    """

    only: str = "$E^*$"
    several: str = "$E_#^*$"
    first: int = 1
    origin: str = "$E_1$"
    prey_alone: str = "$E_2$"
    arc: tuple[str, str] = ("$x_L$", "$x_R$")
    tints: Mapping[str, str] = field(default_factory=dict)

    @property
    def positive_only(self) -> "Names":
        """The same rule with names for the positive equilibria alone, for a small panel."""
        return replace(self, origin="", prey_alone="", arc=("", ""))

    def of(self, model: Model, result: Equilibrium | Cycle) -> str:
        """Give the name of one of a model's equilibria or cycles.

        Parameters
        ----------
        model : Model
            It tells how many positive equilibria there are.
        result : Equilibrium or Cycle
            What to name.

        Returns
        -------
        str
            The name, which is "a cycle" for any cycle.

        Examples
        --------
        >>> import gause
        >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
        >>> [gause.plot.Names().of(model, e) for e in gause.equilibria(model)]
        ['$E_1$', '$E^*$', '$E_2$']
        """
        if isinstance(result, Cycle):
            return "a cycle"
        if not result.positive:
            return "" if result.y else self.prey_alone if result.x else self.origin
        inner = scene(model).positive
        number = self.first + sum((e.x, e.y) < (result.x, result.y) for e in inner)
        return self.only if len(inner) == 1 else self.several.replace("#", str(number))


Given = Names | Sequence[str] | None


def named(model: Model, names: Given, boundary: Sequence[str]) -> list[tuple[Equilibrium, str]]:
    """Each equilibrium with its name, which is empty if it has none."""
    found = equilibria(model)
    inner, outer = [e for e in found if e.positive], [e for e in found if not e.positive]
    if names is None or isinstance(names, Names):
        rule = names or Names().positive_only
        names, boundary = (
            [rule.of(model, e) for e in inner],
            (boundary or [rule.of(model, e) for e in outer]),
        )
    boundary = boundary or [""] * len(outer)
    _count(names, len(inner), "positive equilibrium")
    _count(boundary, len(outer), "equilibrium on an axis")
    return list(zip([*inner, *outer], [*names, *boundary], strict=True))


def _count(names: Sequence[str], wanted: int, thing: str) -> None:
    if isinstance(names, str) or len(names) != wanted:
        raise ValueError(
            f"Give a list with a name for each {thing}, in order of x: {wanted} in all, "
            f'not {names!r}. The name "" leaves one out, and plot.Names suits any number.'
        )


def name_equilibria(
    model: Model, ax: Axes, names: Given = None, boundary: Sequence[str] = ()
) -> None:
    """Write a name beside each equilibrium in sight.

    Call it after the curves are drawn: the words keep off them.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    names : Names or list of str, optional
        A rule, or a name for each positive equilibrium in order of x; "" leaves one out. By
        default the positive ones get the thesis's names.
    boundary : list of str, optional
        A name for each equilibrium on an axis, in order of x.

    Raises
    ------
    ValueError
        If a list has too few names, or too many.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (0, 0), (3, 3))
    >>> gause.plot.name_equilibria(model, ax, ["P"], boundary=["", "K"])
    >>> [text.get_text() for text in ax.texts]
    ['P', 'K']
    """
    write(ax, (((e.x, e.y), name) for e, name in named(model, names, boundary)))


def name_arc(model: Model, ax: Axes, names: Names | Sequence[str] = Names.arc) -> None:
    """Put a tick and a name at each end of the arc. A model without an arc gets none.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    names : Names or list of str, optional
        A rule, or a name for each end in order of x; "" leaves one out. By default, those of the
        thesis for one arc.

    Raises
    ------
    ValueError
        If a list has too few names, or too many.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (0, 0), (3, 3))
    >>> gause.plot.name_arc(model, ax, ["", "top"])
    >>> [text.get_text() for text in ax.texts]
    ['top']
    """
    if not (ends := scene(model).arc):
        return
    names = names.arc * (len(ends) // 2) if isinstance(names, Names) else names
    _count(names, len(ends), "end of the arc")
    seen = [(at, name) for at, name in zip(ends, names, strict=True) if name and in_sight(ax, at)]
    style = {"ms": 8, "mew": 0.8, "zorder": 5, "label": "_end of the arc"}
    for point, _ in seen:
        ax.plot(*point, "|", color=BLACK, scalex=False, scaley=False, **style)  # type: ignore[arg-type]
    write(ax, seen)
