"""Draw the picture on the front page and in the README: book/_static/cover.png."""

from pathlib import Path

import matplotlib
import numpy as np

import gause
from gause import plot
from gause.published import thesis

matplotlib.rcdefaults()
model = thesis.CAVANI_FARKAS_1
source, saddle, sink = (e for e in gause.equilibria(model) if e.positive)
walls = [s for s in gause.separatrices(model) if s.stable]
figure, (ax,) = plot.panels(aspect=0.34)
plot.isocline_picture(model, ax, xlim=(-0.04, 5.15), ylim=(-0.012, 0.95))

starts = [(x, 1.0) for x in np.linspace(0.08, 5.2, 30)] + [(5.3, y) for y in np.arange(0.1, 1, 0.1)]
starts += [(x, 1.0) for x in np.linspace(1.62, 1.9, 12)]
for i, start in enumerate(starts):
    path = gause.orbit(model, start, 1500)
    steady = abs(path.x[-1] - sink.x) < 0.01
    if not steady or i < 39:
        plot.orbit(path, ax, int(steady), 3, color="#8fb3e6" if steady else "#e8921f", zorder=1)
left, right = (wall.orbit for wall in walls)
ax.fill([*left.x[::-1], *right.x], [*left.y[::-1], *right.y], color="#fbe3bd", lw=0, zorder=0)
plot.separatrices(model, ax, walls)
plot.cycles(model, ax)

(arc,) = gause.arc(model)
(predators,) = (line.get_xydata() for line in ax.lines if line.get_label() == "predator isocline")
point_on_predators = predators[np.nanargmin(abs(predators[:, 0] - 4.6))]
labels = {
    "they cross on the arc: unstable, and a cycle goes round": ((source.x, source.y), (58, -19)),
    "the arc": ((arc[1], gause.prey_isocline(model, arc[1])), (52, -18)),
    "the prey's curve climbs\nfaster: a saddle": ((saddle.x, saddle.y), (34, -30)),
    "neither: stable": ((sink.x, sink.y), (-18, -38)),
    "the prey's curve": ((4.4, gause.prey_isocline(model, 4.4)), (-52, -30)),
    "the predators' curve": (point_on_predators, (-58, 24)),
}
for text, (point, offset) in labels.items():
    box = {"fc": "white", "ec": "none", "pad": 1.5}
    line = {"arrowstyle": "-", "lw": 0.6, "relpos": (0 if offset[0] > 0 else 0.5, 0.5)}
    ax.annotate(text, point, offset, textcoords="offset points", size=9, bbox=box, arrowprops=line)
figure.savefig(Path(__file__).parents[1] / "book/_static/cover.png", dpi=200)
