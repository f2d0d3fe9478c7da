"""A reader's own claims. The right values come from algebra, MatCont, or the scripts."""

import csv
import re
from pathlib import Path

import pytest
from independent import System

import gause
from gause._cli import main
from gause.published._draft import checks
from gause.published._quantities import QUANTITIES

PAGE = (Path(__file__).parents[1] / "book" / "drafts.md").read_text(encoding="utf-8")


def model(dx, dy, **params):
    values = "".join(f"{name} = {value}\n" for name, value in params.items())
    return f'[model]\ndx = "{dx}"\ndy = "{dy}"\n[params]\n{values}'


# The equilibrium is (1, 2 − 2/K). At K = 4 its trace is 1/8 and its determinant 3/16.
PLAIN = model("x*(1 - x/K) - x*y/(1 + x)", "y*(x/(1 + x) - mu)", K=4, mu=0.5)
PREY, FED = "r*x*(1 - x/K) - a*x*y/(c + x)", "e*a*x/(c + x) - m"
FARKAS = model(
    PREY, f"y*({FED} - alpha*y/(1 + y))", r=0.28, K=5, a=0.55, c=0.2, e=0.75, alpha=0.403, m=0.2
)
FIGURE_4_8 = model(
    PREY, f"y*({FED} - y/2)", r=4.9985, K=2.49925, a=3.5982, c=0.2, e="5.29/8.9955", m=1
)
BUDWORM = model("x*(1 - x/K) - h*x^2/(1 + x^2) - x*y/(1 + x)", "y*(x/(1 + x) - 1)", K=8, h=2)
MATCONT = model("x - 0.01*x^2 - x*y/(1 + a*x)", "y*(x/(1 + a*x) - 1 - delta*y)", a=0.4, delta=0.2)
ALONG_K, ALONG_M = 'vary = ["K", 0.5, 5]', 'vary = ["m", 0.2, 0.22]'


@pytest.fixture
def draft(tmp_path):
    def write(*claims, head=PLAIN):
        path = tmp_path / "draft.toml"
        path.write_text(head + "".join(f"[[claim]]\n{text}\n" for text in claims), "utf-8")
        return path

    return write


def claim(what, printed, rest=""):
    return f'what = "{what}"\nprinted = "{printed}"\n{rest}'


RIGHT_AND_WRONG = [
    (PLAIN, "equilibrium", "(1.00, 1.50)", "(4.00, 1.50)", ""),
    (PLAIN, "x", "4.0", "1.5", ""),
    (PLAIN, "y", "1.33", "1.50", "at = { K = 3 }"),
    (PLAIN, "kind", "unstable focus", "saddle", ""),
    (PLAIN, "kind", "Stable", "unstable", "at = { K = 2 }"),
    (PLAIN, "trace", "0.125", "-0.125", ""),
    (PLAIN, "determinant", "0.1875", "0.1876", ""),
    (PLAIN, "eigenvalue", "0.0625 ± 0.4285i", "0.0625", ""),
    (PLAIN, "eigenvalue", "-0.50", "-0.50 + 0.43i", ""),
    (PLAIN, "eigenvalue", "±0.408i", "±0.428i", "at = { K = 3 }"),
    (PLAIN, "transcritical", "1.000", "3.000", ALONG_K),
    (PLAIN, "hopf", "3.000", "1.000", ALONG_K),
    (PLAIN, "rho", "-0.04167", "0.04167", ALONG_K),
    (FARKAS, "fold", "0.21193", "0.21196", ALONG_M),
    (FARKAS, "homoclinic", "0.21195", "0.21196", ALONG_M),
    (FARKAS, "heteroclinic", "0.2119624", "0.21195", ALONG_M),
    (FIGURE_4_8, "fold of cycles", "1.263328", "1.26365", 'vary = ["m", 1.263, 1.264]'),
    (BUDWORM, "cusp", "(5.196, 1.540)", "(1.540, 5.196)", 'vary = [["K", 3, 10], ["h", 1, 3]]'),
    (
        MATCONT,
        "bogdanov-takens",
        "(0.175128, 0.453624)",
        "(0.175128, 0.453626)",
        'vary = [["delta", 0.17, 0.18], ["a", 0.44, 0.46]]',
    ),
]


@pytest.mark.parametrize(
    ("head", "what", "right", "wrong", "rest"), RIGHT_AND_WRONG, ids=[c[1] for c in RIGHT_AND_WRONG]
)
def test_a_right_print_agrees_and_a_wrong_one_differs(draft, head, what, right, wrong, rest):
    found = checks(draft(claim(what, right, rest), claim(what, wrong, rest), head=head))
    assert [(c.printed, c.verdict) for c in found] == [(right, "agrees"), (wrong, "differs")]


