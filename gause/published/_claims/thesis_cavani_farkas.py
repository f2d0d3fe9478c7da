"""Thesis, section 4.4.2: the two simulations of the Cavani-Farkas model."""

from gause.published import _measure as measure
from gause.published._claim import Claim, Erratum
from gause.published._claims.common_simulation import AXIS, CYCLES, OUT, POINTS, ROUND, Simulation
from gause.published.thesis import CAVANI_FARKAS_1, CAVANI_FARKAS_2

LAST_DIGIT = Erratum(
    "The last digit of ρ in Table 4.10",
    "Both values of $\\rho$ are out by one or two units in the fourth decimal, probably from "
    "rounding on the way. Both are negative, so both Hopf points are supercritical, as stated.",
    kind="number",
    extraction=True,
)

FIRST = Simulation(CAVANI_FARKAS_1, 0.45, "4.4", "first", table="4.9", figure="4.10")
SECOND = Simulation(CAVANI_FARKAS_2, 2.8, "4.4", "second", table="4.10", figure="4.11")


def _at_the_right_end() -> str:
    points = measure.positive(CAVANI_FARKAS_1.at(m=FIRST.passage(1)))
    return min(points, key=lambda e: abs(e.x - FIRST.end(1))).kind


def _arc_moves() -> str:
    arcs = {tuple(measure.arc(CAVANI_FARKAS_2.at(m=m))) for m in (0.5, 1.5, 2.288)}
    return "moves" if len(arcs) > 1 else "stays"


CLAIMS: list[Claim] = [
    *FIRST.arc("0.1365", "0.4717", "0.0473", "0.0910"),
    FIRST.says(
        "arc-saddle", "The equilibrium at $x_R$ when $m = m_R$", "saddle", _at_the_right_end
    ),
    FIRST.abscissa(1, "2.1536", "fold", 0),
    FIRST.abscissa(2, "0.4454", "fold", 1),
    FIRST.regime(0, "0 < m < 0.0368", "stable"),
    FIRST.fold(0, "0.0368"),
    FIRST.regime(1, "0.0368 < m < 0.0473", "stable, saddle, stable"),
    *FIRST.hopf(0, "0.0473", "supercritical", "-0.0272"),
    FIRST.regime(2, "0.0473 < m < 0.0911", "unstable, saddle, stable"),
    FIRST.fold(1, "0.0911"),
    FIRST.last_regime("0.0911 < m"),
    *FIRST.panel("a", 0.02, (POINTS, "stable"), (AXIS, "the equilibrium")),
    *FIRST.panel(
        "b",
        0.038,
        (POINTS, "stable, saddle, stable"),
        (AXIS, "right equilibrium"),
        (OUT, "left equilibrium, right equilibrium"),
    ),
    *FIRST.panel(
        "c",
        0.062,
        (POINTS, "unstable, saddle, stable"),
        (ROUND, "stable round left equilibrium"),
        (AXIS, "right equilibrium"),
        (OUT, "stable cycle, right equilibrium"),
    ),
    *FIRST.panel("d", 0.066, (CYCLES, "stable")),
    *FIRST.panel("f", 0.067, (CYCLES, "none")),
    *FIRST.panel("h", 0.12, (POINTS, "stable"), (AXIS, "the equilibrium")),
    FIRST.growth("growth", "The cycle, as $m$ rises", "grows", 2, count=1),
    FIRST.between("loop", "homoclinic loop", "(0.066, 0.067)", "homoclinic", 0),
    FIRST.absorbs("loop-cycle", "homoclinic loop", "stable", 0),
    SECOND.says("arc", "The arc, as $m$ changes", "moves", _arc_moves),
    SECOND.abscissa(1, "0.0390", "hopf", 0),
    SECOND.abscissa(2, "0.3905", "hopf", 1),
    SECOND.regime(0, "0 \\le m < 0.5806", "stable"),
    *SECOND.hopf(0, "0.5806", "supercritical", "-0.3565", LAST_DIGIT),
    SECOND.regime(1, "0.5806 < m < 2.265", "unstable"),
    *SECOND.hopf(1, "2.265", "supercritical", "-0.4177", LAST_DIGIT),
    SECOND.last_regime("2.265 < m"),
    SECOND.cycling("0.5806 < m < 2.265", 1, 1),
    *SECOND.panel("a", 0.5, (POINTS, "stable"), (AXIS, "the equilibrium")),
    *SECOND.panel("c", 1.5, (POINTS, "unstable"), (CYCLES, "stable"), (AXIS, "stable cycle")),
    *SECOND.panel("d", 2.288, (POINTS, "stable"), (AXIS, "the equilibrium")),
]
