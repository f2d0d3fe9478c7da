"""Enclosures against solutions in closed form."""

from itertools import islice

import pytest
import sympy as sp
from flint import arb, ctx

from gause._prover import NotProved, System, balls, flow, solve
from gause._prover.exact import x, y

R = sp.Rational
HINGE = sp.Piecewise((0, x < 1), ((x - 1) ** 2, True))
CIRCLE = 1 / sp.sqrt(1 + 3 * sp.exp(-6))  # r′ = r (1 − r²) from 1/2, at t = 3

# The equations, the start, the time, and the solution then
SOLVED = {
    "rotation": ((-y, x), (1, 0), 10, (sp.cos(10), sp.sin(10))),
    "saddle": ((x, -y), ("0.1", 3), 8, (sp.exp(8) / 10, 3 * sp.exp(-8))),
    "logistic": ((x * (1 - x), x * y), ("1/3", 1), 2, (1 / (1 + 2 / sp.E**2), (2 + sp.E**2) / 3)),
    "near a blow-up": ((x**2, 1 / x), (1, 0), "0.99", (100, R(99, 100) - R(99, 100) ** 2 / 2)),
    "sine and exponential": (
        (sp.sin(x), sp.exp(-y)),
        (1, 0),
        2,
        (2 * sp.atan(sp.E**2 * sp.tan(R(1, 2))), sp.log(3)),
    ),
    "towards a cycle": (
        (x * (1 - x**2 - y**2) - y, y * (1 - x**2 - y**2) + x),
        ("1/2", 0),
        3,
        (CIRCLE * sp.cos(3), CIRCLE * sp.sin(3)),
    ),
    "across a join": ((sp.S.One, HINGE * y), (0, 1), 2, (2, sp.exp(R(1, 3)))),
    "across a corner": (
        (sp.Piecewise((1, x < 1), (x, True)), sp.cos(sp.pi * y)),
        ("0.3", "1/2"),
        2,
        (sp.exp(R(13, 10)), R(1, 2)),
    ),
}


def misses(name):
    """How far each true value lies outside its bounds, and the greater of their widths."""
    rates, start, duration, truth = SOLVED[name]
    ends = solve(System(*rates), start, duration)
    values = [R(sp.N(true, 60)) for true in truth]
    outside = [max(e.low - value, value - e.high, 0) for e, value in zip(ends, values, strict=True)]
    return outside, max(end.high - end.low for end in ends)


@pytest.mark.parametrize("name", SOLVED)
def test_the_bounds_hold_the_solution_and_are_narrow(name):
    outside, width = misses(name)
    assert outside == [0, 0] and width < 1e-14


@pytest.mark.parametrize("name", SOLVED)
@pytest.mark.parametrize(("order", "remainder"), [(2, 1e-5), (4, 1e-5), (24, 1e-8)])
def test_they_still_hold_it_when_the_remainder_is_large(name, order, remainder, monkeypatch):
    monkeypatch.setattr(balls, "MAX_ORDER", order)
    monkeypatch.setattr(flow, "REMAINDER", remainder)
    outside, width = misses(name)
    assert outside == [0, 0] and width > 1e-14


@pytest.mark.parametrize("rates", [(x, y), (y, x), (-y, x), (-x + 8 * y, -y)])
@balls.precision()
def test_a_step_carries_the_whole_disc(rates):
    h, radius = R(1, 16), R(1, 8)
    start = flow.Disc((arb(1), arb(2)), balls.ball(radius))
    taken = flow.step(balls.Field(System(*rates)), start, balls.ball(h))
    carry = (sp.Matrix(rates).jacobian([x, y]) * h).exp().evalf(50)
    centre = sp.Matrix([balls.bounds(z).low for z in taken.end.centre])
    for k in range(16):
        rim = sp.Matrix([1 + radius * sp.cos(k * sp.pi / 8), 2 + radius * sp.sin(k * sp.pi / 8)])
        end = (carry * rim).evalf(50, chop=True)
        assert (end - centre).norm() <= balls.bounds(taken.end.radius).high
        for point in (rim.evalf(50), end):
            assert all(balls.bounds(b).holds(R(z)) for b, z in zip(taken.tube, point, strict=True))


@balls.precision()
def test_only_the_first_taylor_coefficient_is_given_at_a_join():
    field = balls.Field(System(sp.S.One, HINGE))
    assert len(list(field.taylor((arb(1, 0.01), arb(0))))) == 1
    assert len(list(field.taylor((arb(1), arb(0))))) == 1
    terms = [v for _, v in islice(field.taylor((arb(2), arb(0))), 4)]  # of ∫ (1 + t)² dt
    assert all(v.overlaps(balls.ball(c)) for v, c in zip(terms, (1, 1, "1/3", 0), strict=True))


@pytest.mark.parametrize("f", [1 / x, y / x, sp.sin(1 / x), sp.exp(-1 / x**2), 1 / (1 + 1 / x)])
@balls.precision()
def test_nothing_hides_a_pole(f):
    assert not balls.Field(System(f, y)).rates((arb(0, 0.1), arb(0)))[0].is_finite()


@pytest.mark.parametrize(
    "dx",
    [
        x**2,
        1 / (2 - x),
        sp.Piecewise((1, x < 2), (3, True)),
        sp.Piecewise((0, sp.Eq(x, 2)), (1, True)),
    ],
    ids=["blow-up", "pole", "jump", "hole"],
)
def test_no_solution_is_claimed_past_a_singularity(dx, monkeypatch):
    monkeypatch.setattr(flow, "REMAINDER", 1e-9)  # only to get there sooner
    with pytest.raises(NotProved):
        solve(System(dx, y), (1, 1), 2)


@pytest.mark.parametrize(
    ("dx", "message"),
    [
        (0.1 * x, "write a fraction"),
        (sp.sqrt(x), "Cannot bound"),
        (sp.Abs(x), "Cannot bound"),
        (sp.Symbol("m") * x, "Cannot bound m"),
        (sp.Piecewise((x, x < y), (y, True)), "rational values of x"),
        (sp.Piecewise((2, x**2 < 2), (x**2, True)), "rational values of x"),
    ],
)
def test_what_it_cannot_bound_is_refused(dx, message):
    with pytest.raises(ValueError, match=message):
        solve(System(dx, y), (1, 1), 1)


def test_floats_are_refused_and_arb_is_left_as_it_was():
    before = ctx.prec, ctx.cap
    with pytest.raises(ValueError, match="already rounded"):
        solve(System(-y, x), (0.1, 0), 1)
    assert (ctx.prec, ctx.cap) == before
