"""No check is idle: a right print that is made wrong differs, and a wrong one, mended, agrees.

Each calculation runs once. Only its judge is asked again, with another print. The mutants of
statements and formulas are in test_mutants.py.
"""

from decimal import Decimal

import pytest
from mutants import CLAIMS, kind_of, right_print

BY_ID = {claim.id: claim for claim in CLAIMS}
NUMBERS = [claim for claim in CLAIMS if kind_of(claim) in ("number", "bracket")]
OTHERS = [claim for claim in CLAIMS if claim not in NUMBERS]


def wrong_numbers(printed):
    unit = Decimal(1).scaleb(Decimal(printed).as_tuple().exponent)
    return [str(Decimal(printed) + steps * unit) for steps in (-2, 2)]


def wrong_brackets(printed):
    low, high = map(Decimal, printed.strip("()").split(","))
    return [f"({2 * low - high}, {low})", f"({high}, {2 * high - low})"]


@pytest.mark.parametrize("claim", NUMBERS, ids=lambda claim: claim.id)
def test_the_verdict_on_a_number_follows_the_print(claim):
    found = claim.calculate()

    def differs(printed):
        return claim.judge(printed, found)[1] == "differs"

    mended, wrong = f"{found:.6g}", wrong_numbers
    if kind_of(claim) == "bracket":
        mended, wrong = f"({found - 1e-6}, {found + 1e-6})", wrong_brackets
    right = mended if claim.erratum else claim.printed
    assert differs(claim.printed) == (claim.erratum is not None)
    assert not differs(right) and all(map(differs, wrong(right)))


@pytest.mark.parametrize("claim", OTHERS, ids=lambda claim: claim.id)
def test_a_print_agrees_or_its_row_gives_one_that_does(claim):
    found = claim.calculate()
    assert (claim.judge(claim.printed, found)[1] == "differs") == (claim.erratum is not None)
    right = right_print(claim, found)
    if claim.id == "thesis-figure-3.2-rule":  # its formula is right; its "only if" is not
        assert right is None
    else:
        assert claim.judge(right, found)[1] == "agrees"


@pytest.mark.parametrize(
    ("id", "false"),
    [
        ("cari-2-stability-stable", "x_1 > 2K"),
        ("cari-2-stability-stable", "x_1 > 1.01K"),
        ("cari-2-stability-saddle", "x_1 < 0.99K"),
        ("cari-2-existence-theorem", "0 < x_1 < 2K"),
        ("cari-2-existence-theorem", "x_1 < K"),
        ("cari-2-stability-classical", r"x^* > 1.01\hat x"),
        ("thesis-2.3-existence", "q^{-1}(m) < 1.01K"),
        ("thesis-3.5-local-least", "x_1 < 2K"),
        ("thesis-3.5-local-existence", "q(K) > 1.01d(K, 0)"),
        ("thesis-3.5-local-place", r"1.01x_1 \le x^* < K"),
        ("thesis-3.5-local-place", r"x_1 \le x^* < 0.99K"),
        ("thesis-3.5-dulac-falling", "h'(x^*) < 0"),
        ("thesis-3.5-dulac-condition", "h'(x^*) < 0"),
        ("thesis-3.5-lyapunov-condition", "h'(x^*) < 0"),
        ("thesis-3.5-bounded-prey", r"\limsup x(t) \le K/2"),
        ("thesis-3.5-bounded-prey", r"\limsup x(t) \le 0.99K"),
    ],
)
def test_a_false_theorem_meets_a_counterexample(id, false):
    claim = BY_ID[id]
    assert claim.judge(f"${false}$", claim.calculate()) == ("wrong for a random model", "differs")
