"""Systems of the quadrant whose cycles are known in closed form."""

import sympy as sp

from gause._prover.exact import System, x, y

R = sp.Rational
U, V = sp.log(x), sp.log(y)
S = U**2 + V**2


def polar(growth, turning=1):
    """In ln x and ln y: r′ = growth × r and θ′ = turning. So a cycle has the period 2π."""
    return System(x * (growth * U - turning * V), y * (growth * V + turning * U))
