import numpy as np
import pytest

from gause import UndecidedError
from gause._numerics.roots import HALF_LINE, roots, span


@pytest.mark.parametrize("gap", [1e-2, 1e-4, 1e-6])
def test_two_roots_within_one_step(gap):
    found = roots(lambda x: (x - 0.4) * (x - 0.4 - gap), span(0, 1), "")
    assert [root.x for root in found] == pytest.approx([0.4, 0.4 + gap], abs=1e-12)


def test_three_roots_within_one_step():
    found = roots(lambda x: (x - 0.4) * ((x - 0.4) ** 2 - 1e-8), span(0, 1), "")
    assert [root.x for root in found] == pytest.approx([0.3999, 0.4, 0.4001], abs=1e-10)


def test_a_double_root_is_marked_and_a_near_miss_is_no_root():
    (root,) = roots(lambda x: (x - 0.4) ** 2, span(0, 1), "")
    assert root.double and root.x == pytest.approx(0.4, abs=1e-7)
    assert roots(lambda x: (x - 0.4) ** 2 + 1e-12, span(0, 1), "") == []


def test_a_pole_is_no_root():
    assert roots(lambda x: 1 / (x - 0.41234), span(0, 1), "") == []


def test_a_sine_that_stays_off_zero_does_not_stall_the_search():
    found = roots(lambda x: (1 - x) / (1 + x) * (2 + np.sin(x)), HALF_LINE, "")
    assert [root.x for root in found] == pytest.approx([1])


@pytest.mark.parametrize(("f", "message"), [(np.sin, "too many"), (np.zeros_like, "whole curve")])
def test_roots_that_cannot_be_listed_say_so(f, message):
    with pytest.raises(UndecidedError, match=message):
        roots(f, HALF_LINE, "The roots")


@pytest.mark.parametrize("a", [0, 1e-45, 1e-9, 3])
@pytest.mark.parametrize("b", [4, 1e9, 1e17, 5e48, np.inf])
def test_a_span_leaves_no_gap_however_far_apart_its_ends_are(a, b):
    grid = span(a, b)
    ends = np.r_[a or 1e-50, grid, min(b, 1e50)]
    assert a < grid[0] and grid[-1] < b and np.all(np.diff(grid) > 0)
    assert np.max(ends[1:] / ends[:-1]) < 1.4
