"""Errata on loops. The ranges and sections come from a search; wrong ones make a proof fail."""

import sympy as sp

from gause._prover.exact import Exact, System, x, y
from gause._prover.loops import Branch, Section, connection
from gause.published import thesis
from gause.published._proofs.proof import LINE_1, Proof, Shown, other_than, require

LEAVING = Branch(near=(0.59, 0.84), towards=(-1, 0), reach=3e-8)
ARRIVING = Branch(near=(0.59, 0.84), towards=(1, 0), reach=1e-6)  # it is some thirty times slower
SECTION = Section(level="1.02", span=("0.8", "1.2"), sense=-1)


def _big_loop() -> Shown:
    ends = ("0.25214984183", "0.25214984187")
    loop = connection(lambda m: System.of(LINE_1, m=m), ends, LEAVING, ARRIVING, SECTION)
    require(loop.trace.sign > 0, "the loop repels")
    words = (
        f"The big loop exists at some $m$ in {loop.value:11}, where the gap between its "
        f"separatrices changes sign. The saddle quantity there lies in {loop.trace:5}, so by the "
        "theorem of Andronov and Leontovich a cycle that ends in it is unstable. The fold of "
        "cycles is not proved."
    )
    return Shown(words, [other_than(["unstable"])])


def _by_ratio(eps: Exact | tuple[Exact, Exact]) -> System:
    """The Arditi-Ginzburg model in x and y/x, where its origin opens into an axis with a saddle."""
    system = System.of(thesis.SLOW_FAST_AG, eps=eps)
    dx, dy = (sp.factor_terms(f.xreplace({y: x * y})) for f in (system.dx, system.dy))
    return System(dx, sp.factor_terms((dy - y * dx) / x), system.ranges)


def _ratio_loop() -> Shown:
    leaving, arriving = Branch((5, 0), (0, 1), 1e-7), Branch((0, 14), (1, 0), 1e-6)
    loop = connection(
        _by_ratio, ("0.48879013", "0.48879014"), leaving, arriving, Section(4, ("0.1", 5), 1)
    )
    return Shown(
        rf"At some $\varepsilon$ in {loop.value:8} the separatrix of $(K, 0)$ joins that of the "
        "origin, which is a saddle in $x$ and $y/x$. So the loop exists. That the cycle ends in "
        "it, and in no fold before it, is not proved."
    )


PROOFS = [
    Proof("thesis-big-loop", "loops", ("thesis-4.3-first-global-big-cycle",), _big_loop),
    Proof(
        "thesis-ratio-loop",
        "loops",
        ("thesis-conclusion-ratio-guess",),
        _ratio_loop,
        decisive=False,
    ),
]
