"""Thesis, section 4.5.2: the two simulations of the variable-territory model."""

from dataclasses import replace

from gause.published._claim import Claim, Erratum
from gause.published._claims.common_simulation import (
    AXIS,
    CYCLES,
    IN,
    OUT,
    POINTS,
    ROUND,
    Simulation,
)
from gause.published.thesis import TERRITORY_1, TERRITORY_2

ROUNDED = Erratum(
    "The rounded $e$ of Table 4.14",
    "The printed $e = 0.2525$ matches the $25/99$ of Figure 4.7, and the results seem to come "
    "from more of its digits: $25/99$ gives the printed $\\rho$, and 0.25252 gives the "
    "printed bracket and Figure 4.14(d). With 0.2525 the fold of cycles is at $m = 0.258585$. "
    "The sequence of events is the same for all three.",
    kind="number",
)
COPIED = Erratum(
    "The last value of $m$ in §4.5.2",
    "At $m = 0.25167$ the equilibrium is unstable and has a stable cycle round it, as Table 4.13 "
    "implies. The value seems to be carried over from §4.3.2. The description fits any $m$ from "
    "the fold of cycles until the predator dies out.",
    kind="number",
    extraction=True,
)

FIRST = Simulation(TERRITORY_1, 3.5, "4.5", "first", table="4.12", figure="4.13")
SECOND = Simulation(TERRITORY_2, 1, "4.5", "second", table="4.13", figure="4.14")
_LAST = SECOND.panel("f", 0.25167, (POINTS, "stable"), (AXIS, "the equilibrium"), note=COPIED)

CLAIMS: list[Claim] = [
    *FIRST.arc("0.2753", "3.2491", "0.7830", "2.6888"),
    FIRST.regime(0, "0 < m < 0.7830", "stable"),
    *FIRST.hopf(0, "0.7830", "supercritical", "-0.2243"),
    FIRST.regime(1, "0.7830 < m < 2.6888", "unstable"),
    *FIRST.hopf(1, "2.6888", "supercritical", "-0.0097"),
    FIRST.last_regime("2.6888 < m"),
    FIRST.cycling("0.7830 < m < 2.6888", 1, 1),
    *FIRST.panel("a", 0.7, (POINTS, "stable"), (AXIS, "the equilibrium")),
    *FIRST.panel("c", 2.4, (POINTS, "unstable"), (CYCLES, "stable"), (AXIS, "stable cycle")),
    *FIRST.panel("d", 2.8, (POINTS, "stable"), (CYCLES, "none"), (AXIS, "the equilibrium")),
    *SECOND.arc("0.0065", "0.9943", "-0.1151", "0.2558"),
    SECOND.regime(0, "0 \\le m < 0.2518", "unstable"),
    SECOND.fold(0, "0.2518"),
    SECOND.regime(1, "0.2518 < m < 0.2556", "unstable, saddle, unstable"),
    SECOND.fold(1, "0.2556"),
    SECOND.regime(2, "0.2556 < m < 0.2558", "unstable"),
    *SECOND.hopf(0, "0.2558", "subcritical", "1.3839", ROUNDED),
    SECOND.last_regime("0.2558 < m"),
    SECOND.cycling("m < 0.2556", 0, 1),
    *SECOND.panel("a", 0.1, (POINTS, "unstable"), (CYCLES, "stable"), (AXIS, "stable cycle")),
    *SECOND.panel(
        "b",
        0.2528,
        (POINTS, "unstable, saddle, unstable"),
        (ROUND, "stable round all three"),
        (AXIS, "stable cycle"),
        (OUT, "stable cycle"),
        (IN, "left equilibrium, right equilibrium"),
    ),
    *SECOND.panel("c", 0.2557, (POINTS, "unstable")),
    *SECOND.panel("d", 0.25864, (POINTS, "stable")),
    *SECOND.panel("d", 0.25864, (CYCLES, "unstable, stable"), note=ROUNDED),
    *SECOND.panel("e", 0.25865, (CYCLES, "none")),
    *(replace(claim, where=SECOND.where) for claim in _LAST),  # the text names no panel for it
    SECOND.growth("growth", "The small cycle, as $m$ rises", "grows", 3, count=1),
    SECOND.between("fold", "fold of cycles", "(0.25864, 0.25865)", "fold of cycles", 0, ROUNDED),
]
