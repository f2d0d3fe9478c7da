"""Every numbered item of the paper and the thesis: its claims, or why it has none."""

from typing import NamedTuple


class Item(NamedTuple):
    """`groups` are as for `compare`. `reason` says what no calculation checks, and why."""

    name: str
    groups: tuple[str, ...]
    reason: str


def _table(source: str, *rows: tuple[str, ...]) -> list[Item]:
    """A row is a name, its groups without the source and parted by spaces, and perhaps a reason."""
    return [
        Item(name, tuple(f"{source}-{group}" for group in groups.split()), "".join(reason))
        for name, groups, *reason in rows
    ]


def _defines(name: str, what: str) -> tuple[str, str, str]:
    return name, "", f"Defines {what}, and states no result."


def _assumes(name: str, what: str) -> tuple[str, str, str]:
    return name, "", f"A hypothesis on {what}, and no result."


def _quoted(name: str, what: str) -> tuple[str, str, str]:
    return name, "", f"{what}, quoted from textbooks for any flow. Only a proof can check it."


_PAPER = _table(
    "cari",
    _defines("(1)", "the Rosenzweig-MacArthur model"),
    ("(2)", "2-formula-h table-1-rma"),
    ("(3)", "2-formula-top"),
    ("(4)", "1-equation"),
    _assumes("(5)", "$d$"),
    ("Proposition 1", "2-sigma 2-bound"),
    _defines("(6)", "the predator isocline $x = \\psi(y)$"),
    ("(7)", "2-formula-slope"),
    ("(8)", "2-existence-floor"),
    ("Theorem 1", "2-existence-theorem"),
    ("(9)", "2-jacobian-slope table-1"),
    (
        "Theorem 2",
        "2-stability-origin 2-stability-stable 2-stability-saddle 2-stability-any "
        "2-condition 2-stability-classical 2-jacobian",
    ),
    ("(10)", "2-condition"),
    ("(11)", "2-formula-H"),
    ("Proposition 2", "2-stability-criterion"),
    ("Remark 1", "3-remark"),
    _defines("(12)", "Bazykin's model"),
    _defines("(13)", "the variable-territory model"),
    ("Appendix A", "figure-4 figure-5"),
    ("Appendix B", "figure-6 figure-7"),
)

_CHAPTER_2 = _table(
    "thesis",
    _defines("(2.1)", "Gause's model"),
    _defines("(2.2)", "exponential growth"),
    _defines("(2.3)", "birth and death rates that depend on density"),
    ("(2.4)", "2.1-capacity"),
    ("Definition 2.1", "2.3-types"),
    _defines("(2.5)", "Holling's second response"),
    ("Definition 2.2", "2.3-types"),
    ("(2.6)", "2.2-ratio"),
    ("(2.7)", "2.3-inverse"),
    ("(2.8)", "2.3-rho"),
    _defines("(2.9)", "the model in which $q = ep$"),
    _defines("(2.10)", "the Rosenzweig-MacArthur model"),
    ("(2.11)", "2.4-x1 2.4-h"),
    ("(2.12)", "2.4-top"),
    ("(2.13)", "2.4-rho"),
)

_CHAPTER_3 = _table(
    "thesis",
    _assumes("(3.1)", "Hsu's death rate"),
    ("(3.2)", "3.3-mortality"),
    _defines("(3.3)", "the general model"),
    _defines("(3.4)", "the limit $q_\\infty$"),
    ("(3.5)", "2.3-inverse"),
    ("Proposition 3.1", "3.5-bounded"),
    ("(3.6)", "3.5-bounded-prey"),
    ("(3.7)", "3.5-local-start"),
    _defines("(3.8)", "$U = q - d$"),
    _defines("(3.9)", "$x_1$"),
    (
        "Lemma 3.1",
        "3.5-local-slope",
        "That $\\varphi$ exists and is smooth is the implicit function theorem.",
    ),
    _defines("(3.10)", "the domain of $\\varphi$"),
    ("(3.11)", "3.5-local-slope"),
    ("Remark 3.1", "3.5-local-inverse 3.5-local-reciprocal"),
    ("(3.12)", "3.5-local-inverse"),
    ("(3.13)", "3.5-local-reciprocal"),
    ("Theorem 3.1", "3.5-local-existence 3.5-local-least 3.5-local-place"),
    ("(3.14)", "3.5-local-existence 3.5-local-least"),
    (
        "Theorem 3.2",
        "3.5-local-origin 3.5-local-boundary 3.5-local-saddle 3.5-local-inner 3.5-local-first "
        "3.5-local-second",
    ),
    ("(3.15)", "3.5-local-first"),
    ("(3.16)", "3.5-local-second"),
    ("(3.17)", "3.5-local-jacobian"),
    ("(3.18)", "3.5-local-capacity"),
    ("(3.19)", "3.5-local-determinant"),
    ("(3.20)", "3.5-local-trace"),
    ("(3.21)", "3.5-local-trace"),
    ("Remark 3.2", "3.5-local-rising"),
    ("Proposition 3.2", "3.5-local-tangents 3.5-local-prime"),
    _defines("(3.22)", "$H$ and $G$"),
    ("Proposition 3.3", "3.5-local-arc 3.5-local-letter"),
    ("Theorem 3.3", "3.5-local-criterion"),
    ("Remark 3.3", "3.5-local-tangent"),
    _assumes("(3.23)", "the determinant and the trace"),
    _defines("(3.24)", "a notation"),
    ("(3.25)", "3.5-local-determinant"),
    ("(3.26)", "3.5-hopf-rho"),
    (
        "Theorem 3.4",
        "3.5-hopf-determinant 3.5-hopf-trace 3.5-hopf-crossing 3.5-hopf-a1 3.5-hopf-a2 3.5-hopf-a3 "
        "3.5-hopf-a4 3.5-hopf-rho",
    ),
    ("(3.27)", "3.5-hopf-determinant"),
    ("(3.28)", "3.5-hopf-trace"),
    ("(3.29)", "3.5-hopf-crossing"),
    ("(3.30)", "3.5-hopf-rotation"),
    ("(3.31)", "3.5-hopf-rotation 3.5-hopf-f 3.5-hopf-g"),
    ("(3.32)", "3.5-hopf-quoted"),
    ("Remark 3.4", "3.5-hopf-sides"),
    ("Theorem 3.5", "3.5-lyapunov"),
    ("(3.33)", "3.5-lyapunov-condition 3.5-lyapunov-flat figure-3.2"),
    ("Theorem 3.6", "3.5-dulac-power 3.5-dulac-label 3.5-dulac-falling"),
    ("(3.34)", "3.5-dulac-falling"),
    ("(3.35)", "3.5-dulac-slope"),
    ("Theorem 3.7", "3.5-dulac-plain 3.5-dulac-condition"),
    ("(3.36)", "3.5-dulac-condition"),
)

