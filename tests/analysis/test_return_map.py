"""The public return map, against plain SciPy and closed forms."""

import math

import numpy as np
import pytest
import zoo
from scipy.integrate import solve_ivp

import gause
from gause import Model
from gause.published import cari, thesis

RMA = Model("x*(1 - x/4)", "x/(1 + x)", "x/(1 + x)", "1/2")  # the equilibrium is (1, 3/2)


def plain_turn(depth):
    def rates(t, z):
        x, y = np.exp(z)
        return 1 - x / 4 - y / (1 + x), x / (1 + x) - 0.5

    def line(t, z):
        return z[0] + (t < 1)

    line.terminal, line.direction = True, 1
    start = (0, math.log(1.5) - depth)
    run = solve_ivp(rates, (0, 999), start, "DOP853", rtol=1e-13, atol=1e-13, events=line)
    return math.log(1.5) - run.y[1, -1], run.t[-1]


def test_the_map_its_turns_and_its_zero():
    P, depths = gause.return_map(RMA), np.array([0.01, 0.3, 2, 20])
    images, times = np.transpose([plain_turn(depth) for depth in depths])
    assert (P.centre.x, P.centre.y) == pytest.approx((1, 1.5))
    assert P(depths) == pytest.approx(images, rel=1e-9)
    assert P.displacement(depths) == pytest.approx(images - depths, rel=1e-8)
    turn = P.orbit(2)
    assert turn.t[-1] == pytest.approx(times[2], rel=1e-9) and len(turn.t) > 100
    assert (turn.x[-1], turn.y[-1]) == pytest.approx((1, 1.5 * math.exp(-images[2])), rel=1e-9)
    (zero,) = P.zeros()
    assert plain_turn(zero)[0] == pytest.approx(zero, rel=1e-9)


def test_near_a_focus_it_is_linear():
    """The trace is 1/8 and the determinant 3/16."""
    growth = math.exp(2 * math.pi / 16 / math.sqrt(3 / 16 - 1 / 256))
    assert gause.return_map(RMA)(1e-7) == pytest.approx(1e-7 * growth, rel=1e-5)


def test_the_result_has_the_shape_of_the_depths():
    P = gause.return_map(zoo.CENTRE)
    assert isinstance(P(1), float) and isinstance(P.displacement(1), float) and P(0) == 0
    assert P([[1, 2], [3, 4]]) == pytest.approx(np.array([[1, 2], [3, 4]]), rel=1e-9)
    assert P([]).shape == (0,) and not len(P.zeros())


def test_orbits_that_do_not_come_back():
    node = gause.return_map(Model("x*(1 - x)", "x", "x", "0.95"))
    assert node.centre.kind == "stable node" and node(1) == 0
    allee = gause.return_map(zoo.ALLEE.at(m=0.5))
    assert np.isnan(allee.displacement(8))  # the predators overshoot, and both die out
    with pytest.raises(ValueError, match="depth 8 does not come back"):
        allee.orbit(8)


@pytest.mark.parametrize("m", [0.248, 0.25, 0.2519])
def test_each_centre_has_the_cycles_that_go_round_it(m):
    """The map jumps at the saddle's separatrices, and a change of sign there is no zero."""
    model = thesis.BAZYKIN_1.at(m=m)
    first, saddle, last = (e for e in gause.equilibria(model) if e.positive)
    assert gause.return_map(model).centre == first
    for centre in (first, last):
        around = [c for c in gause.cycles(model) if c.orbit.x.min() < centre.x < c.orbit.x.max()]
        P = gause.return_map(model, centre)
        periods = [P.orbit(depth).t[-1] for depth in P.zeros()]
        assert around and periods == pytest.approx([c.period for c in around], rel=1e-6)
    with pytest.raises(ValueError, match="round the saddle at .* give its equilibrium at .* or "):
        gause.return_map(model, saddle)


@pytest.mark.parametrize("depth", [-1, math.nan, math.inf, 1e-30, [1, -2], "deep", None])
def test_a_bad_depth(depth):
    with pytest.raises(ValueError, match="The depth is"):
        gause.return_map(RMA).displacement(depth)


def test_bad_models_and_centres():
    with pytest.raises(ValueError, match="no positive equilibrium"):
        gause.return_map(cari.BAZYKIN.at(m=1))
    with pytest.raises(ValueError, match="give one of gause.equilibria"):
        gause.return_map(RMA, (1, 1.5))
    with pytest.raises(ValueError, match="give a gause.Model"):
        gause.return_map("x")
