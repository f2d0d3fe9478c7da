"""The live plane as a reader uses it: two on one page, with a mouse, a keyboard and a finger."""

import io
import math
import re
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
from live_page import PHONE, Plane, table_of, where
from PIL import Image
from playwright.sync_api import expect

import gause
from gause._cli import main
from gause.plot import _live_page, _shared, _style
from gause.published import cari, thesis

PUBLISHED = {0.04: "Figure 5(1)", 0.119: "Figure 5(3)", 0.2: "<img src=x onerror=alert(1)>"}


@pytest.fixture(scope="module")
def diagrams():
    """In the second, two cycles live only between two bifurcations that are 7e-5 apart."""
    return gause.diagram(cari.BAZYKIN, "m", (0, 0.35)), gause.diagram(thesis.BAZYKIN_2, "m", (0, 2))


@pytest.fixture(scope="module")
def file(diagrams, tmp_path_factory):
    path = tmp_path_factory.mktemp("live") / "page.html"
    first = gause.plot.explorer(diagrams[0], PUBLISHED, xlim=(0, 5.5), ylim=(0, 0.6))
    html = _live_page.document(first.html + gause.plot.explorer(diagrams[1]).html)
    # The second opens where its orbit settles at once, which keeps these tests cheap.
    path.write_text(html.replace(repr(thesis.BAZYKIN_2.params["m"]), "1.5"), encoding="utf-8")
    return path


def test_a_click_on_the_drawn_arc_starts_an_orbit_on_the_arc(visit, file):
    with visit(file, "#m=0.089&xlim=0,0.8&ylim=0,0.3") as page:
        plane = Plane(page)
        expect(plane.fate).to_contain_text("Click or tap")
        picture = plane.picture()
        red = where(picture, _style.RED)
        red = red[red[:, 1] < 0.8 * len(picture)]  # not the saddle at the origin
        (arc,), (cycle,) = gause.arc(cari.BAZYKIN), gause.cycles(cari.BAZYKIN)
        for end, x in zip((red[red[:, 0].argmin()], red[red[:, 0].argmax()]), arc, strict=True):
            plane.canvas.click(position={"x": float(end[0]), "y": float(end[1])})
            start = [float(z) for z in plane.address()["start"][-1].split(",")]
            assert start == pytest.approx([x, gause.prey_isocline(cari.BAZYKIN, x)], abs=0.008)
        expect(plane.fate).to_contain_text(f"stable cycle of period {cycle.period:.7g}.")
        assert len(plane.orbits()) == 2
        plane.button("Clear").click()
        assert "start" not in plane.address()
        plane.button("Download orbits").click()
        expect(plane.message).to_contain_text("no orbit to download")


def test_typed_values_move_the_table_the_orbits_and_the_diagram(visit, file):
    with visit(file) as page:
        plane, other = Plane(page), Plane(page, 1)
        before = other.table()
        assert plane.table() == table_of(cari.BAZYKIN)
        plane.type(m=0.33)
        expect(plane.fate).to_contain_text("tends to the stable node (5, 0): the predator dies out")
        plane.button("Figure 5(3)").click()
        expect(plane.button("Figure 5(3)")).to_have_attribute("aria-pressed", "true")
        assert plane.table() == table_of(cari.BAZYKIN.at(m=0.119))

        diagram = plane.root.get_by_role("img", name="Bifurcation diagram")
        expect(diagram).to_have_css("filter", "none")
        plane.type(alpha=0.2)
        assert plane.table() == table_of(cari.BAZYKIN.at(m=0.119, alpha=0.2))
        expect(diagram).to_have_css("filter", "grayscale(1)")
        expect(plane.root).to_contain_text("hold only for α = 0.43")
        plane.button("Restore").click()
        expect(diagram).to_have_css("filter", "none")

        for name, text, words in (
            ("K", 0, "not finite"),
            ("eps", -1, "positive"),
            ("r", "", "number"),
        ):
            plane.type(**{name: text})
            expect(plane.message).to_contain_text(words)
        plane.type(Start_x=-1, Start_y=1)
        expect(plane.message).to_contain_text("neither of them negative")
        assert plane.table() == table_of(cari.BAZYKIN.at(m=0.119))
        plane.button("Reset").click()
        assert plane.table() == table_of(cari.BAZYKIN) and other.table() == before


