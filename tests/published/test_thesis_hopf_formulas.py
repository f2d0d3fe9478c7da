"""The formulas of thesis §4.3.1 and §4.4.1 that differ, against the complex normal form."""

import mpmath as mp
import pytest
from independent import System

import gause
from gause.published import thesis


@pytest.mark.confirms("thesis-4.3-form-rho")
@pytest.mark.parametrize(("N", "P", "Q"), [(2, 0.25, 0.2), (3, 1.5, 0.5)])
def test_the_expression_in_n_p_q_is_sixteen_times_rho(N, P, Q):
    model = gause.models.bazykin_mnpq(M=(N**2 * Q + 2 * N**2 + Q + 1) / N, N=N, P=P, Q=Q)
    above = 2 * N * ((N**2 + 1) * Q**2 + Q * N**2 - N**2)
    above += Q * P * (1 + N**2 + 2 * N**4 + 2 * N**2 * (N**2 + 1) * Q)
    printed = -2 * above / ((Q + 1) ** 2 * (Q + P * N * Q + Q * N**2 + P * N**3 * Q - 1))
    assert printed == pytest.approx(16 * System(model, "m").rho((1, 1, P)), rel=1e-9)


@pytest.fixture(scope="module")
def hopf():
    """ρ at the Hopf point of Table 4.9, with α and the derivatives (3.24) there."""
    system = System(thesis.CAVANI_FARKAS_1, "m")
    point = system.special("hopf", (0.14, 0.17, 0.047))
    r, K, a, c, e, alpha = map(thesis.CAVANI_FARKAS_1.params.get, [*"rKace", "alpha"])
    p = list(mp.diffs(lambda x: a * x / (c + x), point[0], 2))
    h = list(mp.diffs(lambda x: r * (K - x) * (c + x) / (a * K), point[0], 3))
    return system.rho(point), alpha, p, [e * z for z in p], h


@pytest.mark.confirms("thesis-4.4-formula-rho")
def test_4_22_is_minus_rho(hopf):
    rho, alpha, (p0, p1, p2), (_, q1, q2), (h0, _, h2, h3) = hopf
    u = 1 + h0
    e0 = p0**2 * u**8 * (p0 * q2 * h2 - 2 * p1 * q1 * h2 - p0 * q1 * h3)
    e1 = u**2 * (-(p0**2) * h2**2 + p1 * q2 * h0 - p2 * q1 * h0 + p0 * q1 * h2)
    e1 = p0 * u**4 * (e1 + 2 * q1**2 * h0 * (h0 - 2))
    e2 = h0 * u**3 * (p0 * u * (p1 * h2 + p0 * h3) + p0 * q2 * h0 + 2 * p1 * q1 * h0 - p0 * q2)
    e3 = h0**2 * (p2 * u**2 + 2 * q1)
    below = 16 * p0 * u**4 * (p0 * q1 * u**4 - alpha**2 * h0)
    assert float(mp.polyval([e3, e2, e1, e0], alpha) / below) == pytest.approx(-rho, rel=1e-9)


@pytest.mark.confirms("thesis-4.4-proof-b0", "thesis-4.4-proof-rho")
@pytest.mark.parametrize("in_b0", [3, 4])
@pytest.mark.parametrize("in_front", [0, 4])
def test_the_proof_needs_both_powers_mended(hopf, in_b0, in_front):
    rho, alpha, (p0, p1, p2), (_, q1, q2), (h0, _, h2, h3) = hopf
    u = 1 + h0
    b0 = 2 * p0 * p1 * q1 * h2 + p0**2 * (q1 * h3 - q2 * h2)
    b0 += 2 * (2 - h0) * q1**2 * h0 * alpha / u**in_b0
    b1 = p0 * (p2 * q1 * h0 + p0**2 * h2**2 - p1 * q2 * h0 - p0 * q1 * h2)
    b1 -= 2 * (p1 * q1 + p0 * q2) * h0**2 * alpha / u**3 + 4 * q1 * h0**3 * alpha**2 / u**6
    b2 = p0 * (q2 - p1 * h2 - p0 * h3) - (1 - 2 * h0) * 2 * q1 * h0 * alpha / u**4
    above = u**in_front * mp.polyval([-p2 * h0**2, h0 * b2, b1, p0 * b0], alpha / u**2)
    value = float(above / (16 * p0 * (q1 * p0 * u**4 - alpha**2 * h0)))
    assert (value == pytest.approx(rho, rel=1e-9)) == (in_b0 == in_front == 4)