def test_a_period(draft):
    _, period = System(gause.load(draft()), "K").cycle(1, (0.05, 1.4), 4)
    found = checks(draft(*(claim("period", f"{value:.4f}") for value in (period, period + 2e-4))))
    assert [c.verdict for c in found] == ["agrees", "differs"]


def test_rho_changes_sign_at_the_bautin_point_that_a_row_shows(draft):
    ranges = 'vary = [["m", 1.19, 1.33], ["alpha", 0.45, 0.56]]'
    path = draft(
        claim("bautin", "(1.000000, 1.000000)", ranges),
        head=FIGURE_4_8.replace("y/2", "alpha*y") + "alpha = 0.5\n",
    )
    (row,) = checks(path)
    m, alpha = map(float, row.computed.strip("()").split(","))
    systems = (System(gause.load(path).at(alpha=alpha + step), "m") for step in (-1e-6, 1e-6))
    below, above = (s.rho(s.special("hopf", (1, 1, m))) for s in systems)
    assert row.verdict == "differs" and below * above < 0


def test_the_row_shows_the_nearest_or_none(draft):
    found = checks(
        draft(
            claim("x", "3.1"),
            claim("y", "1.6", "at = { K = 6 }"),
            claim("fold", "2", ALONG_K),
            claim("period", "15", "at = { K = 2 }"),
            claim("kind", "stable", "at = { K = 0.5 }"),
        )
    )
    assert [(c.computed, c.verdict) for c in found] == [
        ("4 (the nearest of 3)", "differs"),
        ("1.6667", "truncated"),
        *[("none", "differs")] * 3,
    ]


@pytest.mark.parametrize(
    ("printed", "verdict"),
    [
        ("−0.0417", "agrees"),
        ("– .0417", "agrees"),
        ("-4.17E-2", "agrees"),
        ("−4.17 × 10⁻²", "agrees"),
        ("-4.17*10^-2", "agrees"),
        (r"$-4.17 \times 10^{-2}$", "agrees"),
        (r"-4.17\\times10^{-2}", "agrees"),
        ("-4.170e-2", "differs"),
        ("-0.04", "agrees"),
        ("-0.040", "differs"),
        ("-0.0416", "truncated"),
    ],
)
def test_a_print_keeps_its_digits_however_it_is_typed(draft, printed, verdict):
    assert checks(draft(claim("ρ", printed, ALONG_K)))[0].verdict == verdict


@pytest.mark.parametrize(
    "rest",
    [
        'vary = ["K", .5, 10/2]\nat = { μ = 1/3 }',
        "vary = [K, 5 × 10⁻¹, 5] # a comment, with [brackets]\nat = {mu = '1/3'}",
        'vary = [\n"K",\n0.5,\n5,\n]\nat.mu = 1/3',
        'vary = [“K”, "0.5", 5]\n[claim.at]\nμ = 1/3',
    ],
)
def test_values_may_be_typed_as_under_params(draft, rest):
    """The Hopf point is at K = (1 + μ)/(1 − μ)."""
    assert checks(draft(claim("Hopf", "2.00000", rest)))[0].verdict == "agrees"


