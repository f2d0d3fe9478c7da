"""Asking a live plane for its numbers, and holding them against the library's."""

from pathlib import Path

import numpy as np
import pytest

import gause
from gause import Model
from gause.plot import _live_data
from gause.published import cari, ivanov, smith, thesis

PROBE = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
ACCURACY = 1e-6

PUBLISHED = {
    f"{source.__name__.split('.')[-1]}.{name}": model
    for source in (cari, thesis, smith, ivanov)
    for name, model in vars(source).items()
    if isinstance(model, Model)
}
# The other values of the published phase portraits
VARIED = {
    "cari.BAZYKIN": {"m": (0.04, 0.119, 0.221)},
    "cari.VARIABLE_TERRITORY": {"m": (0.089, 0.2, 0.24)},
    "thesis.RMA": {"m": (0.33,), "eps": (0.001,)},
    "thesis.HSU": {"m": (0.22,)},
    "thesis.BAZYKIN_1": {"m": (0.24, 0.2474, 0.25167, 0.25168, 0.25214, 0.25215)},
    "thesis.BAZYKIN_2": {"m": (1.217, 1.26328, 1.263325, 1.2636, 1.2637)},
    "thesis.CAVANI_FARKAS_1": {"m": (0.02, 0.038, 0.066, 0.067, 0.12)},
    "thesis.CAVANI_FARKAS_2": {"m": (0.5, 2.288)},
    "thesis.TERRITORY_1": {"m": (0.7, 2.8)},
    "thesis.TERRITORY_2": {"m": (0.1, 0.2528, 0.2557, 0.25864, 0.25865, 0.25167)},
    "thesis.SLOW_FAST_TERRITORY": {"eps": (0.7, 0.6, 0.01, 0.001)},
    "thesis.SLOW_FAST_AG": {"eps": (0.62, 0.57, 0.001)},
    "thesis.ENRICHED_RMA": {"K": (6, 7.5)},
    "thesis.ENRICHED_TERRITORY": {"K": (5, 7.5)},
    "thesis.ENRICHED_AG": {"K": (7.5, 10)},
    "smith.SCALED": {"k": (2,)},
    "ivanov.EXAMPLE_4": {"b": (6,), "K": (32,)},
    "ivanov.EXAMPLE_5": {"b": (6,)},
    "ivanov.EXAMPLE_8": {"K": (8.34,)},
}
SETS = [(name, {}) for name in PUBLISHED] + [
    (name, {parameter: value})
    for name, changes in VARIED.items()
    for parameter, values in changes.items()
    for value in values
]


def ask(page, id, model, *starts, cycles=False, settle=True):
    """What the page finds for its model `id`, at the values of `model`."""
    question = {"id": id, "params": _live_data.values(model), "starts": list(map(list, starts))}
    return page.evaluate(PROBE, question | {"cycles": cycles, "settle": settle})


def assert_same_geometry(found, model):
    points = gause.equilibria(model)
    assert [e["kind"] for e in found["equilibria"]] == [e.kind for e in points]
    places = [z for e in found["equilibria"] for z in (e["x"], e["y"])]
    assert places == pytest.approx([z for e in points for z in (e.x, e.y)], rel=ACCURACY, abs=0)
    assert np.ravel(found["arc"]) == pytest.approx(np.ravel(gause.arc(model)), rel=ACCURACY)


def assert_same_orbit(found, model, start):
    """In the logarithms, so that a density of 1e-600 is held to the same share as one of 1."""
    for t, u, v in found["samples"]:
        if t:
            path = gause.orbit(model, start, t)
            assert (u, v) == pytest.approx((path.log_x[-1], path.log_y[-1]), abs=ACCURACY, rel=0)


def assert_same_cycles(found, model):
    cycles = sorted((c.stable, c.period) for c in gause.cycles(model))
    ours = sorted((c["stable"], c["period"]) for c in found["cycles"])
    assert ours == [(stable, pytest.approx(period, rel=ACCURACY)) for stable, period in cycles]
    return cycles


def assert_agrees(page, id, model):
    """The equilibria, the arc, an orbit and its fate, the cycles and the separatrices."""
    points = gause.equilibria(model)
    width = max(e.x for e in points)
    start = (0.6 * width, 0.4 * float(gause.prey_isocline(model, 0.6 * width)))
    # On a bifurcation an orbit may take for ever to settle, and a cycle has no size.
    settle = not any(e.positive and e.stability == "non-hyperbolic" for e in points)
    found = ask(page, id, model, start, cycles=True, settle=settle)
    assert_same_geometry(found, model)
    (orbit,) = found["orbits"]
    assert_same_orbit(orbit, model, start)
    if not settle:
        return

    cycles = assert_same_cycles(found, model)
    if orbit["fate"] == "cycle":
        assert (True, pytest.approx(orbit["period"], rel=ACCURACY)) in cycles
    elif orbit["fate"] == "rest":
        path = gause.orbit(model, start, orbit["end"][0])
        limit = orbit["limit"]["x"], orbit["limit"]["y"]
        assert (path.x[-1], path.y[-1]) == pytest.approx(limit, abs=1e-5 * width)
    else:  # the ratio-dependent model can lose both species
        assert orbit["fate"] == "vanished" and "y" in map(str, model.p.free_symbols)
        path = gause.orbit(model, start, orbit["end"][0])
        assert max(path.log_x[-1], path.log_y[-1]) < -190

    starts = [
        (s.orbit.x[0], s.orbit.y[0], -1 if s.stable else 1) for s in gause.separatrices(model)
    ]
    ours = [(*s["start"], s["sense"]) for s in found["separatrices"] if s["points"] > 1]
    assert np.ravel(ours) == pytest.approx(np.ravel(starts), rel=1e-7, abs=1e-8)
