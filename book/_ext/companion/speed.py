"""The tables of the speed page, from the results that `make benchmark` writes."""

import json
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from gause import Table

Results = dict[str, Any]
Row = dict[str, Any]

RATIOS = {"diagram": 2, "bifurcations": 1.5}  # to AUTO, with the compiled engine, in the first race
SECONDS = {
    "gause --help": {"compiled": 0.3, "scipy": 0.3},
    "gause --version": {"compiled": 0.3, "scipy": 0.3},
    "A portrait": {"compiled": 1},
    "The slowest figure": {"compiled": 30, "scipy": 30},
    "gause verify": {"compiled": 60, "scipy": 90},
    "An atlas": {"compiled": 60},
}
MAKE = {"book": (300, None), "test": (600, 1500)}  # seconds, and MB


def _beside(value: float, target: float | None) -> str:
    if target is None:
        return f"{value:g}"
    return f"{value:g} ({'within' if value <= target else 'misses'} {target:g})"


def race(results: Results) -> list[Row]:
    rows = []
    for number, (model, times) in enumerate(results["race"].items()):
        for name, target in RATIOS.items():
            ratio = round(times[name]["compiled"] / times["AUTO"], 1)
            rows.append(
                {
                    "model": model,
                    "call": name,
                    "AUTO, s": times["AUTO"],
                    "compiled, s": times[name]["compiled"],
                    "ratio": _beside(ratio, None if number else target),
                    "SciPy, s": times[name]["scipy"],
                }
            )
    return rows


def profile(results: Results) -> list[Row]:
    times = next(iter(results["race"].values()))
    whole = times["diagram"]["compiled"] / times["AUTO"]
    return [
        {"part": part, "share": f"{share}%", "times AUTO": f"{share / 100 * whole:.1f}"}
        for part, share in results["profile"].items()
    ]


def everyday(results: Results) -> list[Row]:
    rows = []
    for work in results["compiled"]:
        row = {"work": work}
        for engine, name in (("compiled", "compiled"), ("scipy", "SciPy")):
            found = results[engine][work]
            row[f"{name}, s"] = _beside(found["seconds"], SECONDS.get(work, {}).get(engine))
            row[f"{name}, MB"] = found["MB"]
            if "figure" in work:
                row[f"{name}, s"] += f", {results[f'slowest figure, {engine}']}"
        rows.append(row)
    return rows


def make(results: Results) -> list[Row]:
    return [
        {
            "command": f"make {name}",
            "seconds": _beside(results[name]["seconds"], seconds),
            "MB": _beside(results[name]["MB"], memory),
        }
        if name in results
        else {"command": f"make {name}", "seconds": "not measured", "MB": "not measured"}
        for name, (seconds, memory) in MAKE.items()
    ]


def live(results: Results) -> list[Row]:
    return [
        {
            "model": model,
            "median, ms": _beside(times["median"], times["target"]),
            "nine in ten, ms": times["nine in ten"],
            "slowest, ms": times["slowest"],
        }
        for model, times in results["live"].items()
    ]


TABLES = {table.__name__: table for table in (race, profile, everyday, make, live)}


class Speed(SphinxDirective):
    """Its argument is the name of a table, or "machine"."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        file = Path(self.env.srcdir, "book/speed.json")
        self.env.note_dependency(str(file))
        results = json.loads(file.read_text(encoding="utf-8"))
        if self.arguments[0] in TABLES:
            try:
                rows = TABLES[self.arguments[0]](results)
            except KeyError:  # the benchmark was run in part
                return [nodes.paragraph(text="Not measured on this machine.")]
            return [nodes.raw("", Table(rows)._repr_html_(), format="html")]
        machine = dict(results["machine"])
        computer = "{cores} cores of {processor}, under {system}".format(**machine)
        versions = (f"{name} {machine[name]}" for name in ("Python", "NumPy", "SciPy", "CyRK"))
        text = f"The machine has {computer}, with {', '.join(versions)}. {results['method']}"
        return [nodes.paragraph(text=text)]


def setup(app: Sphinx) -> None:
    app.add_directive("speed", Speed)
