"""What the paper and the thesis both say of a general model, and their way of writing it."""

from collections.abc import Callable
from functools import cache

import sympy as sp

from gause import Model
from gause.published import _measure as measure
from gause.published import _random as random
from gause.published._claim import Finding
from gause.published._random import Point
from gause.published._sample import Sample
from gause.published._tex import symbol, x, y
from gause.published._trials import Case, Outcome, Run, Values, outcomes
from gause.published.cari import BAZYKIN

SMALL_ALPHA = (1e-2, 1e-3, 1e-4)
AS_ALPHA_FALLS = "as α falls from 0.01 to 0.0001"


def notation(at: str, *heights: str) -> dict[str, sp.Expr]:
    """The letters of thesis (3.24) for what is printed as h'(x^*), d_y(x^*, y^*) and the like."""
    phrases = {f"{f}{chr(39) * n}({at})": symbol(f"{f}{n}") for f in "ghpq" for n in range(4)}
    for height in heights:
        slopes = {"d": "d0", "d_x": "d1", "d_y": "d2"}
        phrases |= {f"{f}({at}, {height})": symbol(name) for f, name in slopes.items()}
    return phrases


g, h, p, q = (sp.Function(name)(x) for name in "ghpq")
d = sp.Function("d")(x, y)


def in_letters(f: sp.Expr) -> sp.Expr:
    """f with g, h, p, q, d and their derivatives written as in (3.24)."""
    letters = {F.diff(x, n): symbol(f"{F.name}{n}") for F in (g, h, p, q) for n in range(4)}
    return f.xreplace(letters | {d: symbol("d0"), d.diff(x): symbol("d1"), d.diff(y): symbol("d2")})


def field(death: sp.Expr = d) -> sp.Matrix:
    """Thesis (3.3)."""
    return sp.Matrix([p * (h - y), (q - death) * y])


@cache
def at_equilibrium() -> sp.Matrix:
    """Its Jacobian where y = h and q = d."""
    jacobian = in_letters(field().jacobian([x, y]))
    return jacobian.xreplace({y: symbol("h0"), symbol("q0"): symbol("d0")})


def signs(positive: str, not_positive: str = "") -> dict[sp.Symbol, sp.Expr]:
    """Stand-ins that tell SymPy the signs of these letters."""
    above = {symbol(name): sp.Dummy(positive=True) for name in positive.split()}
    return above | {symbol(name): -sp.Dummy(nonnegative=True) for name in not_positive.split()}


def at_capacity(model: Model) -> str:
    """The stability of E₂ = (K, 0)."""
    return [e for e in measure.equilibria(model) if not e.positive][-1].stability


def by_criterion(paper: bool) -> Finding:
    """What the eigenvalues say where h′ is the greater slope; then off the arc; then on it."""

    def outcome(point: Point) -> Outcome:
        there = random.at(point.model, point.x)
        on_arc = there.p * there.dh / there.h >= there.d_y
        steeper = there.dh > there.gain / there.d_y
        return Outcome(0 if steeper else 2 if on_arc else 1, point.stability())

    return outcomes(
        random.either_side_of_stability(paper=paper).map(outcome), [{0, 1}, {0, 2}, {1, 2}]
    )


def stable_if(sample: Sample[Point], values: Callable[[Point], Values]) -> Sample[Case]:
    return sample.map(lambda point: Case(values(point), point.stability() == "stable"))


def any_equilibria(paper: bool) -> Sample[Point]:
    """Equilibria of all kinds, and those about to be lost, which crowd against x₁ and K."""
    living = (
        model for model in random.either_side_of_extinction(paper=paper) if random.coexists(model)
    )
    points = (Point(f, point.x, point.y) for f in living for point in measure.positive(f))
    return Sample(tuple(points)) + random.either_side_of_stability(paper=paper)


def figure_5_3() -> dict[str, Point]:
    """The three equilibria of the paper's Figure 5(3) by their kinds, with the saddle first."""
    model = BAZYKIN.at(m=0.119)
    points = sorted(measure.positive(model), key=lambda point: point.stability)
    return {point.kind: Point(model, point.x, point.y) for point in points}


def arc_ends(*families: Model) -> list[Run]:
    """The ends of the arc, and the top of the parabola, as α falls."""

    def ends(model: Model) -> Values:
        ((left, right),) = measure.arc(model)
        return {"x_L": left, "x_R": right, r"\hat x": (model.params["K"] - model.params["c"]) / 2}

    models = (model for family in families for model in random.like(family, 3))
    return [Run([ends(model.at(alpha=alpha)) for alpha in SMALL_ALPHA]) for model in models]
