"""The paper treats its two models alike, so their claims are built alike."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import sympy as sp

from gause import Bifurcation, Model, criterion
from gause.published import _measure as measure
from gause.published._claim import Claim, Erratum, Finding, Note, number, statement, symbolic
from gause.published._tex import x, y
from gause.published.cari import M_RANGE

OUTSIDE, INSIDE = "off the arc, h′ < φ′", "on the arc, h′ < φ′"
EXTINCTION = Erratum(
    "The last regime ends where the predator dies out",
    "The positive equilibrium meets $(K, 0)$ at $m = eaK/(c + K)$ and is gone beyond it, as the "
    "paper's own Theorem 1 says. The statement holds up to that value; the thesis's tables "
    'say "at most one".',
)


def isoclines(model: Model) -> tuple[sp.Expr, sp.Expr]:
    """h and the paper's φ, for a mortality that is linear in y."""
    return sp.cancel(model.g / model.p), (model.q - model.d).subs(y, 0) / model.d.diff(y)


@dataclass(frozen=True)
class Example:
    """A model, its section and appendix, and the figure of its isoclines; portraits come next."""

    model: Model
    section: str
    appendix: str
    figure: int

    def arc(self, end: int) -> float:
        return measure.arc(self.model)[0][end]

    def event(self, kind: str, i: int) -> Bifurcation:
        return measure.events(self.model, "m", M_RANGE, kind)[i]

    def arc_equation(self) -> sp.Expr:
        h = isoclines(self.model)[0]
        return self.model.p * h.diff(x) / h - self.model.d.diff(y)

    def degree(
        self, id: str, step: str, name: str, printed: str, f: Callable[[], sp.Expr]
    ) -> Claim:
        def found() -> str:
            return str(sp.degree(sp.numer(sp.cancel(f())), x))

        where = f"§{self.section}, {step}"
        place = (f"cari-{self.section}-{id}", where, f"Degree of {name}")
        return symbolic(statement(*place, printed, found))

    def value(self, id: str, step: str, what: str, printed: str, kind: str, i: int) -> Claim:
        place = (f"cari-{self.section}-{id}", f"§{self.section}, {step}")
        return number(*place, what, printed, lambda: self.event(kind, i).value)

    def regime(self, i: int, when: str, printed: str, note: Note = "") -> Claim:
        """The i-th interval between Hopf points and folds."""

        def found() -> Finding:
            points = measure.regimes(self.model, "m", M_RANGE).bifurcations
            ends = [M_RANGE[0], *(b.value for b in points if b.y > 0), M_RANGE[1]]
            seen = measure.throughout(self.model, "m", M_RANGE, ends[i], ends[i + 1])
            lost = (
                f", from $m$ = {b.value:.4g}" for b in points if ends[i] < b.value < ends[i + 1]
            )
            return Finding([seen], seen + "".join(lost))

        place = (f"cari-{self.section}-regime-{i}", f"§{self.section}")
        return statement(*place, f"Positive equilibria, {when}", printed, found, note)

    def cycle(self, i: int, when: str) -> Claim:
        def found() -> str:
            middle = measure.regimes(self.model, "m", M_RANGE).regimes[i].value
            return measure.cycle_kinds(self.model.at(m=middle))

        place = (f"cari-{self.section}-regime-{i}-cycle", f"§{self.section}")
        return statement(*place, f"Cycles, {when}", "stable", found)

    def criterion(self, panel: int, m: float, printed: str, note: Note = "") -> Claim:
        def found() -> str:
            model = self.model.at(m=m)
            return "; ".join(
                f"{'on' if self.arc(0) < e.x < self.arc(1) else 'off'} the arc, "
                f"h′ {'>' if criterion(model, e) == 'saddle' else '<'} φ′"
                for e in measure.positive(model)
            )

        where = f"Appendix {self.appendix}, Figure {self.figure}({panel})"
        what = f"Place and slopes of each equilibrium at $m = {m}$"
        return statement(f"cari-figure-{self.figure}-{panel}", where, what, printed, found, note)

    def _portrait(self, panel: int, id: str, what: str, m: float) -> tuple[str, str, str]:
        n = self.figure + 1
        where = f"Appendix {self.appendix}, Figure {n}({panel})"
        return f"cari-figure-{n}-{panel}-{id}", where, f"{what} at $m = {m}$"

    def kinds(self, panel: int, m: float, printed: str, note: Note = "") -> Claim:
        found = partial(measure.kinds, self.model.at(m=m))
        return statement(*self._portrait(panel, "kind", "Equilibria", m), printed, found, note)

    def cycles(self, panel: int, m: float, printed: str, note: Note = "") -> Claim:
        found = partial(measure.cycle_kinds, self.model.at(m=m))
        return statement(*self._portrait(panel, "cycle", "Cycles", m), printed, found, note)

    def abscissa(
        self, panel: int, m: float, i: int, name: str, printed: str, note: Note = ""
    ) -> Claim:
        place = self._portrait(panel, f"x{i + 1}", f"Abscissa ${name}$ of the equilibrium", m)
        return number(*place, printed, lambda: measure.positive(self.model.at(m=m))[i].x, note)
