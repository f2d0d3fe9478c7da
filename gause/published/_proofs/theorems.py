"""Errata in general statements. One model refutes each."""

import math

import sympy as sp

from gause import Model
from gause._model.typed import exactly
from gause._prover.balls import Box, ball, bounds
from gause._prover.cases import plain
from gause._prover.equilibria import on_axes, positive
from gause._prover.exact import Bounds, Exact, System, rational, x, y
from gause._prover.field import Field
from gause._prover.ranges import Formula
from gause.published import cari, thesis
from gause.published._proofs.proof import Proof, Shown, counter_example, exact, naming, require


def _at(f: sp.Expr, box: Box) -> Bounds:
    return bounds(Field(plain(System(sp.sympify(f), sp.S.Zero))).rates(box)[0])


def _where(f: sp.Expr, prey: Exact) -> Bounds:
    return _at(f, (ball(prey), ball(0)))


def _values(model: Model) -> dict[str, sp.Rational]:
    return {name: sp.Rational(exactly(value)) for name, value in model.params.items()}


def _just(value: sp.Rational) -> Bounds:
    return Bounds(value, value)


def _terms(model: Model) -> list[sp.Expr]:
    """h, p, q and d."""
    values = {model.symbols[name]: value for name, value in _values(model).items()}
    return [f.xreplace(values) for f in (model.g / model.p, model.p, model.q, model.d)]


def _bound() -> Shown:
    model = cari.BAZYKIN.at(m=0.3)
    (point,), v = positive(exact(model)), _values(model)
    sigma, M = _at(x + y / v["e"], point.box), v["K"] * (v["r"] + v["m"]) ** 2 / (4 * v["r"])
    words = (
        rf"At $m = 0.3$ Bazykin's model rests with $\sigma$ in {sigma}, and $M$ is in {_just(M)}."
    )
    values = {r"\limsup \sigma(t)": sigma, "M": _just(M), "m": _just(v["m"])}
    return Shown(words, [counter_example(values, True)])


def _capacity() -> Shown:
    model = cari.BAZYKIN.at(m=0.4)
    (_, point), v = on_axes(exact(model)), _values(model)
    require(point.x.holds(v["K"]) and point.stability == "stable", "$E_2$ is stable")
    x1 = v["m"] * v["c"] / (v["e"] * v["a"] - v["m"])
    values = {"x_1": _just(x1), "K": _just(v["K"])}
    words = f"At $m = 0.4$ Bazykin's model has $x_1 = {x1}$, and yet $E_2$ is a {point.kind}."
    return Shown(words, [counter_example(values, True), counter_example(values, False)])


def _primes() -> Shown:
    """The paper's φ is the thesis's ψ: the predator isocline, as a function of x."""
    model = cari.BAZYKIN.at(m=0.119)
    (saddle,) = (point for point in positive(exact(model)) if point.kind == "saddle")
    h, p, q, d = _terms(model)
    phi = (q - d).subs(y, 0) / d.diff(y)
    terms = {"h'": h.diff(x), "H": p * h.diff(x) / h, "G": d.diff(y)}
    terms |= {name + "'" * n: phi.diff(x, n) for name in (r"\varphi", r"\psi") for n in (0, 1)}
    values = {f"{name}(x^*)": _at(f, saddle.box) for name, f in terms.items()}
    slope, height, H = (f"{values[name + '(x^*)']:4}" for name in ("h'", r"\psi", "H"))
    words = (
        f"At the saddle of the paper's Figure 5(3), $h'$ is in {slope}, the predator isocline has "
        f"a height in {height}, and $H$ is in {H}, below $G$. So it meets the printed condition."
    )
    return Shown(words, [counter_example(values, False)] * 2)


def _existence() -> Shown:
    model = thesis.HSU.at(m=0.27)
    require(not positive(exact(model)), "there is no positive equilibrium")
    values = {sp.latex(sp.Symbol(name)): _just(value) for name, value in _values(model).items()}
    words = "At $m = 0.27$ Hsu's model of Table 4.4 meets (4.4), and has no positive equilibrium."
    return Shown(words, [counter_example(values, False)])


