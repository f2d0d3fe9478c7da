"""Thesis, section 5.1 and the conclusion: a fast prey and a slow predator."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
import sympy as sp
from scipy.integrate import cumulative_simpson

from gause import slowfast
from gause._analysis.equilibria import equilibria
from gause._analysis.isoclines import prey_isocline
from gause._analysis.orbits import orbit
from gause._model.family import eps, x, y
from gause._model.model import Model
from gause._model.parse import symbol
from gause.published import _measure as measure
from gause.published._claim import Claim, Erratum, Finding, number, statement
from gause.published.thesis import RMA
from gause.published.thesis import SLOW_FAST_AG as AG
from gause.published.thesis import SLOW_FAST_TERRITORY as TERRITORY

EXIT = Erratum(
    "The two ends of the passage along the axis",
    "The orbit reaches the axis where it attracts and leaves where it repels, so the sentence "
    "after (5.7) needs $y_{out}$ in place of $y_{in}$. The description of Figure 5.3 has it the "
    "right way round, and the formula holds.",
)
PARABOLA = Erratum(
    "The shape of the Arditi-Ginzburg prey isocline",
    "The printed formula is right. Its graph is a hump like the parabola of the earlier models, "
    "but is part of a hyperbola. Nothing depends on the name.",
)
EARLY = Erratum(
    "The value of $\\varepsilon$ in Figure 5.5(b)",
    "The Hopf point is at $\\varepsilon = 0.6165$, so at 0.62 the equilibrium is still just "
    "stable. An orbit there closes in so slowly that in a simulation it can pass for a cycle. "
    "The description holds for $\\varepsilon$ between 0.4888 and 0.6165.",
)
GUESS = Erratum(
    "How the Arditi-Ginzburg cycle ends",
    "The conclusion offers a saddle-node of cycles as a guess, and rightly says that the cycle "
    "disappears at a second threshold. The calculation puts that at $\\varepsilon = 0.48879$, and "
    "finds a heteroclinic loop through $(K, 0)$ and the origin: the period grows without bound, "
    "and there is no second cycle.",
    changes_conclusion=True,
)

Calculation = Callable[[], str | Finding]

_RANGE = (0.001, 1.0)
_SMALL = (0.1, 0.01, 0.001)
_singular = cache(slowfast.singular_cycle)
r, K, a, c, e, m, alpha, delta = map(symbol, (*"rKacem", "alpha", "delta"))
g, p, q, h = (sp.Function(name)(x) for name in "gpqh")
d = sp.Function("d")(x, y)


def _axis() -> Finding:
    """φ_x on the axis falls with y, since p′(0) > 0; so it is negative above its zero."""
    (zero,) = sp.solve((g - y * p).diff(x), y)
    return measure.identity(g.diff(x) / p.diff(x), zero)


def _branch() -> Finding:
    return measure.identity(p * (g / p).diff(x), (g - y * p).diff(x).subs(y, g / p))


def _jacobian() -> sp.Matrix:
    """At a positive equilibrium of (5.1), where y = h and q = d; y is left standing for h."""
    full = sp.Matrix([p * (h - y) / eps, (q - d) * y]).jacobian([x, y])
    return full.xreplace({h.diff(x): h.diff(x), h: y, q.diff(x): q.diff(x), q: d})


def _determinant() -> Finding:
    """Differentiating q(φ(y)) = d(φ(y), y) gives φ′ = d_y/(q′ − d_x)."""
    gain = (q - d).diff(x)
    slope = d.diff(y) / gain
    return measure.identity((1 - slope * h.diff(x)) * gain * p * y / eps, _jacobian().det())


def _trace() -> Finding:
    return measure.identity((h.diff(x) - eps * d.diff(y) * y / p) * p / eps, _jacobian().trace())


def _threshold() -> Finding:
    (root,) = sp.solve(_jacobian().trace(), eps)
    return measure.identity(p * h.diff(x) / (d.diff(y) * y), root)


def _tikhonov(start: tuple[float, float], on_axis: bool) -> Finding:
    """Where the reduced problem puts the RMA set of Figure 5.4 at t = 1, against real orbits."""
    v = RMA.params
    if on_axis:
        limit = np.array([0, start[1] * np.exp(-v["m"])])
    else:
        heights = np.linspace(start[1], 1.1 * start[1], 2001)
        radicand = (v["K"] + v["c"]) ** 2 - 4 * v["a"] * v["K"] * heights / v["r"]
        j = (v["K"] - v["c"] + np.sqrt(radicand)) / 2
        t = cumulative_simpson(1 / RMA.rhs(j, heights)[1], x=heights, initial=0)
        limit = np.array([np.interp(1, t, z) for z in (j, heights)])
    paths = [orbit(RMA.at(eps=value), start, 1) for value in _SMALL]
    return _shrinks([float(np.hypot(*(limit - (o.x[-1], o.y[-1])))) for o in paths])


def _shrinks(gaps: list[float]) -> Finding:
    """Gaps at the three small values of ε, each under half of the last."""
    holds = 0 <= 4 * gaps[2] < 2 * gaps[1] < gaps[0]
    return Finding(
        holds, f"off by {', '.join(f'{gap:.2g}' for gap in gaps)} at ε = 0.1, 0.01, 0.001"
    )


def _arc_end(i: int) -> Finding:
    summit = (TERRITORY.params["K"] - TERRITORY.params["c"]) / 2
    return _shrinks([abs(measure.arc(TERRITORY.at(eps=v))[0][i] - i * summit) for v in _SMALL])


def _separatrix(model: Model) -> str:
    """Where the unstable separatrix of (K, 0) has got to after a long time."""
    path = orbit(model, (model.params["K"], 1e-9), 400)
    late = path.x[path.t > 350]
    if np.allclose(late, measure.positive(model)[0].x, rtol=1e-4):
        return "the equilibrium"
    ranges = [(c.orbit.x.min(), c.orbit.x.max()) for c in measure.cycles(model) if c.stable]
    on_cycle = any(np.allclose((late.min(), late.max()), pair, rtol=0.01) for pair in ranges)
    return "a stable cycle" if on_cycle else "elsewhere"


def _portraits(*values: float) -> str:
    return "; ".join(dict.fromkeys(_separatrix(TERRITORY.at(eps=v)) for v in values))


def _corners() -> str:
    """Each corner of the singular cycle, named by the part of the slow curve that it is on."""

    def place(x: float, y: float) -> str:
        if not x:
            return "attracting axis" if y > prey_isocline(TERRITORY, 0) else "repelling axis"
        left, here, right = prey_isocline(TERRITORY, [0.999 * x, x, 1.001 * x])
        if not np.isclose(here, y, rtol=1e-9, atol=0):
            return "off the isocline"
        return "rising branch" if right > here else "falling branch" if left > here else "summit"

    return ", ".join(place(*corner) for corner in _singular(TERRITORY).corners)


def _extreme(pick: int) -> Finding:
    """The greatest (0) or least (2) y of the real cycle, relative to that corner's."""
    paths = [measure.cycles(TERRITORY.at(eps=v))[0].orbit for v in _SMALL]
    limit = _singular(TERRITORY).corners[pick][1]
    return _shrinks([abs((o.y.min() if pick else o.y.max()) / limit - 1) for o in paths])


