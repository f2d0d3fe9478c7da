"""A magnifying glass, for an equilibrium whose marker hides an end of the arc."""

from itertools import product

import numpy as np
from matplotlib.axes import Axes

from gause._analysis.equilibria import equilibria
from gause._analysis.isoclines import arc, prey_isocline
from gause._model.model import Model
from gause.plot._compose import isocline_picture
from gause.plot._names import name_arc, name_equilibria
from gause.plot._style import GREY, THESIS, Palette

APART = 0.4  # of the box: about what lies between the two points, which leaves room for names
NEAREST = 1e-6  # of the panel: points that are nearer than this are drawn as one


def inset(
    model: Model,
    ax: Axes,
    corner: tuple[float, float] = (0.62, 0.55),
    size: float = 0.36,
    palette: Palette = THESIS,
) -> Axes:
    """A box in a finished panel that magnifies the end of the arc nearest to an equilibrium.

    The box's lower left corner and its size are shares of the panel.
    """
    ends = [(x, float(prey_isocline(model, x))) for x in np.ravel(arc(model))]
    points = [(e.x, e.y) for e in equilibria(model) if e.positive]
    if not (ends and points):
        raise ValueError("There is nothing to magnify without an arc and a positive equilibrium.")
    shares = ax.transScale + ax.transLimits
    pairs = (shares.transform(pair) for pair in product(ends, points))
    pair = min(pairs, key=lambda pair: np.ptp(pair, axis=0).max())
    power = float(f"{APART * size / max(np.ptp(pair, axis=0).max(), NEAREST):.1g}")
    limits = shares.inverted().transform(
        pair.mean(axis=0) + np.array([[-1], [1]]) * size / power / 2
    )
    box = ax.inset_axes((*corner, size, size), zorder=9)
    box.set(xscale=ax.get_xscale(), yscale=ax.get_yscale())
    (left, bottom), (right, top) = limits
    isocline_picture(model, box, xlim=(left, right), ylim=(bottom, top), palette=palette)
    name_arc(model, box, ("$x_L$", "$x_R$") * (len(ends) // 2))
    name_equilibria(model, box)
    box.xaxis.set_visible(False)
    box.yaxis.set_visible(False)
    box.spines[:].set(visible=True, color=GREY)
    box.set_title(f"magnified × {power:g}", fontsize=7, pad=3)
    box.title.set_bbox({"fc": "white", "ec": "none", "pad": 0.5})
    return box
