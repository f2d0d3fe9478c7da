"""One timed task in a new process: task.py NAME JSON prints its time and results as JSON.

A model comes as text and numbers, so that building it is timed too.
"""

import importlib
import io
import json
import signal
import sys
import time
from collections import Counter
from contextlib import suppress

# With those that gause and SymPy put off until first use.
IMPORTS = ("gause._bifurcations.diagram", "gause._numerics.engines.with_scipy", "sympy.codegen.ast")
IMPORTS += ("sympy.tensor.tensor", "sympy.combinatorics", "sympy.assumptions.wrapper")
IMPORTS += ("sympy.sets.setexpr", "gause._numerics.engines.compiled")

# A sample of the profile belongs to the first part that has one of its words in the stack.
PARTS = {
    "Algebra, and compiling": ("sympy", "code.py", "llvm.py"),
    "The engine's steps": (":advance",),
    "Python's work on each orbit": ("section.py", "scan.py", "routes.py", "follow.py", ":closed"),
    "Equilibria, and local bifurcations": ("",),
}


def _along(search, functions, sets, bounds):
    results = [search(gause.Model(*functions, params), "m", bounds) for params in sets]
    return [[(b.kind, b.value) for b in getattr(r, "bifurcations", r)] for r in results]


def diagram(*race):
    return _along(gause.diagram, *race)


def bifurcations(*race):
    return _along(gause.bifurcations, *race)


def profile(*race):
    """Where `diagram` is at each tick of the processor's clock."""
    counts = Counter(dict.fromkeys(PARTS, 0))

    def sample(_, frame):
        stack = ""
        while frame:
            stack, frame = (
                f"{stack} {frame.f_code.co_filename}:{frame.f_code.co_name}",
                frame.f_back,
            )
        counts[next(part for part, words in PARTS.items() if any(w in stack for w in words))] += 1

    signal.signal(signal.SIGPROF, sample)
    signal.setitimer(signal.ITIMER_PROF, 1e-3, 1e-3)
    diagram(*race)
    signal.setitimer(signal.ITIMER_PROF, 0)
    return counts


def portrait(params):
    gause.plot.portrait(gause.models.bazykin(**params)).figure.savefig(io.BytesIO())


def atlas(equations, params, ranges):
    if doubts := gause.atlas(gause.Model.from_equations(*equations, params), ranges).undecided:
        sys.exit(doubts[0])


def orbit(params, duration):
    gause.orbit(gause.models.bazykin(**params), (1, 0.5), duration)


def figures(half):
    """The seconds that each figure of every other chapter takes."""
    from gause import published

    known, seconds = published._chapters.figures(), {}
    chapters = list(dict.fromkeys(cell.chapter for cell in known.values()))[half::2]
    for id in (id for id, cell in known.items() if cell.chapter in chapters):
        start = time.perf_counter()
        published.figure(id)
        seconds[id] = time.perf_counter() - start
    return seconds


if __name__ == "__main__":
    name, arguments = sys.argv[1], json.loads(sys.argv[2])
    start = time.perf_counter()
    import gause

    for module in IMPORTS:
        with suppress(ImportError):  # the compiled engine may be missing
            importlib.import_module(module)
    if name in ("portrait", "figures"):
        importlib.import_module("matplotlib.pyplot").switch_backend("agg")
    imports = time.perf_counter() - start
    if name == "orbit":  # or the model's building, a fixed cost, would flatter the ratio
        orbit(arguments[0], 1)
    start = time.perf_counter()
    found = globals()[name](*arguments)
    print(json.dumps({"seconds": time.perf_counter() - start, "imports": imports, "found": found}))
