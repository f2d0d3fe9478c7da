"""Equilibria in the whole quadrant, and the bounds on boxes that reach its edge."""

import math
import random

import pytest
import sympy as sp
from prover.systems import R

from gause._prover import equilibria
from gause._prover.balls import bounds, precision
from gause._prover.cases import plain
from gause._prover.equilibria import on_axes, positive
from gause._prover.exact import NotProved, System, x, y
from gause._prover.ranges import Formula

FORMULAS = [
    x / (1 + x) - y**2,
    (x - y) ** 2 - 1 / (x * y),
    sp.exp(-x) - sp.log(y) * sp.sin(x),
    sp.atan(x - 2) / (1 + y) ** 3 + sp.cos(y),
    sp.Min(x, y, 2) - sp.Abs(x - 1) * sp.tanh(y),
    x ** R(1, 3) - y**x / 5,
    1 / (x - 3) + y,
    -x / (2 - sp.exp(-y)) + (1 - y) ** 3,
]


@pytest.mark.parametrize("f", FORMULAS, ids=str)
@precision()
def test_a_range_and_its_sign_hold_every_value_of_its_box(f):
    system, draw, signs = plain(System(f, y)), random.Random(1), 0
    formula = Formula(system.dx, system)
    for _ in range(60):
        cell = tuple(
            tuple(sorted(draw.sample([-math.inf, -3, -1, 0, 0.5, 2, math.inf], 2))) for _ in "xy"
        )
        found, sign = formula.on(cell), formula.sign(cell)
        signs += abs(sign)
        for _ in range(3):
            point = (sp.Float(math.exp(draw.uniform(max(a, -6), min(b, 3.5))), 30) for a, b in cell)
            value = sp.N(f.xreplace(dict(zip((x, y), point, strict=True))), 30)
            assert sign * value >= 0
            assert not found or float(found.low) <= value <= float(found.high)
    assert signs


def test_all_are_found_with_their_kinds_however_far_out():
    roots = [R(1, 10**20), R(1, 3), R(1, 3) + R(1, 10**6), 10**20]
    found = positive(System(x * (y - 1), y * (sp.prod(1 - x / root for root in roots) + 1 - y)))
    assert [e.stability for e in found] == ["stable", "saddle", "stable", "saddle"]
    for e, root in zip(found, roots, strict=True):
        assert e.x.holds(root) and e.y.holds(1) and e.x.high - e.x.low < 1e-25 * root


@pytest.mark.parametrize(
    ("damping", "kind"),
    [
        (3, "stable node"),
        (2, "stable"),
        (1, "stable focus"),
        (0, "undecided"),
        (-R(1, 10**20), "unstable focus"),
    ],
)
def test_a_kind_is_given_only_as_far_as_it_is_certain(damping, kind):
    (point,) = positive(System(x * (1 - y + damping * (1 - x)), y * (x - 1)))
    assert point.kind == kind and bounds(point.trace).holds(-damping)


def test_just_across_a_fold_there_is_none_and_just_before_it_two():
    def near(gap):
        return positive(System(x * (y - 1), y * ((x - 2) ** 2 + gap)))

    assert near(R(1, 10**12)) == [] and len(near(-R(1, 10**12))) == 2


@pytest.mark.parametrize(
    "rates",
    [
        (y - 1, (x - 2) ** 2),
        (y - 1, (x - 2) ** 2 - R(1, 10**40)),
        (y - 1, 1 / sp.log(x)),
        (x - y, y - x),
        (y - 1, sp.sin(x)),
        (y - 1, x - 10**80),
    ],
    ids=["double", "close pair", "pole", "a line of them", "endless", "beyond reach"],
)
def test_equilibria_that_cannot_be_counted_are_not(rates, monkeypatch):
    monkeypatch.setattr(equilibria, "MAX_BOXES", 1000)
    with pytest.raises(NotProved):
        positive(System(*rates))


def test_a_ratio_dependent_origin_is_no_obstacle_and_is_not_listed():
    system = System(x * (1 - x) - x * y / (x + y), y * (x / (x + y) - R(1, 2)))
    (point,) = positive(system)
    assert point.x.holds("1/2") and point.y.holds("1/2")
    assert [e.x.holds(1) for e in on_axes(system)] == [True] and equilibria.singular(system)


def test_a_point_of_an_axis_counts_only_if_both_rates_vanish():
    competing = on_axes(System(x * (2 - x - y), y * (3 - y - x)))
    places = zip(competing, [(0, 0), (2, 0), (0, 3)], strict=True)
    assert all(e.x.holds(u) and e.y.holds(v) for e, (u, v) in places)
    assert [e.kind for e in competing] == ["unstable node", "saddle", "stable node"]
    (fed,) = on_axes(System(x * (2 - x - y), 1 + y * (x - 1)))  # an inflow leaves only (0, 1)
    assert fed.x.holds(0) and fed.y.holds(1)
    with pytest.raises(NotProved):
        on_axes(System(-x * y, y * (x - 1)))  # a whole axis rests
