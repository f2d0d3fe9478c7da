"""The explorer from Python: its text, its HTML and its stored form. tests/live/ opens it."""

import base64
import io
import json
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from bs4 import BeautifulSoup

import gause
from gause import plot
from gause.plot._stops import close_ups, position, stop, whole
from gause.published import thesis
from tools.refresh import refresh

ROOT = Path(__file__).parents[2]
ODD = "</script><!-- <b>odd</b> & {braced}"
PUBLISHED = {0.25167: "Figure 4.7(e)", 0.25168: "Figure 4.7(f)", 0.3: ODD}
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


def sent(explorer):
    """The one model that the page is given."""
    text = re.search(r'JSON\.parse\((".*")\)\);', explorer.html)[1]
    (model,) = json.loads(json.loads(text))["models"]
    return model


@pytest.mark.parametrize("name", CASES)
def test_it_stops_inside_every_regime_and_can_show_each(diagrams, name):
    diagram = diagrams[name]
    windows = [whole(diagram), *close_ups(diagram, whole(diagram))]
    for regime in diagram.regimes:
        assert regime.low < stop(regime, whole(diagram)) < regime.high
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


def test_published_values_reach_the_page_as_given(diagrams):
    diagram = diagrams["loops"]
    explorer = plot.explorer(diagram, PUBLISHED, xlim=(0, 9))
    assert {p["params"]["m"]: p["label"] for p in sent(explorer)["presets"]} == PUBLISHED
    assert (sent(explorer)["home"]["xlim"], sent(explorer)["home"]["ylim"]) == ([0, 9], None)
    bare = sent(plot.explorer(diagram, iter([1, np.float64(0.25)])))["presets"]
    assert [p["label"] for p in bare] == ["published value 1", "published value 0.25"]
    text = repr(explorer)
    assert re.search(r"0\.25167 +Figure 4\.7\(e\) .*two cycles \(unstable, stable\)", text)
    assert re.search(r"0\.25168 +Figure 4\.7\(f\) .*one stable cycle", text)


def test_a_value_on_a_bifurcation_is_named_for_it(diagrams):
    K = 0.3 + 2 * 0.3 * 0.31 / (0.6 * 0.6 - 0.31)  # c + 2 x*
    assert re.search(r"here +Hopf point", repr(plot.explorer(diagrams["capacity"], {K: "here"})))


def test_the_page_is_small_and_whole_and_no_label_is_markup(diagrams):
    before = plt.get_fignums()
    explorer = plot.explorer(diagrams["loops"], PUBLISHED)
    html = explorer._repr_html_()
    assert html == explorer.html and html.isascii() and len(html) < 2.4e5
    page = BeautifulSoup(html, "html.parser")
    assert not page.select("link, [src]:not([src^='data:']), [href], [id], b")
    assert html.count("</script") == 1 and "<!--" not in html
    assert plt.get_fignums() == before


def test_a_model_that_has_no_portrait_still_has_a_picture():
    """Its equilibria fill a line."""
    model = gause.Model.from_equations("x*(1 - x - y)", "y*(1 - x - y)")
    source = BeautifulSoup(plot.explorer(model).html, "html.parser").img["src"]
    picture = plt.imread(io.BytesIO(base64.b64decode(source.partition(",")[2])))
    assert 0.005 < np.mean(picture[40:-60, 90:-30] < 0.9) < 0.2  # the arrows


def test_it_opens_at_the_value_of_the_model_if_that_is_on_the_diagram(diagrams):
    assert sent(plot.explorer(diagrams["loops"]))["home"]["params"]["m"] == 0.25
    aside = gause.diagram(thesis.RMA, "K", (1, 2))
    assert 1 < sent(plot.explorer(aside))["home"]["params"]["K"] < 2


def test_a_model_alone_has_no_diagram():
    explorer = plot.explorer(thesis.RMA)
    assert sent(explorer)["diagram"] is None
    assert sent(explorer)["home"]["params"] == {**thesis.RMA.params, "eps": 1}
    assert repr(thesis.RMA) in repr(explorer)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"published": [1.5]}, "m = 1.5 is outside the diagram, which runs from 0 to 1"),
        ({"published": [float("nan")]}, "outside the diagram"),
        ({"published": 0.25}, "as numbers, or with labels"),
        ({"published": {"Figure 1": 0.25}}, "as numbers, or with labels"),
        ({"ylim": (2, 1)}, "range of y.*reversed"),
        ({"diagram": "bazykin"}, "result of gause.diagram, not a str"),
        ({"diagram": thesis.RMA, "published": [0.3]}, "lie along a diagram"),
    ],
)
def test_bad_input_is_refused_at_once(diagrams, options, message):
    with pytest.raises(ValueError, match=message):
        plot.explorer(**{"diagram": diagrams["loops"]} | options)


def test_a_menu_gives_the_page_each_model_with_its_diagram_and_presets(diagrams):
    rich = {"label": ODD, "params": {"K": 9}, "ylim": (1, 2), "log": (False, True)}
    presets = [rich | {"starts": [(1, 2), (3, 4, -1)]}, {"label": "As it is"}]
    entry = {"model": thesis.RMA, "diagram": diagrams["capacity"], "presets": presets}
    menu = plot.explorer_menu({"rma-1": entry | {"title": "First", "palette": plot.CARI}})
    model = sent(menu)
    assert (model["id"], model["title"], model["diagram"]["name"]) == ("rma-1", "First", "K")
    assert model["palette"]["predator"] == plot.CARI.predator_isocline
    first, second = model["presets"]
    assert first["params"] == {**thesis.RMA.params, "eps": 1, "K": 9}
    assert (first["xlim"], first["ylim"], first["log"]) == (None, [1, 2], [False, True])
    assert first["starts"] == [{"x": 1, "y": 2, "sense": 1}, {"x": 3, "y": 4, "sense": -1}]
    assert second["params"] == model["home"]["params"] and "starts" not in second


@pytest.mark.parametrize(
    ("id", "entry", "message"),
    [
        ("a&b", {}, "cannot stand in an address"),
        ("a", {"name": "First"}, "no other keys than title"),
        ("a", {"model": "bazykin"}, "gause.Model"),
        ("a", {"diagram": "loops"}, "gause.diagram for its model"),
        ("a", {"presets": [{"params": {}}]}, "with a label"),
        ("a", {"presets": [{"label": "", "params": {"zeta": 1}}]}, "zeta"),
        ("a", {"presets": [{"label": "", "xlim": (2, 1)}]}, "reversed"),
        ("a", {"presets": [{"label": "", "log": True}]}, "give a pair"),
        ("a", {"presets": [{"label": "", "starts": [(1, -1)]}]}, "two densities"),
        ("a", {"presets": [{"label": "", "starts": (1, 1)}]}, "two densities"),
    ],
)
def test_a_bad_menu_is_refused_at_once(diagrams, id, entry, message):
    if "diagram" in entry:
        entry = {"diagram": diagrams[entry["diagram"]]}
    with pytest.raises(ValueError, match=message):
        plot.explorer_menu({id: {"model": thesis.RMA} | entry})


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


@pytest.mark.thorough
def test_nbval_ignores_the_script_but_not_the_stops_or_other_html(tmp_path):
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
