"""A bifurcation diagram: the regimes between the bifurcations, and the branches through them."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from gause._analysis.behaviour import Behaviour
from gause._analysis.cycles import CycleList, checked_cycles, measures
from gause._analysis.kinds import signature
from gause._analysis.words import outcome
from gause._bifurcations.cycle_folds import Cycles
from gause._bifurcations.path import Path, path_of, spread
from gause._bifurcations.result import GLOBAL, Bifurcation, Faded, Seam, listed
from gause._bifurcations.search import search
from gause._display import Results, Rounded, Row, Table, Tabular, letter
from gause._errors import UndecidedError
from gause._model.family import Array
from gause._model.model import Model
from gause._progress import progress

_BACK_OFF = (1e-5, 1e-4, 1e-3, 1e-2)  # parts of a regime, tried in turn
_STEPS = 6  # to a regime, at least
_PARTS = 8  # of the range: a regime gets as many steps again for each one that it spans
_LEAP = 0.07  # of the largest cycle: a step over which one grows by more is halved
_MOST_HALVINGS, _SHORTEST = 8, 1e-7  # so often at most, and not below this part of the value


@dataclass(frozen=True, eq=False)
class Regime(Behaviour):
    """An interval with no bifurcation, and what the model has at `value`, its middle."""

    low: float
    high: float
    value: float

    def _row(self) -> Row:
        return {"from": self.low, "to": self.high, "behaviour": self.description}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """One from an earlier release has remarks for its outcome, and a plain list of cycles."""
        if "outcome" not in state:
            remarks = "; ".join(state.pop("_remarks", ()))
            state |= {"outcome": remarks, "cycles": CycleList(state["cycles"])}
        self.__dict__.update(state)


@dataclass(frozen=True, eq=False)
class Regimes(Tabular):
    """The bifurcations along one parameter and the regimes between them, shown as one table.

    Attributes
    ----------
    model : Model
    name : str
        The parameter.
    bifurcations : list of Bifurcation
    regimes : list
        Each has its ends `low` and `high`, a `description` in words, and the `equilibria` and
        `cycles` at `value`, its middle. The description ends with the `outcome`, such as "both die
        out", unless the one attractor is inside the quadrant.
    """

    model: Model
    name: str
    bifurcations: Results[Bifurcation]
    regimes: Results[Regime]

    def _table(self, name: str, space: str) -> Table:
        """Global bifurcations are marked †, since no local criterion shows them."""
        between, at = (text.replace(" ", space) for text in ("{:.7g} < {} < {:.7g}", "{} = {:.7g}"))
        rows: list[tuple[float, Rounded, object]] = [
            *((b.value, Rounded(at, name, b.value), _event(b)) for b in self.bifurcations),
            *(
                (r.value, Rounded(between, r.low, name, r.high), r.description)
                for r in self.regimes
            ),
        ]
        rows.sort(key=lambda row: (row[0], str(row[2])))
        return Table({name: where, "behaviour": what} for _, where, what in rows)

    def _tables(self) -> list[Table]:
        return [self._table(letter(self.name), "\N{NO-BREAK SPACE}")]

    def _data(self) -> list[Table]:
        return [self._table(self.name, " ")]

    def __repr__(self) -> str:
        return repr(self._data()[0])


def _event(b: Bifurcation) -> Rounded:
    names = {"homoclinic": f"{b.size} homoclinic loop", "heteroclinic": "heteroclinic connection"}
    text, numbers = names.get(b.kind, b.kind), []
    if b.rho is not None and b.rho == b.rho:
        sort = "supercritical" if b.rho < 0 else "subcritical" if b.rho else "degenerate"
        text, numbers = sort + " Hopf (ρ = {:.5g})", [b.rho]
    if b.saddle_quantity is not None:
        text, numbers = text + " (saddle quantity {:.4g})", [*numbers, b.saddle_quantity]
    text = text[0].upper() + text[1:] + " †" * (b.kind in GLOBAL)
    return Rounded(text + "{}", *numbers, b.note and f". {b.note}")


@dataclass(frozen=True, eq=False)
class EquilibriumBranch:
    """One equilibrium across one regime."""

    values: Array
    x: Array
    y: Array
    stability: str


@dataclass(frozen=True, eq=False)
class CycleBranch:
    """One cycle across one regime. `x` and `y` have two rows: the least and the greatest."""

    values: Array
    x: Array
    y: Array
    period: Array
    stable: bool


@dataclass(frozen=True, eq=False, repr=False)
class Diagram(Regimes):
    """All that `Regimes` has, with the branches through each regime.

    Attributes
    ----------
    equilibria : tuple
        Each branch has the arrays `values`, `x` and `y`, and a `stability`.
    cycles : tuple
        Each branch has the arrays `values` and `period`, and is `stable` or not. Its `x` and `y`
        have two rows: the least and the greatest on the cycle.
    """

    equilibria: tuple[EquilibriumBranch, ...]
    cycles: tuple[CycleBranch, ...]


def regimes(model: Model, name: str, bounds: tuple[float, float]) -> Regimes:
    """The bifurcations along one parameter, and what the model has between each two.

    This is the kind of table that thesis Table 4.8 prints.

    Parameters
    ----------
    model : Model
    name : str
        The parameter to vary. The others keep the model's values.
    bounds : (float, float)
        Its least and its greatest value.

    Returns
    -------
    Regimes

    Examples
    --------
    >>> import gause
    >>> model = gause.Model("x*(1 - x/K)", "x/(1 + x)", "x/(1 + x)", "1/2", {"K": 4})
    >>> for regime in gause.regimes(model, "K", (2, 5)).regimes:
    ...     print(f"{regime.low:.6g} to {regime.high:.6g}: {regime.description}")
    2 to 3: one stable positive equilibrium; no cycle
    3 to 5: one unstable positive equilibrium; one stable cycle
    """
    return _regimes(model, Cycles(path_of(model, name, bounds)))[0]


def _regimes(model: Model, cycles: Cycles) -> tuple[Regimes, list[tuple[float, float]]]:
    path = cycles.path
    found = search(cycles)
    cuts = [b for b in found if not isinstance(b, Seam)]
    ends = [path.low, *(b.value for b in cuts), path.high]
    rows: Results[Regime] = Results()
    for a, b in path.intervals(cuts):
        middle = (a + b) / 2
        system, points = path.at(middle), path.points(middle)
        _check_that_it_is_one(path, (a, middle, b))
        orbits = checked_cycles(system, points, cycles.at(middle), cycles.bands[middle])
        low, high = max(c for c in ends if c <= a), min(c for c in ends if c >= b)
        words = [outcome(system, model.variables, points, orbits)]
        if any(_fades_into(path, b, middle) for b in found if b.value in (low, high)):
            words.append("an equilibrium lies too near an axis to be located")
        said = "; ".join(filter(None, words))
        rows.append(Regime(Results(points), orbits, said, low, high, middle))
    return Regimes(model, path.name, listed(found), rows), list(path.intervals(found))


def _check_that_it_is_one(path: Path, values: tuple[float, float, float]) -> None:
    """A regime has at its middle the equilibria that it has at one end or the other."""
    start, middle, stop = (sorted(signature(path.points(value))) for value in values)
    if middle not in (start, stop):
        raise UndecidedError(
            f"The equilibria come and go near {path.name} = {values[1]:.6g}, between the values "
            "that the search looked at. Search a narrower range round that value."
        )


def _fades_into(path: Path, b: Bifurcation, value: float) -> bool:
    """At b an equilibrium is lost to sight, and `value` is on the side that lacks it."""
    if not isinstance(b, Faded):
        return False
    other = path.beside(b.value, _BACK_OFF[0])[value < b.value]
    return len(path.points(value)) < len(path.points(other))


def diagram(model: Model, name: str, bounds: tuple[float, float]) -> Diagram:
    """The regimes along one parameter, with every branch of equilibria and of cycles.

    `gause.plot.diagram` draws it.

    Parameters
    ----------
    model : Model
    name : str
        The parameter to vary. The others keep the model's values.
    bounds : (float, float)
        Its least and its greatest value.

    Returns
    -------
    Diagram

    Examples
    --------
    The cycle is born at K = 3, where the Jacobian's determinant is 1/6. So its period starts at
    2π√6.

    >>> import gause
    >>> model = gause.Model("x*(1 - x/K)", "x/(1 + x)", "x/(1 + x)", "1/2", {"K": 4})
    >>> (branch,) = gause.diagram(model, "K", (2, 5)).cycles
    >>> print(f"{branch.values[0]:.3f}, {branch.period[0]:.3f}")
    3.000, 15.391
    """
    path = path_of(model, name, bounds)
    cycles = Cycles(path)
    table, intervals = _regimes(model, cycles)
    points, orbits = [], []
    for a, b in progress(intervals, "Branches"):
        parts = 1 + round(_PARTS * (b - a) / (path.high - path.low))
        n = _STEPS * parts + 1  # the search's values are among them
        values = np.array(spread(a, b, 2 * n - 1))
        for track in zip(*map(path.points, values.tolist()), strict=True):
            x, y = np.array([(e.x, e.y) for e in track]).T
            points.append(EquilibriumBranch(values, x, y, track[len(track) // 2].stability))
        if cycles.at((a + b) / 2):
            orbits += _cycle_branches(cycles, spread(*_inward(cycles, a, b), n))
    return Diagram(
        model, table.name, table.bifurcations, table.regimes, tuple(points), tuple(orbits)
    )


def _inward(cycles: Cycles, a: float, b: float) -> tuple[float, float]:
    """Draw back from an end at which two cycles are too close together to be told apart."""
    whole, width = cycles.census((a + b) / 2), b - a
    for part in _BACK_OFF:
        a += part * width * (cycles.census(a) != whole)
        b -= part * width * (cycles.census(b) != whole)
    return a, b


def _cycle_branches(cycles: Cycles, values: list[float]) -> list[CycleBranch]:
    middle = (values[0] + values[-1]) / 2

    def measured(value: float) -> Array:
        if values[0] < value < values[-1]:
            cycles.follow(value)
        if cycles.census(value) != cycles.census(middle):
            raise UndecidedError(
                f"Cycles come and go near {cycles.path.name} = {value:.6g}, between the values "
                "that the search looked at. Search a narrower range round that value."
            )
        return np.array([measures(crossing) for crossing in cycles.at(value)])

    table = {value: measured(value) for value in (values[-1], *values[:-1])}
    size = np.max(list(table.values()), axis=(0, 1))[[1, 1, 3, 3]]
    for _ in range(_MOST_HALVINGS):  # a canard grows all at once
        for a, b in list(pairwise(sorted(table))):
            growth = (abs(table[a][:, :4] - table[b][:, :4]) / size).max()
            if growth > _LEAP and b - a > _SHORTEST * abs(b):
                table[(a + b) / 2] = measured((a + b) / 2)
    tracks = np.array([table[value] for value in sorted(table)]).transpose(1, 2, 0)
    return [
        CycleBranch(np.array(sorted(table)), track[:2], track[2:4], track[4], bool(crossing.stable))
        for track, crossing in zip(tracks, cycles.at(middle), strict=True)
    ]
