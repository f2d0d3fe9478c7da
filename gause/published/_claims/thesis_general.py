"""Thesis, §3.1 to §3.5.2: the model with a general death rate, and its equilibria."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np
import sympy as sp

from gause import H, Model, orbit, theorems
from gause.published import _measure as measure
from gause.published import _random as random
from gause.published import thesis
from gause.published._claim import Claim, Erratum, Finding, Note, example, sampled, statement
from gause.published._claims import common_general as general
from gause.published._claims.common_gause import MODELS, K, alpha, formula, inverse_of_q, m
from gause.published._claims.common_general import at_equilibrium, d, field, in_letters, notation, q
from gause.published._claims.common_normal_form import d1, d2, h0, h1, linear_root, p0, q1
from gause.published._formula import Given
from gause.published._random import Point
from gause.published._sample import Sample, joined
from gause.published._tex import symbol, x, y
from gause.published._trials import Case, Outcome, bound, condition, outcomes

PRIME = Erratum(
    "A missing prime in Proposition 3.2",
    "The condition is $\\psi'(x^*) > h'(x^*)$, as the proof and Theorem 3.3 have it.",
    extraction=True,
)
CAPITAL = Erratum(
    "A capital letter in (3.18)",
    "The entry is $-p(K)$, as (3.17) gives. The eigenvalues do not depend on it.",
    evidence="the source's own text",
    extraction=True,
)
LETTER = Erratum(
    "$\\varphi$ for $G$ after Proposition 3.3",
    "The text keeps the arc off the falling branch because $H < 0$ there and $\\varphi > 0$. But "
    "Proposition 3.3 defines the arc by $H \\ge G$, and the isocline $\\varphi$ does not enter. "
    "The reason needs $G \\ge 0$, which H3 gives, so its conclusion stands.",
    evidence="the source's own text",
)

_LOCAL = "thesis-3.5-local"
_ANY = notation("x", "y")
_STAR = notation("x^*", "y^*", "h(x^*)") | {"y^*": h0}
_LEAN = d2 / (q1 - d1)  # φ′, by (3.11)
_SIGNS = general.signs("p0 h0 q1", "d1")  # by H1 to H3
_G = sp.Function("G")(x)
_FAR = 10  # how many times its bound an orbit starts from
_LIFETIMES = 50  # of the slower species: by half of them, a prey above K is within 1e-6 of it


def _hypotheses(name: str) -> Claim:
    def found() -> str:
        return ", ".join(h.name for h in theorems.hypotheses(MODELS[name]) if h.answer == "holds")

    id = f"thesis-table-3.1-{name.lower()}"
    return statement(id, "Table 3.1", f"The {name} model meets", "H1, H2, H3", found)


class _Late(NamedTuple):
    """The greatest x, and the greatest σ over its bound, in the second half of some orbits."""

    model: Model
    prey: float
    share: float


def _late(model: Model) -> _Late:
    """One orbit starts with far too many prey, and one with far too many predators.

    If q ≤ C p, then σ = x + y/C obeys σ′ + mσ ≤ g + mx, so that σ ends below max(g + mx)/m.
    """
    v = model.params
    prey, C = np.linspace(0, _FAR * v["K"], 1001), v["e"] * max(1, v["c"] / v["f"])
    most = np.max(random.at(model, prey).g + v["m"] * prey) / v["m"]
    time = _LIFETIMES / min(v["m"], v["r"])
    starts = ((_FAR * most, C * v["K"] / _FAR), (v["K"], _FAR * C * most))
    paths = [orbit(model, start, time) for start in starts]
    late = np.hstack([np.array([path.x, path.y])[:, path.t > time / 2] for path in paths])
    return _Late(model, late[0].max(), (late[0] + late[1] / C).max() / most)


@cache
def _from_afar() -> Sample[_Late]:
    return joined(random.along_m(model, random.coexists) for model in random.models(2)).map(_late)


def _bounded() -> Finding:
    """The model's form keeps orbits off the axes, so only the bound is in question."""

    def outcome(late: _Late) -> Outcome:
        seen = "asymptotically bounded" if late.share < 1 else "not bounded"
        return Outcome(0 if random.coexists(late.model) else 1, seen)

    return outcomes(_from_afar().map(outcome), [{0, 1}])


