"""Thesis §4.3 to §4.5 treat six parameter sets alike, so their claims are built alike."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gause import Bifurcation, Equilibrium, Model, Separatrix, prey_isocline
from gause.published import _measure as measure
from gause.published._claim import Claim, Finding, Note, bracket, number, statement

Reading = tuple[str, str, Callable[[Model], str]]  # an id, a label, and what to read off a portrait


@dataclass(frozen=True)
class Simulation:
    """A parameter set, the range of m that is searched, and where the thesis reports on it."""

    model: Model
    top: float
    section: str
    name: str
    table: str
    figure: str

    @property
    def where(self) -> str:
        return f"§{self.section}.2, {self.name} simulation"

    def event(self, kind: str, i: int = 0) -> Bifurcation:
        return measure.events(self.model, "m", (0, self.top), kind)[i]

    def end(self, i: int) -> float:
        return measure.arc(self.model)[0][i]

    def passage(self, i: int) -> float:
        """The m at which the predator isocline passes through an end of the arc."""
        x = self.end(i)
        y = float(prey_isocline(self.model, x))
        return float(self.model.at(m=0).rhs(x, y)[1] / y)

    def _text(self, id: str, what: str) -> tuple[str, str, str]:
        return f"thesis-{self.section}-{self.name}-{id}", self.where, what

    def _row(self, id: str, what: str) -> tuple[str, str, str]:
        return f"thesis-table-{self.table}-{id}", f"Table {self.table}", what

    def says(
        self, id: str, what: str, printed: str, f: Callable[[], str | Finding], note: Note = ""
    ) -> Claim:
        return statement(*self._text(id, what), printed, f, note)

    def arc(self, x_L: str, x_R: str, m_L: str, m_R: str) -> list[Claim]:
        return [
            number(*self._text("arc-x-left", "$x_L$"), x_L, lambda: self.end(0)),
            number(*self._text("arc-x-right", "$x_R$"), x_R, lambda: self.end(1)),
            number(*self._text("arc-m-left", "$m_L$"), m_L, lambda: self.passage(0)),
            number(*self._text("arc-m-right", "$m_R$"), m_R, lambda: self.passage(1)),
        ]

    def abscissa(self, n: int, printed: str, kind: str, i: int) -> Claim:
        """The thesis's x_n, which belongs to the i-th bifurcation of this kind in order of m."""
        mark, point = ("^{SN}", "saddle-node") if kind == "fold" else ("", "Hopf point")
        place = self._text(f"abscissa-{n}", f"Abscissa $x_{n}{mark}$ of a {point}")
        return number(*place, printed, lambda: self.event(kind, i).x)

    def regime(self, i: int, when: str, printed: str) -> Claim:
        """The i-th interval between Hopf points and folds."""

        def found() -> str:
            return measure.throughout(self.model, "m", (0, self.top), *self._interval(i))

        return statement(
            *self._row(f"regime-{i}", f"Positive equilibria, ${when}$"), printed, found
        )

    def last_regime(self, when: str) -> Claim:
        def found() -> Finding:
            seen = measure.throughout(self.model, "m", (0, self.top), *self._interval(-1))
            return measure.at_most(seen)

        place = self._row("regime-last", f"Positive equilibria, ${when}$")
        return statement(*place, "at most one, stable", found)

    def _interval(self, i: int) -> tuple[float, float]:
        found = measure.regimes(self.model, "m", (0, self.top)).bifurcations
        cuts = [b.value for b in found if b.kind in ("hopf", "fold")]
        return [0, *cuts][i], [*cuts, self.top][i]

    def fold(self, i: int, printed: str) -> Claim:
        place = self._row(f"fold-{i + 1}", "Saddle-node at $m$")
        return number(*place, printed, lambda: self.event("fold", i).value)

    def hopf(self, i: int, m: str, kind: str, rho: str, note: Note = "") -> list[Claim]:
        def coefficient() -> float:
            return self.event("hopf", i).rho or np.nan

        def criticality() -> str:
            return {1: "subcritical", -1: "supercritical"}.get(np.sign(coefficient()), "degenerate")

        id = f"hopf-{i + 1}"
        return [
            number(
                *self._row(f"{id}-m", "Hopf point at $m$"), m, lambda: self.event("hopf", i).value
            ),
            statement(
                *self._row(f"{id}-kind", f"The Hopf bifurcation at $m = {m}$"), kind, criticality
            ),
            number(
                *self._row(f"{id}-rho", f"$\\rho$ at the Hopf point $m = {m}$"),
                rho,
                coefficient,
                note,
            ),
        ]

    def cycling(self, when: str, first: int, last: int) -> Claim:
        """The outermost cycle from one interval of the table to another."""

        def found() -> str:
            low, high = self._interval(first)[0], self._interval(last)[1]
            rows = measure.regimes(self.model, "m", (0, self.top)).regimes
            kinds = (
                measure.cycle_kinds(self.model.at(m=r.value)) for r in rows if low < r.value < high
            )
            return "; then ".join(dict.fromkeys(kind.split(", ")[-1] for kind in kinds))

        place = self._row("cycle", f"Outermost cycle, ${when}$")
        return statement(place[0], self.where, place[2], "stable", found)

    def between(
        self, id: str, what: str, printed: str, kind: str, i: int, note: Note = ""
    ) -> Claim:
        place = self._text(f"global-{id}", f"The $m$ of the {what}")
        return bracket(*place, printed, lambda: self.event(kind, i).value, note)

    def absorbs(self, id: str, loop: str, kind: str, i: int, note: Note = "") -> Claim:
        """A loop attracts if its saddle quantity is negative, as does a cycle that ends in it."""

        def found() -> Finding:
            quantity = self.event("homoclinic", i).saddle_quantity or np.nan
            derived = "stable" if quantity < 0 else "unstable"
            return Finding([derived], f"{derived}, since the saddle quantity is {quantity:.4g}")

        return self.says(f"global-{id}", f"The cycle that ends in the {loop}", kind, found, note)

    def growth(self, id: str, what: str, printed: str, regime: int, count: int) -> Claim:
        """How the `count` smallest cycles change in width across a regime of the full table."""

        def found() -> str:
            row = measure.regimes(self.model, "m", (0, self.top)).regimes[regime]
            models = (self.model.at(m=m) for m in np.linspace(row.low, row.high, 7)[1:-1])
            widths = [[np.ptp(c.orbit.x) for c in measure.cycles(model)] for model in models]
            words = {(True,): "grows", (False,): "shrinks"}
            steps = np.diff(widths, axis=0).T[:count] > 0
            return ", ".join(words.get(tuple(set(step)), "wavers") for step in steps)

        return self.says(f"global-{id}", what, printed, found)

    def panel(
        self, letter: str, m: float, *said: tuple[Reading, str], note: Note = ""
    ) -> list[Claim]:
        """What the text says of one portrait. An Erratum covers all that is listed with it."""
        id, where = f"thesis-figure-{self.figure}-{letter}", f"Figure {self.figure}({letter})"

        def claim(reading: Reading, printed: str) -> Claim:
            suffix, what, read = reading
            place = (f"{id}-{suffix}", where, f"{what} at $m = {m:.7g}$")
            return statement(*place, printed, lambda: read(self.model.at(m=m)), note)

        return [claim(*pair) for pair in said]


