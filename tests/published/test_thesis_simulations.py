"""Thesis §4.3 to §4.5: the loops, the folds of cycles and each difference, by a second route."""

from functools import cache

import numpy as np
import pytest
from independent import System

import gause
from gause.published import compare, thesis

system = cache(lambda model: System(model, "m"))


def found(model, kind):
    """The library's bifurcations of one kind, from a search with no hint."""
    return [b for b in every(model) if b.kind == kind]


@cache
def every(model):
    return gause.bifurcations(model, "m", (0, 2.8))


def computed(id):
    return float(compare(id)[0].computed)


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


@pytest.mark.confirms("thesis-4.3-first-global-big-cycle")
@pytest.mark.parametrize("m", [0.25214, 0.25215])
def test_the_big_loop_repels_at_both_ends_of_its_bracket(m):
    bazykin = system(thesis.BAZYKIN_1)
    rates = bazykin.eigenvalues(bazykin.equilibrium((0.59, 0.84), m), m)
    assert rates.prod() < 0 < rates.sum()
    assert found(thesis.BAZYKIN_1, "homoclinic")[1].saddle_quantity == pytest.approx(
        rates.sum(), abs=2e-3
    )


@pytest.mark.confirms("thesis-4.3-second-global-fold")
def test_bazykin_fold_of_cycles():
    value = system(thesis.BAZYKIN_2).fold_of_cycles(1, (0.88, 0.97), (1.2633, 1.26335))
    assert found(thesis.BAZYKIN_2, "fold of cycles")[0].value == pytest.approx(value, abs=1e-9)
    assert value < 4 / 3 - 0.07
    assert f"{value:.6f}" in compare("thesis-4.3-second-global-fold")[0].note


@pytest.mark.confirms(
    "thesis-figure-4.8-b-cycles", "thesis-figure-4.8-b-axis", "thesis-figure-4.8-d-cycles"
)
@pytest.mark.parametrize(("m", "cycles"), [(1.2633, 2), (4 / 3 - 0.07, 0), (1.2636, 0)])
def test_every_turn_moves_inwards_at_the_values_of_figure_4_8(m, cycles):
    moves = drifts(thesis.BAZYKIN_2, m, (1, 1), 1 - np.geomspace(0.005, 0.99, 40))
    assert moves[0] < 0 and np.count_nonzero(np.diff(np.sign(moves))) == cycles


def test_a_rounded_capacity_gives_figure_4_8_b_its_two_cycles():
    model = thesis.BAZYKIN_2.at(K=2.499)
    moves = drifts(model, 4 / 3 - 0.07, (1, 1), np.linspace(0.99, 0.85, 15))
    assert np.count_nonzero(np.diff(np.sign(moves))) == 2


@pytest.mark.confirms("thesis-4.5-second-global-fold", "thesis-figure-4.14-d-cycles")
@pytest.mark.parametrize(("e", "as_printed"), [(0.2525, False), (0.25252, True), (25 / 99, False)])
def test_territory_fold_of_cycles(e, as_printed):
    """A canard makes the drift a step in m, so look 1e-8 to each side and solve nothing."""
    model = thesis.TERRITORY_2.at(e=e)
    (fold,) = gause.bifurcations(model, "m", (0.257, 0.3))
    depths = np.geomspace(0.03, 0.95, 12)
    before, after = (drifts(model, fold.value + k, (1, 1), depths) for k in (-1e-8, 1e-8))
    assert before.max() > 0 > after.max()
    assert (0.25864 < fold.value < 0.25865) == as_printed
    assert (drifts(model, 0.25864, (1, 1), depths).max() > 0) == (e > 0.2525)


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


@pytest.mark.confirms("thesis-table-4.10-hopf-1-rho", "thesis-table-4.10-hopf-2-rho")
@pytest.mark.parametrize(("n", "guess"), [(1, (0.04, 0.13, 0.58)), (2, (0.39, 0.3, 2.27))])
def test_rho_of_table_4_10(n, guess):
    farkas = system(thesis.CAVANI_FARKAS_2)
    rho = farkas.rho(farkas.special("hopf", guess))
    assert computed(f"thesis-table-4.10-hopf-{n}-rho") == pytest.approx(rho, abs=1e-6)


@pytest.mark.confirms("thesis-table-4.13-hopf-1-rho")
def test_rho_of_table_4_13_belongs_to_the_unrounded_e():
    systems = [system(thesis.TERRITORY_2.at(e=e)) for e in (0.2525, 25 / 99)]
    printed_e, exact_e = (s.rho(s.special("hopf", (1, 1, 0.256))) for s in systems)
    assert computed("thesis-table-4.13-hopf-1-rho") == pytest.approx(printed_e, abs=1e-6)
    assert round(exact_e, 4) == 1.3839


@pytest.mark.confirms("thesis-figure-4.14-f-equilibria", "thesis-figure-4.14-f-axis")
def test_the_last_m_of_section_4_5_gives_a_cycle():
    territory, m = system(thesis.TERRITORY_2), 0.25167
    assert territory.eigenvalues(territory.equilibrium((0.4, 0.7), m), m).real.min() > 0
    height, _ = territory.cycle(1, (0.05, 0.3), m)
    # From beside (K, 0), stop on the way left; the next pass to the right is already on the cycle.
    top = np.exp(territory.follow((2.485, 1e-8), m, 1e3, 0.5, upwards=False).y[:, -1])
    assert np.exp(territory.follow(top, m, 1e3, 1).y[1, -1]) == pytest.approx(height, rel=1e-6)
