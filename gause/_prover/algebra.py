"""Arcs, Hopf points and folds of a rational model, in rational arithmetic alone.

The system has one free parameter. The prey's equation gives y = h(x), and the predator's gives the
value of the parameter at which (x, h(x)) is an equilibrium. Along that branch the trace, the
determinant and ρ are all quotients of polynomials in x.
"""

from dataclasses import dataclass
from itertools import pairwise

import sympy as sp

from gause._prover.exact import Bounds, Exact, NotProved, System, rational, x, y

ROOT_WIDTH = sp.Rational(1, 10**30)  # any width is sound; this one leaves some twenty digits


@dataclass(frozen=True)
class Hopf:
    """A pair of eigenvalues crosses the imaginary axis here, at a speed that is not zero."""

    x: Bounds
    value: Bounds
    determinant: Bounds
    speed: Bounds  # of the trace, as the parameter rises
    rho: Bounds


@dataclass(frozen=True)
class Fold:
    """The determinant vanishes here, and the parameter turns back along the branch."""

    x: Bounds
    value: Bounds


def trace(system: System) -> sp.Expr:
    """The trace of the Jacobian at the equilibrium with abscissa x. It has the sign of H − G."""
    return _along(system.dx.diff(x) + system.dy.diff(y), _branch(system))


def arcs(system: System, K: Exact) -> list[tuple[Bounds, Bounds]]:
    """The ends of every interval in (0, K) on which the trace is positive."""
    start, end, f = rational(0), rational(K), trace(system)
    ends = [Bounds(start, start), *_zeros(system, f, end), Bounds(end, end)]
    return [(a, b) for a, b in pairwise(ends) if f.subs(x, (a.high + b.low) / 2) > 0]


def hopf_points(system: System, K: Exact) -> list[Hopf]:
    """Every Hopf point with 0 < x < K, for any real value of the free parameter."""
    branch = _branch(system)
    _, value = branch.values()
    jacobian = sp.Matrix([system.dx, system.dy]).jacobian([x, y])
    determinant = _along(jacobian[0, 0] * jacobian[1, 1] - jacobian[0, 1] * jacobian[1, 0], branch)
    speed, rho = trace(system).diff(x) / value.diff(x), _rho(system, branch, determinant)
    found = []
    for root in _zeros(system, trace(system), rational(K)):
        if enclose(determinant, root).sign > 0:  # else it is a saddle
            point = Hopf(root, *(enclose(f, root) for f in (value, determinant, speed, rho)))
            _ = point.speed.sign, point.rho.sign  # a degenerate point raises
            found.append(point)
    return found


def folds(system: System, K: Exact) -> list[Fold]:
    """Every fold with 0 < x < K, for any real value of the free parameter."""
    _, value = _branch(system).values()
    roots = _zeros(system, value.diff(x), rational(K))
    _ = [enclose(value.diff(x, 2), root).sign for root in roots]  # a cusp raises
    return [Fold(root, enclose(value, root)) for root in roots]


def enclose(f: sp.Expr, where: Bounds) -> Bounds:
    """Bounds on a quotient of polynomials in x."""
    middle, radius = (where.low + where.high) / 2, (where.high - where.low) / 2

    def ends(polynomial: sp.Poly) -> tuple[sp.Rational, sp.Rational]:
        value, *others = reversed(polynomial.shift(middle).all_coeffs())
        spread = sum(abs(c) * radius**k for k, c in enumerate(others, 1))
        return value - spread, value + spread

    top, bottom = map(ends, _quotient(f))
    _ = Bounds(*bottom).sign  # a pole raises
    corners = [a / b for a in top for b in bottom]
    return Bounds(min(corners), max(corners))


def _quotient(f: sp.Expr) -> list[sp.Poly]:
    return [sp.Poly(part, x, domain=sp.QQ) for part in sp.fraction(sp.cancel(f))]


