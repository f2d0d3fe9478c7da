"""The reader of printed formulas, the judges, and the checks that are easiest to get wrong."""

from dataclasses import replace

import numpy as np
import pytest
import sympy as sp

import gause
from gause._analysis.formula import NOTATION, from_derivatives
from gause.published import _measure, _random, thesis
from gause.published._claims import thesis_hopf, thesis_rosenzweig
from gause.published._formula import Given, formula, same
from gause.published._ledger import _matching
from gause.published._sample import CLOSE, Sample, straddle
from gause.published._tex import read, symbol
from gause.published._trials import Case, Outcome, Run, bound, condition, limit, outcomes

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


def check(kind, printed, found, *more, **options):
    return kind("cari-0", "", "", printed, lambda: found, *more, **options).check()


def verdict(*claim, **options):
    """As the row has it, but "untested" where the judge refuses."""
    row = check(*claim, **options)
    if row.computed.startswith("untested"):
        assert row.verdict == "differs"
        return "untested"
    return row.verdict


def test_a_wrong_formula_is_shown_beside_the_right_one():
    def shown(**options):
        return check(formula, "2(a - b)^2", (a + b) ** 2, **options).computed

    assert shown(mend=("2(a - b)", "(b + a)")) == "$(b + a)^2$"
    assert shown() == shown(mend=("-", "+")) == r"$\left(a + b\right)^{2}$"
    assert check(formula, "8a", a).computed == "$a$; the print is $8$ times this"


def test_an_inequality_needs_a_factor_that_is_known_to_be_positive():
    assert verdict(formula, "a < b", c * (b - a)) == "differs"
    assert verdict(formula, "a < b", Given(c * (b - a), {c: sp.Dummy(positive=True)})) == "agrees"


def test_a_sample_has_a_close_pair_at_each_change_of_a_fact():
    """Two of the changes lie between the same two values of the grid."""
    sample = straddle(
        lambda v: v * v, (1, 2, 4), lambda square: (square > 2, square > 3, square > 9)
    )
    assert sample.singles == (1, 4, 16) and len(sample) == 9
    for (low, high), threshold in zip(sample.pairs, (2, 3, 9), strict=True):
        assert low < threshold < high and np.sqrt(high / low) - 1 == pytest.approx(CLOSE, rel=1e-3)
        assert min(threshold / low, high / threshold) > 1 + CLOSE / 4
    assert sample.where(lambda square: square < 3).pairs == sample.pairs[:1]


def cases(true, grid=(1, 2.5, 8), fact=None):
    return straddle(float, grid, fact or true).map(lambda v: Case({"x": v}, true(v)))


def test_a_condition_is_pinned_to_its_threshold():
    sample = cases(lambda v: v < 3)
    prints = ("x < 2.99", "x < 3", "x < 3.01", "x > 3")
    assert [verdict(condition, p, sample) for p in prints] == [
        "differs",
        "agrees",
        *["differs"] * 2,
    ]
    counts = "right in 3 cases that meet it and 2 that do not, with 1 close pair across it"
    assert check(condition, "x < 3", sample).computed == counts


def test_a_condition_does_not_agree_unless_each_inequality_is_straddled():
    assert verdict(condition, "x < 30", cases(lambda v: v < 30)) == "untested"
    assert verdict(condition, "x < 3", Sample(cases(lambda v: v < 3).singles)) == "untested"
    assert verdict(condition, "0 < x < 3", cases(lambda v: v < 3)) == "untested"
    assert verdict(condition, "$x < 3$ and $2x < 6$", cases(lambda v: v < 3)) == "untested"
    assert verdict(condition, "2 < x < 3", cases(lambda v: 2 < v < 3)) == "agrees"


def test_a_sufficient_condition_needs_its_own_threshold_and_a_false_conclusion():
    sample = cases(lambda v: v < 3, fact=lambda v: (v < 2, v < 3))
    found = [verdict(condition, f"x < {n}", sample, sufficient=True) for n in (0, 1.5, 2, 3, 4)]
    assert found == ["untested", "untested", "agrees", "agrees", "differs"]
    always = cases(lambda v: True, fact=lambda v: v < 2)
    assert verdict(condition, "x < 2", always, sufficient=True) == "untested"


def test_a_mend_is_shown_only_if_it_passes():
    sample = cases(lambda v: v < 3)
    shown = [check(condition, "x < 6", sample, mend=("6", n)).computed for n in "34"]
    assert shown[0].startswith("wrong for a random model; it should be $x < 3$, which is right")
    assert shown[1] == "wrong for a random model"


def test_a_letter_without_a_value_is_named():
    with pytest.raises(ValueError, match="no value to K"):
        check(condition, "x < K", cases(lambda v: v < 3))


def test_a_bound_must_hold_and_be_reached():
    sample = Sample((Case({"x": 1}), Case({"x": 2.99})))
    found = [
        verdict(bound, printed, sample) for printed in ("x < 2", "x < 3", "x < 4", "0.5 < x < 3")
    ]
    assert found == ["differs", "agrees", "untested", "untested"]


def towards(end, steps=(0.1, 0.01, 0.001), covered=True):
    return Run([{"x": end + step} for step in steps], covered)


def test_a_limit_must_be_approached_closely_and_not_from_outside_its_hypothesis():
    assert verdict(limit, r"x \to 1", [towards(1)], "") == "agrees"
    assert verdict(limit, r"x \to 0.98", [towards(1)], "") == "differs"
    assert verdict(limit, r"x \to 1", [towards(1, (9, 4, 1.5))], "") == "untested"
    assert verdict(limit, r"x \to 1", [towards(1), towards(2, covered=False)], "") == "agrees"
    assert verdict(limit, r"x \to 1", [towards(1), towards(1, covered=False)], "") == "untested"


def test_outcomes_bear_nothing_out_unless_each_border_is_straddled():
    sample = straddle(lambda v: Outcome(int(v), "abc"[int(v)]), (0.5, 2.5), lambda case: case.side)
    assert outcomes(sample, [{0, 1}, {1, 2}]).true == ["a, b, c"]
    assert not outcomes(sample, [{0, 1}, {0, 2}]).true
    assert not outcomes(Sample(tuple(sample)), [{0, 1}, {1, 2}]).true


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


def test_the_random_models_meet_the_hypotheses():
    points = _random.either_side_of_stability(paper=False).singles[::12]
    assert all(h.answer == "holds" for p in points for h in gause.theorems.hypotheses(p.model))


def test_each_random_point_is_an_equilibrium_of_the_kind_that_the_library_finds():
    for pair in _random.either_side_of_stability(paper=False).pairs:
        for point in pair:
            nearest = min(_measure.positive(point.model), key=lambda e: abs(e.x - point.x))
            assert nearest.x == pytest.approx(point.x) and nearest.stability == point.stability()
        assert pair[0].stability() != pair[1].stability()
