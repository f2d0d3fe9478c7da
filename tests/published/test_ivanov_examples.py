"""The examples of Ivanov and Dimitrova, and the diagram that orders them, by a second route."""

import numpy as np
import pytest
from independent import System

import gause
from gause.published import compare, ivanov

FOUR = System(ivanov.EXAMPLE_6, "K")
E1, E2, E3, E4 = (1.16, 1.5), (1.26, 1.5), (1.64, 1.5), (3.44, 1.5)


def test_the_small_cycle_just_past_example_8():
    x, _ = FOUR.equilibrium(E1, 8.34)
    (cycle,) = gause.cycles(ivanov.EXAMPLE_8.at(K=8.34))
    assert cycle.period == pytest.approx(FOUR.cycle(x, (1.496, 1.53), 8.34)[1], rel=1e-6)


def test_the_stable_cycle_is_there_before_the_subcritical_hopf_point():
    hopf = FOUR.special("hopf", (*E3, 9.3))
    assert hopf[2] > 9.15 and FOUR.rho(hopf) > 0
    height, period = FOUR.cycle(hopf[0], (1.3, 1.43), 9.15)
    assert np.exp(FOUR.follow((hopf[0], height), 9.15, period).y[0].min()) < E1[0]


@pytest.mark.parametrize(
    ("figure", "K", "start", "when", "survivors"),
    [(17, 3, (1.1, 1.1), 15, 0.6), (18, 8.34, (1.22, 1.54), 50, 0.95)],
)
def test_a_cull_moves_the_community_to_the_third_equilibrium(figure, K, start, when, survivors):
    before = np.exp(FOUR.follow(start, K, when).y)
    assert before[0].max() < E2[0]
    end = np.exp(FOUR.follow(before[:, -1] * (1, survivors), K, 400).y[:, -1])
    assert end == pytest.approx(FOUR.equilibrium(E3, K), rel=1e-4)
    assert compare(f"ivanov-figure-{figure}")[0].computed.endswith("to $E_3$")


def test_the_diagram_of_examples_6_to_11():
    first, third = (FOUR.special("hopf", (*guess, 9)) for guess in (E1, E3))
    expected = [
        ("hopf", first[2]),
        ("homoclinic", FOUR.loop(E2, (-1, -1), first[0], True, (8.34, 8.4))),
        ("fold of cycles", FOUR.fold_of_cycles(third[0], (1.42, 1.465), (9.05, 9.07))),
        ("homoclinic", FOUR.loop(E2, (-1, 1), third[0], True, (9.1, 9.15))),
        ("homoclinic", FOUR.loop(E2, (1, 1), third[0], True, (9.15, 9.25))),
        ("hopf", third[2]),
        ("homoclinic", FOUR.loop(E4, (-1, -1), third[0], True, (9.8, 10))),
    ]
    found = gause.bifurcations(ivanov.EXAMPLE_6, "K", (8, 10.5))
    assert [(b.kind, b.value) for b in found] == [
        (kind, pytest.approx(value, rel=1e-8)) for kind, value in expected
    ]