_CHAPTER_4 = _table(
    "thesis",
    _defines("(4.1)", "the $g$, $p$ and $q$ of the chapter"),
    ("(4.2)", "2.4-h"),
    ("(4.3)", "2.4-top"),
    ("(4.4)", "4-existence table-4.1-rma"),
    ("Lemma 4.1", "table-4.1"),
    ("(4.5)", "4-arc-cubics 4-arc-sextic"),
    _defines("(4.6)", "Gause's model"),
    ("Proposition 4.1", "4.1-level 4.1-rho 4.1-b0"),
    ("(4.7)", "4.1-rho"),
    _defines("(4.8)", "Hsu's model"),
    ("Proposition 4.2", "4.2-hopf-level 4.2-hopf-rho 4.2-hopf-b0"),
    ("(4.9)", "4.2-hopf-rho"),
    _defines("(4.10)", "Hsu's model with the functions (4.1)"),
    ("Proposition 4.3", "4.2-hopf-sign 4.2-hopf-proof"),
    ("(4.11)", "4.2-hopf-bend"),
    _defines("(4.12)", "Bazykin's model"),
    ("Proposition 4.4", "4.3-formula-rho 4.3-proof"),
    ("(4.13)", "4.3-formula-rho"),
    _defines("(4.14)", "Bazykin's model with the functions (4.1)"),
    ("(4.15)", "4.3-formula-arc 4.3-formula-degree"),
    ("(4.16)", "4.3-form-equilibrium"),
    ("(4.17)", "4.3-form-equilibrium"),
    ("(4.18)", "4.3-form-hopf"),
    ("(4.19)", "4.3-form-parameters"),
    _defines("(4.20)", "the Cavani-Farkas model"),
    ("(4.21)", "4.4-formula-arc 4.4-formula-degree"),
    ("Proposition 4.5", "4.4-formula-rho 4.4-proof"),
    ("(4.22)", "4.4-formula-rho"),
    _defines("(4.23)", "the variable-territory model"),
    ("Proposition 4.6", "4.5-formula-rho 4.5-proof"),
    ("(4.24)", "4.5-formula-rho"),
)

_CHAPTER_5 = _table(
    "thesis",
    _defines("(5.1)", "the slow-fast model"),
    ("(5.2)", "5.1-slow-axis 5.1-slow-branch"),
    ("(5.3)", "5.1-slow-descent"),
    ("Proposition 5.1", "5.1-slow-proposition-1"),
    ("(5.4)", "5.1-slow-climb"),
    ("Proposition 5.2", "5.1-slow-proposition-2"),
    ("(5.5)", "5.1-threshold-formula 5.1-threshold-value"),
    _defines("(5.6)", "the slow-fast variable-territory model"),
    ("(5.7)", "5.1-exit"),
    _defines("(5.8)", "the slow-fast Rosenzweig-MacArthur model"),
    ("(5.9)", "5.1-ratio"),
    ("(5.10)", "5.1-ratio-equation"),
)

_APPENDICES = _table(
    "thesis",
    ("Appendix A", "appendix-a", "The rest defines terms, or quotes the theorems below."),
    _defines("(A.1)", "an autonomous system"),
    _defines("(A.2)", "its linearisation"),
    _defines("(A.3)", "a periodic orbit"),
    _quoted("Theorem A.1", "LaSalle's principle"),
    ("Theorem A.2", "appendix-a"),
    _quoted("Theorem A.3", "The Poincaré-Bendixson theorem"),
    _quoted("Theorem A.4", "Dulac's criterion"),
    (
        "Appendix B",
        "appendix-b 5.1-slow-proposition",
        "Tikhonov's theorem is quoted for any dimension. We try it only on the thesis's models.",
    ),
    _defines("(B.1)", "a slow-fast system"),
    ("(B.2)", "appendix-b-fast"),
    ("(B.3)", "appendix-b-fast"),
    _defines("(B.4)", "the slow manifold"),
    ("(B.5)", "appendix-b-slow"),
)

# By source, then by part. Chapter 1 of the thesis numbers nothing but its photographs.
COVERAGE = {
    "cari": {"The CARI paper": _PAPER},
    "thesis": {
        "Thesis, chapter 2": _CHAPTER_2,
        "Thesis, chapter 3": _CHAPTER_3,
        "Thesis, chapter 4": _CHAPTER_4,
        "Thesis, chapter 5": _CHAPTER_5,
        "Thesis, appendices": _APPENDICES,
    },
}
