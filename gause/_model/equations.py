"""Two right-hand sides, as a paper prints them, sorted into g, p, q and d.

g is the prey's velocity with no predators, and p y is what the predators take from it. q holds
the predator's gains per head, and d its losses. Whatever the sorting, the equations stay the same.
"""

from math import ceil, comb, prod

import sympy as sp

from gause._model import cost
from gause._model.algebra import divided, eps, multiplied_out, x, y
from gause._model.limits import Limits
from gause._model.pieces import Piecewise, by_pieces, sympy_piecewise

_MOST_FACTORED = 11_000  # terms times degree, in all of dx: a few seconds, and minutes soon after


def sorted_terms(dx: sp.Expr, dy: sp.Expr, limits: Limits) -> tuple[dict[str, sp.Expr], bool]:
    """The four functions, and whether eps is the ε that divides x′ and does nothing else."""
    timed = not (dx.has(eps) or dy.has(eps))
    if not timed and not dy.has(eps):
        fast = sp.Add(*(term * eps for term in sp.Add.make_args(dx)))
        dx, timed = (dx, False) if fast.has(eps) else (fast, True)
    g, p = _prey(dx, limits)
    rates = _terms([_over_y(term) for term in _terms([dy], y)], x, y, once=True)
    losses = [rate for rate in rates if rate.could_extract_minus_sign()]
    gains = [rate for rate in rates if not rate.could_extract_minus_sign()]
    functions = {"g": g, "p": p, "q": sp.Add(*gains), "d": -sp.Add(*losses)}
    return {name: f.replace(Piecewise, sympy_piecewise) for name, f in functions.items()}, timed


def _terms(summands: list[sp.Expr], *densities: sp.Symbol, once: bool = False) -> list[sp.Expr]:
    """Multiply out each sum that holds one of the densities, unless it has a function in it.

    The terms of 1 − exp(−y) cancel, and must stay together.
    """

    def opens(factor: sp.Expr) -> bool:
        if not factor.has(*densities):
            return False
        return not any(call.has(y) for call in factor.atoms(sp.Function)) or len(factor.args) > 2

    return multiplied_out(summands, opens, once)


def _over_y(term: sp.Expr) -> sp.Expr:
    exact = divided(term, y)
    return term / y if exact is None else exact


def _prey(dx: sp.Expr, limits: Limits) -> tuple[sp.Expr, sp.Expr]:
    """g and p."""
    g, p = [], []
    work = 0
    for term in _terms([dx], y):
        if not term.has(y):
            g.append(term)
            continue
        alone = limits.limit(by_pieces(term), y)
        if alone == 0 or alone.has(sp.nan):
            p.append(-_over_y(term))
            continue
        g.append(alone)
        lost = alone - term
        if rational := lost.is_rational_function(x, y):
            top = lost.as_numer_denom()[0]
            work += _length(top) * ceil(cost.degree(top))
        p.append(sp.factor(lost / y) if rational and work <= _MOST_FACTORED else lost / y)
    return sp.Add(*g), sp.Add(*p)


def _length(f: sp.Expr) -> int:
    """The most terms that a polynomial can have."""
    if f.is_Pow and f.exp.is_Integer:
        count = comb(_length(f.base) + abs(f.exp.p) - 1, abs(f.exp.p))
    else:
        count = (sum if f.is_Add else prod)(map(_length, f.args))
    names = len(f.free_symbols | f.atoms(sp.Function))
    return min(count, comb(ceil(cost.degree(f)) + names, names))
