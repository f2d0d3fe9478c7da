"""Thesis, section 4.3.2: the two simulations of Bazykin's model."""

from gause.published import _measure as measure
from gause.published._claim import Claim, Erratum
from gause.published._claims.common_simulation import (
    AXIS,
    CYCLES,
    IN,
    OUT,
    POINTS,
    RIGHT_IN,
    ROUND,
    Simulation,
)
from gause.published.thesis import BAZYKIN_1, BAZYKIN_2

BIG_LOOP = Erratum(
    "How the big cycle of Figure 4.7 ends",
    "The thesis has the stable big cycle disappear in a homoclinic loop. No number is off: the "
    "loop lies in the printed bracket, and the figure stands. But the saddle's eigenvalues have a "
    "positive sum there, so the loop repels, and only an unstable cycle can end in it. We infer "
    "that this cycle meets the stable one in a fold of cycles. We have seen neither it nor the "
    "fold, which would be nearer to the loop than the $10^{-8}$ of $m$ that our search resolves.",
)
TWO_CYCLES = Erratum(
    "The fourth decimal of $m$ in Figure 4.8",
    "The two cycles exist, and meet in a fold as the thesis describes, so its conclusion stands. "
    "The fold is at $m = 1.263328$. At the values printed for (b) and (d) there is no cycle: "
    "orbits wind in to the equilibrium, slowly enough to pass for one. Panel (b) misses so "
    "narrowly that rounding $K$ to 2.499 gives it both.",
    kind="number",
)

FIRST = Simulation(BAZYKIN_1, 1, "4.3", "first", table="4.7", figure="4.7")
SECOND = Simulation(BAZYKIN_2, 2, "4.3", "second", table="4.8", figure="4.8")


def _on_the_arc() -> str:
    points = measure.positive(BAZYKIN_1.at(m=0))
    return ", ".join("on it" if FIRST.end(0) < e.x < FIRST.end(1) else "off it" for e in points)


CLAIMS: list[Claim] = [
    *FIRST.arc("0.0065", "0.9924", "-0.1151", "0.2496"),
    FIRST.says("arc-zero", "The equilibrium and the arc at $m = 0$", "on it", _on_the_arc),
    FIRST.abscissa(1, "0.5149", "fold", 1),
    FIRST.abscissa(2, "0.8534", "fold", 0),
    FIRST.regime(0, "0 \\le m < 0.2468", "unstable"),
    FIRST.fold(0, "0.2468"),
    FIRST.regime(1, "0.2468 < m < 0.2496", "unstable, saddle, unstable"),
    *FIRST.hopf(0, "0.2496", "subcritical", "1.6678"),
    FIRST.regime(2, "0.2496 < m < 0.2530", "unstable, saddle, stable"),
    FIRST.fold(1, "0.2530"),
    FIRST.last_regime("0.2530 < m"),
    FIRST.cycling("m < 0.2496", 0, 1),
    *FIRST.panel("a", 0.24, (POINTS, "unstable"), (CYCLES, "stable"), (AXIS, "stable cycle")),
    *FIRST.panel(
        "b",
        0.2474,
        (POINTS, "unstable, saddle, unstable"),
        (ROUND, "stable round all three"),
        (AXIS, "stable cycle"),
        (OUT, "stable cycle"),
        (IN, "left equilibrium, right equilibrium"),
    ),
    *FIRST.panel(
        "d",
        0.25,
        (POINTS, "unstable, saddle, stable"),
        (ROUND, "unstable round right equilibrium, stable round all three"),
        (AXIS, "stable cycle"),
        (OUT, "stable cycle"),
        (RIGHT_IN, "unstable cycle"),
    ),
    *FIRST.panel(
        "e",
        0.25167,
        (CYCLES, "unstable, stable"),
        (OUT, "stable cycle"),
        (RIGHT_IN, "unstable cycle"),
    ),
    *FIRST.panel("f", 0.25168, (CYCLES, "stable"), (OUT, "stable cycle, right equilibrium")),
    *FIRST.panel("j", 0.25214, (CYCLES, "stable")),
    *FIRST.panel("l", 0.25215, (CYCLES, "none")),
    FIRST.growth("growth", "The small cycle, as $m$ rises", "grows", 2, count=1),
    FIRST.between("small", "small homoclinic loop", "(0.25167, 0.25168)", "homoclinic", 0),
    FIRST.absorbs("small-cycle", "small homoclinic loop", "unstable", 0),
    FIRST.between("big", "big homoclinic loop", "(0.25214, 0.25215)", "homoclinic", 1),
    FIRST.absorbs("big-cycle", "big homoclinic loop", "stable", 1, BIG_LOOP),
    *SECOND.arc("0.0064", "0.9996", "-0.0768", "1.2632"),
    SECOND.regime(0, "0 \\le m < 1.2632", "unstable"),
    *SECOND.hopf(0, "1.2632", "subcritical", "0.0213"),
    SECOND.last_regime("1.2632 < m"),
    SECOND.cycling("m < 1.2632", 0, 0),
    *SECOND.panel("a", 1.217, (POINTS, "unstable"), (CYCLES, "stable"), (AXIS, "stable cycle")),
    *SECOND.panel("b", 4 / 3 - 0.07, (POINTS, "stable")),
    *SECOND.panel(
        "b", 4 / 3 - 0.07, (CYCLES, "unstable, stable"), (AXIS, "stable cycle"), note=TWO_CYCLES
    ),
    *SECOND.panel("d", 1.2636, (CYCLES, "unstable, stable"), note=TWO_CYCLES),
    *SECOND.panel("f", 1.2637, (POINTS, "stable"), (AXIS, "the equilibrium")),
    SECOND.growth(
        "growth", "The small and the big cycle, as $m$ rises", "grows, shrinks", 1, count=2
    ),
    SECOND.between("fold", "fold of cycles", "(1.2636, 1.2637)", "fold of cycles", 0, TWO_CYCLES),
]
