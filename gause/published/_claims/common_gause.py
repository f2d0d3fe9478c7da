"""What the claims on chapters 2 and 3 and on §4.1 and §4.2 of the thesis have in common."""

from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np
import sympy as sp

from gause import Bifurcation, Model
from gause.published import _formula, thesis
from gause.published import _measure as measure
from gause.published._claim import Claim, Finding, number, statement
from gause.published._claims.common_general import at_equilibrium, notation
from gause.published._claims.common_normal_form import d2, gause_rho, linear_root, p0
from gause.published._tex import symbol, x
from gause.theorems import conditions, phi_tilde

r, K, a, c, e, m, alpha, delta = map(symbol, ("r", "K", "a", "c", "e", "m", "alpha", "delta"))

# The rows of Tables 3.1, 4.1 and 4.2
MODELS = {
    "RMA": thesis.RMA,
    "Hsu": thesis.HSU,
    "Bazykin": thesis.BAZYKIN_1,
    "CF": thesis.CAVANI_FARKAS_1,
    "VT": thesis.TERRITORY_1,
}


@cache
def tanh_model(capacity: float) -> Model:
    """A model within H1 to H3 whose prey isocline dips before it rises (§4.1.1)."""
    return Model("x*(1 - x/K)", "tanh(x)", "tanh(x)", "m", {"K": capacity, "m": 0.1})


def parabola() -> sp.Expr:
    """h for the functions (4.1)."""
    return sp.cancel(thesis.RMA.g / thesis.RMA.p)


def formula(id: str, *details: Any, **options: Any) -> Claim:
    """A formula of the thesis, whose `id` leaves the source out."""
    return _formula.formula(f"thesis-{id}", *details, **options)


def classical_rho(id: str, where: str, printed: str) -> Claim:
    """ρ for a constant death rate, which the thesis prints twice."""
    return formula(id, where, "$\\rho$", printed, gause_rho, notation=notation(r"\tilde x"))


def level_at_hopf(id: str, where: str) -> Claim:
    """If d is free of y, the trace is a positive multiple of h′."""

    def derive() -> sp.Expr:
        return at_equilibrium().trace().subs(d2, 0) / p0

    return formula(id, where, "A Hopf point can occur just where", "h_1 = 0", derive)


def inverse_of_q(model: Model, value: sp.Expr) -> sp.Expr:
    level = sp.Dummy()
    return linear_root(model.q - level).subs(level, value)


def branch_and_stability(model: Model) -> str:
    """The positive equilibria, each with the side of the parabola's top on which it lies."""
    slope = parabola().diff(x).subs({symbol(name): v for name, v in model.params.items()})
    return ", ".join(
        f"{point.stability}, where h {'rises' if slope.subs(x, point.x) > 0 else 'falls'}"
        for point in measure.positive(model)
    )


@dataclass(frozen=True)
class VerticalIsocline:
    """An example in which d is free of y. §4.1.2 and §4.2.2 state the same things of theirs."""

    model: Model
    section: str
    table: str

    def hopf(self) -> Bifurcation:
        (point,) = measure.events(self.model, "m", self._range(), "hopf")
        return point

    def _range(self) -> tuple[float, float]:
        """Beyond m = e a, no amount of prey can feed the predator."""
        return 0.0, self.model.params["e"] * self.model.params["a"]

    def _regimes(self, side: int) -> str:
        ends = (0.0, self.hopf().value, np.inf)[side : side + 2]
        return measure.throughout(self.model, "m", self._range(), *ends)

    def arc(self, figure: str, right: str) -> list[Claim]:
        id, where = f"thesis-figure-{figure}", f"§{self.section}, Figure {figure}"

        def end(i: int) -> float:
            (interval,) = measure.arc(self.model)
            return interval[i]

        return [
            statement(f"{id}-left", where, "$x_L$", "0", lambda: f"{end(0):g}"),
            number(f"{id}-right", where, "$x_R = \\hat x$", right, partial(end, 1)),
        ]

    def rows(self, value: str, rho: str) -> list[Claim]:
        id, where = f"thesis-table-{self.table}", f"Table {self.table}"

        def above() -> Finding:
            return measure.at_most(self._regimes(1))

        def kind() -> str:
            return "supercritical" if self._rho() < 0 else "subcritical"

        below, beyond = (f"Positive equilibria, $m {sign} {value}$" for sign in "<>")
        return [
            statement(f"{id}-below", where, below, "unstable", partial(self._regimes, 0)),
            number(f"{id}-hopf", where, "Hopf point $m_R$", value, lambda: self.hopf().value),
            statement(f"{id}-kind", where, "The Hopf bifurcation", "supercritical", kind),
            number(f"{id}-rho", where, "$\\rho$ at the Hopf point", rho, self._rho),
            statement(f"{id}-above", where, beyond, "at most one, stable", above),
        ]

    def _rho(self) -> float:
        rho = self.hopf().rho
        return np.nan if rho is None else rho

    def dulac(self, figure: str, value: float) -> list[Claim]:
        id, where = f"thesis-figure-{figure}", f"§{self.section}, Figure {figure}"
        model = self.model.at(m=value)

        def trend() -> str:
            steps = np.diff(phi_tilde(model, np.linspace(0, model.params["K"], 2001)))
            return "decreasing" if steps.max() < 0 else "not decreasing"

        def answer() -> str:
            return conditions(model)[1].answer

        return [
            statement(f"{id}-trend", where, "$\\tilde\\phi$ on $(0, K)$", "decreasing", trend),
            statement(f"{id}-theorem", where, f"Theorem 3.6 at $m = {value}$", "holds", answer),
        ]
