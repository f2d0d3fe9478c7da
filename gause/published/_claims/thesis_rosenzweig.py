"""Thesis, the opening of chapter 4, which covers all five models, and §4.1."""

import sympy as sp

from gause import Model, models, prey_isocline, rho
from gause.published import _measure as measure
from gause.published import _random as random
from gause.published._claim import Claim, Erratum, Finding, example, sampled, statement, symbolic
from gause.published._claims import common_general as general
from gause.published._claims import common_normal_form as normal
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
    level_at_hopf,
    m,
    parabola,
    tanh_model,
)
from gause.published._claims.common_normal_form import linear_root, p0, q1
from gause.published._sample import Sample, joined
from gause.published._tex import symbol, x, y
from gause.published._trials import Case, condition, limit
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
    kind="conclusion",
)

EXAMPLE = VerticalIsocline(RMA, "4.1.2", "4.3")
_OPENING = "Chapter 4"


def _H() -> sp.Expr:
    return sp.cancel(RMA.p * parabola().diff(x) / parabola())


def _G(name: str) -> sp.Expr:
    return MODELS[name].d.diff(y).subs(y, parabola())


def _isocline(name: str, what: str, printed: str) -> Claim:
    model = MODELS[name]

    def derived() -> sp.Expr:
        return linear_root(model.q - model.d, y if model.d.has(y) else x)

    return formula(f"table-4.1-{name.lower()}", "Table 4.1", f"{name}: {what}", printed, derived)


def _damping(name: str, printed: str) -> Claim:
    place = (f"table-4.2-{name.lower()}", "Table 4.2", f"{name}: $G(x)$")
    return formula(*place, printed, lambda: _G(name))


def _vertical() -> str:
    return r"$y = \psi(x)$" if (HSU.q - HSU.d).has(y) else "$x = x_1$"


def _existence() -> Sample[Case]:
    """Hsu's model: first Table 4.4, with m halfway between q(K) and q(K) − d(K) + m."""

    def case(model: Model, name: str = "a random model") -> Case:
        values = {sp.latex(sp.Symbol(letter)): number for letter, number in model.params.items()}
        return Case(values, random.coexists(model), name)

    value = {s: HSU.params[s.name] for s in (e, a, K, c, alpha, delta)}
    births, surplus = (float(f.subs(x, K).subs(value)) for f in (HSU.q, HSU.q - HSU.d + m))
    model = HSU.at(m=round((births + surplus) / 2, 2))
    name = f"Hsu's model at $m$ = {model.params['m']}, which has {measure.stabilities(model)}"
    others = joined(random.along_m(f, random.coexists) for f in random.like(HSU, random.FEW))
    return Sample((case(model, name),)) + others.map(case)


def _hump() -> str:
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
    if changes != 1 or not harmless:
        return "not shown"
    return "rises, then falls" if _sign(_H().diff(x).subs(x, 0)) == 1 else "falls, then rises"


def _sign(f: sp.Expr) -> sp.Expr:
    """For positive parameters with K > c."""
    letters = f.subs(K, c + sp.Dummy())
    return sp.sign(
        sp.factor(letters.xreplace({s: sp.Dummy(positive=True) for s in letters.free_symbols}))
    )


def _at_most(count: int, text: str) -> Finding:
    return Finding([f"at most {word}" for word in measure.COUNTS[count:]], text)


def _cubics() -> Finding:
    """If H − G has one sign at both ends of (0, x̂), its roots between are even in number."""
    top, most = linear_root(parabola().diff(x)), 0
    for name in ("Bazykin", "VT"):
        degree = sp.degree(sp.numer(sp.cancel(_H() - _G(name))), x)
        ends = {_sign((_H() - _G(name)).subs(x, end)) for end in (0, top)}
        most = max(most, degree - degree % 2 if ends in ({-1}, {1}) else degree)
    return _at_most(
        most, f"at most {measure.COUNTS[most]}, by the degree and the signs at both ends"
    )


def _sextic() -> Finding:
    """Sturm's theorem counts the roots exactly."""
    model = models.cavani_farkas(r=0.25, K=1000, a=10, c=4, e=0.9, alpha=0.88, m=0.1)
    exact = {symbol(name): sp.Rational(repr(value)) for name, value in model.params.items()}
    sextic = sp.Poly(sp.numer(sp.cancel((_H() - _G("CF")).xreplace(exact))), x)
    count = sextic.count_roots(0, linear_root(parabola().diff(x)).xreplace(exact))
    ends = ", ".join(f"{end:.4g}" for interval in measure.arc(model) for end in interval)
    values = ", ".join(
        f"${sp.latex(symbol(n))}$ = {model.params[n]:g}" for n in ["r", "K", "a", "c", "alpha"]
    )
    return _at_most(count, f"{measure.COUNTS[count]}, at {ends}, with our {values}")