def _prey_bound() -> Sample[Case]:
    """Without predators x tends to K from above, so allow for the last digits of an orbit."""
    return _from_afar().map(
        lambda late: Case({r"\limsup x(t)": round(late.prey, 6), "K": late.model.params["K"]})
    )


def _at_capacity(model: Model) -> dict[str, float]:
    capacity = model.params["K"]
    there = random.at(model, capacity, 0)
    return {"K": capacity, "x_1": random.least_prey(model), "q(K)": there.q, "d(K, 0)": there.d}


def _existence() -> Sample[Case]:
    models = random.either_side_of_extinction(paper=False)
    return models.map(lambda model: Case(_at_capacity(model), random.coexists(model)))


def _boundary(stability: str) -> Sample[Case]:
    models = random.either_side_of_extinction(paper=False)
    return models.map(lambda f: Case(_at_capacity(f), general.at_capacity(f) == stability))


def _place() -> Sample[Case]:
    points = general.any_equilibria(paper=False)
    return points.map(lambda point: Case(_at_capacity(point.model) | {"x^*": point.x}))


def _series(name: str) -> sp.Expr:
    """Any g or p near x = 0, where both vanish."""
    return sum(symbol(f"{name}{n}") * x**n / sp.factorial(n) for n in (1, 2))


def _inverse() -> Given:
    """For the q of (4.1) and any d(y)."""
    death = sp.Function("d")(y)
    solved = linear_root(thesis.RMA.q - death)
    return Given(solved, {symbol("inverse"): inverse_of_q(thesis.RMA, death)})


def _on_axis(values: dict[str, sp.Expr]) -> sp.Matrix:
    jacobian = in_letters(field().jacobian([x, y]))
    return jacobian.subs({y: 0} | {symbol(name): value for name, value in values.items()})


def _rising() -> Finding:
    """Remark 3.2 says only that this can be, so one example settles it."""
    model = thesis.BAZYKIN_1
    rising = {f"can be {p.stability}": p.x for p in measure.positive(model) if H(model, p.x) > 0}
    return Finding(
        rising, f"stable at $x$ = {rising.get('can be stable', np.nan):.4g} in Figure 4.7(d)"
    )


def _without_prime() -> Sample[Case]:
    """ψ(x*) = y*, so the print asks for y* > h′(x*)."""

    def case(point: Point, name: str = "a random model") -> Case:
        there = random.at(point.model, point.x)
        values = {r"\psi(x^*)": point.y, r"\psi'(x^*)": there.gain / there.d_y, "h'(x^*)": there.dh}
        return Case(values, point.stability() != "saddle", name)

    own = general.figure_5_3().items()
    named = tuple(case(point, f"the {kind} of the CARI paper's Figure 5(3)") for kind, point in own)
    return Sample(named) + random.either_side_of_stability(paper=False).map(case)


def _off_the_arc() -> Finding:
    """The library's arc, against (3.16) taken straight from the expressions."""

    def outcome(point: Point) -> Outcome:
        there = random.at(point.model, point.x)
        arc = measure.arc(point.model.at(m=1))  # the same for every m, so found once for a model
        on = any(left <= point.x <= right for left, right in arc)
        holds = there.p * there.dh / there.h < there.d_y
        return Outcome(0 if holds else 1, f"{'on' if on else 'off'} the arc")

    return outcomes(random.either_side_of_stability(paper=False).map(outcome), [{0, 1}])


