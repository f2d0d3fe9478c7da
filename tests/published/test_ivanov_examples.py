"""Each difference from the examples of Ivanov and Dimitrova, and the diagram that orders them."""

import numpy as np
import pytest
from independent import System

import gause
from gause.published import compare, ivanov

PRINTED_B, MENDED_B = (System(ivanov.EXAMPLE_4.at(b=b), "K") for b in (4, 6))
FOUR = System(ivanov.EXAMPLE_6, "K")
E1, E2, E3, E4 = (1.16, 1.5), (1.26, 1.5), (1.64, 1.5), (3.44, 1.5)


def computed(*ids):
    return [float(check.computed) for check in compare(*ids)]


@pytest.mark.confirms("ivanov-example-2-trace", "ivanov-example-3-trace")
@pytest.mark.parametrize(("n", "guess"), [(2, (2.3, 1.2)), (3, (5.9, 0.06))])
def test_traces(n, guess):
    system = System(getattr(ivanov, f"EXAMPLE_{n}"))
    trace = system.eigenvalues(system.equilibrium(guess, 1), 1).sum().real
    assert computed(f"ivanov-example-{n}-trace") == pytest.approx([trace], abs=1e-5)


@pytest.mark.confirms(
    "ivanov-example-4-22-x1",
    "ivanov-example-4-22-y1",
    "ivanov-example-4-22-x2",
    "ivanov-example-4-22-y2",
    "ivanov-example-4-22-kinds",
)
def test_the_equilibria_with_the_printed_b():
    first, second = (PRINTED_B.equilibrium(guess, 22) for guess in ((6, 3.6), (19, 1.4)))
    ids = (f"ivanov-example-4-22-{name}" for name in ("x1", "y1", "x2", "y2"))
    assert computed(*ids) == pytest.approx([*first, *second], abs=1e-4)
    assert PRINTED_B.eigenvalues(first, 22).real.min() > 0


@pytest.mark.confirms(
    "ivanov-example-4-22-attractors", "ivanov-example-4-22-basins-2", "ivanov-example-5-31-basins-2"
)
@pytest.mark.parametrize("K", [22, 31])
def test_with_the_printed_b_no_cycle_holds_the_predator(K):
    x, y = PRINTED_B.equilibrium((6, 4), K)
    end = np.exp(PRINTED_B.follow((1.001 * x, y), K, 200).y[:, -1])
    assert end == pytest.approx([K, 0], abs=1e-6)


@pytest.mark.confirms("ivanov-mended-4-22-x2")
def test_b_6_gives_the_print_but_for_one_digit():
    assert MENDED_B.equilibrium((11, 4), 22) == pytest.approx((12, 45 / 11))
    x, y = MENDED_B.equilibrium((16.5587, 2.778), 22)
    assert (round(x, 4), round(y, 3)) == (16.5887, 2.778)
    assert computed("ivanov-mended-4-22-x2") == pytest.approx([x])


@pytest.mark.confirms("ivanov-example-7-y1", "ivanov-example-7-y2", "ivanov-example-7-y3")
@pytest.mark.parametrize(("i", "guess"), [(1, E1), (2, E2), (3, E3)])
def test_the_ordinates_of_example_7_are_those_at_k_3(i, guess):
    (check,) = compare(f"ivanov-example-7-y{i}")
    assert float(check.computed) == pytest.approx(FOUR.equilibrium(guess, 5)[1], abs=1e-6)
    assert float(check.printed) == round(FOUR.equilibrium(guess, 3)[1], 5)


@pytest.mark.confirms("ivanov-example-8-kinds", "ivanov-example-8-attractors")
def test_example_8_comes_before_the_hopf_point():
    x, y = FOUR.equilibrium(E1, 8.3)
    assert FOUR.eigenvalues((x, y), 8.3).real.max() < 0
    # Orbits close in, from beside E₁ out to the edge of its basin.
    assert all(FOUR.turn(x, h, 8.3)[0] > h for h in y - np.linspace(0.002, 0.045, 8))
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
