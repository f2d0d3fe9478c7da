"""The conditions of thesis Theorems 3.5 to 3.7, each of which rules out a limit cycle."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from gause._analysis.equilibria import Equilibrium, equilibria
from gause._analysis.hypotheses import NOISE, Condition, hypotheses, predator_witness
from gause._analysis.isoclines import growth_zeros, height
from gause._display import Results
from gause._model import algebra
from gause._model.family import TINY, Array, Expressions, Family
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics.roots import span

_NAMES = ("Theorem 3.5", "Theorem 3.6", "Theorem 3.7")
_NEAR_THE_AXIS = 0.01  # of K: below this, x h′ is too small to tell a flat h from any other
_BESIDE = 0.01  # of x* on the left, and of K/2 on the right: where a flat h is looked for
Answer = tuple[str, str]


def conditions(model: Model) -> Results[Condition]:
    """Whether the conditions of thesis Theorems 3.5 to 3.7 hold. Each rules out a limit cycle.

    Each theorem assumes the `hypotheses`, and an inequality for 0 < x < K, where K is the zero of g
    and x* is the prey's density at the positive equilibrium:

    - Theorem 3.5, for a single positive equilibrium: (x − x*)(h(x) − h(x*)) ≤ 0, thesis (3.33).
    - Theorem 3.6, for a d free of y: h′(x*) < 0, and (x − x*)(φ̃(x) − φ̃(x*)) < 0, thesis (3.34).
      `phi_tilde` gives φ̃.
    - Theorem 3.7: p h′ − y ∂d/∂y < 0 for every y ≥ 0, thesis (3.36).

    The inequalities are sampled: see "Accuracy and limits" in the reference.

    Parameters
    ----------
    model : Model

    Returns
    -------
    list of Condition
        One for each theorem. "holds" means that there is no limit cycle. "fails" means only that
        this theorem is silent: its condition is sufficient, not necessary. "does not apply" means
        that the model lacks something that the theorem assumes.

    Examples
    --------
    This prey isocline rises as far as x = 0.5, which is too much only for Theorem 3.7.

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=2, a=1, c=1, e=1, m=0.6)
    >>> for each in gause.theorems.conditions(model):
    ...     print(each.name, each.answer)
    Theorem 3.5 holds
    Theorem 3.6 holds
    Theorem 3.7 fails
    """
    system = system_of(model)
    broken = [c for c in hypotheses(model) if c.answer != "holds"]
    if broken:
        answers = [("does not apply", f"{broken[0].name} fails: {broken[0].reason}")] * 3
    else:
        grid = span(0.0, growth_zeros(system)[0].x)
        points = [e for e in equilibria(model) if e.positive]
        with np.errstate(all="ignore"):
            answers = [
                _lyapunov(system, grid, points),
                _dulac_with_power(system, grid, points),
                _dulac(system, grid),
            ]
    return Results(Condition(name, *answer) for name, answer in zip(_NAMES, answers, strict=True))


def phi_tilde(model: Model, x: ArrayLike) -> Array:
    """The function φ̃ = (p′h′ + p h″)/(ε (q′ − d′)) of thesis Theorem 3.6.

    Parameters
    ----------
    model : Model
    x : float or array
        Densities of the prey.

    Returns
    -------
    float or array
        In the shape of `x`.

    Raises
    ------
    ValueError
        If p, q or d depends on y.

    Examples
    --------
    At x = 1 this model has p = 1/2, h″ = −1/2 and p′ = q′ = h′ = 1/4, so φ̃ = −3/4.

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> gause.theorems.phi_tilde(model, [1, 2])
    array([-0.75, -3.25])
    """
    system = system_of(model)
    for name in "pqd":
        if point := predator_witness(system, getattr(system.family, name)):
            raise ValueError(
                f"Theorem 3.6 needs a {name} free of y, but it varies at {point}; "
                "try `conditions` for the other theorems."
            )
    _, _, bend, gain = _terms(system, x)
    with np.errstate(all="ignore"):
        return np.asarray(bend / gain)[()]


@lru_cache(maxsize=64)
def _expressions(f: Family) -> Expressions:
    # p h′, from g/x and p/x, which keep their digits near x = 0.
    x = algebra.x
    push = x * (f.growth.diff(x) - f.growth * f.attack.diff(x) / f.attack) / f.eps
    return f.growth / f.eps, push, push.diff(x), f.G.diff(x)


def _terms(system: System, x: ArrayLike) -> Array:
    """g/x, p h′ and (p h′)′, each over ε, and q′ − d′."""
    return system.stacked(_expressions(system.family), np.maximum(x, TINY), 1.0)


def _lyapunov(system: System, grid: Array, points: list[Equilibrium]) -> Answer:
    """Theorem 3.5: (x − x*)(h(x) − h(x*)) ≤ 0."""
    if len(points) != 1:
        return "does not apply", f"there are {len(points) or 'no'} positive equilibria, not one"
    point = points[0]
    excess = np.sign(grid - point.x) * (height(system, grid) / point.y - 1)
    if excess.max() <= NOISE:
        # The theorem allows equality, but a flat h with d_y = 0 makes E* a centre.
        around = point.x + _BESIDE * np.array([-point.x, grid[-1] / 2])
        beside = height(system, around) / point.y
        if abs(beside - 1).max() <= NOISE and system.rates(point.x, point.y).G_v == 0:
            return "fails", f"h is flat round x* = {point.x:.4g}, where (3.33) must be strict"
        return "holds", "h is above y* left of x*, and below it on the right: E* attracts all"
    x = _worst(grid, excess)
    side = "below y* at x = {}, left" if x < point.x else "above y* at x = {}, right"
    return "fails", f"h is {side.format(f'{x:.4g}')} of x* = {point.x:.4g}"


def _dulac_with_power(system: System, grid: Array, points: list[Equilibrium]) -> Answer:
    """Theorem 3.6: h′(x*) < 0, and (x − x*)(φ̃(x) − φ̃(x*)) < 0."""
    if predator_witness(system, system.family.d):
        return "does not apply", "d depends on y"
    if not points:
        return "does not apply", "there is no positive equilibrium"
    star = points[0].x
    growth, push, own_bend, own_gain = _terms(system, star)
    if not push < -NOISE * growth:
        return "fails", f"h′ is not negative at x* = {star:.4g}"
    _, _, bend, gain = _terms(system, grid)
    # Multiplied out, since q′ − d′ can round to zero where q has levelled off.
    left, right = bend * own_gain, own_bend * gain
    excess = np.sign(grid - star) * (left - right) / (abs(left) + abs(right) + algebra.SMALLEST)
    if np.nanmax(excess) <= NOISE:
        return "holds", "h′(x*) < 0, and φ̃ crosses its value at x* once, downwards: no cycle"
    x = _worst(grid, excess)
    side = "lower" if x < star else "higher"
    return "fails", f"φ̃ is {side} at x = {x:.4g} than at x* = {star:.4g}"


def _dulac(system: System, grid: Array) -> Answer:
    """Theorem 3.7: p h′ − y d_y < 0. Since y d_y ≥ 0, the worst case is y = 0."""
    growth, push, _, _ = _terms(system, grid)
    excess = push / (abs(push) + abs(growth))
    if np.nanmax(excess) > NOISE:
        return "fails", f"h rises at x = {_worst(grid, excess):.4g}, so (3.36) fails as y → 0"
    flat = (abs(excess) <= NOISE) & (grid > _NEAR_THE_AXIS * grid[-1])
    if flat.sum() > 2:
        return "fails", f"h is flat at x = {_worst(grid, flat * 1.0):.4g}, so (3.36) fails at y = 0"
    return "holds", "h falls on the whole of (0, K): no cycle"


def _worst(grid: Array, excess: Array) -> float:
    """A witness well inside the breach, and so neither at an end of (0, K) nor at the margin."""
    bad = grid[excess > max(np.nanmax(excess) / 2, NOISE)]
    return float(bad[abs(bad - (bad[0] + bad[-1]) / 2).argmin()])