def _flat() -> Shown:
    """h = 1 − max(0, x − 2)² is 1 up to x = 2, and less after. With x* = 1 it meets (3.33)."""
    p = x / (1 + x)
    V, rest = (x - sp.log(x)) / 2 + y - sp.log(y), {x: 1, y: 1}
    constant = sp.cancel(V.diff(x) * p * (1 - y) + V.diff(y) * (p - sp.Rational(1, 2)) * y) == 0
    level = all(V.diff(z).subs(rest) == 0 for z in (x, y))
    require(
        constant and level and sp.hessian(V, (x, y)).subs(rest).is_positive_definite, "orbits close"
    )
    words = (
        r"With that $h$, $p = q = x/(1 + x)$ and $d = 1/2$, the function "
        r"$(x - \ln x)/2 + y - \ln y$ is constant along orbits with $x < 2$, and is "
        "least at $E^* = (1, 1)$. So $E^*$ is a centre."
    )
    return Shown(words, [naming(r"\le 0")])


_TANH = Model("x*(1 - x/K)", "tanh(x)", "tanh(x)", "m", {"K": 3.5, "m": 0.1})


def _rule() -> Shown:
    (point,), (h, *_) = positive(exact(_TANH)), _terms(_TANH)
    height = sp.Dummy(real=True)
    both = plain(System(h.diff(x), h - height, {height: point.y}))

    def negative(f: sp.Expr, low: float, high: float) -> bool:
        return Formula(f, both).keeps(-1, ((math.log(low), math.log(high)), (0, 0)))

    # Three stretches that overlap. On the first, tanh x < x gives h > 1 − x/K.
    require(1 - rational("0.085") / _values(_TANH)["K"] > point.y.high, "h starts above y*")
    require(
        negative(both.dx, 0.08, 0.16) and 0.09 < point.x.low < point.x.high < 0.14,
        "h falls through y*",
    )
    require(negative(both.dy, 0.15, 3.6), "h stays below y*")
    before, dip, after = (_where(h, prey) for prey in ("0.15", "0.5", "0.8"))
    require(dip.high < before.low and dip.high < after.low, "h has a dip")
    values = {"y^*": point.y, "h(0)": _just(sp.S.One), "y_{min}": Bounds(sp.S.Zero, dip.high)}
    words = (
        "In our panel (c), $h$ is above $y^*$ on the left of $x^*$ and below it on the right, "
        f"as (3.33) asks. Yet $y^*$ is in {point.y:5}, and $h$ dips to {dip:5} or lower."
    )
    return Shown(words, [counter_example(values, True)])


def _label() -> Shown:
    (point,), (h, p, q, _) = positive(exact(_TANH)), _terms(_TANH)
    tilde = (p * h.diff(x)).diff(x) / q.diff(x)  # l′ = q′ (φ̃(x) − φ̃(x*)), and q′ > 0
    there, later = _at(tilde, point.box), _where(tilde, "0.5")
    require(
        point.trace < 0 and point.x.high < 0.5 and later.low > there.high, "l′ has the wrong sign"
    )
    words = "In our Figure 3.2(c), (3.16) holds, and yet $l'$ is positive at $x = 0.5 > x^*$."
    return Shown(words, [naming("(3.16)")])


def _entry() -> Shown:
    """The orbit jumps to the axis from the top of the parabola."""
    v, (h, *_) = _values(thesis.SLOW_FAST_TERRITORY), _terms(thesis.SLOW_FAST_TERRITORY)
    top = h.subs(x, (v["K"] - v["c"]) / 2)
    rate = sp.cancel(exact(thesis.SLOW_FAST_TERRITORY).dx / x).subs({x: 0, y: top})
    require(rate < 0, "the axis attracts there")
    words = f"The axis attracts at $(0, y_{{in}})$, where $\\dot x/x$ lies in {_just(rate):4}."
    return Shown(words, [naming("repelling")])


PROOFS = [
    Proof(claims[0], "equilibria", tuple(claims), calculate)
    for calculate, *claims in (
        (_bound, "cari-2-bound"),
        (_capacity, "cari-2-stability-any-stable", "cari-2-stability-any-saddle"),
        (_primes, "cari-2-condition", "thesis-3.5-local-prime"),
        (_existence, "thesis-4-existence"),
        (_flat, "thesis-3.5-lyapunov-flat"),
        (_rule, "thesis-figure-3.2-rule"),
        (_label, "thesis-3.5-dulac-label"),
        (_entry, "thesis-5.1-exit-side"),
    )
]
