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

ENGINES = {"compiled": "compiled", "scipy": "SciPy"}
RATIOS = {"diagram": {"compiled": 1, "scipy": 8}, "bifurcations": {}}  # to AUTO
SECONDS = {
    "gause --help": {"compiled": 0.3, "scipy": 0.3},
    "gause --version": {"compiled": 0.3, "scipy": 0.3},
    "A portrait": {"compiled": 1},
    "The slowest figure": {"compiled": 10, "scipy": 10},
    "gause verify": {"compiled": 60, "scipy": 90},
    "A plain atlas": {"compiled": 60},
    "The atlas of the fear model": {"compiled": 30},
    "The chapter of atlases": {"scipy": 180},
}
MAKE = {"book": (300, None), "test": (600, 1500)}  # seconds, and MB


def _beside(value: float, target: float | None) -> str:
    if target is None:
        return f"{value:g}"
    return f"{value:g} ({'within' if value <= target else 'misses'} {target:g})"


def race(results: Results) -> list[Row]:
    rows = []
    for model, times in results["race"].items():
        for call, targets in RATIOS.items():
            row = {"model": model, "call": call, "AUTO, s": times["AUTO"]}
            for engine, name in ENGINES.items():
                ratio = times[call][engine] / times["AUTO"]
                row[f"{name}, s"] = times[call][engine]
                row[f"{name}, ratio"] = _beside(float(f"{ratio:.3g}"), targets.get(engine))
            rows.append(row)
    return rows


def profile(results: Results) -> list[Row]:
    times = next(iter(results["race"].values()))
    rows: dict[str, Row] = {}
    for engine, name in ENGINES.items():
        whole = times["diagram"][engine] / times["AUTO"]
        for part, share in results["profile"][engine].items():
            row = rows.setdefault(part, {"part": part})
            row[name], row[f"{name}, times AUTO"] = f"{share}%", f"{share / 100 * whole:.1f}"
    return list(rows.values())


def everyday(results: Results) -> list[Row]:
    rows = []
    for work in results["compiled"]:
        row = {"work": work}
        for engine, name in ENGINES.items():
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