def test_a_dragged_slider_meets_each_bifurcation_at_its_name(visit, file, diagrams):
    with visit(file) as page:
        plane = Plane(page)
        ticks = plane.root.locator(".gause-names > span")
        assert ticks.all_inner_texts() == ["Hopf", "Hopf", "fold", "fold", "transcritical"]
        box = plane.slider("m").bounding_box()
        page.mouse.move(box["x"] + 8, box["y"] + 15)
        page.mouse.down()
        for tick, b in zip(ticks.all(), diagrams[0].bifurcations, strict=True):
            page.mouse.move(tick.bounding_box()["x"] - 3, box["y"] + 15, steps=2)
            below = plane.value("m")
            page.mouse.move(tick.bounding_box()["x"] + 4, box["y"] + 15)
            assert below < b.value < plane.value("m")
        page.mouse.up()
        assert plane.slider("m").bounding_box() == box
        assert plane.table() == table_of(cari.BAZYKIN.at(m=float(plane.address()["m"][0])))

        diagram = plane.root.get_by_role("img", name="Bifurcation diagram")
        diagram.click(position={"x": 230, "y": 40})
        plane.settle()
        marked = where(np.array(Image.open(io.BytesIO(diagram.screenshot())))[..., :3], "#6f2dbd")
        assert 0.2 < plane.value("m") < 0.3 and np.median(marked[:, 0]) == pytest.approx(231, abs=2)


def test_the_keyboard_steps_through_every_regime_and_finds_the_unstable_cycle(
    visit, file, diagrams
):
    with visit(file, "#live-plane=2&m=0") as page:
        plane, regimes = Plane(page, 1), diagrams[1].regimes
        plane.button("Next regime").focus()
        for regime in regimes[1:]:
            page.keyboard.press("Enter")
            assert regime.low < plane.value("m") < regime.high
            expect(plane.root).to_contain_text(regime.description)
        page.keyboard.press("Shift+Tab")
        page.keyboard.press("Enter")
        page.keyboard.press("Enter")
        model = thesis.BAZYKIN_2.at(m=plane.value("m"))
        inner, outer = gause.cycles(model)
        expect(plane.root).to_contain_text(f"Unstable cycle: period {inner.period:.6g}")
        expect(plane.root).to_contain_text(f"Stable cycle: period {outer.period:.6g}")

        plane.button("Backwards").press("Space")
        plane.type(Start_x=1.15, Start_y=1.02)
        expect(plane.fate).to_contain_text("backwards")
        expect(plane.fate).to_contain_text("settles on an unstable cycle")
        period = float(re.search(r"period ([\d.]+\d)", plane.fate.inner_text())[1])
        assert period == pytest.approx(inner.period, rel=1e-6)
        assert Plane(page).value("m") == 0.089


