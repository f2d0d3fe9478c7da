"""A cycle that is there is proved. Its false neighbours are not, whatever the guess."""

import math

import pytest
import sympy as sp
from prover.systems import R, S, V, polar
from scipy.integrate import solve_ivp

from gause._prover.cycles import Guess, cycles, fence
from gause._prover.exact import NotProved, System, x, y
from gause.published import ivanov
from gause.published._proofs.proof import LINE_2

TURN = 2 * math.pi
TWO_CIRCLES = polar(-(S - 1) * (S - 4) / 50)


def test_two_circles_are_proved_with_their_period():
    found = cycles(TWO_CIRCLES, [Guess(1 + 1e-6, 0, TURN, False), Guess(2, 0, TURN, True)])
    for cycle, radius in zip(found, (1, 2), strict=True):
        assert cycle.period.low < 2 * sp.pi < cycle.period.high < cycle.period.low + 1e-9
        assert cycle.x.low < sp.exp(radius) < cycle.x.high and cycle.y.holds(1)


def test_a_period_that_depends_on_the_orbit_is_that_of_the_cycle():
    (cycle,) = cycles(polar((1 - S) / 10, 1 + 2 * S), [Guess(1.001, 0, TURN / 3, True)])
    assert cycle.period.low < 2 * sp.pi / 3 < cycle.period.high < cycle.period.low + 1e-8


@pytest.mark.parametrize(
    ("system", "guess"),
    [
        (polar(0), Guess(1, 0, TURN, True)),
        (polar(-((S - 1) ** 2) / 50), Guess(1, 0, TURN, True)),
        (polar(-((S - 1) ** 2) / 50), Guess(1, 0, TURN, False)),
        (polar(-((S - 1) ** 2) / 50 - R(1, 10**30)), Guess(1, 0, TURN, True)),
        (polar(-R(1, 10**9)), Guess(1, 0, TURN, True)),
        (polar((1 - S) / 10), Guess(1, 0, TURN, False)),
        (polar((1 - S) / 10), Guess(1, 0, 2 * TURN, True)),
        (polar((1 - S) / 10), Guess(1, 0, 3 * TURN, True)),
        (polar((1 - S) / 10), Guess(1, 0, TURN / 2, True)),
        (polar((1 - S) / 10), Guess(1, 0, 1e-3, True)),
        (polar((1 - S) / 10), Guess(0, 0, TURN, True)),
        (polar((1 - S) / 10, 1 - V), Guess(1, 0, 20, True)),
        (polar((1 - S) / 10 + 1 / (10**6 * (x - y))), Guess(1, 0, TURN, True)),
    ],
    ids=[
        *("centre", "semistable", "semistable, backwards", "a miss by 1e-30", "weak focus"),
        *("wrong stability", "two turns", "three turns", "half a turn", "no turn"),
        *("at the equilibrium", "an equilibrium on the ring", "a pole across it"),
    ],
)
def test_a_false_neighbour_is_refused(system, guess):
    with pytest.raises(NotProved):
        cycles(system, [guess])


@pytest.mark.parametrize(
    "guesses",
    [
        [Guess(1, 0, TURN, True), Guess(-1, 0, TURN, True)],
        [Guess(math.cos(0.1), -math.sin(0.1), TURN, True), Guess(1, 0, TURN - 0.3, True)],
    ],
    ids=["opposite", "just behind a turn that is guessed short"],
)
def test_one_cycle_is_not_counted_twice(guesses):
    with pytest.raises(NotProved, match="not shown to differ"):
        cycles(polar((1 - S) / 10), guesses)


def test_the_cycles_just_before_a_fold_are_not_proved_just_after_it():
    from gause import cycles as search
    from gause.prove import _guess

    before = LINE_2.at(m=1.263327)
    guesses = [_guess(before, cycle) for cycle in search(before)]
    assert len(cycles(System.of(before), guesses)) == 2
    for guess in guesses:
        with pytest.raises(NotProved, match="not shown to change sign"):
            cycles(System.of(LINE_2.at(m=1.263328)), [guess])


def test_a_fence_returns_where_the_closed_form_puts_it():
    drift, _ = fence(polar((1 - S) / 10), 2, 1)
    true = sp.exp(1 / sp.sqrt(1 + (1 / sp.log(2) ** 2 - 1) * sp.exp(-2 * sp.pi / 5))) - 2
    assert drift.low < true < drift.high < drift.low + 1e-12


def test_a_fence_across_joins_returns_where_an_ordinary_integrator_does():
    model = ivanov.AGAINST_THEOREM_3

    def level(t, z):
        return z[1] - 2.4

    level.direction, level.terminal = 1, 2  # the start is the first crossing
    options = {"rtol": 1e-12, "atol": 1e-14, "events": level}
    run = solve_ivp(lambda t, z: model.rhs(*z), (0, 50), (6.5, 2.4), "DOP853", **options)
    drift, _ = fence(System.of(model), "6.5", "2.4")
    assert float(drift.low) == pytest.approx(run.y_events[0][1, 0] - 6.5, abs=1e-8)
