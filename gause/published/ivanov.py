"""The parameter sets of Ivanov and Dimitrova (2017). Their N and P are x and y here."""

from gause._model.model import Model

_LOGISTIC = "r*x*(1 - x/K)"
_INTAKE = "a*x/(b + x)"


def _step(low: str, high: str) -> str:
    """A smooth step from 0 to 1, taken as the intake rises from `low` to `high`."""
    rising = f"sin(pi/2*({_INTAKE} - {low})/({high} - {low}))^2"
    return f"Piecewise((0, {_INTAKE} <= {low}), ({rising}, {_INTAKE} < {high}), (1, True))"


def model(**params: float) -> Model:
    """Model (4) of Ivanov and Dimitrova, with the birth and death rates of their section III-E.

    Parameters
    ----------
    **params : float
        `r`, `K`, `a`, `b` and `eta`. As the intake a x/(b + x) rises from `A1` to `A2`, births rise
        from 0 to `beta`; from `theta1` to `theta2`, deaths fall from `D2` to `D1`.

    Returns
    -------
    Model

    Examples
    --------
    >>> from gause.published import ivanov
    >>> rates = {"beta": 3, "A1": 2, "A2": 5, "theta1": 2, "theta2": 5, "D1": 0.1, "D2": 1.5}
    >>> ivanov.model(r=3, K=6, a=5, b=1, eta=1, **rates) == ivanov.EXAMPLE_1
    True
    """
    for low, high in (("A1", "A2"), ("theta1", "theta2")):
        if params.keys() >= {low, high} and not params[low] < params[high]:
            raise ValueError(
                f"A step runs from {low} to {high}, which are {params[low]:g} and "
                f"{params[high]:g}; keep {low} below {high}."
            )
    birth = f"beta*{_step('A1', 'A2')}"
    death = f"D2 - (D2 - D1)*{_step('theta1', 'theta2')}"
    return Model(g=_LOGISTIC, p=_INTAKE, q=birth, d=f"{death} + eta*x", params=params)


# Equation (10), and section III-E3
_ONE_STEP = {"beta": 3, "A1": 2, "A2": 5, "theta1": 2, "theta2": 5, "D1": 0.1, "D2": 1.5}
_TWO_STEPS = {"beta": 5.5, "A1": 1, "A2": 2, "theta1": 1.5, "theta2": 5, "D1": 0.5, "D2": 4}

EXAMPLE_1 = model(r=3, K=6, a=5, b=1, eta=1, **_ONE_STEP)
EXAMPLE_2 = EXAMPLE_1.at(eta=0.3)
EXAMPLE_3 = EXAMPLE_1.at(a=6, b=4, eta=0.15)

# As printed. The numbers given for Examples 4 and 5 belong to b = 6.
EXAMPLE_4 = EXAMPLE_3.at(K=22)
EXAMPLE_5 = EXAMPLE_3.at(K=31)  # and K = 32

EXAMPLE_6 = model(r=3, K=3, a=12, b=6, eta=1.375, **_TWO_STEPS)
EXAMPLE_7 = EXAMPLE_6.at(K=5)
EXAMPLE_8 = EXAMPLE_6.at(K=8.3)
EXAMPLE_9 = EXAMPLE_6.at(K=9)
EXAMPLE_10 = EXAMPLE_6.at(K=9.4)
EXAMPLE_11 = EXAMPLE_6.at(K=10)

# Model (3), for which the paper prints no values: these are ours.
TANG_XIAO = Model(
    g=_LOGISTIC,
    p="a*x/(b + x^2)",
    q="chi*a*x/(b + x^2)",
    d="m + eta*x",
    params={"r": 1, "K": 2, "a": 1, "b": 1, "chi": 1, "m": 0.3, "eta": 0.05},
)

# Ours too: three equilibria that outlast both Hopf points, as in the list after Example 11
THREE_EQUILIBRIA = EXAMPLE_7.at(beta=15.5, D2=14, theta2=8.4)

# Ours too: the hypotheses of Theorem 3 or 4 hold, and yet cycles surround the stable equilibrium
AGAINST_THEOREM_3 = EXAMPLE_3.at(D2=0.2, eta=0.01, K=9.6)
AGAINST_THEOREM_4 = EXAMPLE_3.at(D2=0.2, eta=0.38, K=8.2, A2=2.3, theta2=2.3)
