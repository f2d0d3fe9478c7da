"""The reference's conversion of ρ to the Lyapunov coefficients of MatCont and AUTO-07p."""

import re
import subprocess
from itertools import product

import auto07p
import numpy as np
import pytest
import sympy as sp
from independent import System, mu, x, y

import gause
from gause.published import cari, thesis

TANH = "0.99*tanh(1.48*x)"
CASES = {
    "supercritical": (cari.BAZYKIN, "m", (0.09, 0.11)),
    "subcritical": (gause.Model("x*(1 - x/K)", TANH, TANH, "0.1", {"K": 4}), "K", (9, 11)),
    "slow-fast, ratio-dependent": (thesis.SLOW_FAST_AG, "eps", (0.5, 0.7)),
}


@pytest.fixture(params=CASES)
def case(request):
    """The system, its Hopf point, and ρ converted as the reference says."""
    model, name, bounds = CASES[request.param]
    (hopf,) = gause.bifurcations(model, name, bounds, cycles=False)
    J = model.at(**{name: hopf.value}).jacobian(hopf.x, hopf.y)
    matcont = 4 * hopf.rho * J[0, 1] / (J[0, 1] - J[1, 0])
    auto = matcont / np.sqrt(np.linalg.det(J))
    return System(model, name), hopf, {"MatCont": matcont, "AUTO": auto}


def test_matcont_s_definition(case):
    """Re c₁ by projection, with an eigenvector of length one and no division by ω."""
    system, hopf, converted = case
    there = {x: hopf.x, y: hopf.y, mu: hopf.value}

    def form(*vectors):
        total = np.zeros(2, complex)
        for axes in product((0, 1), repeat=len(vectors)):
            derivative = system.field.diff(*((x, y)[i] for i in axes)).xreplace(there)
            weight = np.prod([v[i] for v, i in zip(vectors, axes, strict=True)])
            total += weight * np.array(derivative, float).ravel()
        return total

    A = np.array(system.J.xreplace(there), float)
    rates, vectors = np.linalg.eig(A)
    q, adjoint = vectors[:, 0], np.linalg.inv(vectors)[0]
    steady = np.linalg.solve(-A, form(q, q.conj()))
    double = np.linalg.solve(2 * rates[0] * np.eye(2) - A, form(q, q))
    cubic = form(q, q, q.conj()) + 2 * form(q, steady) + form(q.conj(), double)
    assert converted["MatCont"] == pytest.approx((adjoint @ cubic).real / 2, rel=1e-9)


@pytest.mark.skipif(bool(auto07p.missing()), reason=auto07p.missing())
def test_auto_s_output(case, tmp_path):
    """AUTO prints its coefficient along a curve of Hopf points: here, in an idle parameter."""
    system, hopf, converted = case
    options = {"source_format": "free", "standard": 95}
    rates = [sp.fcode(f.evalf(17), f"F({i})", **options) for i, f in enumerate(system.field, 1)]
    lines = [
        "SUBROUTINE FUNC(NDIM, U, ICP, PAR, IJAC, F, DFDU, DFDP)",
        "DOUBLE PRECISION U(2), PAR(*), F(2), x, y, mu_",
        "x = U(1); y = U(2); mu_ = PAR(1)",
        *rates,
        "END",
        *(f"SUBROUTINE {name}\nEND" for name in ("STPNT", "BCND", "ICND", "FOPT", "PVLS")),
    ]
    (tmp_path / "model.f90").write_text("\n".join(lines) + "\n")
    objects = auto07p._LIBRARY.glob("*.o")
    subprocess.run(["gfortran", "-fopenmp", "model.f90", *objects], cwd=tmp_path, check=True)

    def auto(**constants):
        constants |= {"NDIM": 2, "IPS": 1, "ISP": 2, "IID": 2, "DS": 1e-3, "DSMAX": 1e-2}
        constants |= {"EPSL": 1e-9, "EPSU": 1e-9, "EPSS": 1e-8}
        (tmp_path / "fort.2").write_text("".join(f"{k} = {v}\n" for k, v in constants.items()))
        subprocess.run(tmp_path / "a.out", cwd=tmp_path, check=True, capture_output=True)
        (tmp_path / "fort.8").replace(tmp_path / "fort.3")

    before = 0.99 * hopf.value
    start = dict(enumerate(system.equilibrium((hopf.x, hopf.y), before), 1))
    auto(ICP=[1], U=start, PAR={1: before}, STOP=["HB1"], NMX=99, NPR=99)
    auto(ICP=[2, 1], IRS=2, ISW=2, NMX=3)
    printed = re.findall(r"GH +Function: +(\S+)", (tmp_path / "fort.9").read_text())
    assert converted["AUTO"] == pytest.approx(float(printed[-1]), rel=1e-3)  # by differences
