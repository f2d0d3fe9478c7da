"""Thesis, chapter 2: Gause's model and the classical results."""

from functools import partial

import sympy as sp

from gause import Model, equilibria, models
from gause.published import _measure as measure
from gause.published import _random as random
from gause.published._claim import Claim, Erratum, Finding, statement, symbolic
from gause.published._claims import common_general as general
from gause.published._claims import common_normal_form as normal
from gause.published._claims.common_gause import (
    a,
    branch_and_stability,
    classical_rho,
    e,
    formula,
    inverse_of_q,
    m,
    parabola,
    r,
)
from gause.published._claims.common_normal_form import linear_root
from gause.published._formula import Given
from gause.published._sample import Sample
from gause.published._tex import symbol, x, y
from gause.published._trials import Case, condition
from gause.published.thesis import RMA
from gause.theorems import hypotheses

SWAPPED = Erratum(
    "$a_2$ and $a_3$ in the Beddington-DeAngelis response",
    "The text has their meanings the wrong way round. The rate of consumption of rare prey is "
    "$a_2$, and the handling time is $a_3/a_2$. Neither is used again.",
    evidence="exact algebra",
    extraction=True,
)

_b0, _d0, _b, _d, _a1, _a2, _a3 = map(symbol, ("b_0", "d_0", "b^*", "d^*", "a_1", "a_2", "a_3"))
_START, _SLOPE = symbol("start"), symbol("slope")  # of the inverse of q
_VALUES = {"r": 1, "K": 1, "a": 1, "e": 1, "m": 1}


def _centre() -> Finding:
    """The orbits are the level curves of a function that has a strict minimum."""
    model = models.lotka_volterra(r=1, a=1, e=1, m=1)
    V = e * a * x - m * sp.log(x) + a * y - r * sp.log(y)
    drift = V.diff(x) * (model.g - model.p * y) + V.diff(y) * (model.q - model.d) * y
    conserved = sp.expand(drift) == 0
    verb = "is" if conserved else "is not"
    return Finding(
        ["a nonlinear centre"] if conserved else [],
        f"$eax - m \\ln x + ay - r \\ln y$ {verb} conserved",
    )


def _dependence(*cases: tuple[str, str]) -> str:
    """What the responses of some catalogue models, given with their own parameters, depend on."""

    def kind(name: str, own: str) -> str:
        values = _VALUES | dict.fromkeys(own, 1)
        if name == "lotka_volterra":
            del values["K"]
        p = getattr(models, name)(**values).p
        if not p.has(y):
            return "prey-dependent"
        ratio = sp.cancel(x * p.diff(x) + y * p.diff(y)) == 0  # Euler: homogeneous of degree 0
        return "ratio-dependent" if ratio else "predator-dependent"

    return ", ".join(dict.fromkeys(kind(*case) for case in cases))


def _type(id: str, what: str, *cases: tuple[str, str]) -> Claim:
    found = partial(_dependence, *cases)
    return symbolic(
        statement(f"thesis-table-2.1-{id}", "Table 2.1", what, f"{id}-dependent", found)
    )


def _interference(n: int) -> str:
    """Under donor control, the whole catch p y does not depend on the number of predators."""
    p = models.hassell_varley(**_VALUES, n=1).p.subs(symbol("n"), n)
    if p == models.lotka_volterra(r=1, a=1, e=1, m=1).p:
        return "Lotka-Volterra"
    return "neither" if sp.cancel(p * y).has(y) else "donor control"


def _consumption() -> sp.Expr:
    """The slope of the response where both species are rare."""
    p = models.beddington_deangelis(**_VALUES, b=1, c=1).p.subs({a: _a2, symbol("b"): _a3})
    return p.diff(x).subs({x: 0, y: 0})


def _inverse() -> Given:
    """For the q of (4.1). With s > 0, the levels ea s/(1 + s) are all those that q takes."""
    level, s = sp.Dummy(), sp.Dummy(positive=True)
    inverse, positive = inverse_of_q(RMA, level), general.signs("e a c")
    slope = inverse.diff(level).subs(level, e * a * s / (1 + s))
    values = {_START: inverse.subs(level, 0), _SLOPE: slope.xreplace(positive)}
    return Given(sp.Matrix([0, 1]), values)


def _existence() -> Sample[Case]:
    def case(model: Model) -> Case:
        values = {"q^{-1}(m)": random.least_prey(model), "K": model.params["K"]}
        return Case(values, random.coexists(model))

    return random.either_side_of_extinction(paper=False, alpha=0, kappa=0).map(case)


def _criterion() -> Sample[Case]:
    points = random.either_side_of_stability(paper=False, alpha=0, kappa=0)
    return general.stable_if(points, lambda point: {"h'(x^*)": random.at(point.model, point.x).dh})


def _types() -> str:
    pairs = zip(("logistic", "Holling II"), hypotheses(RMA), strict=False)
    return ", ".join(name if h.answer == "holds" else f"not {name}" for name, h in pairs)


