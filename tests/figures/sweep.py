"""Draw every figure, and run every chapter, with each of its values changed in turn."""

import argparse
import gc
import io
import random
import sys
import traceback
import warnings
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path
from unittest.mock import patch

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
from tqdm import tqdm

from gause import published
from gause.plot._panel import with_insets
from gause.published import _chapters, _figures
from tests.figures import judge

FACTORS = (0.75, 0.9, 1.1, 1.25)
SEED = 2022


def scaled(value, factor):
    """A value of zero cannot be scaled, and becomes a small one."""
    return (np.array(value) * factor).tolist() if np.any(value) else factor / 10


def figure_cases(factors=FACTORS):
    return [
        (id, name, factor)
        for id, cell in _chapters.figures().items()
        for name in _figures.parameters(cell)
        for factor in factors
    ]


def chapter_values(script):
    values = {}
    _chapters.cells(script)[0].run(values)
    return {name: value for name, value in values.items() if name != "__builtins__"}


def chapter_cases(factors=FACTORS):
    scripts = dict.fromkeys(cell.chapter for cell in _chapters.figures().values())
    return [
        (script.relative_to(_chapters.ROOT).with_suffix("").as_posix(), name, factor)
        for script in scripts
        for name in chapter_values(script)
        for factor in factors
    ]


def figure_faults(id, changes):
    values = _figures.parameters(_figures.cell_of(id))
    return judge.faults(published.figure(id, **changes), id, values | changes, list(changes))


def run_chapter(chapter, changes, wanted=lambda cell: True):
    """As papermill would. It gives each cell that leaves a figure, with that figure."""
    names = {"__name__": "__chapter__"}
    for cell in filter(wanted, _chapters.cells(_chapters.ROOT / f"{chapter}.py")):
        with redirect_stdout(io.StringIO()):
            cell.run(names)
        names |= changes if cell.sets_values else {}
        yield from ((cell, plt.figure(number)) for number in plt.get_fignums())
        plt.close("all")


def chapter_faults(chapter, changes):
    """The published figures have a sweep of their own, so here the others are judged."""
    found = []
    # The claims do not depend on the chapter's values, and would take most of the time.
    with patch("gause.published._run.compare", lambda *groups: []):
        for cell, figure in run_chapter(chapter, changes):
            if not cell.figure:
                faults = (fault for ax in with_insets(figure) for fault in judge.empty(ax))
                found += [f"{cell.anchor}: {fault}" for fault in faults]
    return found


def faults(case):
    """Of a figure's case or a chapter's. A warning counts, since a reader would see it."""
    where, name, factor = case
    matplotlib.use("agg")
    gc.collect()  # a closed figure keeps its pixels until then
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            warnings.simplefilter("error", UserWarning)
            if "/" in where:
                value = chapter_values(_chapters.ROOT / f"{where}.py")[name]
                return chapter_faults(where, {name: scaled(value, factor)})
            value = _figures.parameters(_figures.cell_of(where))[name]
            return figure_faults(where, {name: scaled(value, factor)})
    except Exception as error:
        plt.close("all")
        places = [
            f"{Path(f.filename).name}:{f.lineno}" for f in traceback.extract_tb(error.__traceback__)
        ]
        return [f"{type(error).__name__}: {error} ({', '.join(places[2:][-6:])})"]


def sample(cases, each):
    """So many cases of every figure or chapter."""
    groups = {}
    for case in cases:
        groups.setdefault(case[0], []).append(case)
    return [
        case
        for where, group in groups.items()
        for case in random.Random(f"{SEED} {where}").sample(group, min(each, len(group)))
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "only", nargs="*", help="ids such as cari-5, or chapters such as cari/bazykin"
    )
    parser.add_argument("--chapters", action="store_true", help="run chapters, and not figures")
    parser.add_argument("--each", type=int, help="a seeded sample of so many cases of each")
    parser.add_argument("--factors", type=float, nargs="+", default=FACTORS)
    options = parser.parse_args()
    cases = (chapter_cases if options.chapters else figure_cases)(options.factors)
    cases = [case for case in cases if case[0] in options.only or not options.only]
    cases = sample(cases, options.each) if options.each else cases
    failed = 0
    with ProcessPoolExecutor(2) as pool:
        results = pool.map(faults, cases, chunksize=4)
        for case, found in tqdm(zip(cases, results, strict=True), total=len(cases), disable=None):
            failed += bool(found)
            for fault in found:
                print(*case, fault, flush=True)
    print(f"{len(cases) - failed} passed, {failed} failed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
