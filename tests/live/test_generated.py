"""Generated models, given to the page as a link gives them, against the library.

`GAUSE_MODELS=400 pytest -s tests/live/test_generated.py` tries more, and prints the counts.
"""

import os
import warnings
from urllib.parse import quote, urlencode

import pytest
from live_probe import ACCURACY
from soak.generator import case

import gause
from gause.plot import _live_data, _live_page

COUNT = int(os.environ.get("GAUSE_MODELS", "50"))
MOST_UNTOLD = 0.1  # of the models: a page that could tell nothing would otherwise pass

FOLLOW = """(hash) => {
  const plane = document.querySelector(".gause-explorer").livePlane;
  history.replaceState(null, "", hash);
  dispatchEvent(new HashChangeEvent("hashchange"));
  const { scene } = plane.choices;
  const said = (name) => plane.root.querySelector(`[data-part=${name}]`).textContent;
  scene.work(Infinity);
  plane.display.draw();
  clearTimeout(plane.display.timer); // the basins are not wanted
  cancelAnimationFrame(plane.display.frame);
  return {
    faults: said("message") + said("fault-x") + said("fault-y"),
    doubts: said("doubts"), file: said("file"),
    equilibria: scene.geometry.equilibria.map((e) => [e.x, e.y, e.kind]),
    cycles: scene.cycles.map((c) => [c.stable, c.period]),
  };
}"""


def test_the_page_agrees_with_the_library_or_says_that_it_cannot_tell(visit, tmp_path):
    page_file, model_file = tmp_path / "page.html", tmp_path / "model.toml"
    first = _live_data.described(gause.Model.from_equations("x", "-y"))
    page_file.write_text(_live_page.document(_live_page.fragment([first])), encoding="utf-8")
    wrong, untold, doubted, with_cycles = [], [], [], 0
    with visit(page_file) as page:
        for seed in range(COUNT):
            drawn = case(seed)
            link = urlencode({"dx": drawn.dx, "dy": drawn.dy, **drawn.params}, quote_via=quote)
            found = page.evaluate(FOLLOW, f"#{link}")
            assert found["faults"] == ""
            model_file.write_text(found["file"], encoding="utf-8")
            with warnings.catch_warnings(action="ignore"):
                model = gause.load(model_file)
                assert model == gause.Model.from_equations(drawn.dx, drawn.dy, drawn.params)

            def near(value):
                return pytest.approx(value, rel=ACCURACY, abs=0)

            points = [[near(e.x), near(e.y), e.kind] for e in gause.equilibria(model)]
            cycles = sorted((c.stable, c.period) for c in gause.cycles(model))
            with_cycles += bool(cycles)
            doubts = [s for s in found["doubts"].split("It ") if s.startswith("cannot tell")]
            doubted += [(seed, doubts)] * bool(doubts)
            for word, ours, theirs in (
                ("every equilibrium", found["equilibria"], points),
                ("cycle", sorted(found["cycles"]), [[s, near(period)] for s, period in cycles]),
            ):
                if ours != theirs:
                    owned_up = any(word in doubt for doubt in doubts)
                    (untold if owned_up else wrong).append((seed, ours, theirs))
    print(f"{COUNT} models, {with_cycles} with cycles; with a doubt: {doubted}; differ: {untold}")
    assert wrong == []
    assert with_cycles > COUNT / 10 and len(untold) <= MOST_UNTOLD * COUNT
    assert sum(any("cycle" in doubt for doubt in own) for _, own in doubted) <= MOST_UNTOLD * COUNT
