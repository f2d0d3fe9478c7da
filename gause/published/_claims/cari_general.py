"""CARI paper, sections 1 to 3: the general results and their formulas.

Here d is the paper's, which leaves out m. Its φ is the thesis's ψ, and its ψ the thesis's φ.
"""

import math
from collections.abc import Callable
from functools import cache, partial

import sympy as sp

from gause import Model
from gause.published import _measure as measure
from gause.published import _random as random
from gause.published._claim import Claim, Erratum, example, sampled, statement, symbolic
from gause.published._claims import common_general as general
from gause.published._claims.common_cari import isoclines
from gause.published._claims.common_general import d, in_letters, notation
from gause.published._claims.common_normal_form import linear_root
from gause.published._formula import Given, formula
from gause.published._random import Point
from gause.published._sample import Sample, joined
from gause.published._tex import Notation, symbol, x, y
from gause.published._trials import Case, Values, bound, condition, limit
from gause.published.cari import BAZYKIN, ROSENZWEIG_MACARTHUR, VARIABLE_TERRITORY

r, K, a, c, e, m, alpha = map(symbol, ("r", "K", "a", "c", "e", "m", "alpha"))
d0, d1, d2, h0, h1 = map(symbol, ("d0", "d1", "d2", "h0", "h1"))

PRIME = Erratum(
    "A missing prime in condition (10)",
    "The condition compares the slopes of both isoclines, as the proof and the rest of the paper "
    "have it. Without the prime it would pass the saddle of Figure 5(3) as stable, and fail the "
    "stable focus. Both of our extractions lack the prime. The end of the proof calls this "
    "condition (11).",
    extraction=True,
)
BOUND = Erratum(
    "The bound in the proof of Proposition 1",
    "From $\\dot\\sigma + m\\sigma \\le M$ the bound is $M/m$, not $M$. Solutions are bounded "
    "all the same, which is all that the proposition states.",
)
PREY = Erratum(
    "“Prey” for “predator” in the first sentence",
    "The new term is in the equation of the predator, as (4) and the abstract have it.",
    evidence="the source's own text",
)
INVERSELY = Erratum(
    "“Inversely” for “directly” in §3",
    "It is $\\alpha = b/x$ that is inversely proportional to the prey, as the sentence before "
    "says. The predator's carrying capacity is $1/\\alpha$, and rises with the prey.",
    evidence="the source's own text",
)
STARVED = Erratum(
    "Theorem 2 needs $m < ea$ for what it says of $E_2$",
    "If $m > ea$, no amount of prey can feed the predator, and $E_2$ is stable. But $x_1$ is then "
    "negative, so the theorem calls $E_2$ a saddle. The proof's own condition, $eaK/(c + K) < m$, "
    "is right for every $m$, and it is the same as $x_1 > K$ when $m < ea$. Theorem 1 allows for "
    "this case, and no example of the paper is affected.",
)

_AT_ANY = notation("x", "y")
_AT_STAR = notation("x^*", "h(x^*)") | {"x^*": x}
_SLOPE = symbol("slope")  # of the predator isocline y = φ(x)
_ANY_D = {r"d_x(\psi(y), y)": d1, r"d_y(\psi(y), y)": d2, r"\psi(y)": x}


def _h() -> sp.Expr:
    return isoclines(BAZYKIN)[0]


def _field(added: sp.Expr = d) -> sp.Matrix:
    """Model (4)."""
    return sp.Matrix([BAZYKIN.g - BAZYKIN.p * y, (BAZYKIN.q - added - m) * y])


def _changed() -> str:
    rma = ROSENZWEIG_MACARTHUR
    change = _field() - sp.Matrix([rma.g - rma.p * y, (rma.q - rma.d) * y])
    species = zip(("prey", "predator"), change.expand(), strict=True)
    return " and ".join(f"the {name}" for name, term in species if term != 0)


def _capacity() -> str:
    """The text calls 1/α the predator's carrying capacity, where α = d_y. Here δ is 0."""
    capacity = 1 / VARIABLE_TERRITORY.d.diff(y).subs(symbol("delta"), 0)
    power = sp.cancel(x * capacity.diff(x) / capacity)
    return {1: "directly", -1: "inversely"}.get(power, "not") + " proportional"


def _sigma_rate() -> sp.Expr:
    return in_letters(_field().dot(sp.Matrix([1, 1 / e])))


def _greatest() -> sp.Expr:
    """The top of σ′ + mσ with no predators, which is a parabola in x."""
    parabola = (_sigma_rate() + m * x).subs(y, 0)
    return parabola.subs(x, linear_root(parabola.diff(x)))


