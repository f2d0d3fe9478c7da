import numpy as np
import pytest

from gause._numerics.newton import distinct, solutions

ONE = np.ones(1)


def solved(f, seeds, **options):
    """The distinct solutions, and how many steps were taken."""
    calls = []

    def counted(z):
        calls.append(z)
        return f(z)

    found = solutions(counted, np.array([seeds], float), ONE, ONE, **options)
    return sorted(distinct(found)[0]), len(calls)


def test_each_solution_is_listed_once():
    found, _ = solved(lambda z: z**2 - 2, [-9, -3, -0.1, 0.2, 5, 20])
    assert found == pytest.approx([-(2**0.5), 2**0.5], rel=1e-15)


def test_two_close_solutions_are_both_found():
    found, _ = solved(lambda z: (z - 1) ** 2 - 1e-8, [0, 2])
    assert found == pytest.approx([0.9999, 1.0001], rel=1e-11)


def test_a_run_that_circles_a_near_miss_is_given_up():
    found, steps = solved(lambda z: z**2 + 0.01, [0.7])
    assert found == [] and steps < 25


def test_a_run_goes_far_unless_it_is_told_not_to():
    assert solved(lambda z: np.exp(z) - 1e-9, [0])[0] == pytest.approx([np.log(1e-9)])
    found, steps = solved(lambda z: np.exp(z) - 1e-9, [0], far=5)
    assert found == [] and steps <= 6
