"""Smith's notes. They print formulas and theorems, and no numbers."""

from functools import partial

import numpy as np
import sympy as sp

from gause import Model, orbit, prey_isocline
from gause.published import _measure as measure
from gause.published._claim import Claim, Erratum, statement
from gause.published._formula import Given, formula
from gause.published._tex import symbol, x, y
from gause.published.smith import SCALED, UNSCALED

r, K, s, tau, d, c, k, m = map(symbol, ("r", "K", "s", "tau", "d", "c", "k", "m"))
u, v, R, alpha, N, T = map(symbol, ("u", "v", "R", "alpha", "N", "T"))
x_bar, y_bar, rate = map(symbol, (r"\bar x", r"\bar y", "lambda"))

CLOCK = Erratum(
    "The new time in Smith's scaling",
    "The new time is $s = rt$, so that $du/ds = (1/r)\\,du/dt$; the notes have $t = rs$, which "
    "multiplies by $r$ where it should divide. System (2.1), and all that follows, is right.",
    evidence="exact algebra",
)


def _field(model: Model) -> sp.Matrix:
    return sp.Matrix([model.g - model.p * y, (model.q - model.d) * y])


def _solved(f: sp.Expr, unknown: sp.Symbol) -> sp.Expr:
    (root,) = sp.solve(f, unknown)
    return root


def _top(parabola: sp.Expr) -> sp.Expr:
    return _solved(parabola.diff(x), x)


def _kill_rate() -> sp.Expr:
    return _solved(N - x * s * (T - N * tau), N) / T


def _half_full() -> sp.Expr:
    return _solved(2 * _kill_rate() - _kill_rate().limit(x, sp.oo), x)


def _in_new_units() -> sp.Matrix:
    """(u′, v′), with X = 1/(sτ), Y = dX, m = d/τ and k = K/X."""
    X = 1 / (s * tau)
    field = _field(UNSCALED).subs({x: X * u, y: d * X * v}, simultaneous=True)
    return (sp.diag(1 / X, 1 / (d * X)) * field).subs({K: k * X, d: m * tau})


def _in_new_time(old_per_new: sp.Expr) -> sp.Matrix:
    """The same with dt/ds as given, and with m/r and c/r as the new m and c."""
    return (old_per_new * _in_new_units()).subs({m: m * r, c: c * r}).subs({u: x, v: y})


def _clock() -> sp.Expr:
    """The t that turns the equations into (2.1). Here s is the new time."""
    return s * sp.cancel(_field(SCALED)[1] / _in_new_time(sp.S.One)[1])


def _outflow() -> sp.Expr:
    """x′ + y′ on the line x + y = R."""
    return sp.cancel(sum(_field(SCALED))).subs(y, R - x)


def _crest() -> sp.Expr:
    return _top(_outflow())


def _h() -> sp.Expr:
    return sp.cancel(SCALED.g / SCALED.p)


def _abscissa() -> sp.Expr:
    return _solved(SCALED.q - SCALED.d, x)


def _at_coexistence(f: sp.Expr) -> sp.Expr:
    """f at (x̄, ȳ), with c written by x̄."""
    return f.subs({c: SCALED.q}).subs(y, _h()).subs(x, x_bar)


def _jacobian() -> sp.Matrix:
    return _field(SCALED).jacobian([x, y])


def _at_saddle() -> sp.Matrix:
    return _jacobian().subs({x: k, y: 0})


def _slope() -> sp.Expr:
    """Of the eigenvector whose eigenvalue is λ, from the first row of the matrix."""
    return (rate - _at_saddle()[0, 0]) / _at_saddle()[0, 1]


def _inner_jacobian() -> sp.Matrix:
    """With q = c put into the second column, as in the notes."""
    J = _jacobian()
    return J[:, 0].row_join(J[:, 1].subs(SCALED.q, c)).subs({x: x_bar, y: y_bar})


def _trace() -> sp.Expr:
    return _at_coexistence(_jacobian().trace())