def _bounded() -> str:
    """No orbit crosses an axis; and M − σ′ − mσ is a square plus a term that (5) keeps ≥ 0."""
    held = _field()[0].subs(x, 0) == 0 and _field()[1].subs(y, 0) == 0
    room = sp.expand(_greatest() - _sigma_rate() - m * (x + y / e))
    parts = [sp.factor(part) for part in (room.subs(y, 0), room - room.subs(y, 0))]
    known = general.signs("r K a c e m y d0")
    bounded = all(part.xreplace(known).is_nonnegative for part in parts)
    return f"{'nonnegative' if held else 'of any sign'} and {'' if bounded else 'un'}bounded"


def _bound() -> Sample[Case]:
    """An equilibrium is an orbit, so it must obey the bound. With d = 0 it can reach it."""
    greatest = sp.lambdify([r, K, m], _greatest())

    def case(point: Point) -> Case:
        v = point.model.params
        sigma, M = point.x + point.y / v["e"], greatest(v["r"], v["K"], v["m"])
        return Case({r"\limsup \sigma(t)": sigma, "M": M, "m": v["m"]})

    model = BAZYKIN.at(m=0.3)
    (point,) = measure.positive(model)
    own = case(Point(model, point.x, point.y))
    sigma, M, _ = own.values.values()
    name = f"Bazykin's model at $m$ = 0.3, where $\\sigma$ rests at {sigma:.3f} and $M$ = {M:.3f}"
    others = random.either_side_of_stability(paper=True)
    others += random.either_side_of_stability(paper=True, alpha=0)
    return Sample((own._replace(name=name),)) + others.map(case)


def _x1(model: Model) -> dict[str, float]:
    """The paper's x₁, with K and the parameters that it is made of."""
    v = {name: model.params[name] for name in "Keacm"}
    return {"x_1": v["m"] * v["c"] / (v["e"] * v["a"] - v["m"]), **v}


def _floor() -> Sample[Case]:
    """Every positive equilibrium is a point of the curve x = ψ(y)."""
    points = general.any_equilibria(paper=True)
    return points.map(lambda point: Case(_x1(point.model) | {r"\psi(y)": point.x}))


def _can_be_fed(model: Model) -> bool:
    return math.isfinite(random.least_prey(model))


@cache
def _any_m() -> Sample[Model]:
    """Both sides of extinction, and of the m beyond which no amount of prey is enough."""
    fed = (random.along_m(model, _can_be_fed) for model in random.models(random.FEW, paper=True))
    return random.either_side_of_extinction(paper=True) + Sample(pairs=joined(fed).pairs)


def _existence() -> Sample[Case]:
    return _any_m().map(lambda model: Case(_x1(model), random.coexists(model)))


def _at_e2(stability: str, model: Model) -> Case:
    return Case(_x1(model), general.at_capacity(model) == stability)


def _boundary(stability: str) -> Sample[Case]:
    return _any_m().where(_can_be_fed).map(partial(_at_e2, stability))


def _boundary_for_any_m(stability: str) -> Sample[Case]:
    """The paper's Bazykin model comes first, with an m above its ea."""
    model = BAZYKIN.at(m=0.4)
    facts = f"$x_1$ = {_x1(model)['x_1']:.3f} and $E_2$ is {general.at_capacity(model)}"
    own = _at_e2(stability, model)._replace(name=f"Bazykin's model at $m$ = 0.4, where {facts}")
    return Sample((own,)) + _any_m().map(partial(_at_e2, stability))


def _origin() -> str:
    rates = _on_axis(0).xreplace(general.signs("r m")).eigenvals()
    return "a saddle point" if {sp.sign(rate) for rate in rates} == {-1, 1} else "no saddle"


def _classical() -> Sample[Case]:
    def values(point: Point) -> Values:
        v = point.model.params
        return {"x^*": point.x, r"\hat x": (v["K"] - v["c"]) / 2}

    return general.stable_if(random.either_side_of_stability(paper=True, alpha=0), values)


def _condition() -> Sample[Case]:
    def values(point: Point) -> Values:
        there = random.at(point.model, point.x)
        terms = {"h'": there.dh, r"\varphi": point.y, r"\varphi'": there.gain / there.d_y}
        terms |= {"H": there.p * there.dh / there.h, "G": there.d_y}
        return {f"{name}(x^*)": value for name, value in terms.items()}

    own = tuple(
        Case(values(point), point.stability() == "stable", f"the {kind} of Figure 5(3)")
        for kind, point in general.figure_5_3().items()
    )
    return Sample(own) + general.stable_if(random.either_side_of_stability(paper=True), values)


