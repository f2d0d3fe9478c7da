"""The catalogue: the models of the sources, with their parameters as keywords.

Unless it says otherwise, a model has the functions of thesis (4.1), g = r x (1 − x/K),
p = a x/(c + x) and q = e p, and the mortality d = m. There r is the prey's rate of growth and K its
carrying capacity; a is the most that a predator eats, c the density at which it eats half as much,
and e the conversion of prey to predators. Each model also takes `eps`.
"""

import math
from fractions import Fraction

from gause._model.model import Model
from gause._model.typed import exactly, typed

__all__ = [
    "arditi_ginzburg",
    "bazykin",
    "bazykin_mnpq",
    "beddington_deangelis",
    "cavani_farkas",
    "hassell_varley",
    "holling_1",
    "holling_2",
    "holling_3",
    "hsu",
    "lotka_volterra",
    "rosenzweig_macarthur",
    "variable_territory",
]

_LOGISTIC = "r*x*(1 - x/K)"
_HOLLING_2 = "a*x/(c + x)"


def _model(params: dict[str, float], p: str = _HOLLING_2, d: str = "m") -> Model:
    return Model(g=_LOGISTIC, p=p, q=f"e*({p})", d=d, params=params)


def lotka_volterra(**params: float) -> Model:
    """The Lotka-Volterra model: g = r x, p = a x.

    The response is that of thesis Table 2.1. Every positive orbit is closed, so none is a limit
    cycle.

    Parameters
    ----------
    **params : float
        `r`, `a`, `e` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    The centre is at (m/(e a), r/a).

    >>> import gause
    >>> model = gause.models.lotka_volterra(r=1, a=0.5, e=0.4, m=0.3)
    >>> origin, centre = gause.equilibria(model)
    >>> round(centre.x, 9), round(centre.y, 9)
    (1.5, 2.0)
    """
    return Model(g="r*x", p="a*x", q="e*a*x", d="m", params=params)


def rosenzweig_macarthur(**params: float) -> Model:
    """The Rosenzweig-MacArthur model: d = m.

    It is thesis (2.10).

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `c`, `e` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    The positive equilibrium has x = m c/(e a − m), by thesis (2.11).

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> gause.equilibria(model)
    x  y    kind            eigenvalues
    0  0    saddle          -0.5, 1
    1  1.5  unstable focus  0.0625-0.428478i, 0.0625+0.428478i
    4  0    saddle          -1, 0.3
    """
    return _model(params)


def hsu(**params: float) -> Model:
    """Hsu's model, in which prey lessen the mortality: d = m + α/(δ + x).

    The mortality is thesis (4.11).

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `c`, `e`, `alpha`, `delta` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    At x = 1, both q and d are 0.5.

    >>> import gause
    >>> model = gause.models.hsu(r=1, K=4, a=1, c=1, e=1, alpha=0.2, delta=1, m=0.4)
    >>> gause.equilibria(model)
    x  y    kind            eigenvalues
    0  0    saddle          -0.6, 1
    1  1.5  unstable focus  0.0625-0.470206i, 0.0625+0.470206i
    4  0    saddle          -1, 0.36
    """
    return _model(params, d="m + alpha/(delta + x)")


def bazykin(**params: float) -> Model:
    """Bazykin's model, in which predators compete: d = m + α y.

    It is thesis (4.14).

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `c`, `e`, `alpha` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    At (1, 1.5), both q and d are 0.5.

    >>> import gause
    >>> model = gause.models.bazykin(r=1, K=4, a=1, c=1, e=1, alpha=0.2, m=0.2)
    >>> gause.equilibria(model)
    x  y    kind          eigenvalues
    0  0    saddle        -0.2, 1
    1  1.5  stable focus  -0.0875-0.377285i, -0.0875+0.377285i
    4  0    saddle        -1, 0.6
    """
    return _model(params, d="m + alpha*y")


def bazykin_mnpq(*, M: float, N: float, P: float, Q: float, **params: float) -> Model:
    """Bazykin's model from the M, N, P and Q of thesis (4.19).

    It sets r = M, K = M/N, a = (M − N)(Q + 1), c = Q, e = (P + 1/N)/(M − N), α = 1/N and m = P,
    which puts an equilibrium at (1, 1).

    Parameters
    ----------
    M, N, P, Q : float
        All positive, with M > N.
    **params : float
        Any parameters of `bazykin`, to be changed afterwards.

    Returns
    -------
    Model
        It has the parameters of `bazykin`, so m can move while e stays put.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.bazykin_mnpq(M=4, N=2, P=0.5, Q=1)
    >>> gause.equilibria(model)
    x  y  kind          eigenvalues
    0  0  saddle        -0.5, 4
    1  1  stable focus  -0.75-0.968246i, -0.75+0.968246i
    2  0  saddle        -4, 0.833333
    """
    given = [typed(value) for value in (M, N, P, Q)]
    if not (math.inf > given[0] > given[1] > 0 and all(0 < z < math.inf for z in given[2:])):
        raise ValueError("The M, N, P, Q form needs M > N > 0, P > 0 and Q > 0.")
    # In fractions, so that a proof has the values that were meant.
    r, n, m, c = (exactly(value) or Fraction(value) for value in given)
    values = {"r": r, "K": r / n, "a": (r - n) * (c + 1), "c": c, "e": (m + 1 / n) / (r - n)}
    values |= {"alpha": 1 / n, "m": m}
    kept = typed if all(map(exactly, given)) else float
    return bazykin(**{name: kept(value) for name, value in values.items()}).at(**params)


