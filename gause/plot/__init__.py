"""Pictures in one style: a function for each layer, and a few that compose them.

Hues follow the sources. Marker fill and line style repeat what colour says: filled and solid for
stable, open and dashed for unstable.
"""

from gause.plot._atlas import atlas
from gause.plot._basins import basins, shade
from gause.plot._compose import close_up, isocline_picture, portrait, trace_picture, zoom
from gause.plot._diagram import diagram
from gause.plot._explorer import explorer
from gause.plot._inset import inset, magnify
from gause.plot._labels import label
from gause.plot._layers import arc, cycles, equilibria, flow, isoclines, orbit, separatrices
from gause.plot._names import Names, name_arc, name_equilibria
from gause.plot._regions import regions
from gause.plot._scene import Scene, scene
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
    remark,
)
from gause.plot._view import view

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
    "Names",
    "Palette",
    "Scene",
    "arc",
    "atlas",
    "basins",
    "close_up",
    "cycles",
    "diagram",
    "equilibria",
    "explorer",
    "flow",
    "inset",
    "isocline_picture",
    "isoclines",
    "label",
    "legend",
    "magnify",
    "name_arc",
    "name_equilibria",
    "orbit",
    "panels",
    "portrait",
    "regions",
    "remark",
    "scene",
    "separatrices",
    "shade",
    "trace_picture",
    "view",
    "zoom",
]
