"""Kinds of model beyond the textbooks' predator and prey. Each turns a `Draw` into a `Case`.

Where a family says more of its cycles than "counted", its docstring gives the argument.
"""

import re
from dataclasses import replace

from tests.soak.generator import Draw, rounded, textbook

SHORT = 20  # usual times: orbits that never settle, or take ages, are compared after so long


def reef(d):
    """Mumby's algae and coral, with a pole at y = 1. They compete on each side of it: no cycle."""
    d.units = (1.0, 1.0, d.units[2])
    d.rates(a=(0.1, 0.6), g=(0.1, 0.6), c=(0.7, 1.2), r=(1, 2.5), m=(0.2, 0.8))
    dx, dy = "x*(a*y - g/(1 - y) + c*(1 - x - y))", "y*(r*(1 - x - y) - m - a*x)"
    starts = tuple((rounded(d.between(0.05, 0.5)), rounded(d.between(0.05, 0.5))) for _ in "12")
    return replace(d.case(dx, dy, d.around("g", "g", "m"), "none"), starts=starts)


def far_below_capacity(d):
    """With Holling's type I, 1/(xy) is a Dulac function. With type II, Cheng (1981) shows that
    there is one cycle if the equilibrium is unstable, and Hsu (1978) that there is none if not."""
    d.param("r", 0.5, 2, t=-1), d.param("e", 0.5, 1, x=-1, y=1), d.param("m", 0.1, 0.3, t=-1)
    kind = d.pick("vast K", "vast K", "tiny m", "type II")
    d.param("K", *((1e8, 1e17) if kind == "vast K" else (2, 8)), x=1)
    if kind != "vast K":
        d.param("m", *((1e-12, 1e-8) if kind == "tiny m" else (1e-9, 1e-4)), t=-1)
    if kind == "type II":
        d.param("a", 0.7, 2, x=1, y=-1, t=-1), d.param("c", 0.5, 2, x=1)
        dx, dy = "r*x*(1 - x/K) - a*x*y/(c + x)", "e*a*x*y/(c + x) - m*y"
        K, c = d.params["K"], d.params["c"]
        return d.case(dx, dy, ("K", rounded(c / 3), K), "one if unstable", SHORT)
    d.param("a", 0.7, 2, y=-1, t=-1)
    dx, dy = "r*x*(1 - x/K) - a*x*y", "e*a*x*y - m*y"
    if kind == "vast K":
        dy += f" - {d.param('alpha', 0.05, 1, y=-1, t=-1)}*y^2"
    least = d.params["m"] / d.params["e"] / d.params["a"]
    vary = d.pick(("K", rounded(least / 3), d.params["K"]), d.around("m", "a"))
    return d.case(dx, dy, vary, "none", SHORT)


def game(d):
    """A game with feedback. The variables separate, which gives a first integral."""
    d.units = (1.0, 1.0, d.units[2])
    d.rates(a=(0.2, 2), b=(0.2, 2), r=(0.3, 2))
    d.param("k", 1.3, 4), d.param("s", 0.25, 0.75)
    dx, dy = "x*(1 - x)*(1 - k*y)*(a*x + b*(1 - x))", "r*y*(1 - y)*(x - s)"
    vary = d.pick(d.around("a", "r"), ("s", 0.11, 0.93), ("k", 1.1, 5.3))
    starts = tuple((rounded(d.between(0.1, 0.9)), rounded(d.between(0.1, 0.9))) for _ in "12")
    return replace(d.case(dx, dy, vary, "closed", SHORT), starts=starts)


def harvested_volterra(d):
    """The variables separate, which gives a first integral."""
    d.rates(r=(0.7, 2), m=(0.3, 2), f=(0.05, 0.6))
    d.param("a", 0.5, 2, y=-1, t=-1), d.param("b", 0.5, 2, x=-1, t=-1)
    vary = ("f", 0.0, rounded(d.params["r"] * d.between(0.7, 2)))
    return d.case("(r - f)*x - a*x*y", "b*x*y - (m + f)*y", vary, "closed", SHORT)


def leslie_harvest(d):
    dy, eaten = _leslie(d)
    d.param("h", 0.05, 0.4, t=-1)
    vary = ("h", *(rounded(d.params["r"] * d.between(*e)) for e in ((0.02, 0.2), (1.1, 1.6))))
    return d.case(f"r*x*(1 - x/K) - {eaten} - h*x", dy, vary)


def leslie_allee(d):
    dy, eaten = _leslie(d)
    d.param("A", 0.01, 0.1, x=1)
    vary = ("A", *(rounded(sign * d.params["K"] * d.between(0.08, 0.3)) for sign in (-1, 1)))
    return d.case(f"r*x*(1 - x/K)*(x - A)/K - {eaten}/3", dy, vary, horizon=SHORT)


