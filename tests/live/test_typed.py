"""Equations that a reader types, or that a link gives."""

import math
from urllib.parse import quote

import matplotlib.pyplot as plt
import pytest
from live_page import PHONE, Plane, table_of
from playwright.sync_api import expect

import gause
from gause import Model
from gause.plot import _live_data, _live_page
from gause.published import cari, thesis

DX, DY = "x*(1 - x/K) - x*y/(1 + x)", "x y/(1 + x) - μ y"
VALUES = {"K": 5, "mu": 0.5}


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("live") / "menu.html"
    own = Model.from_equations("N*(1 - N) - N*P", "N*P - m*P", {"m": 0.5}, ("N", "P"))
    menu = {"bazykin": cari.BAZYKIN, "hsu": thesis.HSU, "own": own}
    models = [_live_data.described(m) | {"id": id, "title": id} for id, m in menu.items()]
    path.write_text(_live_page.document(_live_page.fragment(models)), encoding="utf-8")
    return path


def link(dx, dy, rest=""):
    return f"#dx={quote(dx)}&dy={quote(dy)}{rest}"


def sliders(plane):
    return plane.root.get_by_role("slider").evaluate_all("all => all.map((one) => one.ariaLabel)")


def saved(plane, folder):
    with plane.page.expect_download() as download:
        plane.button("Download model file").click()
    command = plane.root.locator("kbd").inner_text()
    assert command == f"gause analyse {download.value.suggested_filename}"
    download.value.save_as(folder / "model.toml")
    return gause.load(folder / "model.toml")


def test_the_keyboard_makes_a_model_which_the_link_and_the_file_keep(visit, file, tmp_path):
    model = Model.from_equations(DX, DY, VALUES)
    with visit(file) as page:
        plane = Plane(page)
        expect(plane.button("Download model file")).to_have_count(0)
        plane.root.get_by_role("combobox").focus()
        for text in (DX, DY):
            page.keyboard.press("Tab")
            page.keyboard.press("Control+a")
            page.keyboard.insert_text(text)
        expect(plane.box("mu")).to_have_value("1")  # with no Enter
        expect(plane.field("y")).to_be_focused()
        assert sliders(plane) == ["K", "mu"]
        plane.type(mu=0.5)
        (cycle,) = gause.cycles(model)
        for _ in ("as typed", "from the link"):
            assert plane.table() == table_of(model)
            expect(plane.part("findings")).to_contain_text(f"period {cycle.period:.6g}")
            expect(plane.part("edited")).to_contain_text("quick search")
            assert (plane.address()["dx"], plane.address()["dy"]) == ([DX], [DY])
            assert plane.part("doubts").text_content() == ""
            page.reload()
        assert saved(plane, tmp_path) == model
        names = {}
        exec(plane.root.locator("code").text_content().rpartition("figure.savefig")[0], names)
        plt.close(names["figure"])
        assert names["model"] == model

        plane.button("Reset").click()
        assert plane.table() == table_of(cari.BAZYKIN) and "dx" not in plane.address()
        page.go_back()
        expect(plane.field("y")).to_have_value(DY)
        assert plane.table() == table_of(model)


def test_a_slip_is_named_beside_its_field_and_leaves_the_picture(visit, file):
    with visit(file, link(DX, DY, "&mu=0.7&start=1,1")) as page:
        plane = Plane(page)
        table, address, view = plane.table(), page.url, plane.view()
        for text, words in {
            "": "it is empty",
            "x*(1 - y": "brackets do not pair up",
            "tnah(x)": "Did you mean tanh?",
            "foo(x + y)": "foo is not a known function",
            "y*sin(t)": "may not depend on the time t",
            "t(1 - y)": "may not depend on the time t",
            "sin x": "write sin(...)",
            "dy/dt = y": "right-hand side alone",
            "y*sqrt(-K)": "nowhere finite",
        }.items():
            plane.equations(DX, text)
            expect(plane.part("fault-y")).to_contain_text(words)
            assert plane.part("fault-x").text_content() == ""
        expect(plane.field("y")).to_have_attribute("aria-invalid", "true")
        assert (plane.table(), page.url, plane.view()) == (table, address, view)

        plane.equations(DX, "-y")
        assert sliders(plane) == ["K"] and plane.part("fault-y").text_content() == ""
        plane.equations(DX, DY)
        assert plane.value("mu") == 0.7  # it was not lost on the way


@pytest.mark.parametrize(
    ("dx", "dy", "names", "remark"),
    [
        ("b(1 - x)x - e^(-x)", "pi*y - A1(y - 1)", ["b", "A1"], ""),
        ("rx - xy", "-y", ["rx", "xy"], "For a product, write r*x. xy is read as one parameter"),
        ("X - y", "-y", ["X"], "For the density, write x"),
        ("-b*S*I", "b*S*I - I", ["b", "S", "I"], "Neither equation has x or y"),
        ("x - e*y*(1 - e^-x)", "-y", ["e"], "e^(...) is read as exp(...)"),
        ("x/(1 - p) - x^2", "y/(p - q)", ["p", "q"], ""),
        (
            "constructor - x*model",
            "__proto__ - y*start*жук",
            ["constructor", "model", "__proto__", "start", "жук"],
            "",
        ),
    ],
)
def test_new_names_get_sliders_and_load_in_the_library(
    visit, file, tmp_path, recwarn, dx, dy, names, remark
):
    with visit(file, "#m=0.33") as page:
        plane = Plane(page)
        plane.equations(dx, dy)
        plane.type(**{names[0]: 0.25})
        plane.settle()
        page.reload()
        said = plane.part("remarks").text_content()
        assert sliders(plane) == names and (remark in said if remark else not said)
        assert plane.message.text_content() == "" and plane.value(names[0]) == 0.25
        values = {name: plane.value(name) for name in names}
        rates = "root => [...root.livePlane.choices.scene.geometry.field.at(1, 1).slice(0, 2)]"
        model = saved(plane, tmp_path)
        assert model.params == values
        assert plane.root.evaluate(rates) == pytest.approx(model.rhs(1, 1))


