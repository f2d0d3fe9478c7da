"""The one difference from Smith's notes, by integrating both systems with SciPy."""

import numpy as np
import pytest
from independent import System

from gause.published import smith


@pytest.mark.confirms("smith-2-clock")
def test_the_new_time_is_r_times_the_old():
    r, s, tau, d = (smith.UNSCALED.params[name] for name in ("r", "s", "tau", "d"))
    units, start, t = np.array([1, d]) / (s * tau), np.array([2.0, 0.5]), 3.0
    old = np.exp(System(smith.UNSCALED).follow(start * units, 1, t).y[:, -1]) / units

    def new(time):
        return np.exp(System(smith.SCALED).follow(start, 1, time).y[:, -1])

    assert new(r * t) == pytest.approx(old, rel=1e-9)
    assert new(t / r) != pytest.approx(old, rel=0.1)