def _on_axis(model: Model) -> str:
    return ", ".join(point.stability for point in equilibria(model) if not point.positive)


def _boundary(id: str, when: str, value: float, printed: str) -> Claim:
    found = partial(_on_axis, RMA.at(m=value))
    what = f"$E_1$ and $E_2$ if ${when}$ (tried at $m = {value}$)"
    return statement(f"thesis-2.3-boundary-{id}", "§2.3", what, printed, found)


def _panel(panel: str, value: float, printed: str) -> Claim:
    found = partial(branch_and_stability, RMA.at(m=value))
    place = (f"thesis-figure-2.2-{panel}", f"§2.4, Figure 2.2({panel})")
    return statement(*place, f"$E^*$ at $m = {value}$", printed, found)


CLAIMS: list[Claim] = [
    symbolic(
        statement(
            "thesis-2-centre", "Chapter 2", "Lotka-Volterra has", "a nonlinear centre", _centre
        )
    ),
    formula(
        "2.1-capacity",
        "(2.4)",
        "$K$, from the rates (2.3)",
        r"\frac{b_0 - d_0}{b^* + d^*}",
        lambda: linear_root((_b0 - _b * x) - (_d0 + _d * x)),
    ),
    formula(
        "2.2-ratio",
        "(2.6)",
        "Holling II at $x/y$",
        r"\frac{a_1 x}{cy + x}",
        lambda: RMA.p.subs({x: x / y, a: _a1}),
    ),
    *(
        symbolic(
            statement(
                f"thesis-2.2-interference-{n}",
                "§2.2",
                f"Hassell-Varley at $n = {n}$",
                printed,
                partial(_interference, n),
            )
        )
        for n, printed in enumerate(("Lotka-Volterra", "donor control"))
    ),
    formula(
        "2.2-consumption",
        "§2.2",
        "Beddington-DeAngelis: the rate of consumption",
        "a_3",
        _consumption,
        SWAPPED,
        mend=("a_3", "a_2"),
    ),
    _type(
        "prey",
        "Lotka-Volterra, Holling II and III",
        ("lotka_volterra", ""),
        ("holling_2", "c"),
        ("holling_3", "c"),
    ),
    _type("ratio", "Arditi-Ginzburg", ("arditi_ginzburg", "c")),
    _type(
        "predator",
        "Hassell-Varley, Beddington-DeAngelis",
        ("hassell_varley", "n"),
        ("beddington_deangelis", "bc"),
    ),
    statement(
        "thesis-2.3-types",
        "Definitions 2.1, 2.2",
        "The types of (2.4) and (2.5)",
        "logistic, Holling II",
        _types,
    ),
    formula(
        "2.3-inverse",
        "(2.7), (3.5)",
        "The inverse of the $q$ of (4.1)",
        "$q^{-1}(0) = 0$ and $(q^{-1})' > 0$",
        _inverse,
        notation={"q^{-1}(0)": _START, "(q^{-1})'": _SLOPE},
    ),
    condition(
        "thesis-2.3-existence", "§2.3", "$E^*$ exists just when", "q^{-1}(m) < K", _existence
    ),
    condition(
        "thesis-2.3-criterion", "§2.3", "$E^*$ is stable just when", "h'(x^*) < 0", _criterion
    ),
    _boundary("saddles", "x^* < K", 0.33, "saddle, saddle"),
    _boundary("extinct", "x^* > K", 0.35, "saddle, stable"),
    classical_rho(
        "2.3-rho",
        "(2.8)",
        r"\frac{1}{16}[2p'(\tilde x)h''(\tilde x) + p(\tilde x)h'''(\tilde x)"
        r" - \frac{p(\tilde x)q''(\tilde x)}{q'(\tilde x)}h''(\tilde x)]",
    ),
    formula("2.4-x1", "(2.11)", "$x_1$", r"\frac{mc}{ea - m}", lambda: linear_root(RMA.q - RMA.d)),
    formula("2.4-h", "(2.11), (4.2)", "$h(x)$", r"\frac{r}{aK}(K - x)(c + x)", parabola),
    formula(
        "2.4-top",
        "(2.12), (4.3)",
        "$\\hat x$",
        r"\frac{K - c}{2}",
        lambda: linear_root(parabola().diff(x)),
    ),
    formula(
        "2.4-rho",
        "(2.13), §4.1.1",
        "$\\rho$",
        r"-\frac{r}{2K(c + K)}",
        lambda: normal.at_top(normal.gause_rho(), RMA),
    ),
    _panel("a", 0.31, "unstable, where h rises"),
    statement(
        "thesis-figure-2.2-a-cycle",
        "§2.4, Figure 2.2(a)",
        "Cycles at $m = 0.31$",
        "stable",
        partial(measure.cycle_kinds, RMA.at(m=0.31)),
    ),
    _panel("b", 0.33, "stable, where h falls"),
]
