"""Search one line across the rectangle, and make a seed of each bifurcation on it."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gause._analysis.kinds import is_singular
from gause._bifurcations.atlas.rules import Counted, CycleFold, Local, Loop
from gause._bifurcations.atlas.trace import AXES, Plane, Rule, Seed
from gause._bifurcations.cycle_folds import Cycles, place
from gause._bifurcations.equations import EQUATIONS, rates_at
from gause._bifurcations.path import BESIDE, CLEAR, Path
from gause._bifurcations.result import GLOBAL, Bifurcation, listed
from gause._bifurcations.routes import Route, parting, sources
from gause._bifurcations.search import checked_local, search
from gause._errors import UndecidedError
from gause._model.family import TINY, Array

_SECOND_TRY = 1.3e-3  # how far a line is moved off a degenerate point; no round number
_SIDES = 1e-6  # relative distance at which equilibria are counted on each side of a kink
_OBEYS = 1e-5  # in z: a rule whose curve passes this near to a bifurcation is its rule

Line = tuple[int, float]  # which parameter is held, and at what value


class Cut(NamedTuple):
    """What a line crosses. `strays` are bifurcations that obey no rule, each with its kind."""

    seeds: list[Seed]
    strays: list[tuple[str, Array]]
    doubts: list[str]


def crossed(task: tuple[Plane, Line, bool]) -> Cut:
    """The bifurcations on a line. It may meet a degenerate point, so it gets two tries."""
    plane, (held, level), cycles = task
    shift = _SECOND_TRY * min(abs(level), np.ptp(plane.bounds[held]))
    for value in (level, level + math.copysign(shift, plane.bounds[held].mean() - level)):
        system = plane.system.at({plane.names[held]: value})
        along = Cycles(Path(system, plane.names[1 - held], tuple(plane.bounds[1 - held].tolist())))
        cut = Cut([], [], [])
        try:
            for b in listed(search(along) if cycles else checked_local(along.path)):
                z = np.r_[np.log([b.x or 1, b.y or 1]), plane.w(np.roll([value, b.value], held))]
                seeds = _obeyed(_rules(plane, b, along), z, held)
                if not seeds and b.kind not in GLOBAL:  # no equation holds at a kink
                    sides = map(along.path.points, along.path.beside(b.value, _SIDES))
                    fewer = min(Counted.count(b.kind, points) for points in sides)
                    seeds = _obeyed([Counted(plane, b.kind, (None, fewer), fewer)], z, held)
                cut.seeds.extend(seeds)
                if not seeds:
                    cut.strays.append((b.kind, z))
        except UndecidedError as error:
            doubt = f"The line {plane.names[held]} = {value:.6g} could not be searched. {error}"
        else:
            return cut
    return Cut([], [], [doubt])


def _obeyed(rules: Iterable[Rule], z: Array, held: int) -> list[Seed]:
    tried = ((rule, rule.correct(z, AXES[2 + held], _OBEYS)) for rule in rules)
    return [(rule, point) for rule, point in tried if point is not None]


def _rules(plane: Plane, b: Bifurcation, cycles: Cycles) -> Iterator[Rule]:
    """The rules that a bifurcation may obey. A singular origin has no equation."""
    present = (b.x > 0, b.y > 0)
    # A parameter that is zero here would take its terms out of the limits on an axis.
    values = cycles.path.at(b.value).values
    rates = rates_at(plane.system.at({n: values[n] or TINY for n in plane.names}), present)
    if b.kind in ("homoclinic", "heteroclinic"):
        names = tuple(name for name, on in zip("FG", present, strict=True) if on)
        saddle = Local(plane, "saddle", (), present, rates, names)
        yield from _loop_rules(saddle, b, cycles.path)
    elif b.kind == "fold of cycles":
        near = max((cycles.at(b.value * (1 + s)) for s in (-CLEAR, CLEAR)), key=len)
        pairs = [(c, d) for c, d in pairwise(near) if place(c) == place(d) and c.stable != d.stable]
        for inner, outer in sorted(pairs, key=lambda pair: pair[1].r / pair[0].r):
            r = math.sqrt(inner.r * outer.r)
            yield CycleFold(plane, b.kind, (None, inner.stable), inner.stable, b.x, r)
    elif any(present) or not any(map(is_singular, cycles.path.points(b.value)[:1])):
        for kind, names in EQUATIONS[present].items():
            if kind == b.kind or not any(present):
                yield Local(plane, b.kind, (None, present, names), present, rates, names)


def _loop_rules(saddle: Local, b: Bifurcation, path: Path) -> Iterator[Loop]:
    """One for each separatrix of the saddle whose route changes at b."""
    sides = path.beside(b.value, BESIDE)
    points = path.points(sides[0])
    own = min(range(len(points)), key=lambda i: abs(points[i].x - b.x) + abs(points[i].y - b.y))
    for source, branch in sources(path.at(sides[0]), points):
        if source != own:
            continue
        before, after = (Route(path.at(v), path.points(v), source, branch) for v in sides)
        if before.signature != after.signature and (place := parting(before, after)):
            target = points[place.target]
            if (target is points[own]) == (b.kind == "homoclinic"):
                label = (b.size, branch, saddle.present, target.x > 0, target.y > 0, place.passes)
                yield Loop(saddle.plane, b.kind, label, saddle, branch, target, place.passes)
