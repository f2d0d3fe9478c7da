"""AUTO-07p on three models, as a second opinion and as a yardstick.

AUTO is compiled and run directly. Its Python front end is left out: it crashes beside NumPy 2.
"""

import math
import os
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.integrate import solve_ivp

from gause import Model
from gause.published import thesis


class Race(NamedTuple):
    """Diagrams along m. `response` is p, and `switch` its name in the Fortran."""

    switch: str
    response: str
    sets: list[dict[str, float]]
    bounds: tuple[float, float]
    simulated: bool = False  # the first set has a cycle to which no Hopf point leads
    both_ways: bool = False  # from the transcritical point, since AUTO first takes y < 0

    def functions(self):
        return "r*x*(1 - x/K)", self.response, f"e*{self.response}", "m + alpha*y"

    def models(self):
        return [Model(*self.functions(), params) for params in self.sets]


_PLAIN = {"r": 1, "e": 1, "alpha": 0}
# Each set is at an m with a cycle or two, whose periods are compared too.
RACES = {
    "Bazykin, thesis Table 4.6": Race(
        "HOLLING_2",
        "a*x/(c + x)",
        [dict(thesis.BAZYKIN_1.params), dict(thesis.BAZYKIN_2.params, m=1.2633)],
        (0, 2),
        simulated=True,
    ),
    "Holling IV": Race(
        "HOLLING_4",
        "a*x/(c + x^2)",
        [_PLAIN | {"K": 2.1, "a": 1, "c": 1, "m": 0.26}],
        (0.19, 1),
        simulated=True,
        both_ways=True,
    ),
    "Hyperbolic tangent": Race(
        "TANH", "a*tanh(c*x)", [_PLAIN | {"K": 2.5, "a": 0.99, "c": 1.48, "m": 0.45}], (0.2, 0.8)
    ),
}
TOLERANCE = 1e-8  # relative: eight digits

_LIBRARY = Path(os.environ.get("AUTO_DIR", "/usr/lib/auto-07p"), "lib")
_NAMES = ("m", "r", "K", "a", "c", "e", "alpha")
_KINDS = {1: "transcritical", 2: "fold", 3: "hopf", 5: "fold of cycles", -4: "user", -9: "failed"}
_LONG = 400  # a cycle of this period stands for a homoclinic loop
_START = 2.0  # the m at which (K, 0) is handed to AUTO
_SIMULATED = 0.2  # the m at which AUTO is handed a cycle

_COMMON = {"NDIM": 2, "JAC": 1, "ILP": 1, "IID": 0, "NMX": 1000, "NPR": 1000, "IADS": 1}
_COMMON |= {"EPSL": 1e-10, "EPSU": 1e-10, "EPSS": 1e-11, "DSMIN": 1e-9, "ITMX": 20, "ITNW": 7}
_EQUILIBRIA = {"IPS": 1, "ICP": [1], "ISP": 2, "DS": -0.01, "DSMAX": 0.05}
_CYCLES = {"IPS": 2, "ICP": [1, 11], "ISP": 1, "NTST": 40, "NCOL": 5, "IAD": 3, "DSMAX": 0.5}


class Point(NamedTuple):
    """A point of a branch. An equilibrium has no period."""

    kind: str
    label: int
    m: float
    period: float | None


def missing():
    """Why AUTO cannot run here, or nothing."""
    if not (_LIBRARY / "main.o").exists():
        return f"AUTO-07p is not in {_LIBRARY.parent}: install auto-07p, or set AUTO_DIR"
    return "" if shutil.which("gfortran") else "AUTO-07p needs gfortran: install it"


def simulated_cycle(race):
    """Rows (t, ln x, y) of one turn after a long run: a start where no Hopf point gives one."""
    if not race.simulated:
        return None
    model = race.models()[0].at(m=_SIMULATED)
    K = model.params["K"]

    def rates(t, state):
        return model.rhs(np.exp(state[0]), state[1]) / (np.exp(state[0]), 1)

    def rising(t, state):
        return state[0] - np.log(K / 10)

    rising.direction = 1
    path = solve_ivp(rates, (0, 200), (0, 0.1), "DOP853", events=rising, rtol=1e-11, atol=1e-12)
    t = np.linspace(0, np.diff(path.t_events[0])[-1], 1001)
    turn = solve_ivp(rates, t[[0, -1]], path.y_events[0][-1], "DOP853", t, rtol=1e-11, atol=1e-12)
    return np.column_stack([t, *turn.y])