def test_keys_and_mouse_zoom_and_pan_alike(visit, file):
    with visit(file, "#m=0.2&xlim=0,4&ylim=0,0.8") as page:
        plane = Plane(page)
        plane.canvas.focus()
        for key in ["ArrowRight"] * 10 + ["Enter", "Shift+Enter", "+"]:
            page.keyboard.press(key)
        assert plane.address()["start"] == plane.address()["back"] == ["3,0.4"]
        assert np.allclose(plane.limits(), [[1.125, 3.625], [0.15, 0.65]], atol=1e-3)
        page.keyboard.press("Shift+ArrowUp")
        assert np.allclose(plane.limits()[1], [0.2, 0.7], atol=1e-3)

        box = plane.canvas.bounding_box()
        page.mouse.move(box["x"] + 300, box["y"] + 200)
        page.mouse.down()
        page.mouse.move(box["x"] + 200, box["y"] + 200, steps=4)
        page.mouse.up()
        (left, right), vertical = plane.limits()
        assert left > 1.5 and right - left == pytest.approx(2.5, abs=1e-2)
        assert np.allclose(vertical, [0.2, 0.7], atol=1e-3) and len(plane.address()["start"]) == 1
        page.keyboard.down("Control")
        page.mouse.wheel(0, -100)
        page.keyboard.up("Control")
        page.wait_for_function(f"!location.hash.includes('xlim={left},')")
        assert np.ptp(plane.limits()[0]) < 2.2
        plane.button("Fit").click()
        assert "xlim" not in plane.address()

        plane.slider("K").press("ArrowRight")
        plane.box("K").press("ArrowUp")
        assert 5 < plane.value("K") < 5.1


def test_a_link_opens_the_same_picture_and_the_python_draws_it(visit, file, tmp_path, monkeypatch):
    with visit(file) as page:
        plane = Plane(page)
        plane.type(m=0.119)
        plane.type(c=0.31)
        plane.type(Start_x=4, Start_y=0.5)
        plane.button("Backwards").click()
        plane.type(Start_x=3, Start_y=0.1)
        plane.button("log y").click()
        plane.settle()
        plane.button("Zoom in").click()
        table, orbits, limits = plane.table(), plane.orbits(), plane.limits()
        code = plane.root.locator("code").text_content()
        page.reload()
        plane = Plane(page)
        assert (plane.table(), plane.orbits()) == (table, orbits) and len(orbits) == 3
        assert plane.root.locator("code").text_content() == code

    model = cari.BAZYKIN.at(m=0.119, c=0.31)
    for rows, start in zip(orbits[1:], [(4, 0.5), (3, 0.1)], strict=True):
        t, x, y = map(float, rows[20])
        path = gause.orbit(model, start, t)
        assert (x, y) == pytest.approx((path.x[-1], path.y[-1]), rel=1e-6)
    assert t < 0

    monkeypatch.chdir(tmp_path)
    names = {}
    exec(code, names)
    ax = names["ax"]
    plt.close(names["figure"])
    assert names["model"] == model and ax.get_yscale() == "log"
    assert [list(ax.get_xlim()), list(ax.get_ylim())] == limits
    starts = [line.get_xydata()[0] for line in ax.lines if line.get_label() == "orbit"]
    assert np.allclose(starts, [list(map(float, rows[0][1:])) for rows in orbits])


