"""Time gause beside AUTO-07p, and against its own targets, and write book/speed.json.

book/speed.md is built from that file, and gives the method in full.
"""

import argparse
import json
import os
import platform
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib.metadata import version
from itertools import product
from pathlib import Path
from statistics import median

import psutil

sys.path.insert(0, str(Path(__file__).parents[1]))

import auto07p
from live_plane import redraw_times

import gause
from gause.published import cari

ROOT = Path(__file__).parents[2]
RESULTS = ROOT / "book/speed.json"
ENGINES = ("compiled", "scipy")
BAZYKIN = next(iter(auto07p.RACES.values()))
PLAIN = (
    ["r*x*(1 - x/K) - a*x*y/(c + x)", "y*(e*a*x/(c + x) - m - alpha*y)"],
    {name: value for name, value in cari.BAZYKIN.params.items() if name != "eps"},
    {"m": (0, 0.35), "alpha": (0.1, 1)},
)
FEAR = (
    ["x*(1 - x)*(x - 0.1)/(1 + y) - x*y/(0.3 + x)", "y*(x/(0.3 + x) - m - alpha*y)"],
    {"m": 0.3, "alpha": 1},
    {"m": (0.05, 0.75), "alpha": (0.05, 6)},
)
CHAPTER = "notebooks/beyond/atlas.ipynb"
GAUSE = [sys.executable, "-m", "gause"]


def run(command, engine, watch=True):
    """The output, the seconds and, if watched, the peak MB of a command with all its children."""
    with tempfile.TemporaryFile("w+") as output:
        start, peak, env = time.perf_counter(), 0, os.environ | {"GAUSE_ENGINE": engine}
        process = psutil.Popen(command, cwd=ROOT, stdout=output, stderr=output, env=env)
        while watch and process.poll() is None:
            with suppress(psutil.Error):  # a child may end as it is looked at
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.05)
        status, seconds = process.wait(), time.perf_counter() - start
        output.seek(0)
        text = output.read()
    if status:
        sys.exit(f"{text[-6000:]}\n{' '.join(command[:4])} failed.")
    return {"text": text, "seconds": seconds, "MB": peak / 1e6}


def task(name, engine, *arguments, watch=False):
    script = Path(__file__).with_name("task.py")
    done = run([sys.executable, str(script), name, json.dumps(arguments)], engine, watch)
    return done | json.loads(done["text"].splitlines()[-1])


def rounded(value):
    return float(f"{value:.3g}")


def middle(results, key="seconds"):
    return rounded(median(result[key] for result in results))


def auto(race, cycle):
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        program = auto07p.Auto(folder, race)
        compiling = time.perf_counter() - start
        found = program.diagrams(cycle)
        return {"seconds": time.perf_counter() - start, "compiling": compiling, "found": found}


def check_agreement(race, ours, theirs):
    for model, mine, other in zip(race.models(), ours, theirs, strict=True):
        mine = [*mine, *sorted(("period", c.period) for c in gause.cycles(model))]
        if len(mine) != len(other) or not all(map(auto07p.agree, mine, other)):
            sys.exit(f"On {model}, gause and AUTO differ:\n{mine}\n{other}")


def raced(race, repeats):
    """AUTO and the two engines take turns. The first round only warms the disk cache."""
    cycle, given = auto07p.simulated_cycle(race), (race.functions(), race.sets, race.bounds)
    entrants = list(product(("diagram", "bifurcations"), ENGINES))
    rounds = [
        (auto(race, cycle), *(task(*entrant, *given) for entrant in entrants))
        for _ in range(repeats + 1)
    ]
    theirs, *ours = zip(*rounds[1:], strict=True)
    row = {"AUTO": middle(theirs), "AUTO compiling": middle(theirs, "compiling")}
    for (name, engine), results in zip(entrants, ours, strict=True):
        check_agreement(race, results[-1]["found"], theirs[-1]["found"])
        row.setdefault(name, {})[engine] = middle(results)
    return row | {"imports": middle(ours[0], "imports")}


