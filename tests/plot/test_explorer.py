"""The explorer's stops, frames and stored form. tests/book/test_explorer.py moves its slider."""

import re
import shutil
import subprocess
import sys
from base64 import b64decode
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from bs4 import BeautifulSoup

import gause
from gause import plot
from gause.plot import _frames
from gause.plot._stops import close_ups, position, stops, whole
from gause.published import thesis
from tools.refresh import refresh

ROOT = Path(__file__).parents[2]
PUBLISHED = {0.25167: "Figure 4.7(e)", 0.25168: "Figure 4.7(f)", 0.3: "<b>odd</b> & {braced}"}
CASES = {
    "loops": (thesis.BAZYKIN_1, "m", (0, 1)),
    "sliver": (thesis.BAZYKIN_2, "m", (0, 2)),
    "nested": (thesis.TERRITORY_2, "m", (0, 0.9)),
    "capacity": (thesis.RMA, "K", (0.5, 40)),
    "decades": (thesis.SLOW_FAST_TERRITORY, "eps", (0.005, 1)),
}


@pytest.fixture(scope="module")
def diagrams():
    return {name: gause.diagram(*case) for name, case in CASES.items()}


@pytest.fixture(scope="module")
def page(diagrams):
    return BeautifulSoup(plot.explorer(diagrams["loops"], PUBLISHED).html, "html.parser")


def drawn(monkeypatch, diagram, values, xlim=None, ylim=None):
    """The limits, the lines by label and the insets' limits of each portrait."""

    def record(figure, key):
        (ax,) = figure.axes
        lines = [(line.get_label(), line.get_xydata()) for line in ax.lines]
        return ax.axis(), lines, [inset.axis() for inset in ax.child_axes]

    monkeypatch.setattr(_frames, "_svg", record)
    return list(_frames.portraits(diagram, values, xlim, ylim, {}))


@pytest.mark.parametrize("name", CASES)
def test_it_stops_inside_every_regime_and_can_show_each(diagrams, name):
    diagram = diagrams[name]
    values = [stop.value for stop in stops(diagram, ())]
    assert values == sorted(set(values)) and 12 <= len(values) <= 30
    windows = [whole(diagram), *close_ups(diagram, whole(diagram))]
    for regime in diagram.regimes:
        assert any(regime.low < value < regime.high for value in values)
        if any(e.positive for e in regime.equilibria):
            holding = [w for w in windows if w[0] <= regime.low and regime.high <= w[1]]
            assert max(position(regime.high, w) - position(regime.low, w) for w in holding) >= 0.04


@pytest.mark.parametrize("name", CASES)
def test_the_last_digits_of_a_bifurcation_move_no_stop(diagrams, name):
    diagram = diagrams[name]
    moved = {b.value: b.value * (1 + 1e-11) for b in diagram.bifurcations}
    regimes = [
        replace(r, low=moved.get(r.low, r.low), high=moved.get(r.high, r.high))
        for r in diagram.regimes
    ]
    assert repr(plot.explorer(replace(diagram, regimes=regimes))) == repr(plot.explorer(diagram))


def test_it_does_not_leap_over_the_growth_of_a_cycle(diagrams):
    """Half of this cycle's width comes within a hundredth of the range."""
    values = [s.value for s in stops(diagrams["sliver"], ()) if 1.243 < s.value < 1.26325]
    assert len(values) >= 3


def test_published_values_are_stops_as_given(diagrams):
    diagram = diagrams["loops"]
    assert {s.value: s.label for s in stops(diagram, PUBLISHED) if s.label} == PUBLISHED
    assert [s.value for s in stops(diagram, iter([1, np.float64(0.25)])) if s.label] == [0.25, 1]
    text = repr(plot.explorer(diagram, PUBLISHED))
    assert re.search(r"0\.25167 +Figure 4\.7\(e\) .*two cycles \(unstable, stable\)", text)
    assert re.search(r"0\.25168 +Figure 4\.7\(f\) .*one stable cycle", text)


def test_a_stop_on_a_bifurcation_is_named_for_it(diagrams):
    K = 0.3 + 2 * 0.3 * 0.31 / (0.6 * 0.6 - 0.31)  # c + 2 x*
    explorer = plot.explorer(diagrams["capacity"], {K: "here"})
    assert re.search(r"here +Hopf point", repr(explorer))
    assert "here: Hopf point." in explorer.html


def test_each_portrait_shows_what_its_words_say(diagrams, monkeypatch):
    found = stops(diagrams["loops"], PUBLISHED)
    frames = drawn(monkeypatch, diagrams["loops"], [stop.value for stop in found])
    assert len({limits for limits, _, _ in frames}) == 1
    for stop, ((_, right, _, top), lines, _) in zip(found, frames, strict=True):
        cycles = [xy for label, xy in lines if label.endswith("cycle")]
        assert len(cycles) == len(stop.regime.cycles)
        assert all((xy < (right, top)).all() for xy in cycles)
        points = [xy[0] for _, xy in lines if len(xy) == 1 and xy.all()]
        assert len(points) == sum(e.positive for e in stop.regime.equilibria)
        for x, y in points:  # on the predator isocline of this very m
            assert 0.9 * x / (0.2 + x) == pytest.approx(stop.value + 0.5 * y)


