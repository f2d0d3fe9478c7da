"""Ivanov and Dimitrova: what the claims about their theory and their examples both measure."""

from functools import cache

import numpy as np

from gause import Bifurcation, Model, orbit
from gause.published import _measure as measure


@cache
def attractors(model: Model) -> dict[str, tuple[float, float]]:
    """The stable equilibria and cycles by name, each with its least and greatest x."""
    points = measure.positive(model)
    found = {f"$E_{i}$": (e.x, e.x) for i, e in enumerate(points, 1) if e.stability == "stable"}
    for cycle in measure.cycles(model):
        if cycle.stable:
            found["a cycle"] = (cycle.orbit.x.min(), cycle.orbit.x.max())
    K = model.params["K"]
    if np.linalg.eigvals(model.jacobian(K, 0)).real.max() < 0:
        found["$E_K$"] = (K, K)
    return found


def goals(model: Model) -> str:
    """By the Poincaré-Bendixson theorem, almost every orbit ends on one of these."""
    return ", ".join(sorted(attractors(model)))


def fate(model: Model, start: tuple[float, float]) -> str:
    """The attractor on which an orbit ends."""
    for duration in (200, 3000):  # some foci are very weak
        path = orbit(model, start, duration)
        late = path.x[path.t > duration - 20]
        for name, span in attractors(model).items():
            if np.allclose((late.min(), late.max()), span, rtol=2e-3):
                return name
    return "elsewhere"


def parted(model: Model, i: int) -> str:
    """Where orbits end that start on either side of the stable separatrices of the saddle E_i."""
    saddle, ends = measure.positive(model)[i - 1], set()
    for s in measure.beginnings(model):
        if s.stable and s.saddle == saddle:
            j = np.argmax(abs(s.orbit.log_x - np.log(saddle.x)) > 0.02)
            starts = ((s.orbit.x[j], k * s.orbit.y[j]) for k in (0.9999, 1.0001))
            one, other = sorted(fate(model, start) for start in starts)
            ends.add(f"nothing: both sides go to {one}" if one == other else f"{one} from {other}")
    return "; ".join(sorted(ends))


def local(model: Model, name: str, bounds: tuple[float, float], kind: str) -> list[Bifurcation]:
    return [b for b in measure.bifurcations(model, name, bounds, cycles=False) if b.kind == kind]


def tangency(model: Model) -> Bifurcation:
    """The fold along η: its x is N₀, and its value is E′(N₀). K is raised to keep it in view."""
    (fold,) = local(model.at(K=50, eta=1), "eta", (0.1, 1), "fold")
    return fold
