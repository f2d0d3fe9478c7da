"""Each difference from §4.2 of the thesis, by a route that shares no code with the first."""

import cmath

import pytest
from independent import System

from gause.published import thesis

HSU = System(thesis.HSU, "m")
r, K, a, c, e, alpha, delta = 0.2, 5, 0.5, 0.3, 0.6, 0.2, 0.7


@pytest.mark.confirms("thesis-4.2-hopf-proof")
def test_the_rho_of_the_proof_is_eight_times_too_large():
    point = HSU.special("hopf", (2.3, 0.56, 0.2))
    d1, d11 = -alpha / (delta + point[0]) ** 2, 2 * alpha / (delta + point[0]) ** 3
    top = (K - c) * (c + K) ** 2 * d11 - 8 * c * (c + K) * d1 + 16 * e * a * c
    printed = -r * top / ((4 * e * a * c - (c + K) ** 2 * d1) * (c + K) * K)
    assert printed == pytest.approx(8 * HSU.rho(point), rel=1e-10)


@pytest.mark.confirms("thesis-4.2-isocline-root")
@pytest.mark.parametrize("m", [0.19, 0.22])
def test_the_root_needs_a_plus_under_the_radical(m):
    def root(sign):
        square = (e * a * delta - delta * m - c * m - alpha) ** 2
        radical = cmath.sqrt(square + sign * 4 * c * (e * a - m) * (alpha + m * delta))
        return -delta / 2 + (c * m + alpha + radical) / (2 * (e * a - m))

    x, _ = HSU.equilibrium((2.5, 0.55), m)
    assert root(+1) == pytest.approx(x, rel=1e-12)
    assert abs(root(-1) - x) > 1
    assert bool(root(-1).imag) == (m == 0.19)
