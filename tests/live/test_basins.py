"""The shaded basins, against orbits that the library follows."""

import itertools

import numpy as np
import pytest
from live_page import PHONE, Plane, where
from playwright.sync_api import expect

import gause
from gause import Model
from gause.plot import _live_data, _live_page
from gause.plot._style import TINTS
from gause.published import cari, thesis

MODELS = {
    "bazykin": cari.BAZYKIN.at(m=0.119),
    "loop": thesis.BAZYKIN_1.at(m=0.2521),  # a separatrix runs within 1e-3 of the cycle
    "rings": thesis.BAZYKIN_1.at(m=0.251),
    "rivals": Model.from_equations("x*(1 - x - 2*y)", "y*(1 - y - 2*x)"),
    "harvest": Model.from_equations("1 - x", "x*(1 - y) - 0.5"),
}
PLACE = """({ livePlane: { display: { axes: { x, y } } } }, [across, up]) => {
  const px = Math.round(x.from + across * (x.to - x.from));
  const py = Math.round(y.from + up * (y.to - y.from));
  return [px + 1, py + 1, x.value(px + 0.5), y.value(py + 0.5)]; // the canvas has a border
}"""
SHARES = list(itertools.product(np.linspace(0.06, 0.94, 5), repeat=2))


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("live") / "basins.html"
    models = [_live_data.described(model) | {"id": id} for id, model in MODELS.items()]
    path.write_text(_live_page.document(_live_page.fragment(models)), encoding="utf-8")
    return path


def tinted(plane):
    """Some starts, each with the number of its tint. Those on a line or an edge are left out."""
    picture, found = plane.picture(), []
    for shares in SHARES:
        column, row, *start = plane.root.evaluate(PLACE, list(map(float, shares)))
        patch = picture[row - 2 : row + 3, column - 2 : column + 3]
        tints = [i for i, tint in enumerate(TINTS) if len(where(patch, tint))]
        found += [(tuple(start), tints[0])] if len(tints) == 1 else []
    assert len(found) > 0.7 * len(SHARES) and len({tint for _, tint in found}) == 2
    return found


@pytest.mark.parametrize(
    ("id", "view"),
    [
        ("bazykin", "&xlim=0,2.6&ylim=0,0.6"),
        ("loop", "&xlim=0.5,1.4&ylim=0.81,1.05"),
        ("rings", "&xlim=0.7,1.3&ylim=0.9,1.05"),
    ],
)
def test_each_tint_is_where_the_library_sends_an_orbit(visit, file, id, view):
    model = MODELS[id]
    sinks = [(e.x, e.y) for e in gause.equilibria(model) if e.stability == "stable"]
    with visit(file, f"#model={id}{view}") as page:
        plane = Plane(page)
        found = tinted(plane)
        assert plane.root.get_by_text("basin of").count() == 2
    for start, tint in found:
        path = gause.orbit(model, start, 3000)
        ends = [np.allclose((path.x[-1], path.y[-1]), sink, rtol=1e-3) for sink in sinks]
        assert tint == [*ends, True].index(True)  # the cycle comes last


def test_an_edge_that_is_no_separatrix_is_found_too(visit, file):
    """From a small x the harvest takes the last y before x has recovered."""
    with visit(file, "#model=harvest&xlim=0.3,0.4&ylim=0.14,0.17") as page:
        plane = Plane(page)
        assert len(where(plane.picture(), TINTS[0])) == 0  # here there is one outcome
        view = "({ livePlane: p }) => [0.6, 0.2].forEach((z, i) => p.choices.view.set(i, [0, z]))"
        plane.root.evaluate(view)
        plane.button("Backwards").click()  # for a redraw
        found = tinted(plane)
        assert plane.part("key").inner_text().startswith("basin of (1, 0.5)\ny dies out")
    for start, tint in found:
        assert tint == (gause.orbit(MODELS["harvest"], start, 50).y[-1] == 0)


def test_the_tints_wait_for_a_slider_to_rest_and_need_two_attractors(visit, file):
    with visit(file) as page:
        plane = Plane(page)
        assert min(len(where(plane.picture(), tint)) for tint in TINTS[:2]) > 5000
        steps = """({ livePlane: plane }) => {
          plane.setParameter("m", 0.12, true);
          plane.choices.scene.work(Infinity);
          plane.display.draw();
          return [plane.display.shading, plane.display.basins.outcomes.steps];
        }"""
        assert plane.root.evaluate(steps) == [None, 0]
        expect(plane.root.get_by_text("basin of")).to_have_count(2)
        plane.type(m=0.2)
        assert len(where(plane.picture(), TINTS[1])) == 0
        expect(plane.root.get_by_text("basin of")).to_have_count(0)


def test_the_greater_of_two_equal_rivals_wins_on_a_phone_at_any_scale(visit, file):
    with visit(file, "#model=rivals", **PHONE) as page:
        plane = Plane(page)
        for name in ("Zoom in", "log y"):
            plane.button(name).tap()
            assert all(tint == (x > y) for (x, y), tint in tinted(plane))