def _integrand() -> Finding:
    F, G = (TERRITORY.g - TERRITORY.p * y) / x, TERRITORY.q - TERRITORY.d
    printed = delta * (a * y - r * c) / (c * y * (alpha * y + delta * m))
    return measure.identity(printed, sp.cancel(F / (G * y)).subs(x, 0))


def _entry_exit() -> Finding:
    """Near the axis, ε ln x plus the integral of (5.7) up to y_in is constant along an orbit.

    So x is back at its first value where the integral vanishes.
    """
    F, G = sp.Function("F")(y), sp.Function("G")(y)
    integral = -sp.Integral(F / (G * y), y)
    return measure.identity((eps * sp.log(x)).diff(x) * x * F / eps, -integral.diff(y) * G * y)


def _isocline(rate: sp.Expr) -> sp.Expr:
    (root,) = sp.solve(rate, y)
    return root


def _conic() -> str:
    curve = sp.Poly(sp.numer(sp.cancel((AG.g - AG.p * y) / x)), x, y)
    A, B, C = map(curve.coeff_monomial, (x**2, x * y, y**2))
    value = (B**2 - 4 * A * C).subs({symbol(k): v for k, v in AG.params.items()})
    return "a hyperbola" if value > 0 else "an ellipse" if value < 0 else "a parabola"


def _state(model: Model) -> str:
    at = measure.positive(model)[0].x
    left, right = prey_isocline(model, [0.999 * at, 1.001 * at])
    return f"{measure.stabilities(model)}, on the {'rising' if right > left else 'falling'} branch"