def _fixed() -> str:
    return "move" if any((_H() - _G(name)).has(m) for name in MODELS) else "stay"


def _subcritical() -> Finding:
    model = tanh_model(6)
    ends = {
        end: rho(model.at(m=float(sp.tanh(end))), end, float(prey_isocline(model, end)))
        for end in measure.arc(model)[0]
    }
    kinds = [f"can be {'sub' if value > 0 else 'super'}critical" for value in ends.values()]
    x, value = max(ends.items(), key=lambda pair: pair[1])
    return Finding(kinds, f"$\\rho$ = {value:.4g} at $x$ = {x:.4g}, with $K = 6$")


CLAIMS: list[Claim] = [
    example(
        condition(
            "thesis-4-existence",
            "(4.4)",
            "In Hsu's model too, a positive equilibrium exists if",
            r"\frac{eaK}{c + K} > m",
            _existence,
            EXISTENCE,
            mend=("> m", r"> m + \frac{\alpha}{\delta + K}"),
        )
    ),
    _isocline("RMA", r"$\varphi(y)$", r"\frac{mc}{ea - m}"),
    symbolic(
        statement(
            "thesis-table-4.1-hsu",
            "Table 4.1",
            "Hsu: the predator isocline",
            "$x = x_1$",
            _vertical,
        )
    ),
    _isocline(
        "Bazykin", r"$\psi(x)$", r"\frac{1}{\alpha}\left[\frac{(ea - m)x - mc}{c + x}\right]"
    ),
    _isocline("CF", r"$\psi(x)$", r"\frac{(ea - m)x - mc}{(\alpha - ea + m)x + (\alpha + m)c}"),
    _isocline(
        "VT", r"$\psi(x)$", r"\frac{\delta + x}{\alpha}\left[\frac{(ea - m)x - mc}{c + x}\right]"
    ),
    _damping("RMA", "0"),
    _damping("Hsu", "0"),
    _damping("Bazykin", r"\alpha"),
    _damping("CF", r"\frac{\alpha a^2 K^2}{[aK + r(K - x)(c + x)]^2}"),
    _damping("VT", r"\frac{\alpha}{\delta + x}"),
    formula("4-arc-H", _OPENING, "$H(x)$", r"\frac{ax(K - c - 2x)}{(K - x)(c + x)^2}", _H),
    symbolic(
        statement(
            "thesis-4-arc-hump", _OPENING, r"$H$ on $[0, \hat x]$", "rises, then falls", _hump
        )
    ),
    symbolic(
        statement(
            "thesis-4-arc-fixed",
            _OPENING,
            "As $m$ changes, except in Figure 4.11, the ends of the arc",
            "stay",
            _fixed,
            r"In Figure 4.11 the arc moves because $\alpha$ is tied to $m$.",
        )
    ),
    sampled(
        limit(
            "thesis-4-arc-limit",
            "Conclusion",
            r"The arc as $\alpha \to 0$",
            r"$x_L \to 0$ and $x_R \to \hat x$",
            lambda: general.arc_ends(*(model for model in MODELS.values() if model.d.has(y))),
            general.AS_ALPHA_FALLS,
        )
    ),
    symbolic(
        statement(
            "thesis-4-arc-cubics",
            "(4.5)",
            r"Roots of $H = G$ in $(0, \hat x)$: Bazykin, VT",
            "at most two",
            _cubics,
        )
    ),
    symbolic(
        statement(
            "thesis-4-arc-sextic",
            "(4.5)",
            r"Roots of $H = G$ in $(0, \hat x)$: Cavani-Farkas",
            "at most two",
            _sextic,
            TWO_ARCS,
        )
    ),
    level_at_hopf("4.1-level", "Proposition 4.1"),
    classical_rho(
        "4.1-rho", "(4.7)", r"\frac{1}{16}\left(2p_1 h_2 + p_0 h_3 - \frac{p_0 q_2}{q_1}h_2\right)"
    ),
    formula(
        "4.1-b0",
        "Proof of Proposition 4.1",
        r"$b_0 = 16 p_0 q_1 \rho$",
        "2p_0 p_1 q_1 h_2 + p_0^2 q_1 h_3 - p_0^2 q_2 h_2",
        lambda: 16 * p0 * q1 * normal.gause_rho(),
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
