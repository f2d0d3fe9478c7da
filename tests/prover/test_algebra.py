"""Exact equations, arcs and ρ, against closed forms and the complex normal form."""

import ast
import subprocess
import sys
from pathlib import Path

import independent
import pytest
import sympy as sp

import gause
from gause import _prover, models
from gause._prover.algebra import arcs, enclose, folds, hopf_points, trace
from gause._prover.exact import Bounds, NotProved, System, x, y
from gause.published import cari, thesis

R = sp.Rational
m = sp.Symbol("m", real=True)
TWICE = models.cavani_farkas(r=0.25, K=1000, a=10, c=4, e=0.9, alpha=0.88, m=0.1)
LINE_1 = {"r": "4.97", "K": "2.485", "a": "3.564", "e": "75/297"}
LINE_2 = {"r": "4.9985", "K": "2.49925", "a": "3.5982", "e": (R(11, 6) - R("0.07")) / R("2.9985")}


def test_decimals_enter_as_fractions():
    system = System.of(cari.BAZYKIN.at(eps=0.1))
    eaten = R(3, 5) * x / (R(3, 10) + x)
    assert sp.cancel(system.dx - 10 * (R(19, 100) * x * (1 - x / 5) - eaten * y)) == 0
    assert sp.cancel(system.dy - (R(58, 100) * eaten - R(89, 1000) - R(43, 100) * y) * y) == 0


@pytest.mark.parametrize(
    ("given", "message"), [({"m": 1.2633}, "rounded"), ({"mm": 1}, "no parameter mm")]
)
def test_a_rounded_or_unknown_parameter_is_refused(given, message):
    with pytest.raises(ValueError, match=message):
        System.of(thesis.BAZYKIN_2, **LINE_2 | given)


def test_the_folds_are_where_the_branch_turns():
    # y = 1, so m = x³ − 6x² + 9x, which turns at (1, 4) and (3, 0).
    found = folds(System(x * (1 - y), y * (x**3 - 6 * x**2 + 9 * x - m)), 5)
    assert len(found) == 2
    for fold, (prey, value) in zip(found, [(1, 4), (3, 0)], strict=True):
        assert fold.x.holds(prey) and fold.value.holds(value)
    with pytest.raises(NotProved):
        folds(System(x * (1 - y), y * ((x - 1) ** 3 - m)), 5)


def test_bounds_print_rounded_outwards():
    assert f"{Bounds(R(-2, 3), R(-1, 3)):3}" == "[-0.667, -0.333]"
    assert f"{Bounds(R(2, 3), R(2, 3)):3}" == "[0.666, 0.667]"


def test_a_quotient_is_bounded_over_the_whole_interval():
    f, where = (x**3 - x) / (x + 3), Bounds(R(-1), R(1))
    assert all(enclose(f, where).holds(f.subs(x, R(k, 10))) for k in range(-10, 11))
    with pytest.raises(NotProved):
        enclose(1 / x, where)


def test_the_hopf_point_of_rosenzweig_and_macarthur_is_at_the_top_of_the_parabola():
    r, K, a, c, e = R(1, 5), 5, R(3, 5), R(3, 10), R(3, 5)
    system, top = System.of(thesis.RMA, free="m"), (K - c) / 2
    (point,) = hopf_points(system, K)
    assert point.x.holds(top) and point.value.holds(e * a * top / (c + top))
    # With h‴ = 0 and q = e p, 16ρ = p h″ (2p′/p − p″/p′) = −4r/(K (c + x)).
    assert point.rho.holds(-r / (4 * K * (c + top)))
    ((left, right),) = arcs(system, K)
    assert left.holds(0) and right.holds(top)


