"""Bifurcations of models whose axes are reached, crossed or singular.

Numbers without a formula beside them are from plain SciPy runs at tolerance 1e-12, or AUTO-07p.
"""

import warnings

import numpy as np
import pytest
from zoo import CONSTANT_HARVEST, FEAR, PLANKTON, POWER, TUMOUR

import gause
from gause import Model, models

RATIO = models.arditi_ginzburg(r=1, K=1, c=1, e=0.8, a=1.5, m=0.5)


def listed(found):
    return [(b.kind, b.value) for b in found]


def near(*pairs, error=1e-7):
    return [(kind, pytest.approx(value, abs=error)) for kind, value in pairs]


@pytest.mark.parametrize("bounds", [(0.95, 1.05), (0.85, 1.2)])
def test_a_cycle_ends_as_an_orbit_runs_into_the_origin(bounds):
    table = gause.regimes(POWER, "n", bounds)
    assert listed(table.bifurcations) == near(("heteroclinic", 0.9708731))
    assert "(10, 0)" in table.bifurcations[0].note and "(0, 0)" in table.bifurcations[0].note
    assert "prey dies out" in table.regimes[0].description
    assert "one stable cycle" in table.regimes[-1].description
    assert "die" not in table.regimes[-1].description


def test_a_connection_from_the_axis_to_an_inner_saddle():
    found = gause.bifurcations(TUMOUR, "delta", (0.3, 0.6))
    (link,) = [b for b in found if b.kind == "heteroclinic"]
    assert link.value == pytest.approx(0.4989134, abs=1e-7)
    points = gause.equilibria(TUMOUR.at(delta=link.value))
    saddles = [f"({e.x:.6g}, {e.y:.6g})" for e in points if e.kind == "saddle"]
    assert len(saddles) == 2 and all(saddle in link.note for saddle in saddles)


def test_no_loops_where_a_harvest_becomes_a_stocking():
    whole = gause.bifurcations(CONSTANT_HARVEST, "h", (-0.1, 0.3))
    halves = [gause.bifurcations(CONSTANT_HARVEST, "h", h) for h in ((-0.1, -1e-3), (1e-3, 0.3))]
    assert listed(whole) == near(*listed(halves[0]), *listed(halves[1]), error=1e-9)
    # The predator dies out under the saddle at h = 0.061 and 0.238, which is no loop.
    assert [b.kind for b in whole] == ["hopf", "homoclinic"]
    # An equilibrium has h = (1 − x/2)(0.8x − 0.2), which is greatest at x = 9/8.
    fold = gause.bifurcations(CONSTANT_HARVEST, "h", (0.3, 0.4), cycles=False)
    assert listed(fold)[-1:] == near(("fold", 0.30625), error=1e-12)


def test_a_cycle_ends_on_a_fold():
    found = gause.bifurcations(PLANKTON, "Z", (0.01, 0.2))
    (fold,) = [b for b in found if "cycle ends" in b.note]
    assert listed([fold]) == near(("fold", 0.06729762), error=1e-8)
    assert near(("hopf", 0.12680012), error=1e-8)[0] in listed(found)


def test_the_singular_origin_along_one_parameter():
    found = gause.bifurcations(RATIO, "m", (0.1, 1.4), cycles=False)
    crossings = [b.value for b in found if b.kind == "transcritical"]
    assert crossings == pytest.approx([0.8 * 0.5, 0.8 * 1.5], rel=1e-7)  # e (a − 1) and e a


def test_the_singular_origin_in_an_atlas():
    result = gause.atlas(RATIO, {"a": (0.5, 2.5), "m": (0.1, 0.9)}, cycles=False)
    lines = []
    for curve in (c for c in result.curves if c.kind == "transcritical"):
        a, m = curve.params.values()
        lines += [np.allclose(m, 0.8 * a, 1e-6, 0) - 2 * np.allclose(a, 1 + m / 0.8, 1e-6, 0)]
    assert sorted(lines) == [-2, 1]


def test_an_exponent_at_a_singular_origin():
    model = Model("x*(1 - x)", "3*x/(x + y^n)", "x/(x + y^n)", "0.5", {"n": 0.5})
    assert listed(gause.bifurcations(model, "n", (0, 1), cycles=False)) == near(("hopf", 0.7022523))


def test_a_double_zero_of_g():
    model = Model("3*x*(1 - x) - H*(1 - exp(-5*x))", "x", "3*x", "1", {"H": 0.5})
    assert listed(gause.bifurcations(model, "H", (0.1, 0.9))) == near(
        ("transcritical", 0.6),
        ("hopf", 0.67159385),
        ("heteroclinic", 0.7080728),
        ("transcritical", 0.82190435),
        ("fold", 0.83292932),
    )


def test_growth_that_depends_on_the_predator():
    hopf, fold = gause.bifurcations(FEAR, "k", (1, 100))
    expected = near(("hopf", 58.235241), ("fold of cycles", 63.461428), error=1e-6)
    assert listed([hopf, fold]) == expected and hopf.rho > 0


def test_a_cycle_shrinks_on_to_the_edge_of_a_refuge():
    """The focus at x = 2/3 reaches the line, and is a stable point of the sliding flow beyond."""
    p = "x/(1 + x) if x > R else 0"
    table = gause.regimes(Model("x*(1 - x/10)", p, f"({p})/2", "0.2", {"R": 0.3}), "R", (0.3, 1))
    assert listed(table.bifurcations) == near(("hopf", 2 / 3), error=1e-9)
    assert "not smooth" in table.bifurcations[0].note
    assert [len(regime.cycles) for regime in table.regimes] == [1, 0]


@pytest.mark.parametrize("swapped", [False, True])
@pytest.mark.parametrize("inflow", ["0.3 - h", "h - 0.3"])
def test_an_inflow_that_turns_into_a_harvest_is_no_bifurcation(inflow, swapped):
    """At h = 0.3 the predators alone leave by the origin, as a saddle enters beside (1, 0)."""
    rates = ["{0}*(1 - {0}) - {0}*{1}/(1 + {0})", "{1}*(4*{0}/(1 + {0}) - 1) + " + inflow]
    way = -1 if swapped else 1
    with warnings.catch_warnings(action="ignore"):  # that the predator comes first
        dx, dy = (f.format(*"xy"[::way]) for f in rates[::way])
        model = gause.Model.from_equations(dx, dy, {"h": 0.28})
    assert list(gause.bifurcations(model, "h", (0.27, 0.32), cycles=False)) == []