def _leslie(d):
    d.rates(r=(0.6, 2), s=(0.04, 0.5))
    d.param("K", 0.7, 2, x=1), d.param("n", 0.5, 2, x=-1, y=1)
    if d.random() < 0.6:
        return "s*y*(1 - y/(n*x))", f"{d.param('a', 0.2, 1.5, y=-1, t=-1)}*x*y"
    d.param("a", 0.2, 1.5, x=1, y=-1, t=-1), d.param("c", 0.05, 0.5, x=1)
    return "s*y*(1 - y/(n*x))", "a*x*y/(c + x)"


def power_laws(d):
    """Komarova's bone cells."""
    i, j = d.exponent("i", 0.5, 0.75, 1.25), d.exponent("j", -0.5, -0.75, -1)
    k, n = d.exponent("k", 0.75, 1, 1.5), d.exponent("n", 0, 0, 0.25, 0.5)
    d.param("a", 0.3, 3, x=1 - i, y=-j, t=-1), d.param("c", 0.3, 3, x=-k, y=1 - n, t=-1)
    d.rates(b=(0.2, 2), m=(0.05, 1))
    return d.case("a*x^i*y^j - b*x", "c*x^k*y^n - m*y", d.around("b", "m"), horizon=SHORT)


def stages(d):
    """Juveniles and adults. The divergence is negative: no cycle."""
    d.param("b", 0.5, 2, x=1, y=-1, t=-1), d.param("g", 0.1, 0.5, x=-1, y=1, t=-1)
    d.rates(m=(0.2, 0.8), mu=(0.02, 0.6))
    if d.random() < 0.5:
        d.param("c", 0.1, 1, y=-1, t=-1), d.param("k", 0.1, 1, x=-1)
        dx, dy = "b*y - m*x - c*x*y", "g*x - mu*y/(1 + k*x)"
    else:
        d.param("c", 0.1, 1, x=-1, t=-1), d.param("w", 0.1, 1, y=1)
        births = d.pick("b*y*w/(w + y)", "b*y^2/(w + y)")
        dx, dy = f"{births} - m*x - c*x^2", "g*x - mu*y"
    return d.case(dx, dy, d.around("mu", "b"), "none")


def allee_and_fear(d):
    d.param("r", 0.7, 2, t=-1), d.param("K", 0.8, 1.5, x=1), d.param("A", 0.05, 0.3, x=1)
    d.param("k", 0.3, 5, y=-1), d.param("a", 0.7, 1.5, x=1, y=-1, t=-1), d.param("c", 0.3, 1.5, x=1)
    d.param("e", 0.6, 1, x=-1, y=1), d.param("m", 0.15, 0.5, t=-1)
    crowding = f" - {d.param('alpha', 0.05, 4, y=-1, t=-1)}*y" if d.random() < 0.5 else ""
    dx = "r*x*(1 - x/K)*(x - A)/K/(1 + k*y) - a*x*y/(c + x)"
    return d.case(dx, f"y*(e*a*x/(c + x) - m{crowding})", d.around("m"))


def efficiency(d):
    """Bazykin's model, given as g, p, q and d, with an efficiency that is named ε."""
    d.param("r", 0.15, 1, t=-1), d.param("K", 1, 5, x=1), d.param("a", 0.4, 1.5, x=1, y=-1, t=-1)
    d.param("c", 0.15, 0.6, x=1), d.param("ε", 0.3, 0.9, x=-1, y=1), d.param("m", 0.04, 0.2, t=-1)
    d.param("alpha", 0.05, 0.6, y=-1, t=-1)
    g, p, q, death = parts = "r*x*(1 - x/K)", "a*x/(c + x)", "ε*a*x/(c + x)", "m + alpha*y"
    case = d.case(f"{g} - {p}*y", f"y*({q} - ({death}))", d.around("ε", "K", "alpha"))
    return replace(case, parts=parts)


def competitors(d):
    """Each harms the other, so every orbit is monotone in the end: no cycle."""
    _two_logistic(d)
    own = f"*(x - {d.param('A', 0.05, 0.3, x=1)})/K" if d.random() < 0.4 else ""
    harm = f"/(1 + {d.param('h', 0.3, 3, x=-1)}*x)" if d.random() < 0.4 else ""
    dx, dy = f"x*(r*(1 - x/K){own} - a*y)", f"y*(s*(1 - y/L) - b*x{harm})"
    return d.case(dx, dy, d.around("a", "b", "K"), "none")


def mutualists(d):
    """Each helps the other, so every orbit is monotone in the end: no cycle."""
    _two_logistic(d)
    d.param("h", 0.2, 1, y=-1), d.param("k", 0.2, 1, x=-1)
    first, second = (d.pick("1", "-1/3") for _ in "xy")  # alone, it may be unable to grow
    dx, dy = f"x*(r*({first} - x/K) + 2*a*y/(1 + h*y))", f"y*(s*({second} - y/L) + 2*b*x/(1 + k*x))"
    return d.case(dx, dy, d.around("a", "b", "r"), "none")