def test_the_download_keeps_a_density_too_small_for_a_float(visit, tmp_path):
    file = tmp_path / "bare.html"
    html = gause.plot.explorer(thesis.RMA.at(eps=0.001)).html  # as a reader might save it
    file.write_text(html + '<link rel="icon" href="data:,">', encoding="ascii")
    with visit(file) as page:
        plane = Plane(page)
        expect(plane.fate).to_contain_text("period 184.1389. The prey falls to about")
        expect(plane.root.get_by_role("img", name="Bifurcation diagram")).to_have_count(0)
        (rows,) = plane.orbits()
    powers = [int(x.partition("e")[2] or 0) for _, x, _ in rows[len(rows) // 2 :]]
    assert min(powers) == pytest.approx(-1388 / math.log(10), abs=5)


BAD = {
    "m=abc": "not a number",
    "m=1e999": "not a number",
    "m=": "not a number",
    "m=0x10": "not a number",
    "K=0": "not finite",
    "eps=0": "positive",
    "zeta=1": "no such parameter",
    "__proto__=1": "no such parameter",
    "start=1": "two densities",
    "start=-1,1": "two densities",
    "start=%E0%A4%A": "two densities",
    "xlim=2,1": "rise",
    "log-axes=z": "x, y or xy",
    "live-plane=7": "no such plane",
    "m=<img src=x onerror=console.log(1)>": "<img src=x",
    "<b>=console.log(1)": "<b>",
}


def test_a_bad_value_in_the_address_gets_a_message_and_the_rest_holds(visit, file):
    with visit(file) as page:
        plane = Plane(page)
        for entry, words in BAD.items():
            page.goto(f"{file.as_uri()}#alpha=0.5&{entry}&start=1,1")
            expect(plane.message).to_contain_text(entry[:2])
            expect(plane.message).to_contain_text(words)
            expect(plane.fate).to_contain_text("from (1, 1)")
            assert [plane.value(name) for name in ("m", "K", "eps", "alpha")] == [0.089, 5, 1, 0.5]
        page.goto(f"{file.as_uri()}#nonsense")
        expect(plane.message).to_contain_text("“nonsense”")
        assert page.locator("img, b").count() == 0
        expect(plane.button(PUBLISHED[0.2])).to_be_visible()


def test_a_models_own_names_stay_text(visit, tmp_path):
    names = {"start": 1, "Math": 4, "p": 1, "out": 0.5, "__proto__": 0.2, "lambda": 1, "жук": 1}
    model = gause.Model(
        "start*x*(1 - x/Math)", "p*x/(lambda + x)", "out*x/(жук + x)", "__proto__", names
    )
    file = tmp_path / "names.html"
    file.write_text(_live_page.document(gause.plot.explorer(model).html), encoding="utf-8")
    with visit(file, "#start=2&start=1,1&__proto__=0.4&жук=0.5") as page:
        plane = Plane(page)
        expect(plane.fate).to_contain_text("from (1, 1)")
        assert plane.table() == table_of(model.at(**{"start": 2, "__proto__": 0.4, "жук": 0.5}))


OWN = """\
[model]
variables = ["N", "P"]
dx = "N*(1 - N/2) - N*P/(1 + N)"
dy = "P*(N/(1 + N) - m) - h"
[params]
m = 0.2
h = 0.05
"""


@pytest.mark.parametrize("vary", [(), ("--vary", "m", "0.55", "0.7")])
def test_the_command_writes_a_page_for_a_readers_model(visit, tmp_path, monkeypatch, vary):
    monkeypatch.chdir(tmp_path)
    Path("own.toml").write_text(OWN, encoding="utf-8")
    assert main(["analyse", "own.toml", *vary, "--plot", "page.html"]) == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["own.toml", "page.html"]
    with visit(tmp_path / "page.html", "#m=0.2") as page:
        plane = Plane(page)
        assert plane.table() == table_of(gause.load("own.toml"))
        assert plane.root.get_by_role("img", name="Bifurcation diagram").count() == bool(vary)
        expect(plane.field("P")).to_have_value("P*(N/(N + 1) - m) - h")
        plane.type(Start_N=0.1, Start_P=0.1)
        expect(plane.fate).to_contain_text("(0.4930778, 0) at t = 1.913182: the predator dies out")
        code = plane.root.locator("code").text_content()
    names = {}
    exec(code, names)
    plt.close(names["figure"])
    assert names["model"] == gause.load("own.toml")


def test_the_first_orbit_stays_in_the_picture(visit, tmp_path):
    """It rises to six times the height of the isocline, and there is no separatrix to make room."""
    model, file = (
        gause.models.hassell_varley(r=1, K=10, a=1, n=0.5, e=1, m=0.5),
        tmp_path / "p.html",
    )
    file.write_text(_live_page.document(gause.plot.explorer(model).html), encoding="utf-8")
    with visit(file) as page:
        plane = Plane(page)
        top = re.search(r"ylim=\(.*?, (.*?)\)", plane.root.locator("code").text_content())[1]
        assert float(top) > gause.orbit(model, (6, 0.7), 10).y.max() > 5


def test_a_finger_works_it_on_a_phone(visit, file):
    with visit(file, "#m=0.2&xlim=0,4&ylim=0,0.8", **PHONE) as page:
        plane, finger = Plane(page), page.context.new_cdp_session(page)

        def swipe(*paths):
            for i, places in enumerate(zip(*paths, strict=True)):
                points = [{"x": x, "y": y, "id": n} for n, (x, y) in enumerate(places)]
                kind = "touchMove" if i else "touchStart"
                finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
            finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

        assert page.evaluate("document.documentElement.scrollWidth") == 390
        box = plane.canvas.bounding_box()
        assert box["width"] > 340
        plane.canvas.tap()
        expect(plane.fate).to_contain_text("tends to the stable")
        x, y = box["x"] + 190, box["y"] + 130
        swipe(*([(x + side * gap, y) for gap in range(30, 91, 15)] for side in (-1, 1)))
        assert np.ptp(plane.limits()[0]) < 2 and len(plane.address()["start"]) == 1

        plane.slider("m").scroll_into_view_if_needed()
        box = plane.slider("m").bounding_box()
        swipe([(box["x"] + x, box["y"] + 15) for x in np.linspace(200, box["width"], 6)])
        expect(plane.box("m")).to_have_value("0.35")
        names = [n.bounding_box() for n in plane.root.locator(".gause-names span span").all()]
        for i, a in enumerate(names):
            assert all(a["y"] != b["y"] or a["x"] + a["width"] < b["x"] for b in names[i + 1 :])


def test_it_follows_the_theme_and_has_the_marks_of_the_figures(visit, file):
    with visit(file, "#m=0.119") as page:
        plane = Plane(page)
        light = plane.picture()
        for colour in (_style.BLUE, _style.RED, _style.GREEN, _style.BLACK):
            assert len(where(light, colour)) > 10
        page.emulate_media(color_scheme="dark")
        expect(plane.root).to_have_class(re.compile("gause-dark"))
        dark = plane.picture()
        assert np.median(light) > 200 and np.median(dark) < 90 and dark.min(axis=2).max() > 200


def test_it_follows_a_change_to_the_constants_of_python(visit, tmp_path, monkeypatch):
    changed = {"HUGE": 23.0, "HUES": _style.HUES | {"arc": "#00ffff"}}
    constants = _shared.constants() | changed
    monkeypatch.setattr(_shared, "constants", lambda: constants)
    model = gause.Model.from_equations("x*(1 - y)", "y*(x/(1 + x) - 2)")  # the prey grows for ever
    file = tmp_path / "page.html"
    file.write_text(_live_page.document(gause.plot.explorer(model).html), encoding="utf-8")
    with visit(file, "#start=1,0.001&xlim=0,2&ylim=0,2") as page:
        plane = Plane(page)
        said = re.search(r"a density passes 1e10 near t = ([\d.]*\d)", plane.fate.inner_text())
        assert said and 23 < float(said[1]) < 25
        assert len(where(plane.picture(), "#00ffff")) > 10


def test_without_scripts_it_shows_a_picture_and_one_sentence(visit, file):
    """As in a notebook that is not trusted, which also drops the style."""
    bare = file.with_name("untrusted.html")
    bare.write_text(re.sub(r"(?s)<(script|style)>.*?</\1>", "", file.read_text("utf-8")), "utf-8")
    with visit(bare) as page:
        assert set(page.locator("body").inner_text().split("\n")) - {""} == {
            "The live plane needs JavaScript: in a notebook, trust it or run this cell again."
        }
        assert page.locator("button, input, select, textarea, canvas").count() == 0
        picture = np.array(Image.open(io.BytesIO(page.locator("img").first.screenshot())))
    assert min(len(where(picture[..., :3], hue)) for hue in (_style.BLUE, _style.RED)) > 50
