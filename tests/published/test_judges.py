"""The reader of printed formulas, the judges, and the checks that are easiest to get wrong."""

from dataclasses import replace

import numpy as np
import pytest
import sympy as sp

import gause
from gause._analysis.formula import NOTATION, from_derivatives
from gause.published import _measure, _random, thesis
from gause.published._claims import thesis_hopf, thesis_rosenzweig
from gause.published._formula import Case, Given, condition, formula, limit, same
from gause.published._ledger import _matching
from gause.published._tex import read, symbol

a, b, c, x, alpha = map(symbol, ("a", "b", "c", "x", "alpha"))


@pytest.mark.parametrize(
    ("tex", "meant"),
    [
        ("ab - c", a * b - c),
        ("-a^2 b", -(a**2) * b),
        ("a/b c", a * c / b),
        ("a - (b - c)", a - b + c),
        (r"\frac{a}{b + c}\left[1 + \alpha x\right]^2", a * (1 + alpha * x) ** 2 / (b + c)),
        (r"0.1 x^{a - 1} + \sqrt{b}", x ** (a - 1) / 10 + sp.sqrt(b)),
        ("d_{12}^2 p_0", symbol("d12") ** 2 * symbol("p0")),
        (r"\int_{a}^{b} \frac{1}{x}\,dx", sp.Integral(1 / x, (x, a, b))),
        ("h(x)(x)", c * x),
    ],
)
def test_a_formula_is_read_as_a_mathematician_would(tex, meant):
    assert read(f"${tex}$", {"h(x)": c}) == [(meant, "=", 0)]


def test_chains_matrices_and_abbreviations():
    assert read(r"$0 < x \le a$ and $b \to c$") == [(0, "<", x), (x, r"\le", a), (b, r"\to", c)]
    entries = read(r"$\begin{pmatrix} a & b \\ -c & 0 \end{pmatrix}$")
    assert [entry.left for entry in entries] == [a, b, -c, 0]
    assert read("$2b_0$, where $b_0 = a + b$")[0].left == 2 * (a + b)


@pytest.mark.parametrize("printed", ["$a +$", "$(a$", r"$\sin x$", "not $a$", "$a", "a formula"])
def test_what_cannot_be_read_is_refused(printed):
    with pytest.raises(ValueError, match="cannot be read|not a list"):
        read(printed)


def test_one_point_never_decides_that_two_formulas_are_the_same():
    """Formulas are first tried with 11 for their first letter."""
    assert not same((a - 11) * b, sp.S.Zero)
    assert same((a**2 - 121) / (a - 11), a + 11) and same(1 / (a - 11), 2 / (2 * a - 22))


def verdict(kind, printed, found, *more, **options):
    return kind("cari-0", "", "", printed, lambda: found, *more, **options).check().verdict


def test_an_inequality_needs_a_factor_that_is_known_to_be_positive():
    assert verdict(formula, "a < b", c * (b - a)) == "differs"
    assert verdict(formula, "a < b", Given(c * (b - a), {c: sp.Dummy(positive=True)})) == "agrees"


def test_a_sufficient_condition_may_fail_but_not_always():
    cases = [Case({"x": 1}, True), Case({"x": 2}, True), Case({"x": 3}, False)]
    prints = ("x < 0", "x < 2", "x < 3", "x < 4")
    assert [verdict(condition, p, cases) == "agrees" for p in prints] == [0, 0, 1, 0]
    enough = [verdict(condition, p, cases, sufficient=True) == "agrees" for p in prints]
    assert enough == [0, 1, 1, 0]


def test_a_limit_must_be_approached():
    runs = [[{"x": 1 + step} for step in (0.1, 0.01, 0.001)]]
    assert verdict(limit, r"x \to 1", runs, "") == "agrees"
    assert verdict(limit, r"x \to 0.98", runs, "") == "differs"


def test_the_librarys_formula_for_rho_is_the_printed_one():
    ((printed, _, _),) = read(thesis_hopf.RHO)
    letters = [symbol(name) for name in NOTATION]
    ((omega_squared, _, _),) = read("$p_0 h_0(q_1 - d_1 - h_1 d_2)$")
    assert same(printed.subs(symbol("omega") ** 2, omega_squared), from_derivatives(letters))


@pytest.mark.parametrize(
    "wrong",
    [(")y}", ")}"), (")y}", ")y^2}"), (r"{\tilde F(0, y)}", "{1}"), ("{y_{out}}", "{0.01}")],
)
def test_the_exit_relation_is_held_against_real_orbits(wrong):
    (claim,) = _matching("thesis-5.1-exit-relation")
    assert wrong[0] in claim.printed
    assert replace(claim, printed=claim.printed.replace(*wrong)).check().verdict == "differs"


def test_the_count_of_roots_needs_the_signs_at_both_ends(monkeypatch):
    """This G changes sign, so H − G may have an odd number of roots."""
    monkeypatch.setattr(thesis_rosenzweig, "_G", lambda name: (2 * x - symbol("K") / 2) / (c + x))
    assert _matching("thesis-4-arc-cubics")[0].check().verdict == "differs"


@pytest.mark.parametrize("kept", [2, 50, 500])
@pytest.mark.parametrize(
    ("model", "i", "end"),
    [
        (thesis.CAVANI_FARKAS_1.at(m=0.038), 0, gause.Equilibrium),
        (thesis.CAVANI_FARKAS_2.at(m=2.288), 0, gause.Equilibrium),
        (thesis.CAVANI_FARKAS_2.at(m=1.5), 0, gause.Cycle),
    ],
)
def test_the_end_of_a_separatrix_does_not_depend_on_where_it_was_stopped(model, i, end, kept):
    whole = gause.separatrices(model)[i]
    path = gause.orbit(model, (whole.orbit.x[0], whole.orbit.y[0]), kept)
    found = _measure.far_end(model, replace(whole, orbit=path, limit=None))
    assert isinstance(found, end) and (end is gause.Cycle or found == _measure.positive(model)[0])


def test_a_separatrix_is_followed_and_its_end_is_not_inferred(monkeypatch):
    """Hide the two cycles round a stable equilibrium: the separatrix must still not reach it."""
    monkeypatch.setattr(_measure, "cycles", lambda model: [])
    monkeypatch.setattr(_measure, "LOOKS", 7)
    model = thesis.TERRITORY_2.at(m=0.257)
    assert _measure.stabilities(model) == "stable"
    assert _measure.far_end(model, gause.separatrices(model)[0]) is None


def test_the_random_models_meet_the_hypotheses_and_have_every_kind_of_equilibrium():
    models = _random.coexisting()
    assert all(h.answer == "holds" for f in models[:10] for h in gause.theorems.hypotheses(f))
    kinds = [point.stability for model in models for point in _measure.positive(model)]
    assert np.unique(kinds, return_counts=True)[1].min() >= 5 and len(set(kinds)) == 3