def _local(
    id: str, where: str, what: str, printed: str, derive: Callable[[], object], note: Note = ""
) -> Claim:
    phrases = _ANY | _STAR | notation("0", "0")
    phrases |= notation(r"\varphi(y)", "y") | {r"\varphi'(y^*)": _LEAN, r"\varphi'(y)": _LEAN}
    return formula(f"3.5-local-{id}", where, what, printed, derive, note, phrases)


CLAIMS: list[Claim] = [
    *map(_hypotheses, MODELS),
    formula(
        "3.3-mortality",
        "(3.2)",
        r"Cavani and Farkas's $d$, with $\tilde\gamma = m$ and $\alpha = \tilde\delta - m$",
        r"\frac{\tilde\gamma + \tilde\delta y}{1 + y}",
        lambda: thesis.CAVANI_FARKAS_1.d.subs(alpha, symbol(r"\tilde\delta") - m),
        notation={r"\tilde\gamma": m},
    ),
    sampled(
        statement(
            "thesis-3.5-bounded-orbits",
            "Proposition 3.1",
            "With a positive equilibrium or with none, solutions are",
            "asymptotically bounded",
            _bounded,
        )
    ),
    bound(
        "thesis-3.5-bounded-prey",
        "(3.6)",
        "The bound on the prey",
        r"\limsup x(t) \le K",
        _prey_bound,
    ),
    _local(
        "start",
        "(3.7)",
        "$h(0)$",
        r"\frac{g'(0)}{p'(0)}",
        lambda: sp.cancel(_series("g") / _series("p")).subs(x, 0),
    ),
    _local(
        "slope",
        "Lemma 3.1, (3.11)",
        r"$\varphi'(y)$",
        r"\frac{d_y(\varphi(y), y)}{q'(\varphi(y)) - d_x(\varphi(y), y)}",
        lambda: in_letters(-(q - d).diff(y) / (q - d).diff(x)),
    ),
    formula(
        "3.5-local-inverse",
        "Remark 3.1, (3.12)",
        r"$\varphi(y)$, for the $q$ of (4.1) and any $d(y)$",
        "q^{-1}(d(y))",
        _inverse,
        notation={"q^{-1}(d(y))": symbol("inverse")},
    ),
    _local(
        "reciprocal",
        "Remark 3.1, (3.13)",
        r"$\psi'(x)$",
        r"1/\varphi'(y)",
        lambda: in_letters(-(q - d).diff(x) / (q - d).diff(y)),
    ),
    *(
        condition(
            f"{_LOCAL}-{id}",
            "Theorem 3.1, (3.14)",
            "A positive equilibrium exists just when",
            printed,
            _existence,
        )
        for id, printed in (("existence", "q(K) > d(K, 0)"), ("least", "x_1 < K"))
    ),
    bound(
        f"{_LOCAL}-place",
        "Theorem 3.1",
        "The abscissa of a positive equilibrium",
        r"x_1 \le x^* < K",
        _place,
    ),
    *(
        condition(
            f"{_LOCAL}-{id}",
            "Theorem 3.2",
            f"$E_2$ is {words} just when",
            printed,
            partial(_boundary, words.removeprefix("a ")),
        )
        for id, words, printed in (
            ("boundary", "stable", "x_1 > K"),
            ("saddle", "a saddle", "x_1 < K"),
        )
    ),
    _local(
        "jacobian",
        "(3.17)",
        "The Jacobian $A(x, y)$",
        r"\begin{pmatrix} p(x)h'(x) + p'(x)[h(x) - y] & -p(x) \\"
        r" [q'(x) - d_x(x, y)]y & q(x) - d(x, y) - d_y(x, y)y \end{pmatrix}",
        lambda: in_letters(field().jacobian([x, y])),
    ),
    _local(
        "origin",
        "Theorem 3.2, proof",
        "The Jacobian at $E_1 = (0, 0)$",
        r"\begin{pmatrix} h(0)p'(0) & 0 \\ 0 & -d(0, 0) \end{pmatrix}",
        partial(_on_axis, {"p0": 0, "q0": 0}),
    ),
    formula(
        "3.5-local-capacity",
        "(3.18)",
        "The Jacobian at $E_2 = (K, 0)$",
        r"\begin{pmatrix} p(K)h'(K) & -P(K) \\ 0 & q(K) - d(K, 0) \end{pmatrix}",
        partial(_on_axis, {"h0": 0, "p0": sp.Function("p")(K)}),
        CAPITAL,
        notation("K", "0") | {f"{name}(K)": sp.Function(name)(K) for name in "pP"},
        mend=("P(K)", "p(K)"),
    ),
    _local(
        "inner",
        "Theorem 3.2, proof",
        "The Jacobian at $E^*$",
        r"\begin{pmatrix} p(x^*)h'(x^*) & -p(x^*) \\"
        r" [q'(x^*) - d_x(x^*, y^*)]y^* & -d_y(x^*, y^*)y^* \end{pmatrix}",
        at_equilibrium,
    ),
    _local(
        "determinant",
        "(3.19), (3.25)",
        "The determinant at $E^*$",
        "h(x^*)p(x^*)[q'(x^*) - d_x(x^*, h(x^*)) - h'(x^*)d_y(x^*, h(x^*))]",
        lambda: at_equilibrium().det(),
    ),
    _local(
        "trace",
        "(3.20), (3.21)",
        "The trace at $E^*$",
        "p(x^*)h'(x^*) - h(x^*)d_y(x^*, h(x^*))",
        lambda: at_equilibrium().trace(),
    ),
    _local(
        "first",
        "Theorem 3.2, (3.15)",
        "The determinant is positive just when",
        r"\varphi'(y^*)h'(x^*) < 1",
        lambda: Given(at_equilibrium().det(), _SIGNS),
    ),
    _local(
        "second",
        "Theorem 3.2, (3.16)",
        "The trace is negative just when",
        r"\frac{p(x^*)h'(x^*)}{h(x^*)} < d_y(x^*, h(x^*))",
        lambda: Given(-at_equilibrium().trace(), _SIGNS),
    ),
    statement(f"{_LOCAL}-rising", "Remark 3.2", "Where $h$ rises, $E^*$", "can be stable", _rising),
    _local(
        "tangents",
        "Proposition 3.2",
        r"$\det(T_1, T_2)$",
        r"1 - \varphi'(y^*)h'(x^*)",
        lambda: sp.Matrix([[1, h1], [_LEAN, 1]]).det(),
    ),
    example(
        condition(
            f"{_LOCAL}-prime",
            "Proposition 3.2",
            "The determinant at $E^*$ is positive just when",
            r"\psi(x^*) > h'(x^*)",
            _without_prime,
            PRIME,
            mend=(r"\psi(", r"\psi'("),
        )
    ),
    sampled(
        statement(
            f"{_LOCAL}-arc",
            "Proposition 3.3",
            "Where $E^*$ lies if (3.16) holds, and if it fails",
            "off the arc, on the arc",
            _off_the_arc,
        )
    ),
    formula(
        "3.5-local-letter",
        "After Proposition 3.3",
        "The arc keeps off the falling branch, since $H(x) < 0$ there and",
        r"\varphi(x) > 0",
        lambda: sp.expand(p0 * h1 / h0 - at_equilibrium().trace() / h0).subs(d2, _G),
        LETTER,
        {r"\varphi(x)": sp.Function("varphi")(x), "G(x)": _G},
        mend=(r"\varphi(x) >", r"G(x) \ge"),
    ),
    sampled(
        statement(
            f"{_LOCAL}-criterion",
            "Theorem 3.3",
            "$E^*$ if the prey isocline has the greater slope; if not, off the arc; on the arc",
            "saddle, stable, unstable",
            partial(general.by_criterion, paper=False),
        )
    ),
    _local(
        "tangent",
        "Remark 3.3",
        "The determinant where the isoclines touch",
        "0",
        lambda: at_equilibrium().det().subs(h1, 1 / _LEAN),
    ),
]
