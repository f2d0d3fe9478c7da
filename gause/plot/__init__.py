"""Pictures in one style: a function for each layer, and a few that compose them.

Hues follow the sources. Marker fill and line style repeat what colour says: filled and solid for
stable, open and dashed for unstable.
"""

from gause.plot._atlas import atlas
from gause.plot._compose import diagram, isocline_picture, portrait, trace_picture, zoom
from gause.plot._explorer import explorer
from gause.plot._layers import arc, cycles, equilibria, isoclines, orbit, separatrices
from gause.plot._style import CARI, THESIS, Palette, legend, panels

__all__ = [
    "CARI",
    "THESIS",
    "Palette",
    "arc",
    "atlas",
    "cycles",
    "diagram",
    "equilibria",
    "explorer",
    "isocline_picture",
    "isoclines",
    "legend",
    "orbit",
    "panels",
    "portrait",
    "separatrices",
    "trace_picture",
    "zoom",
]
