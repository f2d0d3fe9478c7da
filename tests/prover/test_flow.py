"""Enclosures of orbits, against solutions in closed form."""

from itertools import islice

import pytest
import sympy as sp
from flint import arb, arb_poly, ctx

from gause._prover import flow
from gause._prover.balls import UNIT, applied, at, ball, bounds, precision
from gause._prover.cases import plain
from gause._prover.exact import Bounds, NotProved, System, x, y
from gause._prover.field import Field
from gause._prover.flow import Flow, Front

R, t, m = sp.Rational, sp.Symbol("t"), sp.Symbol("m", real=True)
HINGE = sp.Piecewise((0, x < 1), ((x - 1) ** 2, True))
CIRCLE = 1 / sp.sqrt(1 + 3 * sp.exp(-2 * t))  # r′ = r (1 − r²) from 1/2

# The equations, the start, about how long, and the solution at the end
SOLVED = {
    "rotation": ((-y, x), (1, 0), 10, (sp.cos(t), sp.sin(t))),
    "saddle": ((x, -y), ("0.1", 3), 8, (sp.exp(t) / 10, 3 * sp.exp(-t))),
    "logistic": (
        (x * (1 - x), x * y),
        ("1/3", 1),
        2,
        (1 / (1 + 2 * sp.exp(-t)), (2 + sp.exp(t)) / 3),
    ),
    "near a blow-up": ((x**2, 1 / x), (1, 0), 0.9, (1 / (1 - t), t - t**2 / 2)),
    "sine and exponential": (
        (sp.sin(x), sp.exp(-y)),
        (1, 0),
        2,
        (2 * sp.atan(sp.exp(t) * sp.tan(R(1, 2))), sp.log(1 + t)),
    ),
    "root and logarithm": (
        (sp.sqrt(x), y * sp.log(y)),
        (1, 2),
        1,
        ((1 + t / 2) ** 2, 2 ** sp.exp(t)),
    ),
    "arctangent": ((sp.S.One, sp.atan(x)), (0, 0), 2, (t, t * sp.atan(t) - sp.log(1 + t**2) / 2)),
    "tanh and tan": (
        (sp.S.One, sp.tanh(x) + sp.tan(x) + sp.cosh(x)),
        (0, 0),
        1,
        (t, sp.log(sp.cosh(t) / sp.cos(t)) + sp.sinh(t)),
    ),
    "towards a cycle": (
        (x * (1 - x**2 - y**2) - y, y * (1 - x**2 - y**2) + x),
        ("1/2", 0),
        3,
        (CIRCLE * sp.cos(t), CIRCLE * sp.sin(t)),
    ),
    "across a join": ((sp.S.One, HINGE * y), (0, 1), 2, (t, sp.exp((t - 1) ** 3 / 3))),
    "across a corner": (
        (sp.Max(1, x), sp.cos(sp.pi * y)),
        ("0.3", "1/2"),
        2,
        (sp.exp(t - R(7, 10)), R(1, 2)),
    ),
    "abs": ((sp.S.One, sp.Abs(x - 1)), (0, 0), 2, (t, (1 + (t - 1) ** 2) / 2)),
}


@precision()
def followed(system, start, until, remainder=flow.REMAINDER, degree=0):
    return list(Flow(plain(system), remainder).steps(Front.of(start(), degree), until))


@precision()
def misses(box, truth, time):
    """How far each true value lies outside its bounds, and the greater of their widths."""
    ends = [bounds(z) for z in box]
    values = [R(sp.N(sp.sympify(true).subs(t, bounds(time.mid()).low), 60)) for true in truth]
    outside = [max(e.low - value, value - e.high, 0) for e, value in zip(ends, values, strict=True)]
    return outside, max(end.high - end.low for end in ends)


@precision()
def last(name, remainder=flow.REMAINDER):
    rates, start, until, truth = SOLVED[name]
    end = followed(System(*rates), lambda: tuple(map(ball, start)), until, remainder)[-1].end
    assert float(end.time) == pytest.approx(until)
    return misses(end.box(), truth, end.time)


@pytest.mark.parametrize("name", SOLVED)
def test_the_bounds_hold_the_solution_and_are_narrow(name):
    outside, width = last(name)
    assert outside == [0, 0] and width < 1e-12


@pytest.mark.parametrize("name", SOLVED)
@pytest.mark.parametrize(("order", "remainder"), [(4, 1e-7), (16, 1e-7)])
def test_they_still_hold_it_when_the_remainder_is_large(name, order, remainder, monkeypatch):
    monkeypatch.setattr(flow, "MAX_ORDER", order)
    outside, width = last(name, remainder)
    assert outside == [0, 0] and width > 1e-17


