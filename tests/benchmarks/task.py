"""One timed task in a new process: task.py NAME JSON prints its times and results as JSON.

The parameter sets come as numbers, since importing gause.published would build their models.
"""

import importlib
import io
import json
import sys
import time

# With those that gause and SymPy put off until first use.
IMPORTS = ("gause", "CyRK", "sympy.codegen.ast", "sympy.tensor.tensor", "sympy.combinatorics")
IMPORTS += ("sympy.assumptions.wrapper", "sympy.sets.setexpr")


def diagram(sets, bounds):
    return [gause.diagram(gause.models.bazykin(**s), "m", bounds).bifurcations for s in sets]


def bifurcations(sets, bounds):
    return [gause.bifurcations(gause.models.bazykin(**s), "m", bounds) for s in sets]


def portrait(params):
    gause.plot.portrait(gause.models.bazykin(**params)).figure.savefig(io.BytesIO())


def atlas(params, ranges):
    gause.atlas(gause.models.bazykin(**params), ranges)


def orbit(params, duration):
    gause.orbit(gause.models.bazykin(**params), (1, 0.5), duration)


if __name__ == "__main__":
    name, arguments = sys.argv[1], json.loads(sys.argv[2])
    start = time.perf_counter()
    gause, *_ = map(importlib.import_module, IMPORTS)
    if name == "portrait":
        importlib.import_module("matplotlib.pyplot").switch_backend("agg")
    imports = time.perf_counter() - start
    if name == "orbit":  # or the model's building, a fixed cost, would flatter the ratio
        orbit(arguments[0], 1)
    start = time.perf_counter()
    found = globals()[name](*arguments) or []
    seconds = time.perf_counter() - start
    found = [[(b.kind, b.value) for b in one] for one in found]
    print(json.dumps({"seconds": seconds, "imports": imports, "found": found}))
