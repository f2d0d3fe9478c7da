"""A loop is proved where an exact one is known to be, and nowhere else."""

import pytest
import sympy as sp
from prover.systems import R

from gause._prover.exact import Bounds, NotProved, System, rational, x, y
from gause._prover.loops import Branch, Section, connection, separatrix

U, V, m = x - 3, y - 3, sp.Symbol("m", real=True)
LEAVING, ARRIVING = Branch((3, 3), (1, 1), 1e-6), Branch((3, 3), (1, -1), 1e-6)


def fish(damping):
    """u″ = u − u² + m u′. With m = 0 the energy is constant, and the saddle has a loop."""
    if isinstance(damping, tuple):
        return System(V, U - U**2 + m * V, {m: Bounds(*map(rational, damping))})
    return System(V, U - U**2 + rational(damping) * V)


TIP = Section("2.7", ("4.3", "4.6"), -1)


def test_the_loop_is_where_the_energy_is_kept():
    loop = connection(fish, ("-1e-9", "1e-9"), LEAVING, ARRIVING, TIP)
    assert (
        loop.value.holds(0) and [gap.sign for gap in loop.gaps] == [-1, 1] and loop.trace.holds(0)
    )


@pytest.mark.parametrize(("branch", "way"), [(LEAVING, 1), (ARRIVING, -1)])
def test_a_separatrix_meets_the_section_on_the_level_of_the_energy(branch, way):
    place, _ = separatrix(fish(0), branch, TIP, way)
    low, high = (R(9, 200) - (u - 3) ** 2 / 2 + (u - 3) ** 3 / 3 for u in place)
    assert low < 0 < high and place.high - place.low < 1e-9


@pytest.mark.parametrize(
    ("ends", "section", "message"),
    [
        (("1e-9", "2e-9"), TIP, "not shown to change sign"),
        (("0", "1e-9"), TIP, "not shown to change sign"),
        (("-0.1", "0.1"), TIP, "too wide|No cone|not shown to cross"),
        (("-1e-9", "1e-9"), Section("2.7", ("4.3", "4.6"), 1), "where it first meets it"),
        (("-1e-9", "1e-9"), Section(3, (2, 5), -1), "too near to the saddle"),
    ],
    ids=[
        "just past it",
        "at an end",
        "not followed throughout",
        "the wrong way",
        "a saddle on the section",
    ],
)
def test_a_false_neighbour_is_refused(ends, section, message):
    with pytest.raises(NotProved, match=message):
        connection(fish, ends, LEAVING, ARRIVING, section)