def _branch(system: System) -> dict[sp.Symbol, sp.Expr]:
    """y and the free parameter at the positive equilibrium with abscissa x."""
    free = (system.dx.free_symbols | system.dy.free_symbols) - {x, y}
    if len(free) != 1 or system.dx.has(*free):
        raise ValueError("Leave one parameter free, and let it be in the predator's rate alone.")
    branch: dict[sp.Symbol, sp.Expr] = {}
    for unknown, rate in zip((y, *free), (system.dx / x, system.dy / y), strict=True):
        if not rate.is_rational_function() or rate.has(sp.Piecewise, sp.NumberSymbol):
            raise ValueError("Exact algebra needs rates that are quotients of polynomials.")
        rate = sp.cancel(rate.subs(branch))
        slope = sp.cancel(rate.diff(unknown))
        if slope == 0 or slope.has(unknown):
            raise ValueError(f"The rate {rate} must be linear in {unknown}.")
        branch[unknown] = sp.cancel(-rate.subs(unknown, 0) / slope)
    return branch


def _along(f: sp.Expr, branch: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
    return sp.QQ.frac_field(x).from_sympy(f.xreplace(branch)).as_expr()


def _zeros(system: System, wanted: sp.Expr, K: sp.Rational) -> list[Bounds]:
    """The zeros of a quotient along the branch, in (0, K), in order and apart."""
    branch = _branch(system)
    height, _ = branch.values()
    # The branch is whole if no rate has a pole on it, and neither unknown drops out of its rate.
    divisors = [p.base for f in (system.dx, system.dy) for p in f.atoms(sp.Pow) if p.exp < 0]
    slopes = [f.diff(unknown) for f, unknown in zip((system.dx, system.dy), branch, strict=True)]
    for f in (height, *divisors, *slopes):
        if any(_roots(part, K) for part in _quotient(_along(f, branch))):
            raise NotProved(f"{f} has a zero or a pole at an equilibrium with 0 < x < {K}.")
    if height.subs(x, K / 2) < 0:
        raise NotProved(f"The prey isocline is negative for 0 < x < {K}.")
    return _roots(_quotient(wanted)[0], K)


def _roots(polynomial: sp.Poly, K: sp.Rational) -> list[Bounds]:
    """All roots in the open interval (0, K): counted by Sturm's theorem, and each bracketed."""
    if polynomial.is_zero:
        raise NotProved("A function that should have isolated zeros vanishes everywhere.")
    simple = polynomial.sqf_part()
    for end in (0, K):
        if simple.eval(end) == 0:
            simple = simple.exquo(sp.Poly(x - end, x))
    brackets = [ends for ends, _ in simple.intervals(eps=ROOT_WIDTH) if ends[1] > 0 and ends[0] < K]
    # SymPy has found the brackets. These three lines make sure of them.
    apart = all(a[1] < b[0] for a, b in pairwise([(0, 0), *brackets, (K, K)]))
    held = all(simple.eval(low) * simple.eval(high) <= 0 for low, high in brackets)
    if not (apart and held and simple.count_roots(0, K) == len(brackets)):
        raise NotProved(f"The roots of {polynomial.as_expr()} lie too close together to part.")
    return [Bounds(*ends) for ends in brackets]


def _rho(system: System, branch: dict[sp.Symbol, sp.Expr], determinant: sp.Expr) -> sp.Expr:
    """Thesis (3.32), valid where the trace is zero.

    In place of the P of (3.30) we use Q = ωP. Then only w = ω² appears, and no square root.
    """
    field = sp.QQ.frac_field(x)
    a, b = (field.from_sympy(_along(system.dx.diff(z), branch)) for z in (x, y))
    w = field.from_sympy(determinant)
    # With x = N and y = −(aN + Q)/b, N′ = x′ and Q′ = −a x′ − b y′.
    directions = {"N": {x: field.one, y: -a / b}, "Q": {y: -1 / b}}

    def derivative(rate: sp.Expr, letters: str) -> sp.Expr:
        if not letters:
            return field.from_sympy(rate.xreplace(branch))
        parts = directions[letters[0]].items()
        return sum(weight * derivative(rate.diff(z), letters[1:]) for z, weight in parts)

    def F(letters: str) -> sp.Expr:
        return derivative(system.dx, letters)

    def G(letters: str) -> sp.Expr:
        return -a * F(letters) - b * derivative(system.dy, letters)

    A1 = F("NNN") + w * F("NQQ") + G("NNQ") + w * G("QQQ")
    A2 = F("NQ") * (F("NN") + w * F("QQ"))  # this and the next two are the thesis's, over ω
    A3 = G("NQ") * (G("NN") + w * G("QQ")) / w
    A4 = F("NN") * G("NN") / w - w * F("QQ") * G("QQ")
    return ((A1 + A2 - A3 - A4) / 16).as_expr()