def _bracket() -> sp.Expr:
    """x y^(1 − α) times the divergence of the field weighted by the Dulac function."""
    weighted = (1 + x) / x * y ** (alpha - 1) * _field(SCALED)
    divergence = weighted.jacobian([x, y]).trace()
    return sp.cancel(sp.powsimp(sp.expand(x * y ** (1 - alpha) * divergence)))


def _fate(capacity: float) -> str:
    """Where orbits from the four corners of a large box end."""
    model = SCALED.at(k=capacity)
    goals = [("$(k, 0)$", (capacity, capacity))]
    goals += [("the equilibrium", (e.x, e.x)) for e in measure.positive(model)]
    goals += [("the cycle", (min(z.orbit.x), max(z.orbit.x))) for z in measure.cycles(model)]
    ends = set()
    for start in ((0.1, 0.1), (6, 0.1), (0.1, 4), (6, 4)):
        path = orbit(model, start, 600)
        late = path.x[path.t > 550]
        span = (late.min(), late.max())
        ends.add(next((n for n, z in goals if np.allclose(span, z, 1e-2)), "elsewhere"))
    return " or ".join(sorted(ends))


def _side() -> str:
    path = measure.separatrices(SCALED)[0].orbit
    first = np.argmax(path.y > 0.01)
    above = path.y[first] > prey_isocline(SCALED, path.x[first])
    return f"{'above' if above else 'below'} the parabola"