@pytest.mark.parametrize("degree", [1, 2, 6])
@precision()
def test_a_front_holds_every_solution_from_its_segment_and_a_tube_every_time(degree):
    system = System(x * (1 - x), x * y)
    steps = followed(
        system, lambda: (arb_poly([ball("1/3"), ball("1/100")]), arb(1)), 2, 1e-9, degree
    )
    for s in (-1, R(-1, 3), 0, R(4, 5), 1):
        start = R(1, 3) + R(s) / 100
        grown = 1 - start + start * sp.exp(t)
        truth = (start * sp.exp(t) / grown, grown)
        outside, width = misses(steps[-1].end.box(ball(s)), truth, steps[-1].end.time)
        assert outside == [0, 0] and width < 10 * 0.03 ** min(degree + 1, 4)
        for step in steps[::3]:
            assert misses(step.tube, truth, (step.start.time + step.end.time) / 2)[0] == [0, 0]


@pytest.mark.parametrize("rates", [(x, y), (y, x), (-y, x), (-x + 8 * y, -y)])
@precision()
def test_the_rectangle_carries_a_whole_box_of_starts(rates):
    radius = R(1, 10**4)
    end = followed(System(*rates), lambda: (1 + ball(radius) * UNIT, 2 + ball(radius) * UNIT), 2)[
        -1
    ].end
    carry = (sp.Matrix(rates).jacobian([x, y]) * t).exp().applyfunc(lambda f: f.rewrite(sp.cos))
    for corner in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
        truth = carry * (sp.Matrix([1, 2]) + radius * sp.Matrix(corner))
        assert misses(end.box(), [sp.re(z) for z in truth], end.time)[0] == [0, 0]


@precision()
def test_a_range_of_a_parameter_is_carried_whole():
    system = System(m * x, -y, {m: Bounds(R(999, 1000), R(1001, 1000))})
    end = followed(system, lambda: (arb(1), arb(1)), 1)[-1].end
    for rate in system.ranges[m]:
        assert misses(end.box(), (sp.exp(rate * t), sp.exp(-t)), end.time)[0] == [0, 0]


@pytest.mark.parametrize("name", ["exp", "log", "sin", "cos", "atan", "inv"])
@precision()
def test_a_function_of_a_polynomial_keeps_what_it_cuts_off(name):
    argument = arb_poly([2, 0.5, 0.25])
    value = applied(name, argument, 3)
    for s in map(arb, (-1, -0.3, 0.6, 1)):
        assert at(value, s).contains(applied(name, argument(s), 0))
    assert not at(applied("inv", arb_poly([0.5, 1]), 3)).is_finite()


@precision()
def test_a_box_on_a_join_has_no_series_and_the_slopes_of_both_sides():
    field = Field(plain(System(sp.S.One, sp.Max(x, 2 * x - 1))))
    assert field.smooth((arb(1, 0.01), arb(0))) is None and field.smooth((arb(1), arb(0))) is None
    assert all(field.slopes((arb(1), arb(0)))[1, 0].contains(slope) for slope in (1, 2))
    series = (
        Field(plain(System(sp.S.One, HINGE)))
        .smooth((arb(2), arb(0)))
        .rates.series((arb(2), arb(0)))
    )
    terms = [v for _, v in islice(series, 4)]  # of ∫ (1 + t)² dt
    assert all(v.overlaps(ball(c)) for v, c in zip(terms, (1, 1, "1/3", 0), strict=True))


@pytest.mark.parametrize(
    "f",
    [
        1 / x,
        y / x,
        sp.sin(1 / x),
        sp.exp(-1 / x**2),
        1 / (1 + 1 / x),
        sp.atan(1 / x),
        sp.sqrt(x),
        sp.Min(1, 1 / x),
    ],
)
@precision()
def test_nothing_hides_a_pole(f):
    assert not Field(plain(System(f, y))).rates((arb(0, 0.1), arb(0)))[0].is_finite()


@pytest.mark.parametrize("dx", [x**2, 1 / (2 - x)], ids=["blow-up", "pole"])
def test_no_solution_is_claimed_past_a_singularity(dx):
    before = ctx.prec, ctx.cap
    with pytest.raises(NotProved):
        followed(System(dx, y), lambda: (arb(1), arb(1)), 2, 1e-9)
    assert (ctx.prec, ctx.cap) == before


@pytest.mark.parametrize(
    "dx",
    [
        sp.Piecewise((1, x < 2), (3, True)),
        sp.Piecewise((1, y < 2), (y, True)),
        sp.Piecewise((0, sp.Eq(x, 2)), (1, True)),
        sp.Piecewise((1, x < 2), (0, x <= 2), (1, True)),
        sp.Piecewise((x, x < y), (2 * y, True)),
        sp.Piecewise((2, x**2 < 2), (x, True)),
        sp.Piecewise((1, x < 2)),
    ],
    ids=[
        "jump",
        "jump in y",
        "hole",
        "hole by two tests",
        "slanting",
        "irrational",
        "no last case",
    ],
)
def test_a_rate_that_may_jump_is_refused(dx):
    with pytest.raises(NotProved):
        plain(System(dx, y))


def test_floats_and_letters_without_a_value_are_refused():
    for make, message in (
        (lambda: System(0.1 * x, y), "write a fraction"),
        (lambda: plain(System(m * x, y)), "m, which has no value"),
        (lambda: ball(0.1), "already rounded"),
    ):
        with pytest.raises(ValueError, match=message):
            make()
