"""Two right-hand sides, as a paper prints them, sorted into g, p, q and d.

g is the prey's velocity with no predators, and p y is what the predators take from it. q holds
the predator's gains per head, and d its losses. Whatever the sorting, the equations stay the same.
"""

from itertools import product
from math import prod

import sympy as sp

from gause._model.algebra import by_pieces, divided, eps, x, y
from gause._model.limits import Limits


def sorted_terms(dx: sp.Expr, dy: sp.Expr, limits: Limits) -> tuple[dict[str, sp.Expr], bool]:
    """The four functions, and whether eps is the ε that divides x′ and does nothing else."""
    timed = not (dx.has(eps) or dy.has(eps))
    if not timed and not dy.has(eps):
        fast = sp.Add(*(term * eps for term in sp.Add.make_args(dx)))
        dx, timed = (dx, False) if fast.has(eps) else (fast, True)
    g, p = _prey(dx, limits)
    rates = [_over_y(term) for term in _terms(dy, y)]
    rates = [part for rate in rates for part in _terms(rate, x, y, once=True)]
    losses = [rate for rate in rates if rate.could_extract_minus_sign()]
    gains = [rate for rate in rates if not rate.could_extract_minus_sign()]
    return {"g": g, "p": p, "q": sp.Add(*gains), "d": -sp.Add(*losses)}, timed


def _terms(f: sp.Expr, *densities: sp.Symbol, once: bool = False) -> list[sp.Expr]:
    """Multiply out each sum that holds one of the densities, unless it has a function in it.

    The terms of 1 − exp(−y) cancel, and must stay together.
    """
    if f.is_Add:
        return [part for term in f.args for part in ([term] if once else _terms(term, *densities))]
    if not f.is_Mul:
        return [f]

    def opens(factor: sp.Expr) -> bool:
        if not (factor.is_Add and factor.has(*densities)):
            return False
        return not any(call.has(y) for call in factor.atoms(sp.Function)) or len(factor.args) > 2

    factors = (
        _terms(factor, *densities, once=once) if opens(factor) else [factor] for factor in f.args
    )
    return [prod(choice) for choice in product(*factors)]


def _over_y(term: sp.Expr) -> sp.Expr:
    exact = divided(term, y)
    return term / y if exact is None else exact


def _prey(dx: sp.Expr, limits: Limits) -> tuple[sp.Expr, sp.Expr]:
    """g and p."""
    g, p = [], []
    for term in _terms(dx, y):
        if not term.has(y):
            g.append(term)
            continue
        alone = limits.limit(by_pieces(term), y)
        if alone == 0 or alone.has(sp.nan):
            p.append(-_over_y(term))
            continue
        g.append(alone)
        lost = alone - term
        p.append(sp.factor(lost / y) if lost.is_rational_function(x, y) else lost / y)
    return sp.Add(*g), sp.Add(*p)
