"""The page for two populations that are no prey and predator, against algebra."""

import itertools
import math

import numpy as np
import pytest
from live_probe import ask
from playwright.sync_api import expect

from gause import Model
from gause.plot import _live_data, _live_page

two = Model.from_equations
MODELS = {
    "reef": two("x*(y/2 - g/(1 - y) + 1 - x - y)", "y*(2*(1 - x - y) - 0.8 - x/2)", {"g": 0.42}),
    "game": two("x*(1 - x)*(1 - 2*y)*(1 + x)/4", "y*(1 - y)*(x - c)", {"c": 0.5}),
    "bone": two("3*sqrt(x/y) - 0.2*x", "4*x - 0.02*y"),
    "stages": two("y - 0.2*x - 0.2*x*y", "0.2*x - 0.01*y/(0.5 + 0.2*x)"),
    "pair": two("x*(1 - x/K + a*y)", "y*(1 - y + b*x/K)", {"K": 1, "a": -1.5, "b": -2}),
    "rings": two("x*((x - c)^2 + (y - c)^2 - 1)", "y*((x - c - 1)^2 + (y - c)^2 - 1)", {"c": 2}),
    "grid": two("x*(1 - x)*(1.01 - x)*(3 - x)", "y*(2 - y)*(5 - y)"),
    "waves": two("x*(2 + sin(x) - y)", "y*(x - 1)"),
}
# The two isoclines as the page draws them, in densities
DRAWN = """([id, limits]) => {
  const { choices, display, models } = document.querySelector(".gause-explorer").livePlane;
  const model = models.find((one) => one.id === id), { axes } = display, drawn = [];
  choices.open(model, { ...model.home, starts: [], xlim: limits, ylim: limits });
  const prototype = Object.getPrototypeOf(axes), { polyline } = prototype;
  prototype.polyline = (pixels, { colour, width }) => width === 1.4 && drawn.push(pixels);
  display.draw();
  prototype.polyline = polyline;
  const { x, y } = display.axes;
  return drawn.slice(0, 2).map((pixels) => pixels.map((z, i) => (i % 2 ? y : x).value(z)));
}"""


@pytest.fixture(scope="module")
def page(visit, tmp_path_factory):
    file = tmp_path_factory.mktemp("live") / "any.html"
    described = [_live_data.described(model) | {"id": name} for name, model in MODELS.items()]
    file.write_text(_live_page.document(_live_page.fragment(described)), encoding="utf-8")
    with visit(file) as opened:
        yield opened


def reef():
    """On x = 0.48 − 0.8 y, the first rate is zero where (0.52 + 0.3 y)(1 − y) = 0.42."""
    y = max(np.roots([0.3, 0.22, -0.1]))
    return [(0, 0), (0, 0.6), (0.48 - 0.8 * y, y), (0.58, 0)]


def stages():
    """With y = 10 x + 4 x², the first equation is 9.8 + 2 x − 0.8 x² = 0."""
    x = max(np.roots([-0.8, 2, 9.8]))
    return [(0, 0), (x, 10 * x + 4 * x**2)]


@pytest.mark.parametrize(
    ("name", "changes", "points", "stable"),
    [
        ("reef", {}, reef(), [1, 3]),
        ("game", {}, [(0, 0), (0, 1), (0.5, 0.5), (1, 0), (1, 1)], []),
        ("bone", {}, [(15 / math.sqrt(200), 15 * math.sqrt(200))], [0]),
        ("stages", {}, stages(), [1]),
        ("pair", {}, [(0, 0), (0, 1), (0.25, 0.5), (1, 0)], [1, 3]),
        ("pair", {"K": 1e16}, [(0, 0), (0, 1), (0.25e16, 0.5), (1e16, 0)], [1, 3]),
        ("pair", {"a": 0.5, "b": 0.5}, [(0, 0), (0, 1), (1, 0), (2, 2)], [3]),
        ("rings", {}, [(0, 0), (2.5, 2 - 0.75**0.5), (2.5, 2 + 0.75**0.5)], []),
        ("rings", {"c": 500}, [(0, 0), (500.5, 500 - 0.75**0.5), (500.5, 500 + 0.75**0.5)], []),
        ("grid", {}, list(itertools.product((0, 1, 1.01, 3), (0, 2, 5))), [4, 10]),
    ],
)
def test_every_equilibrium_and_no_arc(page, name, changes, points, stable):
    found = ask(page, name, MODELS[name].at(**changes), settle=False)
    listed = found["equilibria"]
    assert [(e["x"], e["y"]) for e in listed] == [pytest.approx(p, rel=1e-9) for p in points]
    assert [i for i, e in enumerate(listed) if e["stability"] == "stable"] == stable
    assert (found["arc"], found["whole"], found["continuum"]) == ([], True, False)


def test_closed_orbits_near_a_polygon_are_no_limit_cycles(page):
    """The variables separate, so every orbit inside the unit square closes."""
    found = ask(page, "game", MODELS["game"].at(c=0.2), (0.2, 0.2), (0.2, 0.05), cycles=True)
    assert ([orbit["fate"] for orbit in found["orbits"]], found["cycles"]) == (["closed"] * 2, [])


def test_equal_competitors_stop_on_their_line_of_equilibria(page):
    """x/y never changes."""
    found = ask(page, "pair", MODELS["pair"].at(a=-1, b=-1), (0.1, 0.3))
    limit = found["orbits"][0]["limit"]
    assert found["continuum"] and (limit["x"], limit["y"]) == pytest.approx((0.25, 0.75))


def test_an_isocline_that_cannot_be_followed_to_its_end_is_owned_up_to(page):
    page.evaluate(DRAWN, ["waves", [0, 5]])
    assert "Some may be missing" in page.locator(".gause-points").inner_text()


def test_a_competitor_is_not_called_a_predator(page):
    page.evaluate(DRAWN, ["pair", [0, 2]])
    page.evaluate("""() => {
      const { choices, display } = document.querySelector(".gause-explorer").livePlane;
      choices.add({ x: 0.5, y: 0.1, sense: 1 });
      display.dress();
    }""")
    expect(page.locator("[data-part=fate]")).to_contain_text("(1, 0): y dies out")
    assert "y isocline" in page.locator("[data-part=key]").inner_text()


def test_both_branches_are_drawn_and_the_pole_between_them_is_not(page):
    x, y = np.reshape(page.evaluate(DRAWN, ["reef", [0, 3]])[0], (-1, 2)).T
    x, y = x[np.isfinite(x)], y[np.isfinite(y)]
    assert x == pytest.approx(1 - y / 2 - 0.42 / (1 - y), abs=0.02)
    assert min(y) < 0.01 and max(y) > 2.5


def test_an_isocline_is_drawn_where_the_first_population_cannot_grow_alone(page):
    x, y = np.reshape(page.evaluate(DRAWN, ["bone", [0, 100]])[0], (-1, 2)).T
    assert np.nanmedian(x * y) == pytest.approx(225, rel=0.01)