def _two_logistic(d):
    d.rates(r=(0.5, 2), s=(0.5, 2))
    d.param("K", 0.7, 2, x=1), d.param("L", 0.7, 2, y=1)
    d.param("a", 0.2, 2, y=-1, t=-1), d.param("b", 0.2, 2, x=-1, t=-1)


def predator_first(d):
    """A textbook model with its two variables exchanged."""
    case, other = textbook(d), {"x": "y", "y": "x"}
    dy, dx = (re.sub(r"\b[xy]\b", lambda m: other[m[0]], text) for text in (case.dx, case.dy))
    X, Y, T = case.units
    starts = tuple(start[::-1] for start in case.starts)
    return replace(case, dx=dx, dy=dy, starts=starts, units=(Y, X, T))


def oscillator(d):
    """The Brusselator, and the models of Selkov, Schnakenberg, and Gierer and Meinhardt."""
    kind = d.term("oscillator", "Brusselator", "Selkov", "Schnakenberg", "Gierer-Meinhardt")
    d.param("m", 0.7, 1.4, t=-1)
    if kind == "Gierer-Meinhardt":
        d.param("a", 0.03, 0.4, x=1, t=-1), d.param("k", 0.5, 2, x=-1, y=1, t=-1)
        d.param("c", 0.5, 2, x=-2, y=1, t=-1), d.param("b", 0.3, 1, t=-1)
        return d.case("a - m*x + k*x^2/y", "c*x^2 - b*y", d.around("a", "b"))
    d.units = (d.units[0], d.units[0], d.units[2])  # one substance turns into the other
    d.param("k", 0.7, 1.4, x=-2, t=-1)
    if kind == "Brusselator":
        d.param("a", 0.5, 1.5, x=1, t=-1), d.param("b", 1, 3, t=-1)
        return d.case("a - (b + m)*x + k*x^2*y", "b*x - k*x^2*y", d.around("a", "b"))
    d.param("b", 0.3, 1, x=1, t=-1)
    if kind == "Selkov":
        d.param("a", 0.03, 0.12, t=-1)
        return d.case("-m*x + a*y + k*x^2*y", "b - a*y - k*x^2*y", d.around("a", "b"))
    d.param("a", 0.05, 0.2, x=1, t=-1)
    return d.case("a - m*x + k*x^2*y", "b - k*x^2*y", d.around("a", "b"))


def kolmogorov(d):
    """Quadratic rates per head, which are negative far out. Most have a weak focus near (1, 1)."""

    def signed(low, high):
        return d.pick(-1, 1) * d.between(low, high)

    twist, slope = signed(0.5, 2), signed(0.05, 0.6)
    slopes = [(slope, -twist), (twist * d.between(0.5, 2), -slope + signed(0.01, 0.2))]
    if d.random() < 0.3:
        slopes = [(signed(0.2, 2), signed(0.2, 2)) for _ in "xy"]
    powers, rates = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)], []
    for z, letter, (fx, fy) in zip("xy", "ab", slopes, strict=True):
        xx, yy = -d.between(0.1, 1), -d.between(0.1, 1)
        xy = signed(0.1, 1.8) * (xx * yy) ** 0.5
        linear = fx - 2 * xx - xy, fy - 2 * yy - xy
        values = (-sum(linear) - xx - xy - yy, *linear, xx, xy, yy)
        for n, (value, (i, j)) in enumerate(zip(values, powers, strict=True)):
            d.params[f"{letter}{n}"] = d.in_units(value, x=-i, y=-j, t=-1)
        terms = ("", "*x", "*y", "*x^2", "*x*y", "*y^2")
        rates.append(f"{z}*({' + '.join(f'{letter}{n}{term}' for n, term in enumerate(terms))})")
    name, reach = d.pick("a0", "b0"), d.in_units(d.between(0.1, 0.8), t=-1)
    return d.case(*rates, (name, *(rounded(d.params[name] + s * reach) for s in (-1, 1))))


_OTHERS = (reef, far_below_capacity, game, harvested_volterra, leslie_harvest, leslie_allee)
_OTHERS += (power_laws, stages, allee_and_fear, efficiency, competitors, mutualists)
_OTHERS += (predator_first, oscillator, kolmogorov)
FAMILIES = {family.__name__: family for family in (textbook, *_OTHERS)}
_TURNS = (*FAMILIES, "oscillator", "kolmogorov", *["textbook"] * 7)


def family_of(seed):
    return _TURNS[seed % len(_TURNS)]


def member(seed, family=None):
    """The model of a seed, in a family that is given or else the seed's own."""
    return FAMILIES[family or family_of(seed)](Draw(seed))
