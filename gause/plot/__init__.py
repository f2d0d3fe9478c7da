"""Pictures in one style: a function for each layer, and a few that compose them.

Hues follow the sources. Marker fill and line style repeat what colour says: filled and solid for
stable, open and dashed for unstable.
"""

from gause.plot._atlas import atlas
from gause.plot._basins import basins
from gause.plot._compose import diagram, isocline_picture, portrait, trace_picture, zoom
from gause.plot._explorer import explorer
from gause.plot._inset import inset
from gause.plot._layers import arc, cycles, equilibria, isoclines, orbit, separatrices
from gause.plot._names import label, name_arc, name_equilibria
from gause.plot._regions import regions
from gause.plot._style import (
    BLUE,
    CARI,
    GREEN,
    GREY,
    MAGENTA,
    ORANGE,
    RED,
    THESIS,
    TINTS,
    Palette,
    legend,
    panels,
)

__all__ = [
    "BLUE",
    "CARI",
    "GREEN",
    "GREY",
    "MAGENTA",
    "ORANGE",
    "RED",
    "THESIS",
    "TINTS",
    "Palette",
    "arc",
    "atlas",
    "basins",
    "cycles",
    "diagram",
    "equilibria",
    "explorer",
    "inset",
    "isocline_picture",
    "isoclines",
    "label",
    "legend",
    "name_arc",
    "name_equilibria",
    "orbit",
    "panels",
    "portrait",
    "regions",
    "separatrices",
    "trace_picture",
    "zoom",
]
