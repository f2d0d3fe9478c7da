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
    """What a source calls each kind of point, however many there are. "" leaves a kind unnamed.

    `only` is for a lone positive equilibrium. Of `several`, # is the number, which counts from
    `first` at the left. `tints` gives the basins of some of these names their colours.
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
        """For a small panel."""
        return replace(self, origin="", prey_alone="", arc=("", ""))

    def of(self, model: Model, result: Equilibrium | Cycle) -> str:
        """The name of one of the model's equilibria or cycles."""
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
    """By a rule; or from a list for the positive ones and one for the `boundary`, in order of x."""
    write(ax, (((e.x, e.y), name) for e, name in named(model, names, boundary)))


def name_arc(model: Model, ax: Axes, names: Names | Sequence[str] = Names.arc) -> None:
    """A tick and a name at each end of the arc. A model without an arc gets none."""
    if not (ends := scene(model).arc):
        return
    names = names.arc * (len(ends) // 2) if isinstance(names, Names) else names
    _count(names, len(ends), "end of the arc")
    seen = [(at, name) for at, name in zip(ends, names, strict=True) if name and in_sight(ax, at)]
    style = {"ms": 8, "mew": 0.8, "zorder": 5, "label": "_end of the arc"}
    for point, _ in seen:
        ax.plot(*point, "|", color=BLACK, scalex=False, scaley=False, **style)  # type: ignore[arg-type]
    write(ax, seen)
