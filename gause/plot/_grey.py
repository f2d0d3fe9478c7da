"""A finished figure without colour, in which every kind of curve still has a look of its own."""

from collections import defaultdict
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import Collection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.quiver import Quiver
from matplotlib.text import Annotation

from gause.plot._panel import name_of, with_insets

DASHES: dict[str, Any] = {
    "-": "-",
    "--": (0, (3.5, 1.6)),
    ":": (0, (1, 1.4)),
    "-.": (0, (6, 1.5, 1, 1.5)),
    "long": (0, (11, 2.5)),
    "-..": (0, (4, 1.3, 1, 1.3, 1, 1.3)),
    "sparse": (0, (1.6, 4)),
}
APART = 1.7  # the ratio at which two widths of line can be told apart at a glance
PALEST = 0.55  # grey that a thin line can be, and still print
LUMINANCE = np.array([0.299, 0.587, 0.114])  # of red, green and blue: ITU-R BT.601


class Look(NamedTuple):
    dashes: str
    width: float
    grey: float

    def resembles(self, other: "Look") -> bool:
        return self.dashes == other.dashes and 1 / APART < self.width / other.width < APART


# The curves of a portrait look the same in every figure. Solid still means stable.
LOOKS = {
    "prey isocline": Look("-", 1.15, 0),
    "predator isocline": Look("-.", 1.0, 0),
    r"arc $\mathcal{A}$": Look("-", 4.6, 0.62),
    "stable cycle": Look("-", 2.3, 0),
    "unstable cycle": Look("--", 2.3, 0),
    "stable separatrix": Look("--", 1.1, 0.15),
    "unstable separatrix": Look(":", 1.2, 0),
    "separatrix from the axis": Look("long", 0.8, 0.25),
    "orbit": Look("-", 0.6, 0.45),
}
# A grey and a hatch for each kind of region.
FILLS = [(0.93, ""), (0.79, ""), *product((0.96, 0.85), ("////", "....", "xxx", "\\\\\\\\"))]


def without_colour(figure: Figure) -> None:
    """Make the key afterwards."""
    curves, regions = defaultdict(list), defaultdict(list)
    for artist in (artist for ax in with_insets(figure) for artist in ax.get_children()):
        if isinstance(artist, Line2D):
            face, edge = artist.get_markerfacecolor(), artist.get_markeredgecolor()
            artist.set(mfc=_grey(face), mec=_grey(edge), color=_grey(artist.get_color(), PALEST))
            if artist.get_linestyle() != "None":
                curves[name_of(artist)].append(artist)
        elif isinstance(artist, Annotation) and artist.arrow_patch:
            artist.arrow_patch.set_color("0.15")
        elif isinstance(artist, Patch | Collection) and not isinstance(artist, Quiver):
            regions[name_of(artist)].append(artist)
    _restyle(curves)
    regions.pop("", None)  # the paper, the frame, and the blank inside of a spiral
    for (shade, hatch), name in zip(FILLS, regions, strict=False):
        for region in regions[name]:
            region.set(alpha=None, facecolor=str(shade), edgecolor="0.65", hatch=hatch, zorder=0)


def _restyle(curves: dict[str, list[Line2D]]) -> None:
    looks = {name: look for name, look in LOOKS.items() if name in curves}
    for name, lines in curves.items():
        keyed = any(not str(line.get_label()).startswith("_") for line in lines)
        if keyed and name not in looks:
            line = lines[0]
            grey = float(to_rgba(line.get_color())[0])
            own = Look(str(line.get_linestyle()), line.get_linewidth(), grey)
            choices = [own, *(own._replace(dashes=dashes) for dashes in DASHES)]
            choices += [look._replace(width=look.width * 2) for look in choices]
            looks[name] = next(c for c in choices if not any(map(c.resembles, looks.values())))
    for name, look in looks.items():
        for line in curves[name]:
            line.set(ls=DASHES[look.dashes], lw=look.width, color=str(look.grey))
            if look.width > LOOKS["stable cycle"].width:  # a band lies under the lines
                line.set_zorder(1.5)


def _grey(colour: Any, palest: float = 1.0) -> tuple[float, float, float, float]:
    *rgb, alpha = to_rgba(colour)
    shade = round(min(float(LUMINANCE @ rgb), palest), 3)
    return shade, shade, shade, alpha
