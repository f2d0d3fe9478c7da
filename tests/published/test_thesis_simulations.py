"""Thesis §4.3 to §4.5: the loops and the numbers of cycles, by a second route."""

from functools import cache

import numpy as np
import pytest
from independent import System

import gause
from gause.published import thesis

system = cache(lambda model: System(model, "m"))


def found(model, kind):
    """The library's bifurcations of one kind, from a search with no hint."""
    return [b for b in every(model) if b.kind == kind]


@cache
def every(model):
    return gause.bifurcations(model, "m", (0, 2.8))


def drifts(model, m, guess, depths):
    """The outward move in one turn, from each of these shares of the equilibrium's height."""
    x, y = system(model).equilibrium(guess, m)
    return np.array([k - system(model).turn(x, k * y, m)[0] / y for k in depths])


@pytest.mark.parametrize(
    ("model", "i", "saddle", "sides", "line", "upwards", "values"),
    [
        (thesis.BAZYKIN_1, 0, (0.61, 0.85), (1, 1), 1.1, False, (0.2516, 0.2518)),
        (thesis.BAZYKIN_1, 1, (0.59, 0.84), (-1, 1), 1.1, False, (0.2521, 0.2522)),
        (thesis.CAVANI_FARKAS_1, 0, (1.04, 0.5), (-1, -1), 0.19, True, (0.065, 0.068)),
    ],
    ids=["small", "big", "Cavani-Farkas"],
)
def test_loops(model, i, saddle, sides, line, upwards, values):
    value = system(model).loop(saddle, sides, line, upwards, values)
    assert found(model, "homoclinic")[i].value == pytest.approx(value, abs=1e-9)


@pytest.mark.parametrize(
    ("model", "guesses"),
    [
        (thesis.CAVANI_FARKAS_2, {0.55: 0.04, 0.62: 0.04, 1.5: 0.13, 2.25: 0.38, 2.28: 0.4}),
        (thesis.TERRITORY_1, {0.75: 0.27, 0.82: 0.28, 2.4: 1.8, 2.68: 3.2, 2.7: 3.3}),
    ],
    ids=["Cavani-Farkas", "territory"],
)
def test_two_sets_have_one_cycle_between_their_hopf_points_and_no_other(model, guesses):
    assert [b.kind for b in every(model) if b.y > 0] == ["hopf", "hopf"]
    counts = []
    for m, x in guesses.items():
        guess = (x, float(gause.prey_isocline(model, x)))
        moves = drifts(model, m, guess, np.geomspace(0.99, 0.003, 10))
        counts.append(np.count_nonzero(np.diff(np.sign(moves))))
    assert counts == [0, 1, 1, 1, 0]
