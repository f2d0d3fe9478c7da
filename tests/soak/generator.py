"""A model for each seed, put together from the terms of the textbooks.

Values are drawn for a model whose densities and rates are near 1, and then put into other units.
A model has at most one line on which its rates jump.
"""

import math
import random
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Case:
    dx: str
    dy: str
    params: dict[str, float]
    starts: tuple[tuple[float, float], ...]
    units: tuple[float, float, float] = (1, 1, 1)  # a usual x, y and time
    terms: tuple[str, ...] = ()
    vary: tuple[str, float, float] | None = None  # a parameter, and its range
    cycles: str = "counted"  # or what an argument shows: "none", "closed" or "one if unstable"
    horizon: float | None = None  # orbits are compared at this time, and need not have settled
    parts: tuple[str, ...] = ()  # g, p, q and d, if the library is given those and not dx and dy

    def __str__(self):
        if self.parts:
            return f"gause.Model({', '.join(map(repr, self.parts))}, {self.params})"
        return f"gause.Model.from_equations({self.dx!r}, {self.dy!r}, {self.params})"

    def call(self):
        """Python that gives the library's table."""
        name, *bounds = self.vary
        return f"gause.regimes({self}, {name!r}, {tuple(bounds)})"


def case(seed):
    return textbook(Draw(seed))


def textbook(draw):
    growth, eaten = draw.growth(), draw.response()
    conversion = draw.param("e", 0.3, 1, x=-1, y=1)
    dx = f"{growth} - {eaten}*y{draw.traffic('x')}"
    dy = f"{conversion}*{eaten}*y - {draw.mortality()}{draw.traffic('y')}"
    model = draw.case(dx, dy, None)
    names = [name for name in ("m", "m", "K", "a", "alpha", "hx", "hy") if name in draw.params]
    return replace(model, vary=draw.around(*names))


def rounded(value):
    return float(f"{value:.3g}")