def _extinction() -> Finding:
    starts = [(0.1, 0.1), (1, 4), (5, 0.01), (4, 6)]
    paths = [orbit(AG.at(eps=0.001), start, 400) for start in starts]
    lost = sum(max(o.x[-1], o.y[-1]) < 1e-9 for o in paths)
    return Finding(lost == len(starts), f"from {lost} of {len(starts)} starts")


def _regimes(model: Model) -> str:
    """The cycles in each regime, as ε falls."""
    rows = measure.regimes(model, "eps", _RANGE).regimes[::-1]
    return "; then ".join(measure.cycle_kinds(model.at(eps=row.value)) for row in rows)


def _met(model: Model, i: int) -> str:
    """The i-th bifurcation as ε falls."""
    kind = measure.regimes(model, "eps", _RANGE).bifurcations[-1 - i].kind
    names = {"fold of cycles": "saddle-node of cycles", "heteroclinic": "heteroclinic loop"}
    return names.get(kind, kind.capitalize())


def _guess() -> Finding:
    return Finding(_met(AG, 1) == "saddle-node of cycles", f"a {_met(AG, 1)}")


def _unmoved() -> Finding:
    found = measure.regimes(RMA, "eps", (0.001, 1000)).bifurcations
    return Finding(not found, f"{len(found)} bifurcations in 0.001 < ε < 1000")


def _theory(id: str, what: str, printed: str, f: Calculation, note: str = "") -> Claim:
    return statement(f"thesis-5.1-{id}", "§5.1", what, printed, f, note)


def _panel(
    figure: str, id: str, what: str, printed: str, f: Calculation, note: Erratum | str = ""
) -> Claim:
    letter = f"({id[0]})" if id[1] == "-" else ""
    return statement(
        f"thesis-figure-{figure}-{id}", f"Figure {figure}{letter}", what, printed, f, note
    )


_RMA, _AG_B = RMA.at(eps=0.001), AG.at(eps=0.62)

