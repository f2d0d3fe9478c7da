"""An atlas: curves, and the points at which they meet."""

from dataclasses import dataclass

from gause._bifurcations.atlas.regions import Chart, Region
from gause._bifurcations.result import GLOBAL
from gause._display import Result, Results, Rounded, Row, Table, Tabular
from gause._model.family import Array
from gause._model.model import Model

KINDS = ("transcritical", "fold", "hopf", *GLOBAL)


@dataclass(frozen=True, eq=False)
class Curve(Result):
    """Bifurcations of one kind, in order along the curve. `Atlas` describes the fields."""

    kind: str
    params: dict[str, Array]
    ends: tuple[str, str]
    size: str | None = None

    def _row(self) -> Row:
        kind = f"{self.kind} ({self.size})" if self.size else self.kind
        return {"curve": kind, "from": self.ends[0], "to": self.ends[1]}


@dataclass(frozen=True)
class Point(Result):
    """A point at which a bifurcation is degenerate. `Atlas` describes the fields."""

    kind: str
    params: dict[str, float]
    x: float
    y: float

    def _row(self) -> Row:
        values = {name: Rounded("{:.7g}", value) for name, value in self.params.items()}
        return {"point": self.kind, **values, "x": self.x, "y": self.y}


@dataclass(frozen=True, eq=False, repr=False)
class Atlas(Tabular):
    """The curves of bifurcation over a rectangle, and their points, as `atlas` gives them.

    Attributes
    ----------
    model : Model
    bounds : dict
        The range of each of the two parameters.
    curves : list
        Each has the `kind` and `size` of a `Bifurcation`, and `params`, with an array for each
        parameter, in order along the curve. Each of its two `ends` is the kind of point or curve on
        which it ends, or: "edge"; "closed"; "axis" or "infinity", where the equilibrium goes; "cusp
        of cycles"; "undecided".
    points : list
        Each has its `params`, its equilibrium `x`, `y`, and a `kind`: "cusp", "bogdanov-takens" or
        "bautin"; or "centre", where ρ vanishes because all nearby orbits close.
    regions : list
        One for each part into which the curves cut the rectangle, found when first wanted. Each has
        the `params` of a point well inside it, and the regime there: a `description` in words, of
        which the `outcome` is what becomes of the populations, and the `equilibria` and `cycles`.
        After `cycles=False` only the equilibria are given and described. A regime that cannot be
        found has the description "undecided", and its `undecided` says why.
    undecided : tuple of str
        A sentence for each place at which the search could not finish.
    """

    model: Model
    bounds: dict[str, tuple[float, float]]
    curves: Results[Curve]
    points: Results[Point]
    undecided: tuple[str, ...]
    _recipe: Chart | None = None

    @property
    def _chart(self) -> Chart:
        if self._recipe is None:
            raise ValueError("Only an atlas that gause.atlas has made can find its regions.")
        return self._recipe

    @property
    def regions(self) -> Results[Region]:
        """The parts into which the curves cut the rectangle, found when they are first wanted."""
        return self._chart.regions

    def _tables(self) -> list[Table]:
        doubts = [Table({"undecided": text} for text in self.undecided)] if self.undecided else []
        return [*self.curves._tables(), *(self.points._tables() if self.points else []), *doubts]

    def __repr__(self) -> str:
        return "\n\n".join(map(repr, self._tables()))
