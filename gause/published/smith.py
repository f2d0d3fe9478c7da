"""The models of Smith's lecture notes. The notes print no parameter values, so these are ours."""

from gause._model.model import Model

# System (1.2). Smith's h, the kill rate, is our p, and his d is a conversion factor.
UNSCALED = Model(
    g="r*x*(1 - x/K)",
    p="s*x/(1 + s*tau*x)",
    q="d*s*x/(1 + s*tau*x)",
    d="c",
    params={"r": 0.5, "K": 40, "s": 0.2, "tau": 0.5, "d": 0.5, "c": 0.5},
)

# System (2.1), which is UNSCALED in the units of section 2
SCALED = Model(
    g="x*(1 - x/k)", p="m*x/(1 + x)", q="m*x/(1 + x)", d="c", params={"k": 4, "m": 2, "c": 1}
)