def test_axes_change_only_for_a_much_smaller_picture(diagrams, monkeypatch):
    frames = drawn(monkeypatch, diagrams["capacity"], [2, 30, 40])
    small, large, largest = (limits[1] for limits, _, _ in frames)
    assert 2 < small < 7 and 40 < large == largest
    ((limits, _, _),) = drawn(monkeypatch, diagrams["capacity"], [2], (0, 9), (0, 3))
    assert limits == (0, 9, 0, 3)


def test_a_small_cycle_gets_an_inset(diagrams, monkeypatch):
    (_, _, none), (_, lines, (inset,)) = drawn(monkeypatch, diagrams["loops"], [0.1, 0.2498])
    cycle = dict(lines)["unstable cycle"]
    assert not none
    assert (cycle > inset[::2]).all() and (cycle < inset[1::2]).all()
    assert np.ptp(cycle[:, 0]) > (inset[1] - inset[0]) / 2


def test_the_page_is_small_and_whole(page):
    assert len(str(page)) < 2e6
    assert not page.select("link, script[src], [id]")
    for image in page.select("img"):
        kind, data = image["src"].split(",")
        assert kind == "data:image/svg+xml;base64" and len(image["alt"]) > 30
        assert ElementTree.fromstring(b64decode(data)).tag.endswith("svg")
    assert "m = 0.3, <b>odd</b> & {braced}:" in [b.text for b in page.select("b")]


def test_it_opens_at_the_value_of_the_model_or_the_nearest_stop(page):
    values = [float(caption["data-value"]) for caption in page.select(".gause-captions > div")]
    (shown,) = page.select(".gause-captions > :not([hidden])")
    assert float(shown["data-value"]) == min(values, key=lambda value: abs(value - 0.25))
    assert values[int(page.input["value"])] == float(shown["data-value"])


def test_it_draws_only_when_shown_once_and_outside_pyplot(diagrams, monkeypatch):
    figures, before = [], plt.get_fignums()
    monkeypatch.setattr(_frames, "_svg", lambda figure, key: figures.append(figure) or "")
    monkeypatch.setattr(_frames, "key_picture", lambda key: "")
    explorer = plot.explorer(diagrams["decades"])
    assert "0.01" in repr(explorer) and not figures
    html, count = explorer._repr_html_(), len(figures)
    assert explorer.html == html and len(figures) == count > 12
    assert plt.get_fignums() == before
    assert html.isascii() and 'aria-label="&#949;"' in html


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"published": [1.5]}, "m = 1.5 is outside the diagram, which runs from 0 to 1"),
        ({"published": [float("nan")]}, "outside the diagram"),
        ({"published": 0.25}, "as numbers, or with labels"),
        ({"published": {"Figure 1": 0.25}}, "as numbers, or with labels"),
        ({"ylim": (2, 1)}, "range of y.*reversed"),
        ({"diagram": thesis.RMA}, "result of gause.diagram, not a Model"),
    ],
)
def test_bad_input_is_refused_at_once(diagrams, options, message):
    with pytest.raises(ValueError, match=message):
        plot.explorer(**{"diagram": diagrams["loops"]} | options)


CHAPTER = """\
# %%
import gause
diagram = gause.diagram(gause.models.lotka_volterra(r=1, a=1, e=1, m=1), "m", (1, 2))
explorer = gause.plot.explorer(diagram, {1.25: "Figure 1"})
explorer
# %%
explorer
# %%
gause.Table([{"m": 1.25}])
"""


def test_nbval_ignores_the_pictures_but_not_the_stops_or_other_html(tmp_path):
    shutil.copy(ROOT / "notebooks/conftest.py", tmp_path)
    script = tmp_path / "chapter.py"
    script.write_text(
        "# ---\n# jupyter:\n#   kernelspec: {name: python3, display_name: P}\n# ---\n\n" + CHAPTER
    )
    pair = refresh(script)
    assert pair.stat().st_size < 10_000
    notebook = nbformat.read(pair, 4)
    for cell, kind in zip(notebook.cells[1:], ("text/plain", "text/html"), strict=True):
        (output,) = cell.outputs
        output.data[kind] = output.data[kind].replace("1.25", "1.26")
    nbformat.write(notebook, pair)
    options = ["--nbval", "--nbval-current-env", "-v", "-o", f"pythonpath={ROOT.as_posix()}"]
    command = [sys.executable, "-m", "pytest", *options, pair.name]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert re.findall(r"Cell \d (PASSED|FAILED)", report) == ["PASSED", "FAILED", "FAILED"], report
