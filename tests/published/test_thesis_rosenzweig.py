"""Each difference from the opening of the thesis's chapter 4, in exact arithmetic."""

import pytest
import sympy as sp
from independent import System

from gause import models
from gause.published import compare

x, R = sp.Symbol("x"), sp.Rational


@pytest.mark.confirms("thesis-4-existence")
def test_hsus_predator_starves_although_4_4_holds():
    m, q = R("0.27"), R("0.3") * x / (R("0.3") + x)
    assert q.subs(x, 5) > m
    surplus = sp.together(q - m - R("0.2") / (R("0.7") + x))
    assert sp.Poly(sp.numer(surplus), x).count_roots(0, 5) == 0


@pytest.mark.confirms("thesis-4-arc-sextic")
def test_cavani_farkas_with_four_hopf_points():
    h, p = (1000 - x) * (4 + x) / 40_000, 10 * x / (4 + x)
    sextic = sp.Poly(sp.numer(sp.cancel(p * h.diff(x) / h - R("0.88") / (1 + h) ** 2)), x)
    assert sextic.degree() == 6 and sextic.count_roots(0, 498) == 4
    ends = [float(root) for root in sextic.nroots() if root.is_real and 0 < root < 498]
    assert ", ".join(f"{end:.4g}" for end in ends) in compare("thesis-4-arc-sextic")[0].computed

    model = models.cavani_farkas(r=0.25, K=1000, a=10, c=4, e=0.9, alpha=0.88, m=0.1)
    system = System(model, "m")
    for end in ends:
        y, m = (float(f.subs(x, end)) for f in (h, R("0.9") * p - R("0.88") * h / (1 + h)))
        rate = system.eigenvalues((end, y), m)[0]
        assert m > 0 and abs(rate.real) < 1e-9 * abs(rate.imag)