@pytest.mark.parametrize(
    ("head", "text", "why"),
    [
        (model("x - x*y", "x*y - y"), claim("period", "6.28"), "band of closed orbits"),
        (model("x*(1 - y)", "y*(1 - y)"), claim("x", "1"), "undecided: "),
        (FARKAS, claim("fold of cycles", "0.211949", ALONG_M), "too close"),
        (FARKAS, claim("homoclinic", "0.208113", f"{ALONG_M}\nat.alpha = 0.413"), "too close"),
        (PLAIN, claim("hopf", "3.00000000002", ALONG_K), "more digits"),
    ],
    ids=["centre", "line", "beside a loop", "beside a fold", "digits"],
)
def test_what_cannot_be_decided_fails_and_says_why(draft, head, text, why):
    (row,) = checks(draft(text, head=head))
    assert row.verdict == "failed" and why in row.computed


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('what = "x"\nprinted = 0.10', 'printed must be in quotes.*printed = "0.074"'),
        ('what = "x"', "It lacks printed"),
        ('printed = "1"', "It lacks what"),
        ("", "It lacks what"),
        (claim("x", "1", 'prnted = "1"'), "prnted is not known. Did you mean printed"),
        (claim("x", "1", "K = 3"), r"K is a parameter; write at = \{"),
        (claim("hopff", "1"), "Did you mean hopf"),
        (claim("__import__('os')", "1"), "is not known. Choose from: equilibrium, x"),
        (claim("x", "0,5"), "comma"),
        (claim("x", "1/3"), "not a decimal number"),
        (claim("x", ""), "not a decimal number"),
        (claim("x", "nan"), "not a decimal number"),
        (claim("x", "1e999"), "not a decimal number"),
        (claim("x", "1 2"), "space between digits"),
        (claim("equilibrium", "0.26"), 'must be a pair.*"x" or "y"'),
        (claim("equilibrium", "0,26"), "must be a pair"),
        (claim("kind", "stabel"), "Did you mean stable"),
        (claim("x", "1", "at = { k = 3 }"), "no parameter k. Did you mean K"),
        (claim("x", "1", "at = { K = many }"), "at, K has 'many'"),
        (claim("x", "1", "at = { K = true }"), "not a finite number"),
        (claim("x", "1", "at = { mu = 1, μ = 2 }"), "twice"),
        (claim("x", "1", "at = 3"), "at must give values by name"),
        (claim("x", "1", ALONG_K), "replace vary with at"),
        (claim("hopf", "1"), "needs a parameter and its range"),
        (claim("hopf", "1", 'vary = ["K", 1]'), "needs a parameter and its range"),
        (claim("hopf", "1", 'vary = ["q", 1, 2]'), "no parameter q"),
        (claim("hopf", "1", 'vary = ["K", 5, 1]'), "reversed"),
        (claim("hopf", "1", 'vary = ["K", 1, inf]'), "not a finite number"),
        (claim("hopf", "1", ALONG_K + "\nat = { K = 2 }"), "K is in both"),
        (claim("cusp", "(1, 2)", ALONG_K), "needs two parameters"),
        (claim("cusp", "(1, 2)", 'vary = [["K", 1, 2], ["K", 1, 2]]'), "names K twice"),
    ],
)
def test_a_faulty_claim_is_named_with_its_cause(draft, text, cause):
    with pytest.raises(ValueError, match=rf"draft.toml: In claim 2 \(Table 1\): .*{cause}"):
        checks(draft(claim("x", "1"), f'where = "Table 1"\n{text}'))


@pytest.mark.parametrize(
    ("tail", "cause"),
    [
        ("", "It has no claim"),
        (f"[claim]\n{claim('x', '1')}", r"Start each claim with \[\[claim\]\]"),
        (f"[claim]\n{claim('x', '1')}" * 2, r"start each claim with \[\[claim\]\]"),
        (f"[[claims]]\n{claim('x', '1')}", "Did you mean claim"),
        ("[[claim]]\nwhat = hopf", 'Line 8.*write it as in what = "hopf"'),
        ("[[claim]]\nprinted = −0.5", 'Line 8.*write it as in printed = "0.074"'),
        ("[[claim]]\nat = K: 3", r"Line 8.*write it as in at = \{"),
    ],
)
def test_a_faulty_file(draft, tail, cause):
    with pytest.raises(ValueError, match=cause):
        checks(draft(head=PLAIN + tail))


def test_a_draft_is_still_a_model_file(draft):
    head = model("x*(1 - x/at) - x*y", "y*(x - printed)", at=4, printed=".5")
    assert dict(gause.load(draft("what = 1", head=head)).params) == {"at": 4, "printed": 0.5}


def test_the_page_names_every_what():
    rows = PAGE.partition("| `what` | `printed` |")[2].partition("\n\n")[0]
    heads = " ".join(re.findall(r"(?m)^\| (.*?) \|", rows))
    assert sorted(re.findall("`(.*?)`", heads)) == sorted(QUANTITIES)


def test_the_example_of_the_page(tmp_path, monkeypatch, capsys):
    blocks = dict(re.findall(r"(?s)```(\w+)\n(.*?)```", PAGE))
    monkeypatch.chdir(tmp_path)
    Path("draft.toml").write_text(blocks["toml"], encoding="utf-8")
    command, _, shown = blocks["console"].partition("\n")
    assert main(command.split()[2:]) == 1 and capsys.readouterr().out == shown
    assert main(["analyse", "draft.toml"]) == 0 and "unstable focus" in capsys.readouterr().out

    exec(blocks["python"], {})
    rows = csv.DictReader(Path("table.csv").read_text(encoding="utf-8").splitlines())
    fold = next(row for row in rows if row["bifurcation"] == "fold")
    assert float(fold["value"]) == pytest.approx(0.114692621, abs=1e-9)
    assert "fold & 0.1146926 &" in Path("table.tex").read_text()