class Auto:
    """The program, compiled in a folder of its own."""

    def __init__(self, folder, race):
        self.folder, self.race = Path(folder), race
        source = Path(__file__).with_suffix(".f90")
        options = ("-O2", "-fopenmp", "-cpp", f"-D{race.switch}")
        self._call("gfortran", *options, source, *_LIBRARY.glob("*.o"), "-o", "auto")

    def diagrams(self, cycle):
        """One for each set. `cycle` is the result of `simulated_cycle`, or None."""
        return [self.diagram(s, None if i else cycle) for i, s in enumerate(self.race.sets)]

    def diagram(self, params, cycle=None):
        """(kind, m) of each bifurcation, then ("period", T) of each cycle at params["m"].

        Equilibria start from (K, 0), and cycles from each Hopf point and from `cycle`.
        """
        low, high = self.race.bounds
        par = {i: params[name] for i, name in enumerate(_NAMES, 1)}
        start = {"PAR": par | {1: _START}, "U": {1: math.log(params["K"]), 2: 0}}
        start["MXBF"] = 1 if self.race.both_ways else -1
        local = self._run(**_EQUILIBRIA, **start, UZSTOP={1: [low, 1.001 * _START]})
        local = [p for p in local if p.m < high]
        (self.folder / "fort.8").replace(self.folder / "fort.3")
        starts = [{"IRS": p.label, "DS": 0.01} for p in local if p.kind == "hopf"]
        if cycle is not None:
            np.savetxt(self.folder / "cycle.dat", cycle)
            given = {"dat": "cycle", "PAR": par | {1: _SIMULATED}}
            starts += [given | {"DS": step} for step in (0.01, -0.01)]
        stops = {"UZR": {1: [params["m"]]}, "UZSTOP": {1: [low, high], 11: [_LONG]}}
        branches = [self._run(**_CYCLES, **stops, **start) for start in starts]

        found = [(p.kind, p.m) for p in local if p.kind in ("transcritical", "fold", "hopf")]
        periods = []
        for *branch, end in branches:
            loop = math.isclose(end.period, _LONG, rel_tol=1e-6)
            found += [("homoclinic", end.m)] * loop
            periods += [p.period for p in branch if p.kind == "user"]
            # Towards a loop m is all but constant, and each wobble of it passes for a fold.
            folds = [(p.kind, p.m) for p in branch if p.kind == "fold of cycles"]
            found += [fold for fold in folds if not (loop and agree(fold, (fold[0], end.m)))]
        return sorted(found, key=lambda pair: pair[1]) + [("period", T) for T in sorted(periods)]

    def _run(self, **constants):
        lines = (f"{name} = {value!r}\n" for name, value in (_COMMON | constants).items())
        (self.folder / "fort.2").write_text("".join(lines))
        self._call(self.folder / "auto")
        points = []
        for line in (self.folder / "fort.7").read_text().splitlines():
            if line.split()[0] != "0":
                branch, _, code, label, m, *rest = map(float, line.split())
                kind = _KINDS.get(math.fmod(code, 10), "")
                points.append(Point(kind, int(label), m, rest[3] if branch < 0 else None))
        if points[-1].kind != "user" or any(p.kind == "failed" for p in points):
            raise RuntimeError(f"AUTO stopped short of the end of a branch, at {points[-1]}.")
        return points

    def _call(self, *command):
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(f"{command[0]} failed:\n{done.stdout}{done.stderr}")


def agree(a, b):
    """Whether two pairs (kind, value) are the same to eight digits."""
    return a[0] == b[0] and math.isclose(a[1], b[1], rel_tol=TOLERANCE)