def profile(engine, repeats):
    given = (BAZYKIN.functions(), BAZYKIN.sets, BAZYKIN.bounds)
    counts = Counter()
    for _ in range(repeats):
        counts.update(task("profile", engine, *given)["found"])
    return {part: round(100 * count / counts.total()) for part, count in counts.items()}


def everyday(engine, repeats):
    """Seconds and peak MB, by the name of the work."""
    few = repeats if engine == "compiled" else 1
    params, wide = BAZYKIN.sets[0], (BAZYKIN.functions(), BAZYKIN.sets[:1])

    def timed(name, *arguments, times=few):
        return [task(name, engine, *arguments, watch=True) for _ in range(times)]

    def command(*words, times=1):
        results = [run([*GAUSE, *words], engine) for _ in range(times)]
        if times > 1:  # it is over before the watcher's next look, which would set the time
            results = [r | run([*GAUSE, *words], engine, False) | {"MB": r["MB"]} for r in results]
        return results

    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(lambda half: task("figures", engine, half)["found"], (0, 1))
    costs = first | second
    slowest = max(costs, key=costs.get)
    with tempfile.TemporaryDirectory() as folder:
        found = {
            "gause --help": command("--help", times=repeats + 1),
            "gause --version": command("--version", times=repeats + 1),
            "A portrait": timed("portrait", params),
            "The slowest figure": command("figure", slowest, "--out", folder),
            "gause verify": command("verify"),
            "A plain atlas": timed("atlas", *PLAIN, times=1),
            "The atlas of the fear model": timed("atlas", *FEAR, times=1),
            "The chapter of atlases": [run([sys.executable, "-m", "pytest", CHAPTER], engine)],
            "An orbit to t = 10,000": timed("orbit", params, 10_000),
            "An orbit to t = 100,000": timed("orbit", params, 100_000),
            "A diagram for 0 < m < 2": timed("diagram", *wide, (0, 2)),
            "A diagram for 0 < m < 20": timed("diagram", *wide, (0, 20)),
        }
    return {work: summary(results) for work, results in found.items()}, slowest


def summary(results):
    return {"seconds": middle(results), "MB": round(max(result["MB"] for result in results))}


def machine():
    processor = platform.processor() or platform.machine()
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text().splitlines()
        processor = next(s for s in lines if s.startswith("model name")).partition(":")[2].strip()
    return {
        "processor": processor,
        "cores": os.cpu_count(),
        "system": platform.system(),
        "Python": platform.python_version(),
        **{name: version(name) for name in ("NumPy", "SciPy", "CyRK")},
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5, help="runs to a median (default: 5)")
    parts = ["race", *ENGINES, "live", "book", "test"]
    parser.add_argument("--only", nargs="+", choices=parts, default=parts, help="keep the rest")
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be 1 or more")
    if "race" in options.only and (reason := auto07p.missing()):
        sys.exit(f"{reason}.")
    results = json.loads(RESULTS.read_text(encoding="utf-8")) if RESULTS.exists() else {}
    if options.only != parts and results.get("machine", machine()) != machine():
        sys.exit(f"{RESULTS.name} is from another machine; run all parts, with no --only.")
    method = "Wall time in new processes. The races, and short runs of the compiled engine, are "
    method += f"medians of {options.repeats}; the rest are single runs."
    results |= {"machine": machine(), "method": method}
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    for part in options.only:
        if part == "race":
            found = {name: raced(race, options.repeats) for name, race in auto07p.RACES.items()}
            results["profile"] = {engine: profile(engine, options.repeats) for engine in ENGINES}
        elif part in ENGINES:
            found, results[f"slowest figure, {part}"] = everyday(part, options.repeats)
        elif part == "live":
            found = {k: {n: rounded(t) for n, t in v.items()} for k, v in redraw_times().items()}
        else:  # writing the results makes the book stale, and `make test` is to find it built
            if part == "test":
                run(["make", "current-book"], "compiled", False)
            found = summary([run(["make", part], "compiled")])
        results[part] = found
        print(part, json.dumps(found, indent=1), flush=True)
        if part != "book":
            RESULTS.write_text(json.dumps(results, indent=1) + "\n", encoding="utf-8")
    RESULTS.write_text(json.dumps(results, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
