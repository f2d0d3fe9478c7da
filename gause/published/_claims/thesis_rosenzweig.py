"""Thesis, the opening of chapter 4, which covers all five models, and §4.1."""

import sympy as sp

from gause import models
from gause._analysis.isoclines import prey_isocline
from gause._analysis.lyapunov import rho
from gause._model.family import x, y
from gause.published import _measure as measure
from gause.published._claim import Claim, Erratum, Finding, statement
from gause.published._claims import common_normal_form as general
from gause.published._claims.common_gause import (
    MODELS,
    K,
    VerticalIsocline,
    a,
    alpha,
    c,
    classical_rho,
    delta,
    e,
    formula,
    m,
    parabola,
    r,
    tanh_model,
)
from gause.published._claims.common_normal_form import h2, h3, linear_root, p0, p1, q1, q2
from gause.published.thesis import HSU, RMA

EXISTENCE = Erratum(
    "Condition (4.4) does not cover Hsu's model",
    "Condition (4.4) takes $d(x, 0) = m$, which is so in four of the models. Hsu's predator needs "
    "$eaK/(c + K) > m + \\alpha/(\\delta + K)$, as the general condition (3.14) rightly says.",
)
TWO_ARCS = Erratum(
    "The Cavani-Farkas model can have two arcs",
    "In the Cavani-Farkas model $H = G$ is of the sixth degree, and with $r = 0.25$, $K = 1000$, "
    "$a = 10$, $c = 4$ and $\\alpha = 0.88$ it has four roots in $(0, \\hat x)$. With $e = 0.9$ "
    "all four are Hopf points, where the thesis's conclusion allows two. The criterion itself "
    "stands, and so do the thesis's examples, which have one arc.",
    changes_conclusion=True,
)

EXAMPLE = VerticalIsocline(RMA, "4.1.2", "4.3")
_OPENING = "Chapter 4"
_rise = (e * a - m) * x - m * c


def _H() -> sp.Expr:
    return sp.cancel(RMA.p * parabola().diff(x) / parabola())


def _G(name: str) -> sp.Expr:
    return MODELS[name].d.diff(y).subs(y, parabola())


def _isocline(name: str, what: str, printed: sp.Expr) -> Claim:
    model = MODELS[name]

    def derived() -> sp.Expr:
        return linear_root(model.q - model.d, y if model.d.has(y) else x)

    return formula(f"table-4.1-{name.lower()}", "Table 4.1", f"{name}: {what}", printed, derived)


def _damping(name: str, printed: sp.Expr) -> Claim:
    place = (f"table-4.2-{name.lower()}", "Table 4.2", f"{name}: $G(x)$")
    return formula(*place, sp.sympify(printed), lambda: _G(name))


def _vertical() -> Finding:
    vertical = not (HSU.q - HSU.d).has(y)
    return Finding(vertical, f"$q - d$ {'is free of' if vertical else 'depends on'} $y$")


def _existence() -> Finding:
    """Halfway between the printed threshold and Hsu's own."""
    value = {s: HSU.params[s.name] for s in (e, a, K, c, alpha, delta)}
    printed, own = (float(f.subs(x, K).subs(value)) for f in (HSU.q, HSU.q - HSU.d + m))
    between = round((printed + own) / 2, 2)
    found = measure.stabilities(HSU.at(m=between))
    return Finding(found != "none", f"{found} in Hsu's model at $m$ = {between} < {printed:.4f}")


def _hump() -> Finding:
    """x = x̂ t/(1 + t) turns (0, x̂) into t > 0, where Descartes's rule counts the roots of H′."""
    top, t, half = sp.symbols("top t half", positive=True)
    slope = sp.Poly(sp.numer(sp.cancel((_H() / a).diff(x))).subs({K: half + 2 * top, c: half}), x)
    terms = slope.transform(sp.Poly(top * t, t).replace(t, x), sp.Poly(1 + x, x)).all_coeffs()
    signs = [sp.sign(sp.factor(term)) for term in terms]
    # A coefficient of unknown sign between a plus and a minus adds no change.
    known = [s for s in signs if s in (1, -1)]
    changes = sum(s != following for s, following in zip(known, known[1:], strict=False))
    unknown = [i for i, s in enumerate(signs) if s not in (1, -1)]
    harmless = all(0 < i < len(signs) - 1 and signs[i - 1] * signs[i + 1] == -1 for i in unknown)
    once = changes == 1 and harmless
    return Finding(once, "$H'$ has one root there" if once else "not shown")


