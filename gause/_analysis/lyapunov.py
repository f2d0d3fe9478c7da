"""The first Lyapunov coefficient ρ, from the normal form."""

import math
from itertools import product

import numpy as np

from gause._model.family import TAYLOR_ORDERS
from gause._model.model import Model, system_of
from gause._model.system import System

HOPF_TRACE = 1e-6  # of the frequency: the trace at a Hopf point that is given to six digits
_CANCELLED = 1e-13  # of its terms: the error of ρ at a Hopf point that Newton's method has found


def rho(model: Model, x: float, y: float) -> float:
    """The first Lyapunov coefficient ρ at a Hopf point, from the normal form.

    It is thesis (3.32), in the coordinates (3.30). Near the point, the half-width R in x of an
    oscillation obeys R′ = (trace/2) R + ρ R³. For MatCont's and AUTO's, see "ρ and other tools'
    Lyapunov coefficients" in the reference.

    Parameters
    ----------
    model : Model
        With its parameters at the bifurcation.
    x, y : float
        The equilibrium, as a `Bifurcation` gives it.

    Returns
    -------
    float
        Negative if the bifurcation is supercritical, so that the cycle born there is stable.

    Raises
    ------
    ValueError
        If the determinant there is not positive, or the trace is not zero to six digits.

    Examples
    --------
    Thesis (2.13) gives ρ = −r/(2 K (c + K)), which is −1/24 here.

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.5)
    >>> round(gause.rho(model, 1, 4 / 3), 6)
    -0.041667
    """
    return rho_of(system_of(model), x, y)


def rho_of(system: System, x: float, y: float) -> float:
    return _with_its_size(system, x, y)[0]


def signed_rho(system: System, x: float, y: float) -> float:
    """ρ, or 0 if it is too small to have a sign, as at a centre."""
    value, size = _with_its_size(system, x, y)
    return value if abs(value) > _CANCELLED * size else 0.0


def _with_its_size(system: System, x: float, y: float) -> tuple[float, float]:
    values = np.array(system.evaluate(system.family.taylor, x, y), float).reshape(2, -1)
    (a, b), (c, d) = values[:, :2]
    if not (a * d - b * c > 0 and abs(a + d) < HOPF_TRACE * math.sqrt(a * d - b * c)):
        raise ValueError(f"({x:g}, {y:g}) is not a Hopf point; take one from `bifurcations`.")
    omega = math.sqrt(a * d - b * c)
    change = np.array([[1, 0], [-a / b, -omega / b]])  # (3.30): (x, y) from (N, P)
    F, G = np.linalg.solve(change, values)

    def along(derivatives: np.ndarray, directions: str) -> float:
        total = 0.0
        for axes in product((0, 1), repeat=len(directions)):
            weight = math.prod(
                change[i, "NP".index(z)] for i, z in zip(axes, directions, strict=True)
            )
            total += weight * derivatives[TAYLOR_ORDERS.index((axes.count(0), axes.count(1)))]
        return float(total)

    A1 = along(F, "NNN") + along(F, "NPP") + along(G, "NNP") + along(G, "PPP")
    A2 = along(F, "NP") * (along(F, "NN") + along(F, "PP"))
    A3 = along(G, "NP") * (along(G, "NN") + along(G, "PP"))
    A4 = along(F, "NN") * along(G, "NN") - along(F, "PP") * along(G, "PP")
    # The terms may have cancelled already, and then ω/x² is the only scale that ρ has.
    size = (abs(A1) + (abs(A2) + abs(A3) + abs(A4)) / omega) / 16 + omega / x**2
    return A1 / 16 + (A2 - A3 - A4) / (16 * omega), size
