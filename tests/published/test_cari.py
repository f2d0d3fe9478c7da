"""The slips of a word in the CARI paper, by a route that shares no code with the first."""

import pytest
import sympy as sp
from independent import System

from gause.published import cari

BAZYKIN = System(cari.BAZYKIN, "m")


@pytest.mark.confirms("cari-1-equation")
def test_crowding_changes_only_the_predators_rate():
    plain = System(cari.ROSENZWEIG_MACARTHUR, "m")
    assert plain.rates[0] == BAZYKIN.rates[0] and plain.rates[1] != BAZYKIN.rates[1]


@pytest.mark.confirms("cari-3-capacity")
def test_twice_the_prey_halve_the_harm_of_crowding():
    x, y = sp.symbols("x y", real=True)
    rate = System(cari.VARIABLE_TERRITORY.at(delta=0), "m").rates[1]
    once, twice = (1 / (rate.subs({x: n, y: 0}) - rate.subs({x: n, y: 1})) for n in (1, 2))
    assert twice == 2 * once
