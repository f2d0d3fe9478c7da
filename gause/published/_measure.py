"""What claims measure. Many read one calculation, so each is done once in a process."""

from functools import cache

import sympy as sp

from gause._analysis.cycles import cycles as _cycles
from gause._analysis.equilibria import Equilibrium, equilibria
from gause._analysis.isoclines import arc as _arc
from gause._analysis.orbits import separatrices as _separatrices
from gause._bifurcations.diagram import regimes as _regimes
from gause._bifurcations.result import Bifurcation
from gause._bifurcations.search import bifurcations as _bifurcations
from gause._model.model import Model
from gause.published._claim import Finding

arc, cycles, separatrices = cache(_arc), cache(_cycles), cache(_separatrices)
bifurcations, regimes = cache(_bifurcations), cache(_regimes)


@cache
def positive(model: Model) -> list[Equilibrium]:
    return [e for e in equilibria(model) if e.positive]


def events(model: Model, name: str, bounds: tuple[float, float], kind: str) -> list[Bifurcation]:
    """The bifurcations of one kind, in order."""
    return [b for b in regimes(model, name, bounds).bifurcations if b.kind == kind]


def stabilities(model: Model) -> str:
    """The positive equilibria from left to right, as in "stable, saddle, stable"."""
    return ", ".join(e.stability for e in positive(model)) or "none"


def kinds(model: Model) -> str:
    """The same with node or focus, as in "stable focus, saddle, stable node"."""
    return ", ".join(e.kind for e in positive(model)) or "none"


def cycle_kinds(model: Model) -> str:
    """The cycles from small to large, as in "unstable, stable"."""
    return ", ".join("stable" if c.stable else "unstable" for c in cycles(model)) or "none"


def throughout(
    model: Model, name: str, bounds: tuple[float, float], low: float, high: float
) -> str:
    """The positive equilibria in each regime from `low` to `high`, which are computed values."""
    inside = [r for r in regimes(model, name, bounds).regimes if low < r.value < high]
    found = (", ".join(e.stability for e in r.equilibria if e.positive) or "none" for r in inside)
    return "; then ".join(dict.fromkeys(found))


def identity(printed: sp.Expr, derived: sp.Expr) -> Finding:
    """Whether two expressions are the same function."""
    gap = sp.cancel(sp.together(printed - derived))
    if gap == 0 or sp.simplify(gap) == 0:
        return Finding(True, "an identity")
    ratio = sp.cancel(sp.together(printed / derived))
    return Finding(False, f"the print is {ratio} times it" if ratio.is_number else "no identity")
