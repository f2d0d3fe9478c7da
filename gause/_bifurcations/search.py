"""All bifurcations along one parameter: local ones, then loops, then folds of cycles.

Each is checked before it is given out: something must really differ on its two sides.
"""

import math
from dataclasses import replace
from itertools import pairwise

from gause._analysis.equilibria import check_that_they_are_isolated
from gause._analysis.kinds import Signature, signature
from gause._bifurcations.cycle_folds import Cycles, cycle_folds
from gause._bifurcations.local import local_bifurcations
from gause._bifurcations.loops import loops
from gause._bifurcations.nonsmooth import pair_survives
from gause._bifurcations.path import CLEAR, Path, path_of
from gause._bifurcations.result import Bifurcation, Unlisted, listed
from gause._display import Results
from gause._errors import UndecidedError
from gause._model.model import Model
from gause._progress import progress

_LOOKS = (CLEAR, 1e-6, 1e-4)  # relative distances at which the two sides are compared
_ANYWHERE = 1 / math.e  # of the range: no round value, at which a model might be degenerate


def bifurcations(
    model: Model, name: str, bounds: tuple[float, float], *, cycles: bool = True
) -> Results[Bifurcation]:
    """The values of one parameter at which equilibria or cycles change.

    An equilibrium has a fold or a transcritical point where the determinant of its Jacobian
    vanishes, and a Hopf point where the trace does, which is where H = G in thesis (3.22). Loops
    come from the separatrices, and folds of cycles from the return map.

    Parameters
    ----------
    model : Model
    name : str
        The parameter to vary. The others keep the model's values.
    bounds : (float, float)
        Its least and its greatest value.
    cycles : bool, optional
        If False, it leaves out loops and folds of cycles, and follows no orbit.

    Returns
    -------
    list of Bifurcation
        Those strictly inside `bounds`, in order.

    Examples
    --------
    The equilibrium has x = 1. It appears when K passes that, and the hump (K − 1)/2 meets it at
    K = 3.

    >>> import gause
    >>> model = gause.Model("x*(1 - x/K)", "x/(1 + x)", "x/(1 + x)", "1/2", {"K": 4})
    >>> for b in gause.bifurcations(model, "K", (0.5, 5)):
    ...     print(f"{b.kind} at K = {b.value:.6g}")
    transcritical at K = 1
    hopf at K = 3
    """
    path = path_of(model, name, bounds)
    return listed(search(Cycles(path)) if cycles else checked_local(path))


def search(cycles: Cycles) -> list[Bifurcation]:
    path = cycles.path
    found = checked_local(path)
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


def checked_local(path: Path) -> list[Bifurcation]:
    check_that_they_are_isolated(path.at(path.low + _ANYWHERE * (path.high - path.low)))
    found = local_bifurcations(path)
    for b in found:
        if not isinstance(b, Unlisted) and not _changes_something(path, b):
            raise UndecidedError(
                f"The equations of a {b.kind} point hold at {path.name} = {b.value:.8g}, "
                f"({b.x:.6g}, {b.y:.6g}), but the equilibria are the same on both sides. It is "
                "degenerate: move another parameter slightly."
            )
    path.settled = list(path.intervals(found))
    return found


def _changes_something(path: Path, b: Bifurcation) -> bool:
    def seen(value: float) -> Signature:
        return signature(path.points(value))

    looks = _LOOKS[1:] if b.kind == "transcritical" else _LOOKS
    if any(len(set(map(seen, path.beside(b.value, room)))) == 2 for room in looks):
        return True
    # Two equilibria that pass through each other swap their kinds and their places in the list.
    return b.kind == "transcritical" and pair_survives(path, b.value, b.x, b.y)


def _audit(here: list[Bifurcation], cycles: Cycles, before: float, after: float) -> str:
    """Compare the cycles on both sides with what theory says these bifurcations do to them."""
    if all(isinstance(b, Unlisted) for b in here):
        return ""
    stable, unstable = (
        sum(c.stable == wanted for c in cycles.at(after))
        - sum(c.stable == wanted for c in cycles.at(before))
        for wanted in (True, False)
    )
    if all(b.saddle_quantity for b in here) and (stable + unstable + len(here)) % 2:
        raise UndecidedError(
            f"A separatrix changes its route at {cycles.path.name} = {here[0].value:.10g}, as at a "
            "loop, but no cycle is born there. Leave that value out of the range, or pass "
            "cycles=False."
        )
    signs = [s for b in here for s in (b.rho, b.saddle_quantity) if s and not math.isnan(s)]
    if signs and ((stable and min(signs) > 0) or (unstable and max(signs) < 0)):
        return "A fold of cycles lies too close to this value to be told apart from it."
    if stable + unstable and all(b.kind == "fold" for b in here):
        return "A cycle ends here, on a loop through the fold or too close to it to tell."
    return ""
