"""Time gause beside AUTO-07p, and against its own targets. book/speed.md gives the method."""

import argparse
import json
import os
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import median

import psutil

sys.path.insert(0, str(Path(__file__).parents[1]))

import auto07p

import gause
from gause.published import cari

ROOT = Path(__file__).parents[2]
SETS = [dict(model.params) for model in auto07p.SETS.values()]
ATLAS = {"m": (0, 0.35), "alpha": (0.1, 1)}
DURATION = 10_000


def run(command, watch=True):
    """The output, the seconds and, if watched, the peak MB of a command with all its children."""
    with tempfile.TemporaryFile("w+") as output:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, cwd=ROOT, stdout=output, stderr=output)
        while watch and process.poll() is None:
            with suppress(psutil.Error):  # a child may end as it is looked at
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.05)
        status, seconds = process.wait(), time.perf_counter() - start
        output.seek(0)
        text = output.read()
    if status:
        sys.exit(f"{text[-3000:]}\n{' '.join(command[:3])} failed.")
    return text, seconds, peak / 1e6


def task(name, *arguments, watch=False):
    script = Path(__file__).with_name("task.py")
    text, _, peak = run([sys.executable, str(script), name, json.dumps(arguments)], watch)
    return json.loads(text.splitlines()[-1]) | {"peak": peak}


def auto(cycle):
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        program = auto07p.Auto(folder)
        compiling = time.perf_counter() - start
        found = [program.diagram(SETS[0], cycle), program.diagram(SETS[1])]
        return {"seconds": time.perf_counter() - start, "compiling": compiling, "found": found}


def agreement(ours, theirs):
    """A row for each value. It stops the benchmark if the two did not get the same results."""
    rows = []
    for (name, model), mine, other in zip(auto07p.SETS.items(), ours, theirs, strict=True):
        mine = [*mine, *sorted(("period", c.period) for c in gause.cycles(model))]
        if len(mine) != len(other) or not all(map(auto07p.agree, mine, other)):
            sys.exit(f"On {name}, gause and AUTO differ:\n{mine}\n{other}")
        rows += [
            {"set": name, "value": kind, "gause": a, "AUTO": b, "gap": f"{abs(a / b - 1):.0e}"}
            for (kind, a), (_, b) in zip(mine, other, strict=True)
        ]
    return gause.Table(rows, digits=11)


def race(repeats):
    cycle = auto07p.simulated_cycle(SETS[0])
    rounds = [
        (auto(cycle), *(task(name, SETS, auto07p.RANGE) for name in ("diagram", "bifurcations")))
        for _ in range(repeats + 1)
    ]
    theirs, diagrams, searches = zip(*rounds[1:], strict=True)  # the first warms the disk cache
    tables = [agreement(ours[-1]["found"], theirs[-1]["found"]) for ours in (diagrams, searches)]
    print(tables[0], "All agree to 8 digits.\n", sep="\n")
    yardstick = median(result["seconds"] for result in theirs)

    def row(work, results, key, compared=False):
        times = [result[key] for result in results]
        return {
            "work": work,
            "median, s": f"{median(times):.2f}",
            "range, s": f"{min(times):.2f} to {max(times):.2f}",
            "ratio to AUTO": f"{median(times) / yardstick:.2f}" if compared else "",
        }

    rows = [
        row("AUTO-07p, both diagrams", theirs, "seconds", True),
        row("  of which compiling", theirs, "compiling"),
        row("gause.diagram, both", diagrams, "seconds", True),
        row("gause.bifurcations, both", searches, "seconds", True),
        row("Python's imports, not counted", diagrams, "imports"),
    ]
    print(gause.Table(rows), end="\n\n", flush=True)


def targets(repeats, whole):
    def show(work, seconds, peak, target=""):
        print(f"{work:<28}{seconds:>9.2f}{peak:>9.0f}   {target}".rstrip(), flush=True)

    def timed(work, target, times, *arguments):
        results = [task(*arguments, watch=True) for _ in range(times)]
        seconds = median(result["seconds"] for result in results)
        show(work, seconds, max(result["peak"] for result in results), target)
        return seconds

    print(f"{'work':<28}{'seconds':>9}{'peak MB':>9}   target (and under 1000 MB)")
    timed("a portrait", "1 s", repeats, "portrait", SETS[0])
    short, long = (
        timed(f"an orbit to t = {t:,}", "", repeats, "orbit", SETS[0], t)
        for t in (DURATION, 10 * DURATION)
    )
    print(f"{'  ratio of the two':<28}{long / short:>9.2f}{'':>9}   about 10")
    timed("an atlas", "60 s", 1, "atlas", dict(cari.BAZYKIN.params), ATLAS)
    show("gause verify", *run([sys.executable, "-m", "gause", "verify"])[1:], "60 s")
    for name, target in (("book", "300 s"), ("test", "600 s")) if whole else ():
        show(f"make {name}", *run(["make", name])[1:], target)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5, help="runs to a median (default: 5)")
    extent = parser.add_mutually_exclusive_group()
    extent.add_argument("--race", action="store_true", help="only the comparison with AUTO-07p")
    extent.add_argument("--whole", action="store_true", help="also time make book and make test")
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be 1 or more")
    if reason := auto07p.missing():
        sys.exit(f"{reason}.")
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    race(options.repeats)
    if not options.race:
        targets(options.repeats, options.whole)