def test_a_model_keeps_its_own_names_and_comes_back_when_its_equations_do(visit, file, tmp_path):
    with visit(file, "#model=own") as page:
        plane = Plane(page)
        first = plane.field("P").input_value()
        plane.field("P").fill("N*P - m*P - x*P^2")
        expect(plane.part("remarks")).to_contain_text("For the density, write N")
        model = saved(plane, tmp_path)
        assert model.variables == ("N", "P") and plane.table() == table_of(model)
        plane.field("P").fill(first)
        expect(plane.root.get_by_role("combobox")).to_have_value("own")
        assert "dy" not in plane.address()


def test_the_models_of_a_first_course(visit, file):
    with visit(file) as page:
        plane = Plane(page)

        def show(*parts):
            page.goto(file.as_uri() + link(*parts))
            return plane.table(), plane.part("doubts").text_content(), plane.fate.text_content()

        table, doubts, fate = show("x - x*y", "x*y - y", "&start=1.001,1")
        assert table == [["0", "0", "saddle"], ["1", "1", "non-hyperbolic"]]
        assert "orbits round (1, 1) all close" in doubts and "period 6.28318" in fate

        table, doubts, _ = show("x(1 - x - 2y)", "y(1 - y - 1.5x)")
        assert [row[:2] for row in table] == [["0", "0"], ["0", "1"], ["0.5", "0.25"], ["1", "0"]]
        assert doubts == "" and "prey" not in plane.part("key").text_content()

        _, doubts, fate = show("-2 x y", "2 x y - y", "&start=1,0.1")
        assert "Equilibria fill a curve" in doubts and "tends to the equilibrium" in fate

        table, doubts, fate = show("y", "-x", "&start=0,1")
        assert "Orbits cross y = 0" in doubts and f"(1, 0) at t = {math.pi / 2:.7g}" in fate

        assert "shift the origin" in show("y", "(1 - x^2)*y - x")[1]
        show("y - 5", "(1 - (x - 5)^2)*(y - 5) - (x - 5)", "&xlim=4,6&ylim=4,6")
        expect(plane.part("findings")).to_contain_text("period 6.66329")  # van der Pol's

        table, _, fate = show("x/(1 - y) - x^2", "y*(x - 1/2)", "&start=1,0.5")
        assert table == [["0", "0", "saddle"], ["1", "0", "saddle"]] and "infinite" in fate


def test_text_from_a_link_stays_text(visit, file):
    with visit(file, "#m=0.33") as page:
        plane = Plane(page)
        for text, words in {
            "</textarea><img src=x onerror=console.log(1)>": "equals sign",
            "console.log(1)": "cannot be read",
            "constructor.constructor('console.log(1)')()": "the character",
            "(" * 900 + "x" + ")" * 900: "more than 30 deep",
            "x+" * 50_000 + "x": "shorten it to 2000",
            "x^9^9^9": "exponent beyond 100",
        }.items():
            page.goto(file.as_uri() + link(text, "-y", "&m=0.33"))
            expect(plane.part("fault-x")).to_contain_text(words)
            assert plane.field("x").input_value() == text
        expect(plane.message).to_contain_text("cannot be drawn")
        assert plane.table() == table_of(cari.BAZYKIN) and page.locator("img").count() == 0


def test_it_works_on_a_page_that_forbids_all_new_code(visit, file):
    """Such a policy refuses WebAssembly as well as eval."""
    strict = file.with_name("strict.html")
    policy = """<meta http-equiv="Content-Security-Policy" content="script-src 'unsafe-inline'">"""
    strict.write_text(file.read_text("utf-8").replace("<title>", policy + "<title>"), "utf-8")
    dy = "y*min(x, 2)/2 - 0.7*y"
    with visit(strict, link(DX, dy)) as page:
        assert Plane(page).table() == table_of(Model.from_equations(DX, dy, {"K": 5}))


def test_a_finger_edits_it_on_a_phone(visit, file):
    with visit(file, **PHONE) as page:
        plane = Plane(page)
        for name, text in (("x", DX), ("y", "x y/(1 + x) - μ y)")):
            plane.field(name).tap()
            page.keyboard.press("Control+a")
            page.keyboard.insert_text(text)
        expect(plane.part("fault-y")).to_be_in_viewport()
        page.keyboard.press("Backspace")
        expect(plane.box("mu")).to_have_value("1")
        plane.slider("mu").tap(position={"x": 50, "y": 15})
        model = Model.from_equations(DX, DY, VALUES).at(mu=plane.value("mu"))
        assert 0 < plane.value("mu") < 0.8 and plane.table() == table_of(model)
        assert page.evaluate("document.documentElement.scrollWidth") == 390
        assert plane.field("x").evaluate("field => field.scrollHeight <= field.clientHeight")
