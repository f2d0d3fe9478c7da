"""How long the live plane takes to redraw five orbits while a slider is dragged, in Chromium.

A redraw runs from the slider's event until the pixels are in the canvases: the equilibria, the arc,
the first five turns of each orbit and separatrix, the graphs, the diagram and the table. The page
then seeks cycles and follows the orbits to their ends, in slices of a few milliseconds.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

sys.path.insert(0, str(Path(__file__).parents[2]))

import gause
from gause.published import cari, ivanov, thesis
from tools.pdf import NO_BROWSER, chromium

MOVES = 60
# The model, the slider and its range, and the target in milliseconds
CASES = {
    "Bazykin, CARI": (cari.BAZYKIN, "m", (0, 0.35), 30),
    "Bazykin, thesis first set": (thesis.BAZYKIN_1, "m", (0, 1), 30),
    "Bazykin, thesis second set": (thesis.BAZYKIN_2, "m", (0, 2), 30),
    "Variable territory, first set": (thesis.TERRITORY_1, "m", (0, 3.5), 30),
    "Ivanov and Dimitrova, Example 9": (ivanov.EXAMPLE_9, "K", (1, 10.5), 30),
    "Rosenzweig-MacArthur, eps = 0.001": (thesis.RMA.at(eps=0.001), "m", (0.05, 0.35), 200),
    "Variable territory, along eps": (thesis.SLOW_FAST_TERRITORY, "eps", (0.001, 1), 200),
}

DRAG = """async ([name, moves]) => {
  const root = document.querySelector(".gause-explorer"), { display } = root.livePlane;
  const slider = root.querySelector(`input[type=range][aria-label="${name}"]`), times = [];
  for (let i = 0.5; i < moves; i++) {
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const start = performance.now();
    slider.value = (slider.max * i) / moves;
    slider.dispatchEvent(new Event("input"));
    cancelAnimationFrame(display.frame); // draw now, so that no wait for the screen is counted
    display.draw();
    root.getBoundingClientRect(); // lays out the text
    for (const canvas of root.querySelectorAll(".gause-panels canvas")) {
      (await createImageBitmap(canvas)).close(); // waits for the pixels
    }
    times.push(performance.now() - start);
  }
  return times;
}"""


def address(model):
    """Five starts across the picture."""
    width = max(e.x for e in gause.equilibria(model))
    height = float(gause.prey_isocline(model, width / 2))
    shares = [(0.2, 0.3), (0.4, 1.1), (0.6, 0.5), (0.8, 0.9), (0.9, 0.2)]
    return "#" + "&".join(f"start={a * width:.3g},{b * height:.3g}" for a, b in shares)


def redraw_times():
    """For each case, in ms: the median, what nine in ten beat, the slowest, and the target."""
    if not chromium():
        raise RuntimeError(NO_BROWSER)
    found = {}
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=chromium())
        for i, (title, (model, name, bounds, target)) in enumerate(CASES.items()):
            file = Path(folder, f"{i}.html")
            file.write_text(gause.plot.explorer(gause.diagram(model, name, bounds)).html, "ascii")
            with browser.new_page(viewport={"width": 900, "height": 1000}) as page:
                page.goto(file.as_uri() + address(model))
                times = page.evaluate(DRAG, [name, MOVES])
            found[title] = {
                "median": statistics.median(times),
                "nine in ten": statistics.quantiles(times, n=10)[-1],
                "slowest": max(times),
                "target": target,
            }
    return found


def main():
    try:
        found = redraw_times()
    except RuntimeError as error:
        sys.exit(str(error))
    print(f"Headless Chromium; {MOVES} moves along each slider; in ms\n")
    print("| Model | Median | Nine in ten | Slowest | Target |\n|---|---|---|---|---|")
    for title, times in found.items():
        print(f"| {title} | {' | '.join(f'{t:.0f}' for t in times.values())} |")


if __name__ == "__main__":
    main()
