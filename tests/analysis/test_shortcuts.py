"""What spares a search its orbits must hide nothing from it."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from zoo import random_model

import gause
from gause import Model
from gause._analysis.core import core
from gause._analysis.return_map import return_maps
from gause._analysis.scan import Scan
from gause._model.model import system_of

pytestmark = pytest.mark.filterwarnings("ignore:.*set variables to")  # these are no prey models


def rings(growth, a=1.0):
    """In u = ln x and v = a ln y, with s = u² + v², the radius grows at this rate."""
    u, v = "log(x)", f"({a}*log(y))"
    rate = growth.replace("s", f"({u}^2 + {v}^2)")
    return Model.from_equations(f"x*(({rate})*{u} - {v})", f"y*(({rate})*{v} + {u})/{a}", {})


@pytest.mark.parametrize("a", [0.2, 1.0, 5.0])
@pytest.mark.parametrize("radius", [0.004, 0.03, 0.3])
def test_the_core_ends_within_the_first_of_two_cycles(radius, a):
    growth = f"0.05*(1 - s/{radius**2!r})*(1 - s/{2 * radius**2!r})/(1 + (s/{radius**2!r})^2)"
    model = rings(growth, a)
    (centre,) = (e for e in gause.equilibria(model) if e.positive)
    reach = a * core(system_of(model), centre, radius / a / 100)
    assert radius / 4 < reach < radius
    found = [math.log(cycle.orbit.x.max()) for cycle in gause.cycles(model)]
    assert found == pytest.approx([radius, math.sqrt(2) * radius], rel=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_an_orbit_from_the_edge_of_the_core_goes_to_the_centre(seed):
    """By SciPy's own solver, in the direction of time in which the centre attracts."""
    model = random_model(np.random.default_rng(seed)).at(m=0.05)
    system = system_of(model)
    for section in return_maps(system, gause.equilibria(model)):
        e = section.centre
        depth, rate = core(system, e, 1e-3 * section.unit), min(abs(z.real) for z in e.eigenvalues)

        def f(_, z, e=e):
            rates = system.rates(e.x * math.exp(z[0]), e.y * math.exp(z[1]))
            return np.array([rates.F, rates.G]) * (1 if e.stability == "stable" else -1)

        end = solve_ivp(f, (0, 12 / rate), [0, -depth], "LSODA", rtol=1e-8, atol=1e-12).y[:, -1]
        assert math.hypot(*end) < depth / 100


def test_a_scan_does_not_creep_up_to_a_cycle_and_stop_there():
    """Orbits from far out escape, with no separatrix to say where that starts."""
    model = Model.from_equations("x*(y - 0.58)", "y*(y - 0.2)*(1 - y) - x*y/(1 + x^2)", {})
    (section,) = return_maps(system_of(model), gause.equilibria(model))
    depths, turn = [], section.turn
    section.turn = lambda r, *rest: depths.append(r) or turn(r, *rest)
    (zero,) = Scan(section).zeros
    assert sum(abs(r / zero.turn.r - 1) < 1e-3 for r in depths) < 6


@pytest.mark.parametrize("swapped", [False, True])
def test_both_equilibria_on_a_straight_isocline(swapped):
    """At x = 0.6, y/(1 + y²) = 0.16 has two roots. Their indices cancel, so no check would tell."""
    rates = ["{0}*({0} - 0.2)*(1 - {0}) - {0}*{1}/(1 + {1}^2)", "{1}*({0} - 0.6)"]
    way = -1 if swapped else 1
    model = Model.from_equations(*(f.format(*"xy"[::way]) for f in rates[::way]), {})
    found = [(e.x, e.y)[::way][1] for e in gause.equilibria(model) if e.positive]
    assert sorted(found) == pytest.approx(sorted(np.roots([0.16, -1, 0.16])), rel=1e-12)
