"""The tints are drawn from separatrices and cycles. Plain orbits say where points really go."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
import zoo
from matplotlib.colors import to_hex

import gause
from gause import plot
from gause.published import cari, ivanov, thesis

# A model, the corners of a view, and a time in which orbits settle
CASES = {
    "a saddle's separatrices": (cari.BAZYKIN.at(m=0.119), (0, 0), (5, 0.62), 3000),
    "an unstable cycle": (ivanov.AGAINST_THEOREM_3, (0, 0), (10, 6), 1000),
    "a saddle on an axis": (zoo.ALLEE.at(m=0.7), (0, 0), (1.1, 0.3), 2000),
    "spirals from a focus": (thesis.BAZYKIN_1.at(m=0.25168), (0.4, 0.7), (1.4, 1.06), 3000),
    "two saddles": (ivanov.EXAMPLE_8, (1, 1.3), (2.4, 1.9), 5000),  # a focus decays at 6e-4
    "two saddles and a cycle": (ivanov.EXAMPLE_8.at(K=8.34), (1, 1), (4, 2.5), 1000),
}
NEAR = ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1))


@pytest.fixture
def ax():
    plt.switch_backend("agg")
    yield plot.panels()[1][0]
    plt.close("all")


def painted(ax, point):
    over = [p for p in ax.patches if p.get_path().contains_point(point)]
    return over[-1].get_label() if over else None


def fate(model, start, duration):
    """The nearest stable equilibrium if the orbit has nearly stopped, and else the cycle."""
    path = gause.orbit(model, start, duration)
    if np.ptp(path.x[path.t > 0.9 * duration]) > 0.02:
        return "the cycle"
    points = gause.equilibria(model)
    return min(points, key=lambda e: np.hypot(e.x - path.x[-1], e.y - path.y[-1]))


@pytest.mark.parametrize("case", CASES)
def test_orbits_end_where_their_tint_says(ax, case):
    model, low, high, duration = CASES[case]
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    points = gause.equilibria(model)
    names = [[f"E{i}" for i, e in enumerate(points) if e.positive == p] for p in (True, False)]
    plot.basins(model, ax, *names)
    tinted, pixel = {}, np.subtract(high, low) / 1000
    for start in np.random.default_rng(0).uniform(low, high, (400, 2)):
        # Within a pixel of an edge, the chords between the solver's steps decide.
        keys = {painted(ax, start + way * pixel) for way in NEAR}
        tinted.setdefault(keys.pop() if len(keys) == 1 else None, []).append(start)
    assert len(tinted.pop(None, []) + tinted.pop("", [])) < 20 and len(tinted) >= 2
    for key, starts in tinted.items():
        for start in starts[:5]:
            end = fate(model, start, duration)
            name = end if isinstance(end, str) else f"E{points.index(end)}"
            assert key == f"basin of {name}"
    assert (*ax.get_xlim(), *ax.get_ylim()) == (low[0], high[0], low[1], high[1])


def test_a_name_keeps_its_tint_through_a_figure(ax):
    _, axes = plot.panels(["", ""])
    for ax, names in zip(axes, (["A", "", "B"], ["B", "", "C"]), strict=True):
        ax.set(xlim=(0, 5), ylim=(0, 0.6))
        plot.basins(cari.BAZYKIN.at(m=0.119), ax, names)
    pairs = {(p.get_label()[-1], to_hex(p.get_fc())) for ax in axes for p in ax.patches}
    assert len(pairs) == len(dict(pairs)) == len(set(dict(pairs).values())) == 3


def test_given_tints_are_used_and_must_cover_every_attractor(ax):
    model, tints = cari.BAZYKIN.at(m=0.119), {"A": "#112233", "B": "#445566"}
    ax.set(xlim=(0, 5), ylim=(0, 0.6))
    plot.basins(model, ax, ["A", "", "B"], tints=tints)
    assert {p.get_label()[-1]: to_hex(p.get_fc()) for p in ax.patches} == tints
    with pytest.raises(ValueError, match="a tint for 'C'"):
        plot.basins(model, ax, ["A", "", "C"], tints=tints)


def test_a_centre_is_refused(ax):
    with pytest.raises(ValueError, match="not hyperbolic"):
        plot.basins(zoo.CENTRE, ax)


def test_two_attractors_with_no_edge_between_them_are_refused(ax, monkeypatch):
    monkeypatch.setattr(plot._basins, "stable_separatrices", lambda model: [])
    with pytest.raises(ValueError, match=r"no closed edge parts \$E_1"):
        plot.basins(cari.BAZYKIN.at(m=0.119), ax)