def cavani_farkas(**params: float) -> Model:
    """The Cavani-Farkas model, whose mortality is bounded: d = m + α y/(1 + y).

    It is thesis (4.20).

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `c`, `e`, `alpha` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    At (1, 1.5), both q and d are 0.5.

    >>> import gause
    >>> model = gause.models.cavani_farkas(r=1, K=4, a=1, c=1, e=1, alpha=0.5, m=0.2)
    >>> gause.equilibria(model)
    x  y    kind            eigenvalues
    0  0    saddle          -0.2, 1
    1  1.5  unstable focus  0.0025-0.415324i, 0.0025+0.415324i
    4  0    saddle          -1, 0.6
    """
    return _model(params, d="m + alpha*y/(1 + y)")


def variable_territory(**params: float) -> Model:
    """The variable-territory model: d = m + α y/(δ + x).

    It is thesis (4.23). Predators compete less where there is more prey.

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `c`, `e`, `alpha`, `delta` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    At (1, 1.5), both q and d are 0.5.

    >>> import gause
    >>> model = gause.models.variable_territory(
    ...     r=1, K=4, a=1, c=1, e=1, alpha=0.4, delta=1, m=0.2
    ... )
    >>> gause.equilibria(model)
    x  y    kind          eigenvalues
    0  0    saddle        -0.2, 1
    1  1.5  stable focus  -0.0875-0.504821i, -0.0875+0.504821i
    4  0    saddle        -1, 0.6
    """
    return _model(params, d="m + alpha*y/(delta + x)")


def holling_1(**params: float) -> Model:
    """Holling's type I response: p = a min(x, c).

    Here c is the thesis's x̄, the density at which a predator is sated.

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `c`, `e` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    Below c, the positive equilibrium has x = m/(e a) and y = r (1 − x/K)/a.

    >>> import gause
    >>> model = gause.models.holling_1(r=1, K=4, a=1, c=2, e=1, m=1)
    >>> gause.equilibria(model)
    x  y     kind          eigenvalues
    0  0     saddle        -1, 1
    1  0.75  stable focus  -0.125-0.856957i, -0.125+0.856957i
    4  0     saddle        -1, 1
    """
    return _model(params, p="a*x if x < c else a*c")


def holling_2(**params: float) -> Model:
    """Holling's type II response: p = a x/(c + x).

    It is `rosenzweig_macarthur`, under the name that thesis Table 2.1 gives its response.

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `c`, `e` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    >>> import gause
    >>> gause.models.holling_2(r=1, K=4, a=1, c=1, e=1, m=0.5).p
    a*x/(c + x)
    """
    return _model(params)


def holling_3(**params: float) -> Model:
    """Holling's type III response: p = a x²/(c + x²).

    The response is that of thesis Table 2.1.

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `c`, `e` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    The positive equilibrium has x² = m c/(e a − m).

    >>> import gause
    >>> model = gause.models.holling_3(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> gause.equilibria(model)
    x  y    kind          eigenvalues
    0  0    saddle        -0.5, 1
    1  1.5  stable focus  -0.125-0.599479i, -0.125+0.599479i
    4  0    saddle        -1, 0.441176
    """
    return _model(params, p="a*x^2/(c + x^2)")


def arditi_ginzburg(**params: float) -> Model:
    """The ratio-dependent model of Arditi and Ginzburg: p = a x/(c y + x).

    It is thesis (5.9), whose a₁ is `a` here.

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `c`, `e` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    Here q = m on the line y = x. The origin is singular.

    >>> import gause
    >>> model = gause.models.arditi_ginzburg(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> gause.equilibria(model)
    x  y  kind            eigenvalues
    0  0  non-hyperbolic  nan, nan
    2  2  stable focus    -0.25-0.25i, -0.25+0.25i
    4  0  saddle          -1, 0.5
    """
    return _model(params, p="a*x/(c*y + x)")


def hassell_varley(**params: float) -> Model:
    """The response of Hassell and Varley: p = a x/yⁿ.

    It is that of thesis Table 2.1. The exponent n says how much predators interfere.

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `n`, `e` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    Here q = m where x = √y, and the prey is steady where 1 − x = √y.

    >>> import gause
    >>> model = gause.models.hassell_varley(r=1, K=1, a=1, n=0.5, e=1, m=1)
    >>> gause.equilibria(model)
    x    y     kind            eigenvalues
    0    0     non-hyperbolic  nan, nan
    0.5  0.25  stable focus    -0.5-0.5i, -0.5+0.5i
    1    0     non-hyperbolic  nan, nan
    """
    return _model(params, p="a*x/y^n")


def beddington_deangelis(**params: float) -> Model:
    """The response of Beddington and DeAngelis: p = a x/(1 + b x + c y).

    It is that of thesis Table 2.1, whose a₂, a₃ and a₄ are `a`, `b` and `c` here.

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `b`, `c`, `e` and `m`.

    Returns
    -------
    Model

    Examples
    --------
    At (1, 2), both q and d are 0.25.

    >>> import gause
    >>> model = gause.models.beddington_deangelis(r=1, K=2, a=1, b=1, c=1, e=1, m=0.25)
    >>> gause.equilibria(model)
    x  y  kind          eigenvalues
    0  0  saddle        -0.25, 1
    1  2  stable focus  -0.25-0.176777i, -0.25+0.176777i
    2  0  saddle        -1, 0.416667
    """
    return _model(params, p="a*x/(1 + b*x + c*y)")
