"""What an orbit does in the long run, by solve_ivp in ln x and ln y.

A population dies out when its logarithm falls without bound in a finite time. At a jump the run
stops and goes on: across the line, or along it by Filippov's rule if both sides push towards it.
"""

import math
from typing import NamedTuple

import numpy as np
import sympy as sp
from scipy.integrate import solve_ivp

from tests.soak.equations import CannotTell, per_head, x, y

QUICK, CAREFUL = ("LSODA", 1e-10), ("DOP853", 1e-12)

# In the case's usual units, where rates are near 1.
HORIZON = 6000  # some 300 turns
STRETCH = 60  # between two looks for a cycle
PLUNGE = 1e9  # falling at this rate per head, a population has under 1e-8 of time left
ARRIVED = 1e-5  # this near to a stable equilibrium, the linear part rules
GONE = -60  # both logarithms are below this: the orbit has run into the origin
REPEATS = 1e-6  # two turns that differ by less are the same
FLOOR = -600  # rates are taken no deeper, where a density would underflow
NUDGE = 1e-11  # off the line, so that a new stretch does not begin with an event
BUDGET = 400_000  # evaluations of the rates


class End(NamedTuple):
    """`fate` is prey or predator (which dies out), equilibrium, cycle or unsettled."""

    fate: str
    time: float
    state: np.ndarray
    period: float = math.nan


class Flow:
    def __init__(self, equations):
        self.axis = equations.axis
        self.level = None if equations.level is None else math.log(equations.level)
        self.sides = {"below": _per_head(equations.below), "above": _per_head(equations.above)}

    def long_run(self, start, points, solver, horizon=None):
        """`points` are the equilibria, by algebra."""
        run = _Run(self, solver, 1, points)
        return run.until(np.log(start), horizon or HORIZON, settle=not horizon)

    def after(self, state, time, solver):
        return _Run(self, solver, np.sign(time), []).until(np.array(state), abs(time), settle=False)


def _per_head(field):
    rates = sp.lambdify((x, y), per_head(field), "math", docstring_limit=0)
    # The ceiling is for trial steps only.
    return lambda z: rates(*[math.exp(min(max(log, FLOOR), 50)) for log in z.tolist()])


def _event(function, direction, terminal=True):
    def event(_, z):
        return function(z)

    event.direction, event.terminal = direction, terminal
    return event


class _Run:
    def __init__(self, flow, solver, sense, points):
        self.flow, self.solver, self.sense, self.points = flow, solver, sense, points
        self.sinks = [p for p in points if (p.kind or "").startswith("stable")]
        self.evaluations = 0
        self.marks = []  # (time, state) at each peak and each change of mode

    def until(self, z, horizon, settle):
        k, level = self.flow.axis, self.flow.level
        self.mode = "below" if level is None or z[k] < level else "above"
        time = 0.0
        while time < horizon:
            time, z, event = self.stretch(time, z, min(time + STRETCH, horizon), settle)
            if event == "plunge":
                return End(("prey", "predator")[np.argmin(self.velocity(z))], time, z)
            if event == "arrival":
                return End("equilibrium", time, z)
            if event:
                self.switch(event, z)
                self.marks.append((time, z))
            if settle and (period := self.period()):
                return End("cycle", *self.marks[-1], period)
        return End("unsettled", time, z)

    def stretch(self, start, z, stop, settle):
        """Go on to `stop` or to an event: the time, the state, and the event's name."""
        events = self.events(settle)
        method, tolerance = self.solver
        options = {"events": [*events.values()], "rtol": 3e-14, "atol": tolerance}
        try:
            with np.errstate(all="ignore"):
                run = solve_ivp(self.counted, (start, stop), z, method, **options)
        except (ValueError, ArithmeticError) as error:
            raise CannotTell(f"solve_ivp failed: {error}") from None
        if not run.success:
            raise CannotTell(f"solve_ivp failed: {run.message}")
        self.marks += zip(run.t_events[0], run.y_events[0], strict=True)
        ended = [name for name, t in zip(events, run.t_events, strict=True) if len(t)]
        return run.t[-1], run.y[:, -1].copy(), ended[-1] if run.status == 1 else None

    def events(self, settle):
        k, level = self.flow.axis, self.flow.level
        events = {
            "peak": _event(lambda z: self.velocity(z)[1 - k], -1, terminal=False),
            "plunge": _event(lambda z: min(self.velocity(z)) + PLUNGE, -1),
        }
        if settle:
            events["arrival"] = _event(self.way_to_go, -1)
        if self.mode == "along":
            events["below"] = _event(lambda z: self.side("below", z)[k], -1)
            events["above"] = _event(lambda z: self.side("above", z)[k], 1)
        elif level is not None:
            events["line"] = _event(lambda z: z[k] - level, 1 if self.mode == "below" else -1)
        return events

    def switch(self, event, z):
        k = self.flow.axis
        if event != "line":
            self.mode = event
        elif self.mode == "below":
            self.mode = "above" if self.side("above", z)[k] > 0 else "along"
        else:
            self.mode = "below" if self.side("below", z)[k] < 0 else "along"
        z[k] = self.flow.level + {"below": -NUDGE, "along": 0, "above": NUDGE}[self.mode]

    def side(self, name, z):
        F, G = self.flow.sides[name](z)
        return self.sense * F, self.sense * G

    def velocity(self, z):
        if self.mode != "along":
            return self.side(self.mode, z)
        k, a, b = self.flow.axis, self.side("below", z), self.side("above", z)
        speed = (a[k] * b[1 - k] - b[k] * a[1 - k]) / (a[k] - b[k])
        return (0.0, speed) if k == 0 else (speed, 0.0)

    def counted(self, _, z):
        self.evaluations += 1
        if self.evaluations > BUDGET:
            raise CannotTell("the plain run is too slow")
        return self.velocity(z)

    def way_to_go(self, z):
        """Negative once the orbit is at a stable equilibrium, or deep in the origin."""
        return min([max(z) - GONE, *(distance(z, sink) - ARRIVED for sink in self.sinks)])

    def period(self):
        """The time of a turn, if the last two were alike. A turn may have several marks."""
        for lag in range(1, min(8, (len(self.marks) - 1) // 2) + 1):
            (t0, _), (t1, z1), (t2, z2) = self.marks[-1 - 2 * lag :: lag]
            size = min([1, *(distance(z2, point) for point in self.points if point.x and point.y)])
            closes = np.all(abs(z2 - z1) < REPEATS * size * (1 + abs(z2)))
            if closes and abs(t2 - 2 * t1 + t0) < REPEATS * (t2 - t1):
                return t2 - t1
        return None


def distance(z, point):
    """From a state in logarithms to a point: relative, but absolute across an axis."""
    pairs = zip(z, point[:2], strict=True)
    return max(abs(log - math.log(at)) if at else math.exp(min(log, 0)) for log, at in pairs)
