"""Hold the library's answers for a case against algebra, plain runs and a count of cycles.

Only `Library` calls gause. Each check raises Wrong or CannotTell, or passes.
"""

import math
import warnings
from collections import Counter
from functools import cache, partial
from typing import NamedTuple

import numpy as np

import gause
from tests.soak import plain
from tests.soak.counts import Counts, Wrong
from tests.soak.equations import CannotTell, read
from tests.soak.table import Table
from tests.soak.zeros import GRID

VERDICTS = ("wrong", "undecided", "unjudged", "right")  # a case gets the first that a check gives

PLACE = 1e-8  # relative, for an equilibrium: the reference promises half the digits at the worst
TIME = 1e-5  # relative, for a period or a time of extinction; the plain run's own error is less
STATE = 1e-4  # in a logarithm, after up to 300 turns; relative once that is beyond 1
DEPTH = -200  # logarithms below this are all alike


class Undecided(Exception):
    """The library refused the model, or said that it could not decide."""


class Verdict(NamedTuple):
    """`seen` says what the judge met: the kind of algebra, how orbits ended, what it counted."""

    name: str
    reason: str = ""
    seen: tuple[str, ...] = ()


class Library:
    def __init__(self, case):
        with warnings.catch_warnings(action="ignore"):  # such as that x seems to be the predator
            self.model = eval(str(case), {"gause": gause})

    def equilibria(self):
        return list(gause.equilibria(self.model))

    def cycles(self):
        return list(gause.cycles(self.model))

    def orbit(self, start, duration):
        return gause.orbit(self.model, start, duration)

    def regimes(self, name, low, high):
        return gause.regimes(self.model, name, (low, high))


def verdict(case, library=Library):
    judge = _Judge(case, library)
    judge.attempt(judge.equilibria)
    for start in case.starts:
        judge.attempt(judge.twice, judge.orbit, start)
    judge.attempt(judge.cycles)
    if case.vary:
        judge.attempt(judge.regimes)
    name, reason = min(judge.faults, key=lambda f: VERDICTS.index(f[0]), default=("right", ""))
    return Verdict(name, reason, (*judge.seen.values(), *judge.looks.elements()))


