"""No cycle is claimed where there is one. These calls have no search to warn them."""

import pytest
import sympy as sp
from flint import arb
from prover.systems import R

import gause
from gause._prover import fences
from gause._prover.absence import no_cycle
from gause._prover.balls import precision
from gause._prover.cases import plain
from gause._prover.equilibria import positive
from gause._prover.exact import NotProved, System, x, y
from gause._prover.field import Field, per_head
from gause._prover.zones import ellipse, half_planes
from gause.published import cari, ivanov, thesis
from gause.published._proofs.proof import LINE_1, LINE_2

S = (x - 1) ** 2 + (y - 1) ** 2


def rings(growth):
    """Round (1, 1), with a cycle on each circle where `growth` is zero."""
    return System(growth * (x - 1) - (y - 1), growth * (y - 1) + (x - 1))


def rosenzweig(K):
    """It has a cycle just when K > 3."""
    return System.of(gause.models.rosenzweig_macarthur(r=1, K=K, a=2, c=1, e=1, m=1))


def test_each_of_the_three_arguments_is_used_where_it_applies():
    assert no_cycle(System(x * (1 - x - y), y * (2 * x - 1))).weight == 1 / (x * y)
    starved = no_cycle(System.of(cari.BAZYKIN.at(m=0.34)))
    assert starved.weight is None and starved.equilibria == []
    walked = no_cycle(rosenzweig(2.9))
    assert walked.weight is None and walked.walk.gaps and len(walked.ellipses) == 1


def test_two_sinks_and_a_saddle_have_no_cycle():
    assert len(no_cycle(System.of(cari.BAZYKIN.at(m=0.119))).ellipses) == 2


@pytest.mark.parametrize(
    "system",
    [
        rosenzweig(3),
        rosenzweig(4),
        System(x * (1 - y), y * (x - 1)),
        System(x * (1 - x - y) + 1 / (100 * (x - 5)), y * (2 * x - 1)),
        System.of(ivanov.AGAINST_THEOREM_4),
    ],
    ids=["at the Hopf point", "a cycle", "centre", "a pole", "two cycles beside a saddle"],
)
def test_a_false_neighbour_is_refused(system):
    with pytest.raises(NotProved):
        no_cycle(system)


@pytest.mark.thorough
@pytest.mark.parametrize(
    "system",
    [
        rosenzweig(3.001),
        System.of(LINE_2.at(m=1.263327)),
        System.of(thesis.TERRITORY_2.at(m=0.25858)),
        System.of(LINE_1.at(m=0.25214)),
    ],
    ids=["a small cycle", "just before a fold", "just before another", "round three equilibria"],
)
def test_a_cycle_that_is_easily_missed_is_not_ruled_out(system):
    with pytest.raises(NotProved):
        no_cycle(system)


@pytest.mark.parametrize(
    ("growth", "free"),
    [
        (-((S - R(1, 100)) ** 2) - R(1, 10**7), True),
        (-((S - R(1, 100)) ** 2), False),
        (-((S - R(1, 100)) ** 2) + R(1, 10**14), False),
    ],
    ids=["past the fold", "semistable", "two cycles 1e-6 apart"],
)
@precision()
def test_a_band_passes_over_no_cycle(growth, free):
    from gause._prover.field import logarithmic

    system = plain(rings(growth))
    zone = ellipse(Field(system), positive(system)[0])
    walker = fences.Walker(logarithmic(system), [zone], fences.Walk())
    near, far = (arb(z).log().mid() for z in (1.103, 1.096))
    assert walker._band(walker._rays[0], near, far, 6.283) == free


@precision()
def test_an_ellipse_stops_short_of_a_tiny_cycle():
    system = plain(rings(R(1, 10**16) - S))
    zone = ellipse(Field(system), positive(system)[0])
    assert zone.radius < 1e-8 and zone.holds(zone.inner(1))
    assert not zone.holds((arb(1e-8), arb(0)))


@precision()
def test_a_half_plane_starts_beyond_the_carrying_capacity():
    system = plain(rosenzweig(4))
    (edge,) = half_planes(per_head(system), positive(system))
    assert edge.axis == 0 and sp.exp(edge.edge) > 4
