"""Ivanov and Dimitrova, sections II to III-D: the formulas, propositions and theorems."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
import sympy as sp

from gause import Model, prey_isocline
from gause.published import _measure as measure
from gause.published import ivanov
from gause.published._claim import Claim, Erratum, Finding, Note, statement, symbolic
from gause.published._claims.common_ivanov import goals, local, tangency
from gause.published._formula import Mend
from gause.published._formula import formula as any_formula
from gause.published._tex import symbol, x, y

r, K, a, b, eta, beta, theta, C = map(symbol, ("r", "K", "a", "b", "eta", "beta", "theta", "C"))
N, P, E, dE, ddE, D1, D2 = map(symbol, ("N", "P", "E", "dE", "ddE", "D_1", "D_2"))
X, Y, N1 = map(symbol, ("X", "Y", "N_1"))

SUBCRITICAL = Erratum(
    "A stable equilibrium need not be globally stable",
    "Where the birth rate bends upwards, the Hopf point of Proposition 8 can be subcritical, and a "
    "stable equilibrium then lies inside two cycles; we give two cases that meet (B), (D) and (E). "
    "The proof of Theorem 3, on which Theorem 4 rests, takes $W < \\overline W$ left of "
    "$K - b - N_1$, but the denominator of $\\overline W$ can be negative there. The local "
    "results stand, and none of the paper's examples is affected.",
    kind="conclusion",
)
NORMAL_FORM = Erratum(
    "Two coefficients in the proof of Proposition 9",
    "$A_1$ has lost a factor 1/2, and $A_2$ comes to $(b - K)/(K + b)$, which is negative. Neither "
    "is zero, so the proposition stands; the negative sign makes the nearby cycles stable.",
    evidence="exact algebra",
)

HOPF_CYCLE = (
    "We read the proof as saying that there is a stable cycle just past the Hopf point, and there "
    "is. In this case it is a large one, and is not born there: the Hopf point is subcritical."
)

_g, _p = ivanov.EXAMPLE_1.g, ivanov.EXAMPLE_1.p
_F = _p.subs(x, N)


# The paper writes N, N_i, N_0 or N_2 for the point in hand.
_NOTATION = {
    **{f"{letter}_{i}": value for letter, value in (("N", N), ("P", P)) for i in "0i"},
    **{r"\mathcal F(K)": _p.subs(x, K), r"\mathcal F(N_0)": _F},
    **{r"\mathcal E(K)": E, r"\mathcal E'(N_i)": dE, r"\mathcal E''(N_0)": ddE},
    r"\tau(E_2)": symbol("tau"),
    r"\int_{N_1}^N \frac{\mathcal E(\xi) - \eta\xi}{\mathcal F(\xi)} d\xi": symbol("I"),
}


def formula(
    id: str,
    where: str,
    what: str,
    printed: str,
    derive: Callable[[], object],
    note: Note = "",
    mend: Mend | None = None,
) -> Claim:
    return any_formula(id, where, what, printed, derive, note, _NOTATION, mend)


def _h(at: sp.Expr = N) -> sp.Expr:
    return sp.cancel(_g / _p).subs(x, at)


def _field() -> sp.Matrix:
    """Model (4), with any E replaced by its Taylor polynomial at N."""
    net = E + dE * (x - N) + ddE * (x - N) ** 2 / 2
    return sp.Matrix([_g - _p * y, (net - eta * x) * y])


def _jacobian(**at: sp.Expr) -> sp.Matrix:
    matrix = _field().jacobian([x, y]).subs({x: N, y: P})
    return matrix.subs({symbol(name): value for name, value in at.items()})


def _trace() -> sp.Expr:
    return _jacobian(P=_h(), E=eta * N).trace()


@cache
def _hopf() -> sp.Expr:
    return sp.solve(_trace(), K)[0]


def _bound() -> sp.Expr:
    """Z′ + D₁Z for Z = CN + P, with E − ηN at its bound CF − D₁."""
    rates = _field().subs({x: N, y: P, E: C * _F - D1 + eta * N})
    return C * rates[0] + rates[1] + D1 * (C * N + P)


def _lyapunov() -> sp.Expr:
    """V′/(P^θ (E − ηN)), with I for the integral in N."""
    prey, predator = _field().subs({x: N, y: P})
    by_N = P**theta * (E - eta * N) / _F
    by_P = (P**theta * symbol("I")).diff(P) + P ** (theta - 1) * (P - _h(N1))
    return sp.powsimp(
        sp.expand(sp.cancel((by_N * prey + by_P * predator) / (E - eta * N)) / P**theta)
    )


def _third() -> sp.Expr:
    return (-a / r * _h()).diff(N, 3) - beta * ((C * _F - D1 - eta * N) / _F).diff(N, 2)


def _eigenvector() -> sp.Expr:
    """The second entry, if the first is F."""
    (first, second), _ = _jacobian(P=_h(), E=eta * N).tolist()
    return (symbol("lambda") - first.subs(_trace(), symbol("tau"))) / second * _F


@cache
def _at_cusp() -> list[sp.Expr]:
    """The field to second order round (N, h(N)), where N is both N₀ and the peak N_c."""

    def term(f: sp.Expr, i: int, j: int) -> sp.Expr:
        slope = f.diff(x, i, y, j).subs({x: N, y: _h()}).subs(K, _hopf())
        return sp.factor(slope) * X**i * Y**j / (sp.factorial(i) * sp.factorial(j))

    field = _field().subs({E: eta * N, dE: eta})
    return [sum(term(f, i, j) for i in range(3) for j in range(3 - i)) for f in field]


def _term(f: sp.Expr, i: int, j: int) -> sp.Expr:
    """The coefficient of X^i Y^j."""
    return sp.factor(f.diff(X, i, Y, j).subs({X: 0, Y: 0}) / (sp.factorial(i) * sp.factorial(j)))


def _second_order() -> sp.Expr:
    """X″ as a function of X and of X′, which is called Y."""
    prey, predator = _at_cusp()
    acceleration = prey.diff(X) * prey + prey.diff(Y) * predator
    return acceleration.subs(Y, (Y - prey.subs(Y, 0)) / prey.diff(Y))


def _by_K(f: sp.Expr) -> sp.Expr:
    return f.subs(N, (K - b) / 2)


def _A1() -> sp.Expr:
    """With the height of the point written as P."""
    return _term(_second_order(), 2, 0) / _h().subs(K, _hopf()) * P


def _cusp() -> str:
    fold = tangency(ivanov.EXAMPLE_1)
    model = ivanov.EXAMPLE_1.at(eta=fold.value, K=2 * fold.x + ivanov.EXAMPLE_1.params["b"])
    J = model.jacobian(fold.x, float(prey_isocline(model, fold.x)))
    return (
        "a double zero eigenvalue" if abs(J @ J).max() < 1e-8 < abs(J).max() else "no double zero"
    )


def _inflections(model: Model) -> str:
    prey = np.linspace(0, 40, 40001)
    bend = np.diff(model.rhs(prey, 1)[1], 2)
    return str(np.count_nonzero(np.diff(np.sign(bend[abs(bend) > 1e-12]))))


def _count(case: str, when: str, printed: str, capacity: float, rate: float) -> Claim:
    model = ivanov.EXAMPLE_1.at(K=capacity, eta=rate)
    where = "Proposition 3" if case == "3" else "Proposition 4"
    what = f"Positive equilibria if {when}; at $K = {capacity}$, $\\eta = {rate}$"
    return statement(
        f"ivanov-count-{case}", where, what, printed, lambda: str(len(measure.positive(model)))
    )


def _transcritical() -> Finding:
    model = ivanov.EXAMPLE_2.at(K=12)
    found = [point.value for point in local(model, "K", (1, 12), "transcritical")]
    points = {f"$N_{i}$": e.x for i, e in enumerate(measure.positive(model), 1)}
    names = [next((n for n, at in points.items() if np.isclose(at, v)), "another") for v in found]
    return Finding([" and ".join(names)], " and ".join(f"{value:.5g}" for value in found))


def _hopf_cycle() -> str:
    """Proposition 8 is set among two positive equilibria, as in our second case."""
    (point,) = local(ivanov.AGAINST_THEOREM_4, "K", (8, 9), "hopf")
    return measure.cycle_kinds(ivanov.AGAINST_THEOREM_4.at(K=1.001 * point.value))


def _ends(id: str, where: str, when: str, printed: str, model: Model, note: Note = "") -> Claim:
    return statement(
        f"ivanov-{id}", where, f"Attractors {when}", printed, partial(goals, model), note
    )


def _third_example(model: Model) -> str:
    """Our model in words, by the values in which it differs from Example 3."""
    changed = (
        f"${sp.latex(symbol(name))} = {value:g}$"
        for name, value in model.params.items()
        if value != ivanov.EXAMPLE_3.params[name]
    )
    return f"of Example 3 with our {', '.join(changed)}"


def _most_equilibria() -> str:
    """Descartes's bound on the positive roots of q = d."""
    model = ivanov.TANG_XIAO
    cubic = sp.numer(sp.together(model.q - model.d))
    positive = cubic.subs({s: sp.Dummy(positive=True) for s in cubic.free_symbols - {x}})
    signs = [term.is_positive for term in sp.Poly(positive, x).all_coeffs()]
    choices = ([guess if s is None else s for s in signs] for guess in (True, False))
    return str(max(np.count_nonzero(np.diff(choice)) for choice in choices))