class _Judge:
    def __init__(self, case, library):
        self.case, self.flow = case, plain.Flow(read(case))
        self.scale, self.time = np.array(case.units[:2]), case.units[2]
        self.library = cache(partial(library, case))
        self.counts = cache(partial(Counts, case))
        self.answers, self.seen, self.looks, self.faults = {}, {}, Counter(), []

    def truth(self):
        return self.counts().points(self.counts().own)

    def attempt(self, check, *arguments):
        try:
            check(*arguments)
        except Wrong as fault:
            self.faults.append(("wrong", str(fault)))
        except Undecided as fault:
            self.faults.append(("undecided", str(fault)))
        except CannotTell as fault:
            self.faults.append(("unjudged", str(fault)))

    def ask(self, question, *arguments):
        """The library's answer. Any error but those that it promises is a fault."""
        key = (question, *arguments)
        if key not in self.answers:
            try:
                self.answers[key] = getattr(self.library(), question)(*arguments)
            except (gause.UndecidedError, ValueError) as error:
                self.answers[key] = Undecided(f"{question}: {type(error).__name__}: {error}")
            except Exception as error:  # no orbit of these models blows up
                self.answers[key] = Wrong(f"{question}: {type(error).__name__}: {error}")
        if isinstance(self.answers[key], Exception):
            raise self.answers[key]
        return self.answers[key]

    def twice(self, check, subject):
        """A quick run may acquit the library. Only a careful one, which agrees, may convict it."""
        try:
            check(subject, plain.QUICK)
        except Wrong:
            check(subject, plain.CAREFUL)

    def equilibria(self):
        self.seen["algebra"] = "exact algebra" if self.counts().algebra.exact else "60-digit scan"
        self.are_the_same(self.ask("equilibria"), self.truth())

    def regimes(self):
        answer = self.ask("regimes", *self.case.vary)
        table = Table(self.case, self.counts(), answer, self.looks)
        for check in table.checks():
            self.attempt(*check)
            if self.faults and self.faults[-1][0] == "wrong":
                return
        for regime in filter(table.is_wide, table.regimes):
            table.if_it_can(self.middle, table, regime)

    def middle(self, table, regime):
        try:
            self.are_the_same(regime.equilibria, self.counts().points(regime.value))
        except Wrong as fault:
            raise Wrong(f"at {table.name} = {regime.value!r}, {fault}") from None

    def are_the_same(self, listed, points):
        listed = self.counts().comparable(listed)
        for point in points:
            place = self.scale * point[:2]
            same = [e for e in listed if np.allclose((e.x, e.y), place, rtol=PLACE, atol=0)]
            if not same:
                raise Wrong(f"it misses the equilibrium {_shown(place)}, {point.kind}")
            listed.remove(same[0])
            if point.kind and point.kind not in (same[0].kind, same[0].kind.split()[0]):
                raise Wrong(f"{_shown(place)} is {point.kind}, not {same[0].kind}")
        if listed and all(0 < min((e.x, e.y) / self.scale) < GRID[0] for e in listed):
            raise CannotTell("it lists an equilibrium below the least density that is searched")
        if listed:
            place = _shown((listed[0].x, listed[0].y))
            raise Wrong(f"it lists {place}, which is no equilibrium, or lists it twice")
        if any(point.kind is None for point in points):
            raise CannotTell("the kind of an equilibrium is too close to call")

    def orbit(self, start, solver):
        end = self.flow.long_run(start / self.scale, self.truth(), solver, self.case.horizon)
        time, dies = end.time * self.time, end.fate in ("prey", "predator")
        self.seen[start] = f"{end.fate} dies out" if dies else end.fate
        orbit = self.ask("orbit", start, 2 * time if dies else time)
        said = f"from {start} it has extinct = {orbit.extinct} at t = {orbit.t[-1]:.9g}"
        if orbit.extinct != (end.fate if dies else None) or not _near(orbit.t[-1], time):
            raise Wrong(f"{said}; the plain run: {self.seen[start]} at t = {time:.9g}")
        state = self.state(orbit, -1)
        if dies:
            lost = ("prey", "predator").index(end.fate)
            state[lost] = end.state[lost] if state[lost] < math.log(plain.ARRIVED) else math.nan
        if not _same(state, end.state):
            ends = (_shown(np.exp(z) * self.scale) for z in (self.state(orbit, -1), end.state))
            raise Wrong("{}, at {} and not {}".format(said, *ends))
        if end.fate == "cycle":
            self.is_listed(end, start)

    def is_listed(self, end, start):
        period = end.period * self.time
        stable = [c for c in self.ask("cycles") if c.stable]
        if not any(_near(c.period, period) and self.spans(c, end.state) for c in stable):
            raise Wrong(
                f"from {start} the orbit tends to a cycle of period {period:.9g}; "
                f"the stable ones listed have {[c.period for c in stable]}"
            )

    def spans(self, cycle, z):
        states = self.state(cycle.orbit, slice(None))
        return _same(np.clip(z, states.min(axis=0), states.max(axis=0)), z)

    def cycles(self):
        listed = self.ask("cycles")
        quick = [cycle for cycle in listed if cycle.period < plain.HORIZON * self.time]
        for cycle in quick:
            self.attempt(self.twice, self.closes, cycle)
        self.counts().hold_cycles(listed, self.counts().own, "at its own values it")
        if len(quick) < len(listed):
            self.looks["cycles too slow to be run again"] += 1

    def closes(self, cycle, solver):
        """Once round from one of its points, in the direction of time in which it attracts."""
        states = self.state(cycle.orbit, slice(None))
        k, level = self.flow.axis, self.flow.level
        start = states[np.argmax(states[:, 0] if level is None else abs(states[:, k] - level))]
        time = cycle.period / self.time * (1 if cycle.stable else -1)
        end = self.flow.after(start, time, solver)
        if end.fate != "unsettled" or not _same(end.state, start):
            raise Wrong(f"its cycle of period {cycle.period:.9g} does not close")

    def state(self, orbit, index):
        return np.array([orbit.log_x[index], orbit.log_y[index]]).T - np.log(self.scale)


def _near(time, truth):
    return abs(time - truth) < TIME * truth


def _same(state, truth):
    state, truth = np.maximum(state, DEPTH), np.maximum(truth, DEPTH)
    return np.all(abs(state - truth) < STATE * np.maximum(1, abs(truth)))


def _shown(place):
    return "({:.10g}, {:.10g})".format(*place)