CLAIMS: list[Claim] = [
    formula("smith-1-response", "(1.1)", "Kill rate", r"\frac{sx}{1 + s\tau x}", _kill_rate),
    formula(
        "smith-1-maximum",
        "§1",
        "The kill rate when prey abound",
        r"1/\tau",
        lambda: _kill_rate().limit(x, sp.oo),
    ),
    formula(
        "smith-1-half", "§1", "The $x$ for half the greatest kill rate", r"1/(s\tau)", _half_full
    ),
    formula(
        "smith-2-densities",
        "§2",
        "$u'$",
        r"ru\left(1 - \frac{u}{k}\right) - \frac{muv}{1 + u}",
        lambda: _in_new_units()[0],
    ),
    formula(
        "smith-2-predator", "§2", "$v'$", r"-cv + \frac{muv}{1 + u}", lambda: _in_new_units()[1]
    ),
    formula(
        "smith-2-clock",
        "§2",
        "The old time $t$, in the new time $s$ of (2.1)",
        "rs",
        _clock,
        CLOCK,
        mend=("rs", "s/r"),
    ),
    formula(
        "smith-2-system-x",
        "(2.1)",
        "$x'$, in the time $rt$",
        r"x\left(1 - \frac{x}{k}\right) - \frac{mxy}{1 + x}",
        lambda: _in_new_time(1 / r)[0],
    ),
    formula(
        "smith-2-system-y",
        "(2.1)",
        "$y'$",
        r"-cy + \frac{mxy}{1 + x}",
        lambda: _in_new_time(1 / r)[1],
    ),
    formula("smith-3-outflow", "Lemma 3.1", "$(x + y)'$", "x(1 - x/k) - c(R - x)", _outflow),
    formula(
        "smith-3-crest", "Lemma 3.1", "Where $(x + y)'$ is greatest", r"\frac{k}{2}(1 + c)", _crest
    ),
    formula(
        "smith-3-maximum",
        "Lemma 3.1",
        "The greatest $(x + y)'$",
        r"-cR + (1 + c)\frac{k}{2}(1 + c) - \frac{1}{k}\left(\frac{k}{2}(1 + c)\right)^2",
        lambda: _outflow().subs(x, _crest()),
    ),
    formula("smith-4-equilibria-x", "§4", "$\\bar x$", r"\frac{c}{m - c}", _abscissa),
    formula(
        "smith-4-equilibria-y",
        "(4.2)",
        "$c\\bar y$",
        r"\bar x(1 - \bar x/k)",
        lambda: _at_coexistence(c * y),
    ),
    formula(
        "smith-4-equilibria-threshold",
        "(4.3)",
        "The $c$ at which $\\bar y = 0$",
        r"\frac{mk}{1 + k}",
        lambda: _solved(_abscissa() - k, c),
    ),
    formula(
        "smith-4-equilibria-nullcline",
        "§4",
        "$my$ on the nullcline",
        r"(1 - \frac{x}{k})(1 + x)",
        lambda: m * _h(),
    ),
    formula(
        "smith-4-equilibria-peak",
        "§4",
        "The peak of the prey's nullcline",
        r"\frac{k - 1}{2}",
        lambda: _top(_h()),
    ),
    statement(
        "smith-4-equilibria-extinction",
        "§4",
        "Orbits when (4.3) fails, at $k = 0.8$, end on",
        "$(k, 0)$",
        partial(_fate, 0.8),
    ),
    formula(
        "smith-4-hopf-jacobian",
        "§4",
        "Jacobian at $(\\bar x, \\bar y)$",
        r"\begin{pmatrix} 1 - 2\frac{\bar x}{k} - \frac{m\bar y}{(1 + \bar x)^2} & -c \\"
        r" \frac{m\bar y}{(1 + \bar x)^2} & 0 \end{pmatrix}",
        _inner_jacobian,
    ),
    formula(
        "smith-4-hopf-trace",
        "(4.4)",
        "$(1 + \\bar x)$ times the trace at $(\\bar x, \\bar y)$",
        r"\frac{2\bar x}{k}\left(\frac{k - 1}{2} - \bar x\right)",
        lambda: (1 + x_bar) * _trace(),
    ),
    formula(
        "smith-4-hopf-value",
        "§4",
        "The $k$ of the Hopf point",
        r"\frac{m + c}{m - c}",
        lambda: _solved(_trace().subs(x_bar, _abscissa()), k),
    ),
    *(
        statement(
            f"smith-4-hopf-{word}",
            "Lemma 4.1",
            f"Equilibrium {side} of the peak, at $k = {capacity}$",
            word,
            partial(measure.stabilities, SCALED.at(k=capacity)),
        )
        for side, capacity, word in (("right", 2, "stable"), ("left", 4, "unstable"))
    ),
    formula(
        "smith-5-jacobian",
        "§4",
        "Jacobian at $(k, 0)$",
        r"\begin{pmatrix} -1 & -\frac{mk}{1 + k} \\ 0 & \frac{mk}{1 + k} - c \end{pmatrix}",
        _at_saddle,
    ),
    formula(
        "smith-5-slope",
        "§4",
        "Slope of the eigenvector for $\\lambda > 0$",
        r"-(1 + \lambda)\frac{1 + k}{mk}",
        _slope,
    ),
    formula(
        "smith-5-tangent",
        "§4",
        "Slope of the nullcline at $k$",
        r"-\frac{k + 1}{mk}",
        lambda: _h().diff(x).subs(x, k),
    ),
    statement("smith-5-above", "§4", "The manifold at $k = 4$ starts", "above the parabola", _side),
    statement(
        "smith-5-theorem", "Theorem 5.1", "Orbits at $k = 4$ end on", "the cycle", partial(_fate, 4)
    ),
    statement(
        "smith-5-unique", "§5", "Cycles at $k = 4$", "stable", partial(measure.cycle_kinds, SCALED)
    ),
    formula(
        "smith-6-divergence",
        "§6",
        "The bracket in the Dulac divergence",
        r"\frac{2x}{k}\left(\frac{k - 1}{2} - x\right) + \alpha(m - c)(x - \bar x)",
        lambda: Given(_bracket(), {x_bar: _abscissa()}),
    ),
    formula(
        "smith-6-crest",
        "§6",
        "Where the bracket in the Dulac divergence is greatest",
        r"\frac{k - 1}{4} + \frac{\alpha k(m - c)}{4}",
        lambda: _top(_bracket()),
    ),
    statement(
        "smith-6-theorem",
        "Theorem 6.1",
        "Orbits at $k = 2$ end on",
        "the equilibrium",
        partial(_fate, 2),
    ),
]
