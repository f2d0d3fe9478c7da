"""All bifurcations along one parameter: local ones, then loops, then folds of cycles."""

from dataclasses import replace
from itertools import pairwise

from gause._bifurcations.cycle_folds import Cycles, cycle_folds
from gause._bifurcations.local import local_bifurcations
from gause._bifurcations.loops import loops
from gause._bifurcations.result import Bifurcation, Path
from gause._display import Results
from gause._model.model import Model
from gause._progress import progress


def bifurcations(
    model: Model, name: str, bounds: tuple[float, float], *, cycles: bool = True
) -> Results[Bifurcation]:
    """The bifurcations strictly inside `bounds`, in order.

    With `cycles=False` it leaves out loops and folds of cycles, and integrates nothing.
    """
    path = Path(model, name, bounds)
    found = search(Cycles(path)) if cycles else local_bifurcations(path)
    return Results(b for b in found if b.kind != "infinity")


def search(cycles: Cycles) -> list[Bifurcation]:
    path = cycles.path
    found = local_bifurcations(path)
    for interval in progress(list(path.intervals(found)), "Loops"):
        found += loops(path, *interval)
    found.sort(key=lambda b: b.value)
    intervals = list(path.intervals(found))
    for (_, before), (after, _) in pairwise(intervals):
        here = [b for b in found if before < b.value < after]
        if note := _audit(here, cycles, before, after):
            found[found.index(here[-1])] = replace(here[-1], note=f"{here[-1].note} {note}".strip())
    for interval in progress(intervals, "Cycles"):
        found += cycle_folds(cycles, *interval)
    return sorted(found, key=lambda b: b.value)


def _audit(here: list[Bifurcation], cycles: Cycles, before: float, after: float) -> str:
    """Compare the cycles on both sides with what theory says these bifurcations do to them."""
    stable, unstable = (
        sum(c.stable == wanted for c in cycles.at(after))
        - sum(c.stable == wanted for c in cycles.at(before))
        for wanted in (True, False)
    )
    signs = [s for b in here for s in (b.rho, b.saddle_quantity) if s]
    if signs and ((stable and min(signs) > 0) or (unstable and max(signs) < 0)):
        return "A fold of cycles lies too close to this value to be told apart from it."
    if stable + unstable and all(b.kind == "fold" for b in here):
        return "A cycle ends here, on a loop through the fold or too close to it to tell."
    return ""
