"""Models from outside the sources, each of a kind that general-purpose tools get wrong."""

import numpy as np
import sympy as sp

from gause import Model, models

x, y = sp.symbols("x y", real=True)

# The prey falls to 1e-56 on the cycle.
DEEP = Model("x*(1 - x/4)", "3.05*x/(1 + 2.68*x)", "3.05*x/(1 + 2.68*x)", "0.1")
# The parameter values are those of Fussmann and Blasius (2005).
TANH = Model("x*(1 - x/K)", "0.99*tanh(1.48*x)", "0.99*tanh(1.48*x)", "0.1", {"K": 4})
CENTRE = models.lotka_volterra(r=1.0, a=0.5, e=0.4, m=0.6)

# Several zeros of g, and so loops between saddles on the axis.
ALLEE = Model("x*(x - A)*(1 - x)", "x", "x", "m", {"A": 0.2, "m": 0.58})
HARVEST = Model(
    "x*(1 - x) - E*x/(0.05 + x)", "x/(0.3 + x)", "x/(0.3 + x)", "m", {"E": 0.12, "m": 0.6}
)
# Responses that are transcendental, or that fall again.
IVLEV = Model("x*(1 - x/C)", "1 - exp(-2*x)", "1 - exp(-2*x)", "0.4", {"C": 3})
GROUP_DEFENCE = Model("x*(1 - x/C)", "x/(1 + x^2)", "x/(1 + x^2)", "0.4", {"C": 1.5})
GOMPERTZ = Model("x*log(C/x)", "x^2/(0.1 + x^2)", "x^2/(0.1 + x^2)", "m", {"C": 6, "m": 0.7})
# A prey isocline with three humps.
HUMPS = Model("x*(1 - x/10)*(2 + sin(2*x))", "x", "x", "m", {"m": 3})

# The prey can die out in finite time if n < 1.
POWER = Model("x*(1 - x/10)", "x^n/(1 + x^n)", "x^n/(1 + x^n)", "0.3", {"n": 0.98})
# Flow across an axis: Kuznetsov's tumour model, Scheffer's plankton model, and a harvest.
TUMOUR = Model.from_equations(
    "1.636*x*(1 - 0.002*x) - x*y",
    "0.1181 + 1.131*x*y/(20.19 + x) - 0.00311*x*y - delta*y",
    {"delta": 0.3743},
)
PLANKTON = Model.from_equations(
    "0.5*x*(1 - x/K) - 0.4*x*y/(0.6 + x) + 0.01*K",
    "0.24*x*y/(0.6 + x) - 0.15*y - Z*y^2/(0.25 + y^2)",
    {"K": 6, "Z": 0.1},
)
CONSTANT_HARVEST = Model.from_equations(
    "x*(1 - x/2) - x*y/(1 + x)", "y*(x/(1 + x) - 0.2) - h", {"h": 0.05}
)
# The fear model of Wang, Zanette and Zou, whose growth depends on the predator.
FEAR = Model.from_equations(
    "0.12*x/(1 + k*y) - 0.01*x - 0.01*x^2 - 0.5*x*y/(1 + 0.6*x)",
    "0.2*x*y/(1 + 0.6*x) - 0.05*y",
    {"k": 60},
)
SIR = Model.from_equations("-2*x*y", "2*x*y - y")
# Rates that jump.
REFUGE = Model(
    "x*(1 - x/10)", "x/(1 + x) if x > 0.3 else 0", "(x/(1 + x) if x > 0.3 else 0)/2", "0.2"
)
HARVEST_RULE = Model("0.95*x*(1 - x/2000) - (0.3*x if x > 100 else 0)", "0.01*x", "0.006*x", "0.4")
# No prey and predator: Mumby's coral reef, bone cells, juveniles and adults, and a game.
REEF = Model.from_equations(
    "x*(0.5*y - g/(1 - y) + 1 - x - y)", "y*(2*(1 - x - y) - 0.8 - 0.5*x)", {"g": 0.42}
)
BONE = Model.from_equations("3*x^0.5*y^(-0.5) - 0.2*x", "4*x - 0.02*y")
STAGES = Model.from_equations("y - 0.2*x - 0.2*x*y", "0.2*x - mu*y/(0.5 + 0.2*x)", {"mu": 0.01})
GAME = Model.from_equations(
    "x*(1 - x)*(1 - 2*y)*(a*x + 0.25*(1 - x))", "y*(1 - y)*(x - 0.5)", {"a": 0.5}
)


def random_model(rng):
    """One of the thesis's models, with parameters near those at which it has a rich portrait."""

    def near(value):
        return float(value * np.exp(rng.normal(0, 0.35)))

    common = {"r": near(0.2), "K": near(5), "a": near(0.6), "c": near(0.3), "e": near(0.6)}
    common["m"] = near(0.12)
    choice = rng.integers(5)
    if choice == 0:
        return models.rosenzweig_macarthur(**common)
    if choice == 1:
        return models.hsu(**common, alpha=near(0.2), delta=near(0.7))
    if choice == 2:
        return models.bazykin(**common, alpha=near(0.42))
    if choice == 3:
        return models.cavani_farkas(**common, alpha=near(0.55))
    return models.variable_territory(**common, alpha=near(0.27), delta=near(0.25))


def in_units(model, X, Y, T):
    """The same model with prey multiplied by X, predators by Y and time by T."""
    X, Y, T = (sp.Float(z) for z in (X, Y, T))
    g, p, q, d = (f.xreplace({x: x / X, y: y / Y}) for f in (model.g, model.p, model.q, model.d))
    return Model(g * X / T, p * X / Y / T, q / T, d / T, model.params)