CLAIMS: list[Claim] = [
    _theory("slow-axis", "Where the axis attracts", "$y > g'(0)/p'(0)$", _axis),
    _theory(
        "slow-branch",
        "Where the prey isocline attracts",
        "$h' < 0$",
        _branch,
        "On the prey isocline, the slope in $x$ of $g - yp$ is $p\\,h'$.",
    ),
    _theory(
        "slow-proposition-1",
        "Proposition 5.1, tried on the set of Figure 5.4 at $t = 1$",
        "orbits tend to (5.3)",
        partial(_tikhonov, (1.0, 2.0), True),
        "The limit of $x$ is for $t > 0$, as Proposition 5.2 has it; the closed bracket at 0 in "
        "Proposition 5.1 may be the extraction's.",
    ),
    _theory(
        "slow-proposition-2",
        "Proposition 5.2, tried likewise",
        "orbits tend to (5.4)",
        partial(_tikhonov, (1.0, 0.2), False),
    ),
    _theory("threshold-determinant", "Positive determinant", "$\\varphi' h' < 1$", _determinant),
    _theory("threshold-trace", "Negative trace", "$h' < \\varepsilon\\, d_y h/p$", _trace),
    _theory("threshold-formula", "The threshold (5.5)", "$p\\,h'/(d_y h)$", _threshold),
    number(
        "thesis-5.1-threshold-value",
        "§5.1.1",
        "$\\tilde\\varepsilon$",
        "0.6265",
        lambda: slowfast.threshold(TERRITORY),
    ),
    _panel("5.2", "arc-left", "$x_L$ as $\\varepsilon$ falls", "tends to 0", partial(_arc_end, 0)),
    _panel(
        "5.2",
        "arc-right",
        "$x_R$ as $\\varepsilon$ falls",
        "tends to $\\hat x$",
        partial(_arc_end, 1),
    ),
    _panel(
        "5.2",
        "above",
        "(b), (e): end of the separatrix of $E_2$",
        "the equilibrium",
        partial(_portraits, 1, 0.7),
    ),
    _panel(
        "5.2",
        "below",
        "(h), (k): end of the separatrix of $E_2$",
        "a stable cycle",
        partial(_portraits, 0.6, 0.01),
    ),
    _panel("5.2", "birth", "How the cycle is born", "Hopf", partial(_met, TERRITORY, 0)),
    _panel(
        "5.3",
        "corners",
        "$M_3$, $M_4$, $M_5$, $M_6$",
        "summit, attracting axis, repelling axis, falling branch",
        _corners,
    ),
    _panel(
        "5.3",
        "entry",
        "The top of the real cycle",
        "near $y_{in} = h(\\hat x)$",
        partial(_extreme, 0),
        "The gaps at the top and bottom are relative, and shrink about as $\\varepsilon^{2/3}$. We "
        "read the text's “$\\varepsilon$-neighbourhood” as one that shrinks with $\\varepsilon$.",
    ),
    _panel("5.3", "exit", "Its bottom", "near $y_{out}$ of (5.7)", partial(_extreme, 2)),
    _theory(
        "exit-relation",
        "The relation (5.7)",
        "$\\int \\tilde F/(\\tilde G y)\\,dy = 0$",
        _entry_exit,
    ),
    _theory(
        "exit-integrand",
        "Its integrand for this model",
        "$\\frac{\\delta(ay - rc)}{cy(\\alpha y + \\delta m)}$",
        _integrand,
    ),
    statement(
        "thesis-5.1-exit-side",
        "§5.1.1",
        "Where $(0, y_{in})$ lies",
        "repelling axis",
        lambda: _corners().split(", ")[1],
        EXIT,
    ),
    _panel(
        "5.4",
        "equilibrium",
        "The equilibrium",
        "unstable, on the rising branch",
        partial(_state, _RMA),
    ),
    _panel("5.4", "cycle", "Cycles", "stable", partial(measure.cycle_kinds, _RMA)),
    statement(
        "thesis-figure-5.4-equivalent",
        "§5.1.2",
        "The portraits for all $\\varepsilon$",
        "equivalent",
        _unmoved,
    ),
    statement(
        "thesis-5.1-ratio-prey",
        "§5.1.2",
        "The prey isocline",
        "$\\frac{rx(x - K)}{cr(K - x) - aK}$",
        lambda: measure.identity(
            r * x * (x - K) / (c * r * (K - x) - a * K), _isocline(AG.g - AG.p * y)
        ),
    ),
    statement("thesis-5.1-ratio-shape", "§5.1.2", "Its shape", "a parabola", _conic, PARABOLA),
    statement(
        "thesis-5.1-ratio-predator",
        "§5.1.2",
        "The predator isocline",
        "$\\frac{ea - m}{mc}\\,x$",
        lambda: measure.identity((e * a - m) / (m * c) * x, _isocline(AG.q - AG.d)),
    ),
    statement(
        "thesis-5.1-ratio-origin",
        "§5.1.2",
        "The origin",
        "non-hyperbolic",
        lambda: equilibria(AG)[0].kind,
    ),
    _panel(
        "5.5",
        "a-equilibrium",
        "The equilibrium at $\\varepsilon = 1$",
        "stable, on the rising branch",
        partial(_state, AG),
    ),
    _panel(
        "5.5",
        "b-equilibrium",
        "The equilibrium at $\\varepsilon = 0.62$",
        "unstable",
        partial(measure.stabilities, _AG_B),
        EARLY,
    ),
    _panel(
        "5.5",
        "b-cycle",
        "Cycles at $\\varepsilon = 0.62$",
        "stable",
        partial(measure.cycle_kinds, _AG_B),
        EARLY,
    ),
    _panel(
        "5.5",
        "c-cycle",
        "Cycles at $\\varepsilon = 0.001$",
        "none",
        partial(measure.cycle_kinds, AG.at(eps=0.001)),
    ),
    _panel("5.5", "c-extinction", "Both populations", "die out", _extinction),
    statement(
        "thesis-conclusion-territory",
        "Conclusion",
        "Cycles of (5.6) as $\\varepsilon$ falls",
        "none; then stable",
        partial(_regimes, TERRITORY),
    ),
    statement(
        "thesis-conclusion-ratio-cycles",
        "Conclusion",
        "Cycles of (5.10) as $\\varepsilon$ falls",
        "none; then stable; then none",
        partial(_regimes, AG),
    ),
    statement(
        "thesis-conclusion-ratio-birth",
        "Conclusion",
        "How that cycle appears",
        "Hopf",
        partial(_met, AG, 0),
    ),
    statement(
        "thesis-conclusion-ratio-guess",
        "Conclusion",
        "How it disappears (a guess)",
        "probably a saddle-node of cycles",
        _guess,
        GUESS,
    ),
]