@pytest.mark.parametrize(
    ("model", "exact", "signs"),
    [
        (cari.BAZYKIN, {"K": 5}, [-1, -1]),
        (cari.VARIABLE_TERRITORY, {"K": 5}, [-1, -1]),
        (thesis.BAZYKIN_1, LINE_1, [-1, 1]),
        (thesis.BAZYKIN_2, LINE_2, [-1, 1]),
        (TWICE, {"K": 1000}, [1, 1, 1, -1]),
        (thesis.CAVANI_FARKAS_1, {"K": 5}, [-1]),  # the other end of its arc is a saddle
    ],
)
def test_rho_is_that_of_the_complex_normal_form(model, exact, signs):
    points = hopf_points(System.of(model, free="m", **exact), exact["K"])
    assert [point.rho.sign for point in points] == signs
    other = independent.System(model, "m")
    for point in points:
        prey, value = float(point.x.low), float(point.value.low)
        found = other.special("hopf", (prey, float(gause.prey_isocline(model, prey)), value))
        assert (prey, value) == pytest.approx(found[::2], rel=1e-12, abs=0)
        assert float(point.rho.low) == pytest.approx(other.rho(found), rel=1e-9, abs=0)
        assert point.rho.high - point.rho.low < 1e-20


def test_two_arcs_end_at_the_roots_of_the_thesis_s_equation_4_21():
    h = R(1, 4) * (1000 - x) * (4 + x) / 10_000
    gap = 10 * x * (996 - 2 * x) / ((1000 - x) * (4 + x) ** 2) - R(88, 100) / (1 + h) ** 2
    system = System.of(TWICE, free="m")
    assert sp.cancel(trace(system) - h * gap) == 0
    found = arcs(system, 1000)
    assert len(found) == 2
    for left, right in found:
        assert gap.subs(x, left.low) < 0 < gap.subs(x, left.high)
        assert gap.subs(x, right.low) > 0 > gap.subs(x, right.high)


@pytest.mark.parametrize(("alpha", "count"), [(0.5, 1), (2, 0)])
def test_two_arcs_are_not_found_where_there_are_fewer(alpha, count):
    assert len(arcs(System.of(TWICE.at(alpha=alpha), free="m"), 1000)) == count


@pytest.mark.parametrize(
    ("dx", "dy", "K"),
    [
        (x * (1 - y), y * (x - m), 2),
        (x * (2 + (x - 1) ** 3 - y), y * (x - m), 2),
        (x * (2 - (x - 1) ** 4 - y), y * (x - m), 2),
        (x * (2 - (x - 1) ** 2 - y), y * (x**3 - m), 2),
        (x * (2 - (x - 1) ** 2 - y), y * (x / (2 * x - 3) - m), 2),
        (x * (2 - (x - 1) ** 2 - y), y * (x**2 - m), 3),
    ],
    ids=["centres", "no crossing", "flat top", "ρ = 0", "pole", "past K"],
)
def test_a_degenerate_case_is_not_proved(dx, dy, K):
    with pytest.raises(NotProved):
        hopf_points(System(dx, dy), K)


@pytest.mark.parametrize(
    ("dx", "dy", "message"),
    [
        (x * (1 - x - y), y * (x - 1), "one parameter free"),
        (x * (m - x - y), y * (x - 1), "one parameter free"),
        (x * (1 - x - y), y * (sp.sin(x) - m), "quotients of polynomials"),
        (x * (1 - x - y**2), y * (x - m), "linear in y"),
    ],
)
def test_a_model_of_another_form_is_refused(dx, dy, message):
    with pytest.raises(ValueError, match=message):
        arcs(System(dx, dy), 1)


def test_the_prover_shares_only_the_model_with_the_library():
    files = Path(_prover.__file__).parent.glob("*.py")
    nodes = [node for file in files for node in ast.walk(ast.parse(file.read_text("utf-8")))]
    used = {n.module for n in nodes if isinstance(n, ast.ImportFrom)}
    used |= {alias.name for n in nodes if isinstance(n, ast.Import) for alias in n.names}
    outside = {name for name in used if name.split(".")[0] not in sys.stdlib_module_names}
    ours = {"gause._errors", *(f"gause._model.{name}" for name in ("model", "parse", "typed"))}
    theirs = {"flint", "numpy", "sympy", "sympy.logic.boolalg"}
    assert {n for n in outside if "_prover" not in n} == ours | theirs


def test_the_library_runs_without_python_flint_and_a_proof_asks_for_it():
    code = (
        "import sys; sys.modules['flint'] = None; from gause import *; print('ok');"
        "prove.equilibria(Model('x', 'x', 'x', '1'))"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert run.stdout == "ok\n" and "[proofs]" in run.stderr.splitlines()[-1]