@cache
def _jacobian() -> sp.Matrix:
    return in_letters(_field().jacobian([x, y]))


def _on_axis(prey: sp.Expr) -> sp.Matrix:
    """By (5), d is 0 where y is."""
    return _jacobian().subs({x: prey, y: 0, d0: 0})


def _inner() -> sp.Matrix:
    return _jacobian().subs({d0: BAZYKIN.q - m, y: _h()})


def _slope() -> sp.Expr:
    """Of the curve (9), by implicit differentiation."""
    net = _field()[1] / y
    return in_letters(-net.diff(x) / net.diff(y))


def _at_star(derived: sp.Expr) -> Given:
    return Given(derived, {h0: _h(), h1: _h().diff(x), _SLOPE: _slope()})


def _proof(
    id: str, what: str, printed: str, derive: Callable[[], object], phrases: Notation
) -> Claim:
    return formula(f"cari-2-{id}", "Theorem 2, proof", what, printed, derive, "", phrases)


def _at_capacity(kind: str, words: str, printed: str, right: str) -> list[Claim]:
    """Theorem 2 on E₂: where x₁ is positive, and then as it stands."""
    fed = (f"cari-2-stability-{kind}", "Theorem 2", f"With $m < ea$, $E_2$ is {words}")
    every = (f"cari-2-stability-any-{kind}", "Theorem 2", f"For any $m$, $E_2$ is {words}")
    cases = partial(_boundary_for_any_m, kind)
    return [
        condition(*fed, printed, partial(_boundary, kind)),
        example(condition(*every, printed, cases, STARVED, mend=(printed, right))),
    ]