def _cubics() -> Finding:
    """H − G is negative at both ends, so its roots there are even in number."""
    degrees = [sp.degree(sp.numer(sp.together(_H() - _G(n))), x) for n in ("Bazykin", "VT")]
    return Finding(max(degrees) < 4, f"an even number, and degrees {degrees[0]} and {degrees[1]}")


def _sextic() -> Finding:
    model = models.cavani_farkas(r=0.25, K=1000, a=10, c=4, e=0.9, alpha=0.88, m=0.1)
    ends = [end for interval in measure.arc(model) for end in interval]
    return Finding(len(ends) <= 2, "roots at " + ", ".join(f"{end:.4g}" for end in ends))


def _fixed() -> Finding:
    moving = [name for name in MODELS if (_H() - _G(name)).has(m)]
    return Finding(not moving, f"$m$ enters $H - G$ in {len(moving)} of {len(MODELS)} models")


def _limit() -> Finding:
    """Where crowding matters, the arc's ends close in on those of the rising branch."""
    crowded, right = [model for model in MODELS.values() if model.d.has(y)], 0
    for model in crowded:
        top = (model.params["K"] - model.params["c"]) / 2
        ((left, end),) = measure.arc(model.at(alpha=1e-8 * model.params["alpha"]))
        right += max(left, abs(top - end)) < 1e-4 * top
    return Finding(right == len(crowded), f"so in {right} of {len(crowded)} models")


def _subcritical() -> Finding:
    model = tanh_model(6)
    ends = {
        end: rho(model.at(m=float(sp.tanh(end))), end, float(prey_isocline(model, end)))
        for end in measure.arc(model)[0]
    }
    x, value = max(ends.items(), key=lambda pair: pair[1])
    return Finding(value > 0, f"$\\rho$ = {value:.4g} at $x$ = {x:.4g}, with $K = 6$")


CLAIMS: list[Claim] = [
    statement(
        "thesis-4-existence",
        "(4.4)",
        "A positive equilibrium exists",
        "if $eaK/(c + K) > m$",
        _existence,
        EXISTENCE,
    ),
    _isocline("RMA", "$\\varphi(y)$", m * c / (e * a - m)),
    statement("thesis-table-4.1-hsu", "Table 4.1", "Hsu", "$x = x_1$", _vertical),
    _isocline("Bazykin", "$\\psi(x)$", _rise / (alpha * (c + x))),
    _isocline("CF", "$\\psi(x)$", _rise / ((alpha - e * a + m) * x + (alpha + m) * c)),
    _isocline("VT", "$\\psi(x)$", (delta + x) * _rise / (alpha * (c + x))),
    _damping("RMA", 0),
    _damping("Hsu", 0),
    _damping("Bazykin", alpha),
    _damping("CF", alpha * a**2 * K**2 / (a * K + r * (K - x) * (c + x)) ** 2),
    _damping("VT", alpha / (delta + x)),
    formula("4-arc-H", _OPENING, "$H(x)$", a * x * (K - c - 2 * x) / ((K - x) * (c + x) ** 2), _H),
    statement("thesis-4-arc-hump", _OPENING, "$H$ on $[0, \\hat x]$", "rises, then falls", _hump),
    statement(
        "thesis-4-arc-fixed",
        _OPENING,
        "The ends of the arc",
        "stay as $m$ moves, except in Figure 4.11",
        _fixed,
        "In Figure 4.11 the arc moves because $\\alpha$ is tied to $m$.",
    ),
    statement(
        "thesis-4-arc-limit",
        "Conclusion",
        "$x_L$ and $x_R$ as $\\alpha \\to 0$",
        "tend to 0 and $\\hat x$",
        _limit,
    ),
    statement(
        "thesis-4-arc-cubics", "(4.5)", "Roots of $H = G$: Bazykin, VT", "at most two", _cubics
    ),
    statement(
        "thesis-4-arc-sextic", "(4.5)", "Roots of $H = G$: CF", "at most two", _sextic, TWO_ARCS
    ),
    classical_rho("4.1-rho", "(4.7)"),
    formula(
        "4.1-b0",
        "Proof of Proposition 4.1",
        "$b_0 = 16 p_0 q_1 \\rho$",
        2 * p0 * p1 * q1 * h2 + p0**2 * q1 * h3 - p0**2 * q2 * h2,
        lambda: 16 * p0 * q1 * general.gause_rho(),
    ),
    statement(
        "thesis-4.1-tanh",
        "§4.1.1",
        "With a tanh response, a Hopf point",
        "can be subcritical",
        _subcritical,
    ),
    *EXAMPLE.arc("4.1", "2.35"),
    *EXAMPLE.rows("0.3192", "-0.0037"),
    *EXAMPLE.dulac("4.2", 0.33),
]
