"""The theory of Ivanov and Dimitrova, by mpmath and SciPy."""

import math

import mpmath as mp
import numpy as np
import pytest
from independent import System
from scipy.integrate import quad

import gause
from gause.published import compare, ivanov
from gause.published._tex import read, symbol


def rates(F, A1, A2, theta1, theta2, beta, D1, D2, **_):
    """B and D in the cosines of section III-E."""
    births = beta * mp.cos(mp.pi / 2 * (1 + (min(max(F, A1), A2) - A1) / (A2 - A1))) ** 2
    angle = mp.pi / 2 * (min(max(F, theta1), theta2) - theta1) / (theta2 - theta1)
    return births, D1 + (D2 - D1) * mp.cos(angle) ** 2


def gain(model):
    def E(N):
        births, deaths = rates(model.params["a"] * N / (model.params["b"] + N), **model.params)
        return births - deaths

    return E


@pytest.mark.parametrize("model", [ivanov.EXAMPLE_3, ivanov.EXAMPLE_6])
def test_the_model_has_the_printed_rates(model):
    prey = np.geomspace(0.05, 100, 80)
    expected = [float(gain(model)(N)) - model.params["eta"] * N for N in prey]
    assert model.rhs(prey, 1)[1] == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(
    ("model", "guess", "heights"),
    [
        (ivanov.AGAINST_THEOREM_3, (2.9, 2.4), (0.6, 1.2, 2.0)),
        (ivanov.AGAINST_THEOREM_4, (2.2, 2.3), (0.35, 0.9, 1.8)),
    ],
)
def test_the_periods_of_the_two_cycles_round_a_stable_equilibrium(model, guess, heights):
    system, K = System(model, "K"), model.params["K"]
    point = system.equilibrium(guess, K)
    periods = [system.cycle(point[0], pair, K)[1] for pair in (heights[1:], heights[:2])]
    assert [c.period for c in gause.cycles(model)] == pytest.approx(periods, rel=1e-6)


def test_the_step_of_the_proof_that_fails():
    """Left of N₁ the denominators of W and of W̄ have opposite signs, even for the least C."""
    model = ivanov.AGAINST_THEOREM_3
    a, b, K, eta, D1 = (model.params[name] for name in ("a", "b", "K", "eta", "D1"))
    E, N1 = gain(model), System(model).equilibrium((2.9, 2.4), 1)[0]
    C = max(float(rates(F, **model.params)[0]) / F for F in np.linspace(0.1, 6, 600))
    N = K - b - N1 - 0.1

    def integral(f):
        return quad(lambda z: (f(z) - eta * z) * (b + z) / (a * z), N1, N)[0]

    assert integral(lambda z: C * a * z / (b + z) - D1) < 0 < integral(lambda z: float(E(z)))


@pytest.mark.parametrize(
    ("model", "N", "sign"),
    [
        (ivanov.AGAINST_THEOREM_3, 2.9, 1),
        (ivanov.AGAINST_THEOREM_4, 2.18, 1),
        (ivanov.EXAMPLE_2, 2.3, -1),
        (ivanov.EXAMPLE_6, 1.64, 1),
    ],
)
def test_rho_has_the_sign_given_in_the_chapter(model, N, sign):
    system, E, b = System(model, "K"), gain(model), model.params["b"]
    hopf = system.special("hopf", (N, 2, 2 * N + b))
    N = hopf[0]
    rule = mp.diff(E, N, 2) / (mp.diff(E, N) - model.params["eta"]) - 2 * b / (N * (b + N))
    assert np.sign(system.rho(hopf)) == mp.sign(rule) == sign


@pytest.mark.confirms("ivanov-cusp-a1", "ivanov-cusp-a2")
def test_the_normal_form_at_the_bogdanov_takens_point():
    model = ivanov.EXAMPLE_1
    r, a, b = (model.params[name] for name in "rab")
    with mp.workdps(40):
        E = gain(model)
        N0 = mp.findroot(lambda N: N * mp.diff(E, N) - E(N), 3.7)
        K, eta = 2 * N0 + b, E(N0) / N0

        def acceleration(N, speed):
            F = a * N / (b + N)
            P = (r * N * (1 - N / K) - speed) / F
            slope = r * (1 - 2 * N / K) - P * a * b / (b + N) ** 2
            return slope * speed - F * P * (E(N) - eta * N)

        A1 = mp.diff(acceleration, (N0, 0), (2, 0)) / 2
        A2 = mp.diff(acceleration, (N0, 0), (1, 1)) * K / (2 * r)
        printed = -r * N0 * (1 - N0 / K) * mp.diff(E, N0, 2)
    assert math.isclose(A1, printed / 2) and math.isclose(A2, (b - K) / (K + b))
    ((computed, _, _),) = read(compare("ivanov-cusp-a2")[0].computed)
    assert math.isclose(computed.subs({symbol("K"): K, symbol("b"): b}), A2)


def test_hopf_points_and_loops_close_in_on_it():
    model = ivanov.EXAMPLE_1.at(eta=0.451)
    system = System(model, "K")
    hopf = system.special("hopf", (3.6, 1.6, 8.3))
    loop = system.loop((3.9, 1.57), (-1, -1), hopf[0], True, (8.3, 8.4))
    found = gause.bifurcations(model, "K", (7.3, 8.7))
    assert [point.value for point in found] == pytest.approx([hopf[2], loop], rel=1e-7)