CLAIMS: list[Claim] = [
    statement(
        "ivanov-inflections-one",
        "§III-E1",
        "Inflection points of $\\mathcal E$ with the values (10)",
        "1",
        partial(_inflections, ivanov.EXAMPLE_1),
    ),
    statement(
        "ivanov-inflections-three",
        "§III-E3",
        "Inflection points of $\\mathcal E$ in Examples 6–11",
        "3",
        partial(_inflections, ivanov.EXAMPLE_6),
    ),
    _count("3", "$\\mathcal E(K) < 0$", "0", 1.5, 0.3),
    _count("4-a", "$\\eta > \\mathcal E'(N_0)$", "0", 6, 1),
    _count("4-i", "$N_0 > K$, $\\eta K > \\mathcal E(K)$", "0", 2, 0.3),
    _count("4-ii-left", "$N_0 > K$, $\\eta K < \\mathcal E(K)$", "1", 3, 0.3),
    _count("4-ii-right", "$N_0 < K$, $\\eta K < \\mathcal E(K)$", "1", 6, 0.3),
    _count("4-iii", "$N_0 < K$, $\\eta K > \\mathcal E(K)$", "2", 11, 0.3),
    statement(
        "ivanov-count-transcritical",
        "§III-C",
        "Transcritical values of $K$, at $\\eta = 0.3$",
        "$N_1$ and $N_2$",
        _transcritical,
    ),
    formula("ivanov-local-isocline", "(5)", "$h(N)$", r"\frac{r}{aK}(b + N)(K - N)", _h),
    formula(
        "ivanov-local-peak",
        "(7)",
        "The peak $N_c$ of $h$",
        r"\frac{K - b}{2}",
        lambda: sp.solve(_h().diff(N), N)[0],
    ),
    formula(
        "ivanov-local-origin",
        "Proposition 5",
        "Jacobian at $E_0$",
        r"\begin{pmatrix} r & 0 \\ 0 & -D_2 \end{pmatrix}",
        lambda: _jacobian(N=0, P=0, E=-D2),
    ),
    formula(
        "ivanov-local-capacity",
        "Proposition 6",
        "Jacobian at $E_K$",
        r"\begin{pmatrix} -r & -\mathcal F(K) \\ 0 & \mathcal E(K) - \eta K \end{pmatrix}",
        lambda: _jacobian(N=K, P=0),
    ),
    formula(
        "ivanov-local-determinant",
        "Proposition 7",
        "Determinant at $E_i$, over $\\mathcal F P$",
        r"\mathcal E'(N_i) - \eta",
        lambda: _jacobian(E=eta * N).det() / (_F * P),
    ),
    formula(
        "ivanov-local-trace",
        "Proposition 7",
        "Trace $\\tau$ at $E_i$",
        r"\frac{rN_i}{K(b + N_i)}[-2N_i + K - b]",
        _trace,
    ),
    formula(
        "ivanov-local-hopf",
        "Proposition 8",
        "The $K$ of the Hopf point",
        "2N_1 + b",
        lambda: _hopf().subs(N, N1),
    ),
    formula(
        "ivanov-local-speed",
        "Proposition 8",
        "$d\\tau/dK$ at the Hopf point",
        r"\frac{rN_1}{(2N_1 + b)(N_1 + b)}",
        lambda: _trace().diff(K).subs(K, _hopf()).subs(N, N1),
    ),
    formula(
        "ivanov-local-eigenvector",
        "Theorem 6",
        "Second entry of the eigenvector $(\\mathcal F, \\cdot)$ at $E_2$",
        r"\tau(E_2) - \lambda",
        _eigenvector,
    ),
    formula(
        "ivanov-global-bound",
        "Proposition 2",
        "Bound on $Z' + D_1 Z$",
        r"CN\left[r\left(1 - \frac{N}{K}\right) + D_1\right]",
        _bound,
    ),
    formula(
        "ivanov-global-lyapunov",
        "Theorem 3",
        "The bracket of $\\dot V$",
        r"\frac{r\left(1 - \frac{N}{K}\right)(b + N)}{a}"
        r" - \frac{r\left(1 - \frac{N_1}{K}\right)(b + N_1)}{a}"
        r" + \theta \int_{N_1}^N \frac{\mathcal E(\xi) - \eta\xi}{\mathcal F(\xi)} d\xi",
        _lyapunov,
    ),
    formula(
        "ivanov-global-third",
        "Theorem 3",
        "$\\overline{\\overline W}{}'''$",
        r"\frac{2\beta D_1 b}{aN^3}",
        _third,
    ),
    statement(
        "ivanov-global-hopf",
        "Proposition 8, proof",
        "The cycle just past the Hopf point, in our case against Theorem 4",
        "stable",
        _hopf_cycle,
        HOPF_CYCLE,
    ),
    _ends(
        "global-theorem-3",
        "Theorem 3",
        _third_example(ivanov.AGAINST_THEOREM_3),
        "$E_1$",
        ivanov.AGAINST_THEOREM_3,
        SUBCRITICAL,
    ),
    _ends(
        "global-theorem-4",
        "Theorem 4",
        _third_example(ivanov.AGAINST_THEOREM_4),
        "$E_1$, $E_K$",
        ivanov.AGAINST_THEOREM_4,
        SUBCRITICAL,
    ),
    statement(
        "ivanov-cusp-point",
        "Proposition 9",
        "At $\\eta = \\mathcal E'(N_0)$, $N_0 = N_c$",
        "a double zero eigenvalue",
        _cusp,
    ),
    formula(
        "ivanov-cusp-xx",
        "Proposition 9",
        "$X_1^2$ in $\\dot X_1$",
        r"\frac{r}{K}\left(-1 + \frac{b(K - N_0)}{(b + N_0)^2}\right)",
        lambda: _field()[0].diff(x, 2).subs({x: N, y: _h()}) / 2,
    ),
    formula(
        "ivanov-cusp-xy",
        "Proposition 9",
        "$X_1Y_1$ in $\\dot X_1$",
        r"-\frac{ab}{(b + N_0)^2}",
        lambda: _term(_at_cusp()[0], 1, 1),
    ),
    formula(
        "ivanov-cusp-predator",
        "Proposition 9",
        "$X_1^2$ in $\\dot Y_1$",
        r"\frac{1}{2}\mathcal E''(N_0)P_0",
        lambda: _term(_at_cusp()[1], 2, 0) / _h().subs(K, _hopf()) * P,
    ),
    formula(
        "ivanov-cusp-yy",
        "Proposition 9",
        "$Y_2^2$ in $\\dot Y_2$",
        r"\frac{b}{N_0(b + N_0)}",
        lambda: _term(_second_order(), 0, 2),
    ),
    formula(
        "ivanov-cusp-a1",
        "Proposition 9",
        "The coefficient $A_1$ of the normal form",
        r"-\mathcal F(N_0)\mathcal E''(N_0)P_0",
        _A1,
        NORMAL_FORM,
        mend=("-", r"-\frac{1}{2}"),
    ),
    formula(
        "ivanov-cusp-a2",
        "Proposition 9",
        "The coefficient $A_2$ of the normal form",
        r"(1 + b)(K - b)",
        lambda: sp.factor(_by_K(_term(_second_order(), 1, 1)) * K / (2 * r)),
        NORMAL_FORM,
        mend=("(1 + b)(K - b)", r"\frac{b - K}{K + b}"),
    ),
    symbolic(
        statement(
            "ivanov-linear-most", "§IV", "Most positive equilibria of (3)", "2", _most_equilibria
        )
    ),
    *(
        _ends(
            f"linear-{i}",
            "§II",
            f"with {when}, at $K = {capacity}$, $\\eta = {rate}$",
            printed,
            ivanov.TANG_XIAO.at(K=capacity, eta=rate),
        )
        for i, (when, capacity, rate, printed) in enumerate(
            [
                ("no positive equilibrium", 0.3, 0.05, "$E_K$"),
                ("one positive equilibrium, stable", 1.5, 0.05, "$E_1$"),
                ("one positive equilibrium, unstable", 1.97, 0.05, "a cycle"),
                ("two positive equilibria, $E_1$ stable", 1.7, 0.12, "$E_1$, $E_K$"),
                ("two positive equilibria, $E_1$ unstable", 2.1, 0.05, "$E_K$, a cycle"),
            ],
            1,
        )
    ),
]