def _named(model: Model, point: Equilibrium) -> str:
    points = measure.positive(model)
    names = ("left", "middle", "right") if len(points) > 1 else ("the",)
    return f"{names[points.index(point)]} equilibrium"


def _far_end(model: Model, separatrix: Separatrix) -> str:
    """Where a separatrix goes, or comes from if it is stable."""
    end = measure.far_end(model, separatrix)
    if isinstance(end, Equilibrium):
        return _named(model, end) if end.positive else "an axis"
    return "elsewhere" if end is None else "stable cycle" if end.stable else "unstable cycle"


def _branches(model: Model, inner: bool, stable: bool) -> list[Separatrix]:
    """The branch that lies to the left of its saddle comes first."""
    found = measure.beginnings(model)
    return [s for s in found if (s.saddle.positive, s.stable) == (inner, stable)]


def _surrounded(model: Model) -> str:
    """Each cycle, from small to large, with the equilibria inside it."""
    points, found = measure.positive(model), []
    for cycle in measure.cycles(model):
        inside = [e for e in points if cycle.orbit.x.min() < e.x < cycle.orbit.x.max()]
        names = "all three" if len(inside) == 3 else " and ".join(_named(model, e) for e in inside)
        found.append(f"{'stable' if cycle.stable else 'unstable'} round {names}")
    return ", ".join(found) or "none"


def _both(stable: bool) -> Callable[[Model], str]:
    def read(model: Model) -> str:
        return ", ".join(dict.fromkeys(_far_end(model, s) for s in _branches(model, True, stable)))

    return read


def _one(inner: bool, stable: bool, i: int) -> Callable[[Model], str]:
    return lambda model: _far_end(model, _branches(model, inner, stable)[i])


POINTS: Reading = ("equilibria", "Positive equilibria", measure.stabilities)
CYCLES: Reading = ("cycles", "Cycles", measure.cycle_kinds)
ROUND: Reading = ("cycles", "Cycles", _surrounded)
AXIS: Reading = ("axis", "End of the separatrix of $E_2$", _one(False, False, 0))
OUT: Reading = ("unstable", "Ends of the saddle's unstable separatrices", _both(False))
IN: Reading = ("stable", "Origins of the saddle's stable separatrices", _both(True))
RIGHT_IN: Reading = (
    "stable",
    "Origin of the saddle's right stable separatrix",
    _one(True, True, 1),
)
