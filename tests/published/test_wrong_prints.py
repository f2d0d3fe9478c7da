"""No check is idle: a right print that is made wrong differs, and a wrong one, mended, agrees.

Each calculation runs once. Only its judge is asked again, with another print.
"""

import re
from decimal import Decimal

import pytest

from gause.published import SOURCES
from gause.published._claim import Finding
from gause.published._ledger import _claims_of

CLAIMS = [claim for source in SOURCES for claim in _claims_of(source)]

# What a source might have said instead. Each is tried both ways, at every place where it fits.
RIVALS = [
    *(("stable", "unstable"), ("saddle", "node"), ("focus", "node"), ("none", "stable")),
    *(("supercritical", "subcritical"), ("rises", "falls"), ("rising", "falling")),
    *(("grows", "shrinks"), ("left", "right"), ("on", "off"), ("above", "below")),
    *(("once", "twice"), ("two", "one"), ("cycle", "equilibrium"), ("holds", "fails")),
    *(("decreasing", "increasing"), ("moves", "stays"), ("stay", "move"), ("Hopf", "Fold")),
    *(("prey", "predator"), ("ratio", "prey"), ("attracting", "repelling"), ("centre", "focus")),
    *(("bounded", "unbounded"), ("equivalent", "different"), ("die out", "persist")),
    *(("non-hyperbolic", "saddle"), ("double", "simple"), ("logistic", "exponential")),
    *(("Lotka-Volterra", "donor control"), ("E_K", "E_1"), ("E^*", "E_2"), ("(k, 0)", "(0, 0)")),
]
FLIPPED = {"<": ">", ">": "<", r"\le": ">", r"\ge": "<"}

# The right form of each formula or condition that differs, as (printed, meant).
MENDED = {
    "cari-2-bound": (r"\le M", r"\le M/m"),
    "cari-2-condition": (r"\varphi(", r"\varphi'("),
    "thesis-2.2-consumption": ("a_3", "a_2"),
    "thesis-3.5-local-capacity": ("P(K)", "p(K)"),
    "thesis-3.5-local-prime": (r"\psi(", r"\psi'("),
    "thesis-3.5-local-letter": (r"\varphi", "G"),
    "thesis-3.5-lyapunov-second": ("- (y - y^*)", "+ (y - y^*)"),
    "thesis-3.5-lyapunov-mean": ("^2", ""),
    "thesis-3.5-lyapunov-flat": (r"\le", "<"),
    "thesis-figure-3.2-rule": (r"\min(h(0), y_{min})", "h(0)"),  # for this one isocline
    "thesis-4-existence": ("> m", r"> m + \frac{\alpha}{\delta + K}"),
    "thesis-4.2-hopf-proof": ("(c + K)K", "8(c + K)K"),
    "thesis-4.2-isocline-root": ("- 4c", "+ 4c"),
    "thesis-4.3-form-rho": ("{(Q + 1)^2", "{16(Q + 1)^2"),
    "thesis-4.4-formula-rho": (r"$\frac{1}", r"$-\frac{1}"),
    "thesis-4.4-proof-b0": ("(1 + h_0)^3", "(1 + h_0)^4"),
    "thesis-4.4-proof-rho": (r"\frac{1}", r"\frac{(1 + h_0)^4}"),
    "thesis-5.1-ratio-equation": ("]N", "]x"),
    "thesis-appendix-b-slow": ("G_2", r"\varepsilon G_2"),
    "smith-2-clock": ("rs", "s/r"),
    "ivanov-cusp-a1": ("-", r"-\frac{1}{2}"),
    "ivanov-cusp-a2": ("(1 + b)(K - b)", r"\frac{b - K}{K + b}"),
}


def changed(text, pattern, change):
    """The text once for each match, with that match alone changed."""
    return [text[: m.start()] + change(m[0]) + text[m.end() :] for m in re.finditer(pattern, text)]


def wrong_numbers(printed):
    unit = Decimal(1).scaleb(Decimal(printed).as_tuple().exponent)
    return [str(Decimal(printed) + steps * unit) for steps in (-2, 2)]


def wrong_brackets(printed):
    low, high = map(Decimal, printed.strip("()").split(","))
    return [f"({2 * low - high}, {low})", f"({high}, {2 * high - low})"]


def wrong_words(printed):
    if printed.startswith("can be"):  # so may its rival be
        return [printed.replace("can be", "cannot be"), "can be degenerate"]
    found = changed(printed, r"\d", lambda digit: str(int(digit) + 3))
    for word, rival in (*RIVALS, *(pair[::-1] for pair in RIVALS)):
        found += changed(printed, rf"(?<!\w){re.escape(word)}(?!\w)", lambda _, new=rival: new)
    return found


def wrong_conditions(printed):
    """Each inequality reversed; an equation or a limit has its right side moved."""
    found = changed(printed, r"<|>|\\[lg]e\b", FLIPPED.get)
    return found + changed(printed, r"=|\\to", lambda sign: f"{sign} 1 + ")


def wrong_formulas(printed):
    """Each sign reversed, each power raised, and 1 added to each piece and each matrix entry."""
    # Two phrases are looked up whole, and have a sign inside them.
    whole = r"D\(N, .*?P\)|\\int.*?d\\xi|q\^\{-1\}"
    masked = re.sub(whole, lambda match: "#" * len(match[0]), printed)
    found = changed(masked, r"[-+]", lambda sign: "+" if sign == "-" else "-")
    found += changed(masked, r"(?<=\^)\d", lambda power: str(int(power) + 1))
    found = [
        "".join(old if new == "#" else new for new, old in zip(w, printed, strict=True))
        for w in found
    ]
    ends = r"(?<!pmatrix\})\$(?=,| and|$)|&|\\\\|\\end"
    found += changed(printed, ends, lambda end: f" + 1 {end}")
    return found + changed(printed, r"<|>", FLIPPED.get)


WRONG = {
    "number": wrong_numbers,
    "bracket": wrong_brackets,
    "statement": wrong_words,
    "formula": wrong_formulas,
    "_up_to_a_factor": wrong_formulas,
    "condition": wrong_conditions,
    "limit": wrong_conditions,
}


def mended(claim, kind, found):
    if kind == "number":
        return f"{found:.6g}"
    if kind == "bracket":
        return f"({found - 1e-6}, {found + 1e-6})"
    if kind == "statement":
        return next(iter(found.true)) if isinstance(found, Finding) else found
    assert MENDED[claim.id][0] in claim.printed
    return claim.printed.replace(*MENDED[claim.id], 1)


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.id)
def test_the_verdict_follows_the_print(claim):
    kind, found = claim.judge.__qualname__.split(".")[0], claim.calculate()

    def differs(printed):
        return claim.judge(printed, found)[1] == "differs"

    assert differs(claim.printed) == (claim.erratum is not None)
    right = mended(claim, kind, found) if claim.erratum else claim.printed
    assert not differs(right)
    wrong = WRONG[kind](right) + [claim.printed] * (claim.erratum is not None)
    assert wrong and [printed for printed in wrong if not differs(printed)] == []


def test_only_what_differs_is_mended():
    assert set(MENDED) <= {claim.id for claim in CLAIMS if claim.erratum}
