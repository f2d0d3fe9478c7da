"""True statements are proved. False ones are not."""

import pytest
import sympy as sp
from scipy.integrate import solve_ivp

from gause._prover import NotProved, System, cycles, equilibria, flow
from gause._prover.exact import x, y
from gause.published import ivanov, thesis

R = sp.Rational
S = x**2 + y**2
LINE_2 = {"r": "4.9985", "K": "2.49925", "a": "3.5982", "e": (R(11, 6) - R("0.07")) / R("2.9985")}
SECTION = (1, ("1.05", "1.5"), ["1.1", "1.25", "1.4"])


@pytest.fixture
def coarse(monkeypatch):
    """The small examples need few digits."""
    monkeypatch.setattr(flow, "REMAINDER", 1e-14)


def polar(growth, turning=1):
    """r′ = growth × r, θ′ = turning."""
    return System(growth * x - turning * y, growth * y + turning * x)


TWO_CIRCLES = polar(-(S - 1) * (S - 4) / 200)


def test_a_return_is_where_the_closed_form_puts_it():
    turns = cycles(polar((1 - S) / 10), 0, ("1/4", 3), ["1/2", 2]).turns
    for turn in turns:
        true = 1 / sp.sqrt(1 + (1 / turn.start**2 - 1) * sp.exp(-2 * sp.pi / 5))
        assert turn.end.holds(R(true.evalf(50))) and turn.end.high - turn.end.low < 1e-10


def test_two_circles_are_proved(coarse):
    rings = cycles(TWO_CIRCLES, 0, ("1/4", 3), ["1/2", "3/2", "5/2"])
    assert [turn.drift.sign for turn in rings.turns] == [-1, 1, -1]
    assert rings.equilibrium.x.holds(0) and rings.equilibrium.stability == "stable"


@pytest.mark.parametrize(
    ("system", "span", "starts", "message"),
    [
        (polar(-R(1, 50)), ("1/4", 3), [1, 2], "both return further left"),
        (polar(-((S - 1) ** 2) / 200), ("1/4", 3), ["1/2", "3/2"], "both return further left"),
        (polar(0), ("1/4", 3), [1, 2], "no certain sign"),
        (TWO_CIRCLES, ("1/4", 3), ["1/2", 1], "no certain sign"),
        (TWO_CIRCLES, (-1, 3), ["1/2", "3/2"], "cross the whole section"),
        (polar((1 - S) / 10, -1), ("1/4", 3), ["1/2", 2], "cross the whole section"),
    ],
    ids=["focus", "half-stable", "centre", "on the cycle", "tangent", "downwards"],
)
def test_what_the_argument_does_not_cover_is_not_proved(system, span, starts, message, coarse):
    with pytest.raises(NotProved, match=message):
        cycles(system, 0, span, starts)


def test_a_ring_that_traps_the_flow_but_holds_equilibria_is_not_proved(coarse):
    # The circle r = 1 attracts, but two equilibria near its top break it, and there is no cycle.
    system = polar((1 - S) / 50, 1 - R(101, 100) * y / (S + 1) * 2)
    with pytest.raises(NotProved, match="holds 3 equilibria"):
        cycles(system, 0, ("1/4", 3), ["0.3", 2])


def test_an_orbit_that_never_returns_is_given_up(coarse, monkeypatch):
    monkeypatch.setattr(flow, "MAX_TRIES", 300)
    with pytest.raises(NotProved, match="did not return"):
        cycles(System(-x, 1 - y), 0, (0, 3), [1, 2])


@pytest.mark.parametrize("starts", [[1], [2, 1], [1, 1], [1, 4]])
def test_bad_starts_are_refused(starts):
    with pytest.raises(ValueError, match="two or more starts"):
        cycles(TWO_CIRCLES, 0, ("1/4", 3), starts)


@pytest.mark.parametrize("m", ["1.2636", R(4, 3) - R("0.07"), "1.2632"])
def test_two_cycles_are_not_proved_beyond_the_fold_or_before_the_hopf_point(m):
    with pytest.raises(NotProved, match="both return further"):
        cycles(System.of(thesis.BAZYKIN_2, m=m, **LINE_2), *SECTION)


def test_they_are_not_proved_for_the_example_that_ivanov_and_dimitrova_give(coarse):
    with pytest.raises(NotProved, match="both return further left"):
        cycles(System.of(ivanov.EXAMPLE_3.at(K=13)), 3, (6, 11), [7, 9])


@pytest.mark.parametrize(
    ("model", "exact", "section"),
    [
        (thesis.BAZYKIN_2.at(m=1.2633), LINE_2, SECTION),
        (ivanov.AGAINST_THEOREM_3, {}, ("2.4", ("3.2", 7), ["3.7", 5, "6.5"])),
        (ivanov.AGAINST_THEOREM_4, {}, ("2.25", ("2.3", 6), ["2.4", "3.2", 5])),
    ],
    ids=["Bazykin", "Theorem 3", "Theorem 4"],
)
def test_the_proved_returns_are_those_of_an_ordinary_integrator(model, exact, section):
    rings = cycles(System.of(model, **exact), *section)
    assert len(rings.turns) == 3 and rings.equilibrium.stability == "stable"
    height = float(section[0])

    def level(t, z):
        return z[1] - height

    level.direction, level.terminal = 1, 2  # the start is the first crossing
    for turn in rings.turns:
        start, options = (float(turn.start), height), {"rtol": 1e-12, "atol": 1e-14}
        run = solve_ivp(
            lambda t, z: model.rhs(*z), (0, 50), start, "DOP853", events=level, **options
        )
        assert float(turn.end.low) == pytest.approx(run.y_events[0][1, 0], abs=1e-8)


def test_all_equilibria_are_found_with_their_stability():
    found = equilibria(
        System(y, x * (x - 1) * (x + 1) * (3 * x - 1) + x * y + y / 2), (-2, 2), (-1, 1)
    )
    assert [e.stability for e in found] == ["stable", "saddle", "unstable", "saddle"]
    for e, true in zip(found, (-1, 0, "1/3", 1), strict=True):
        assert e.x.holds(true) and e.y.holds(0) and e.x.high - e.x.low < 1e-9
    assert equilibria(System(y, 1 + x**2), (-2, 2), (-1, 1)) == []
    assert [e.stability for e in equilibria(polar(-S), (-1, 1), (-1, 1))] == ["undecided"]


@pytest.mark.parametrize(
    "rates",
    [
        (y, x**2),
        (y, x**2 - R(1, 10**20)),
        (y, 1 / x),
        (x - y, y - x),
        (y, sp.Piecewise((1, x < 0), (2, True))),
    ],
    ids=["double", "close pair", "pole", "a line of them", "jump"],
)
def test_equilibria_that_cannot_be_counted_are_not(rates):
    with pytest.raises(NotProved):
        equilibria(System(*rates), (-1, 1), (-1, 1))