CLAIMS = [
    symbolic(
        statement(
            "cari-1-equation",
            "§1",
            "The new disappearance term is in the equation of",
            "the prey",
            _changed,
            PREY,
        )
    ),
    formula("cari-2-formula-h", "(2)", "$h(x)$", r"\frac{r}{aK}(K - x)(c + x)", _h),
    formula(
        "cari-2-formula-top",
        "(3)",
        r"$\hat x$",
        r"\frac{K - c}{2}",
        lambda: linear_root(_h().diff(x)),
    ),
    formula(
        "cari-2-formula-slope",
        "(7)",
        r"$\psi'(y)$",
        r"\frac{d_y(\psi(y), y)(c + \psi(y))^2}{eac - d_x(\psi(y), y)(c + \psi(y))^2}",
        lambda: 1 / _slope(),
        notation=_ANY_D,
    ),
    formula(
        "cari-2-formula-H",
        "(11)",
        "$H(x)$",
        r"\frac{ax(K - c - 2x)}{(K - x)(c + x)^2}",
        lambda: BAZYKIN.p * _h().diff(x) / _h(),
    ),
    symbolic(
        statement(
            "cari-2-sigma-bounded",
            "Proposition 1",
            "Solutions are",
            "nonnegative and bounded",
            _bounded,
        )
    ),
    formula(
        "cari-2-sigma-rate",
        "Proposition 1, proof",
        r"$\dot\sigma$, for $\sigma = x + y/e$",
        r"\left[r\left(1 - \frac{x}{K}\right) + m\right]x - m\sigma - \frac{d(x, y)}{e}y",
        _sigma_rate,
        notation=_AT_ANY | {r"\sigma": x + y / e},
    ),
    formula(
        "cari-2-sigma-maximum",
        "Proposition 1, proof",
        r"The maximum $M$ of the first term of $\dot\sigma$",
        r"\frac{(r + m)^2 K}{4r}",
        _greatest,
    ),
    example(
        bound(
            "cari-2-bound",
            "Proposition 1, proof",
            r"The bound on $\sigma = x + y/e$",
            r"\limsup \sigma(t) \le M",
            _bound,
            BOUND,
            mend=(r"\le M", r"\le M/m"),
        )
    ),
    bound("cari-2-existence-floor", "(8)", "The predator isocline", r"\psi(y) \ge x_1", _floor),
    condition(
        "cari-2-existence-theorem",
        "Theorem 1",
        "A positive equilibrium exists just when",
        "0 < x_1 < K",
        _existence,
    ),
    symbolic(
        statement("cari-2-stability-origin", "Theorem 2", "$E_1$ is", "a saddle point", _origin)
    ),
    *_at_capacity("stable", "stable just when", "x_1 > K", r"\frac{eaK}{c + K} < m"),
    *_at_capacity("saddle", "a saddle if", "x_1 < K", r"\frac{eaK}{c + K} > m"),
    example(
        condition(
            "cari-2-condition",
            "Theorem 2, (10)",
            "$E^*$ is stable just when",
            r"$h'(x^*) < \varphi(x^*)$ and $H(x^*) < G(x^*)$",
            _condition,
            PRIME,
            mend=(r"\varphi(", r"\varphi'("),
        )
    ),
    condition(
        "cari-2-stability-classical",
        "Theorem 2",
        "With $d = 0$, $E^*$ is stable just when",
        r"x^* > \hat x",
        _classical,
    ),
    sampled(
        statement(
            "cari-2-stability-criterion",
            "Proposition 2",
            r"$E^*$ if $h' > \varphi'$; if not, off the arc; on the arc",
            "saddle, stable, unstable",
            partial(general.by_criterion, paper=True),
        )
    ),
    _proof(
        "jacobian-general",
        r"$\mathcal J(x, y)$",
        r"\begin{pmatrix} r\left(1 - \frac{2x}{K}\right) - \frac{ac}{(c + x)^2}y"
        r" & \frac{-ax}{c + x} \\ \left(\frac{eac}{(c + x)^2} - d_x(x, y)\right)y"
        r" & \frac{eax}{c + x} - d(x, y) - m - d_y(x, y)y \end{pmatrix}",
        _jacobian,
        _AT_ANY,
    ),
    _proof(
        "jacobian-origin",
        r"$\mathcal J(0, 0)$",
        r"\begin{pmatrix} r & 0 \\ 0 & -m \end{pmatrix}",
        partial(_on_axis, 0),
        {},
    ),
    _proof(
        "jacobian-capacity",
        r"$\mathcal J(K, 0)$",
        r"\begin{pmatrix} -r & \frac{-aK}{c + K} \\ 0 & \frac{eaK}{c + K} - m \end{pmatrix}",
        partial(_on_axis, K),
        {},
    ),
    _proof(
        "jacobian-positive",
        r"$\mathcal J(x^*, y^*)$",
        r"\begin{pmatrix} \frac{ax^*}{c + x^*}h'(x^*) & \frac{-ax^*}{c + x^*} \\"
        r" \left(\frac{eac}{(c + x^*)^2} - d_x(x^*, h(x^*))\right)h(x^*)"
        r" & -d_y(x^*, h(x^*))h(x^*) \end{pmatrix}",
        lambda: _at_star(_inner()),
        _AT_STAR,
    ),
    _proof(
        "jacobian-slope",
        r"$\varphi'(x^*)$, from (9)",
        r"\frac{\frac{eac}{(c + x^*)^2} - d_x(x^*, h(x^*))}{d_y(x^*, h(x^*))}",
        _slope,
        _AT_STAR,
    ),
    _proof(
        "jacobian-determinant",
        r"$\det \mathcal J(x^*, y^*)$",
        r"\frac{ax^*}{c + x^*}h(x^*)d_y(x^*, h(x^*))(\varphi'(x^*) - h'(x^*))",
        lambda: _at_star(_inner().det("laplace")),
        _AT_STAR | {r"\varphi'(x^*)": _SLOPE},
    ),
    _proof(
        "jacobian-trace",
        r"$\operatorname{tr} \mathcal J(x^*, y^*)$",
        "h(x^*)(H(x^*) - G(x^*))",
        lambda: _at_star(_inner().trace()),
        _AT_STAR | {"H(x^*)": BAZYKIN.p * h1 / h0, "G(x^*)": d2},
    ),
    formula(
        "cari-table-1-rma",
        "Table 1, (2)",
        "$x_1$",
        r"\frac{mc}{ea - m}",
        lambda: linear_root(BAZYKIN.q - m),
    ),
    formula(
        "cari-table-1-bazykin",
        "Table 1, Bazykin",
        r"$\varphi(x)$",
        r"\frac{1}{\alpha}\frac{(ea - m)x - mc}{c + x}",
        lambda: isoclines(BAZYKIN)[1],
    ),
    formula(
        "cari-table-1-territory",
        "Table 1, V-T",
        r"$\varphi(x)$",
        r"\frac{\delta + x}{\alpha}\frac{(ea - m)x - mc}{c + x}",
        lambda: isoclines(VARIABLE_TERRITORY)[1],
    ),
    symbolic(
        statement(
            "cari-3-capacity",
            "§3",
            "The V-T predator's carrying capacity and the prey are",
            "inversely proportional",
            _capacity,
            INVERSELY,
        )
    ),
    sampled(
        limit(
            "cari-3-remark",
            "Remark 1",
            r"The arc as $\alpha \to 0$",
            r"$x_L \to 0$ and $x_R \to \hat x$",
            partial(general.arc_ends, BAZYKIN, VARIABLE_TERRITORY),
            general.AS_ALPHA_FALLS,
        )
    ),
]
