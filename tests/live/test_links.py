"""A link is the picture: in a second tab, after Back and Forward, and inside a frame."""

import pytest
from live_page import Plane, table_of
from playwright.sync_api import expect

from gause.plot import _live_data, _live_page
from gause.published import cari, smith

LINKS = '<a href="#model=smith&k=2">Smith</a> <a href="#notes" id="notes">Notes</a>'


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("live") / "menu.html"
    menu = {"bazykin": cari.BAZYKIN, "smith": smith.SCALED}
    models = [_live_data.described(m) | {"id": id, "title": id} for id, m in menu.items()]
    path.write_text(_live_page.document(_live_page.fragment(models) + LINKS), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("address", "name", "values"),
    [("", "K", [2.5]), ("#model=smith&log-axes=xy", "k", [8, 5]), ("#start=1,1", "K", [2.5, 40])],
)
def test_a_view_that_has_followed_a_slider_is_in_the_link(visit, file, address, name, values):
    with visit(file, address) as page:
        plane = Plane(page)
        for value in values:
            plane.type(**{name: value})
            plane.settle()
        plane.address()
        view, picture, url = plane.view(), plane.picture(), page.url
        page.goto("about:blank")
        page.goto(url)
        assert plane.view() == view and (plane.picture() == picture).all()
        plane.type(**{name: 100 * values[-1]})
        assert plane.view() != view  # it still follows the model


def test_back_and_forward_restore_the_model(visit, file):
    with visit(file) as page:
        plane, pictures = Plane(page), []

        def picture():
            plane.address()
            return plane.table(), plane.view(), plane.fate.inner_text(), plane.value("m")

        def act(action):
            with page.expect_navigation():
                action()
            page.evaluate("new Promise((done) => requestAnimationFrame(done))")

        pictures.append(picture())
        for action in (
            page.get_by_text("Notes").click,
            page.get_by_role("link", name="Smith").click,
            lambda: plane.root.get_by_role("combobox").select_option("bazykin"),
            lambda: plane.equations("x*(1 - x) - x*y", "x*y - m*y"),
        ):
            act(action)
            pictures.append(picture())
        assert pictures[0] == pictures[1] and pictures[2][0] == table_of(smith.SCALED.at(k=2))
        for expected in pictures[-2::-1]:
            act(lambda: page.evaluate("history.back()"))
            assert picture() == expected
        for expected in pictures[1:]:
            act(lambda: page.evaluate("history.forward()"))
            assert picture() == expected


@pytest.mark.parametrize("sandbox", ["", 'sandbox="allow-scripts"'])
def test_a_drag_pans_in_a_frame_with_a_foreign_base(visit, file, sandbox):
    inner, outer = file.with_name("menu.html.inner.html"), file
    base = '<base href="https://example.invalid/">'
    inner.write_text(file.read_text("utf-8").replace("<title>", base + "<title>"), "utf-8")
    frame = f'<iframe {sandbox} src="{inner.as_uri()}#xlim=0,4&ylim=0,1" width=880 height=900>'
    with visit(outer) as page:
        page.set_content(frame + "</iframe>")
        plane = Plane(page.frames[1])
        width = plane.root.evaluate("({ livePlane: { display: { axes } } }) => axes.x.factor")
        box = plane.canvas.bounding_box()
        page.mouse.move(box["x"] + 300, box["y"] + 200)
        page.mouse.down()
        page.mouse.move(box["x"] + 200, box["y"] + 200, steps=10)
        page.mouse.up()
        expect(plane.root.locator("code")).not_to_contain_text("xlim=(0, 4)")
        left = float(plane.view().removeprefix("xlim=(").partition(",")[0])
    assert left == pytest.approx(100 / width, rel=0.02)
