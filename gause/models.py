"""The catalogue: the models of the sources, with their parameters as keywords.

Unless it says otherwise, a model has logistic growth g = r x (1 − x/K), the response
p = a x/(c + x), and q = e p. Each also takes `eps`.
"""

from gause._model.model import Model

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
    """g = r x, p = a x, d = m. Takes r, a, e, m."""
    return Model(g="r*x", p="a*x", q="e*a*x", d="m", params=params)


def rosenzweig_macarthur(**params: float) -> Model:
    """d = m. Takes r, K, a, c, e, m."""
    return _model(params)


def hsu(**params: float) -> Model:
    """d = m + α/(δ + x). Takes r, K, a, c, e, alpha, delta, m."""
    return _model(params, d="m + alpha/(delta + x)")


def bazykin(**params: float) -> Model:
    """d = m + α y. Takes r, K, a, c, e, alpha, m."""
    return _model(params, d="m + alpha*y")


def bazykin_mnpq(*, M: float, N: float, P: float, Q: float, **params: float) -> Model:
    """Bazykin's model with an equilibrium at (1, 1) when m = P, by thesis (4.19).

    The result has the parameters of `bazykin`, so m can move while e stays put.
    """
    if not (M > N > 0 and P > 0 and Q > 0):
        raise ValueError("The M, N, P, Q form needs M > N > 0, P > 0 and Q > 0.")
    a, e = (M - N) * (Q + 1), (P + 1 / N) / (M - N)
    return bazykin(r=M, K=M / N, a=a, c=Q, e=e, alpha=1 / N, m=P).at(**params)


def cavani_farkas(**params: float) -> Model:
    """d = m + α y/(1 + y). Takes r, K, a, c, e, alpha, m."""
    return _model(params, d="m + alpha*y/(1 + y)")


def variable_territory(**params: float) -> Model:
    """d = m + α y/(δ + x). Takes r, K, a, c, e, alpha, delta, m."""
    return _model(params, d="m + alpha*y/(delta + x)")


def holling_1(**params: float) -> Model:
    """p = a min(x, c), d = m. Takes r, K, a, c, e, m; c is the thesis's x̄."""
    return _model(params, p="a*x if x < c else a*c")


def holling_2(**params: float) -> Model:
    """The Rosenzweig-MacArthur model, under the name of its response."""
    return _model(params)


def holling_3(**params: float) -> Model:
    """p = a x²/(c + x²), d = m. Takes r, K, a, c, e, m."""
    return _model(params, p="a*x^2/(c + x^2)")


def arditi_ginzburg(**params: float) -> Model:
    """p = a x/(c y + x), d = m. Takes r, K, a, c, e, m."""
    return _model(params, p="a*x/(c*y + x)")


def hassell_varley(**params: float) -> Model:
    """p = a x/yⁿ, d = m. Takes r, K, a, n, e, m."""
    return _model(params, p="a*x/y^n")


def beddington_deangelis(**params: float) -> Model:
    """p = a x/(1 + b x + c y), d = m. Takes r, K, a, b, c, e, m."""
    return _model(params, p="a*x/(1 + b*x + c*y)")