class Draw:
    def __init__(self, seed):
        # Only `random()` is promised to give the same numbers in every version of Python.
        self.random = random.Random(seed).random
        self.params, self.terms, self.jumps = {}, [], False
        exponents = (range(-4, 7), range(-4, 7), range(-3, 4))
        plain = self.random() < 0.25
        self.units = tuple(1.0 if plain else 10.0 ** self.pick(*e) for e in exponents)

    def pick(self, *choices):
        return choices[int(self.random() * len(choices))]

    def between(self, low, high):
        return low * math.exp(self.random() * math.log(high / low))

    def term(self, place, *choices):
        choice = self.pick(*choices)
        self.terms.append(f"{place}: {choice}")
        return choice

    def param(self, name, low, high, x=0, y=0, t=0):
        """Give `name` a value, whose dimension has these powers of x, y and time."""
        self.params[name] = self.in_units(self.between(low, high), x, y, t)
        return name

    def in_units(self, value, x=0, y=0, t=0):
        X, Y, T = self.units
        return rounded(value * X**x * Y**y * T**t)

    def rates(self, **ranges):
        for name, (low, high) in ranges.items():
            self.param(name, low, high, t=-1)

    def around(self, *names):
        """One of these parameters, and a range of a decade or so round its value."""
        name = self.pick(*names)
        value = self.params[name]
        return name, rounded(value / self.between(2, 5)), rounded(value * self.between(2, 5))

    def case(self, dx, dy, vary, cycles="counted", horizon=None):
        X, Y, _ = self.units
        starts = tuple(
            (rounded(self.between(0.05, 1.5) * X), rounded(self.between(0.02, 1) * Y))
            for _ in range(2)
        )
        terms = tuple(self.terms)
        return Case(dx, dy, self.params, starts, self.units, terms, vary, cycles, horizon)

    def exponent(self, name, *choices):
        self.params[name] = self.pick(*choices)
        return self.params[name]

    def growth(self):
        kinds = ("Allee", "weak Allee", "theta-logistic", "Gompertz", "chemostat", "fear")
        kind = self.term("growth", "logistic", "logistic", "logistic", *kinds)
        self.param("r", 0.5, 2, t=-1)
        self.param("K", 0.7, 2, x=1)
        match kind:
            case "logistic":
                return "r*x*(1 - x/K)"
            case "Allee":
                return f"r*x*(1 - x/K)*(x - {self.param('A', 0.02, 0.25, x=1)})/K"
            case "weak Allee":
                return f"r*x*(1 - x/K)*x/({self.param('A', 0.02, 0.25, x=1)} + x)"
            case "theta-logistic":
                self.exponent("theta", 0.5, 0.73, 1.5, 2, 3)
                return "r*x*(1 - (x/K)^theta)"
            case "Gompertz":
                return "r*x*log(K/x)"
            case "chemostat":
                return "r*(K - x)"
            case "fear":
                fear, death = self.param("k", 0.2, 10, y=-1), self.param("r0", 0.02, 0.3, t=-1)
                return f"r*x/(1 + {fear}*y) - {death}*x - r*x^2/K"

    def response(self):
        kinds = ("Holling I", "Holling II", "Holling II", "Holling III", "Holling IV", "Ivlev")
        kinds += ("power under 1", "power over 1", "Beddington", "ratio-dependent", "refuge")
        kind = self.term("response", *kinds)
        self.param("a", 0.7, 3, x=1, y=-1, t=-1)
        if kind.startswith("power"):
            n = self.exponent("n", *((0.5, 0.6, 0.75, 0.8) if "under" in kind else (1.2, 1.5)))
            if self.random() < 0.5:
                return f"a*x^n/({self.param('c', 0.1, 0.8, x=n)} + x^n)"
            return f"{self.param('a', 0.7, 3, x=1 - n, y=-1, t=-1)}*x^n"
        match kind:
            case "Holling I":
                return f"{self.param('a', 0.7, 3, y=-1, t=-1)}*x"
            case "ratio-dependent":
                return f"a*x/(x + {self.param('c', 0.3, 3, x=1, y=-1)}*y)"
        self.param("c", 0.08, 0.6, x=1)
        match kind:
            case "Holling II":
                return "a*x/(c + x)"
            case "Holling III":
                return "a*x^2/(c^2 + x^2)"
            case "Holling IV":
                return f"a*x/(c + x + x^2/{self.param('b', 0.2, 2, x=1)})"
            case "Ivlev":
                return "a*(1 - exp(-x/c))"
            case "Beddington":
                return f"a*x/(c + x + {self.param('b', 0.03, 1, x=1, y=-1)}*y)"
            case "refuge":
                self.jumps = True
                return f"(a*x/(c + x) if x > {self.param('R', 0.02, 0.4, x=1)} else 0)"

    def mortality(self):
        kind = self.term("mortality", "constant", "constant", "crowding", "saturating")
        self.param("m", 0.08, 0.5, t=-1)
        match kind:
            case "constant":
                return "m*y"
            case "crowding":
                return f"(m + {self.param('alpha', 0.02, 1, y=-1, t=-1)}*y)*y"
            case "saturating":
                rise, half = self.param("alpha", 0.05, 1, t=-1), self.param("w", 0.1, 1, y=1)
                return f"(m + {rise}*y/({half} + y))*y"

    def traffic(self, z):
        """What flows in and what is harvested, for the species z."""
        text = ""
        if self.random() < 0.15:
            self.term(z, "inflow")
            text += f" + {self.param(f'i{z}', 0.002, 0.1, t=-1, **{z: 1})}"
        if self.random() < 0.35:
            kinds = ("constant", "proportional", "saturating", *["threshold"] * (not self.jumps))
            match self.term(z, *(f"{kind} harvest" for kind in kinds)).split()[0]:
                case "constant":
                    text += f" - {self.param(f'h{z}', 0.002, 0.06, t=-1, **{z: 1})}"
                case "proportional":
                    text += f" - {self.param(f'h{z}', 0.03, 0.4, t=-1)}*{z}"
                case "saturating":
                    most = self.param(f"h{z}", 0.01, 0.2, t=-1, **{z: 1})
                    text += f" - {most}*{z}/({self.param(f's{z}', 0.03, 0.5, **{z: 1})} + {z})"
                case "threshold":
                    self.jumps = True
                    effort = self.param(f"h{z}", 0.1, 1, t=-1)
                    level = self.param(f"s{z}", 0.1, 0.8, **{z: 1})
                    text += f" - ({effort}*{z} if {z} > {level} else 0)"
        return text
