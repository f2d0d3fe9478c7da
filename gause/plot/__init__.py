"""Pictures in one style: a function for each layer, and a few that compose them.

A whole picture, such as `portrait`, draws on the Matplotlib axes `ax`, or on new ones. It keeps a
view that `view` has set, or takes `xlim` and `ylim`, and names its points if it is given `names`.
A layer, such as `isoclines`, draws within the present limits of `ax`.

Hues follow the sources. Marker fill and line style repeat what colour says: filled and solid for
stable, open and dashed for unstable. A marker means one thing in all pictures.

Attributes
----------
BLUE, RED, GREEN, MAGENTA, ORANGE, GREY : str
    Colours for lines, which stay apart under red-green colour blindness.
TINTS : tuple of str
    Four such colours for regions: blue, yellow, grey and tan.
CARI, THESIS : Palette
    The hues of the paper and of the thesis, for the `palette` option.

Examples
--------
>>> import gause
>>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
>>> found = gause.plot.scene(model)
>>> figure, (ax,) = gause.plot.panels()
>>> gause.plot.view(ax, found.positive, found.cycles, room=0.2, within=model)
>>> ax = gause.plot.portrait(model, ax, names=gause.plot.Names())
>>> gause.plot.legend(figure)
"""

from gause.plot._atlas import atlas, regions
from gause.plot._basins import basins, shade
from gause.plot._compose import close_up, isocline_picture, portrait, trace_picture, zoom
from gause.plot._diagram import diagram
from gause.plot._explorer import explorer
from gause.plot._field import field, flow
from gause.plot._inset import inset, magnify
from gause.plot._labels import label
from gause.plot._layers import arc, cycles, equilibria, isoclines, orbit, separatrices
from gause.plot._menu import explorer_menu
from gause.plot._names import Names, name_arc, name_equilibria
from gause.plot._scene import Scene, scene
from gause.plot._series import series
from gause.plot._source_data import source_data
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
    "explorer_menu",
    "field",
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
    "series",
    "shade",
    "source_data",
    "trace_picture",
    "view",
    "zoom",
]
