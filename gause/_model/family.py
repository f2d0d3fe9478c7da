"""A model without its parameter values: the symbolic work, done once and shared."""

from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from gause._model import code
from gause._model.algebra import derivative, eps, per_capita, real, scaled, x, y
from gause._model.axes import Boundary, boundary
from gause._model.limits import Limits, sign_of
from gause._model.parse import parameter
from gause._model.pieces import by_pieces

Array = NDArray[np.float64]
Expressions = tuple[sp.Expr, ...]

TINY = 1e-100  # stands for a density of zero, where a rate per head would be 0/0
TOP = 1e60  # stands for h = ∞, where no number of predators can stop the prey
TAYLOR_ORDERS = [(n - j, j) for n in (1, 2, 3) for j in range(n + 1)]


class Family:
    """The functions g, p, q, d and the order of the parameters, of which `eps` is one.

    Most of the work is in the rates per head, F = x'/x and G = y'/y, which keep their digits when
    a population is too small for a float. With u = ln x and v = ln y they are u' and v'.
    If not `timed`, eps is a parameter like any other, and does not divide x'.

    `dx` is x' as it was written. To part a term that is not linear in y between g and p can cost
    most of its digits, so the rates are then taken from that.
    """

    def __init__(
        self, functions: Expressions, names: tuple[str, ...], timed: bool, dx: sp.Expr | None
    ) -> None:
        self._recipe = (functions, names, timed, dx)
        self.g, self.p, self.q, self.d = (by_pieces(real(f)) for f in functions)
        self.symbols = tuple(map(parameter, names))
        self.eps = eps if timed else sp.S.One
        self.growth, self.attack = per_capita(self.g, x), per_capita(self.p, x)
        fast, self.prey_rate = self.g - self.p * y, self.growth - self.attack * y
        if dx is not None and self.p.has(y) and not self.joins:
            factor = self.eps if dx.has(eps) else 1
            fast = by_pieces(real(sp.Add(*(term * factor for term in sp.Add.make_args(dx)))))
            self.prey_rate = per_capita(fast, x)
        self.velocity = (fast / self.eps, _times_y(self.q - self.d))
        self.F = self.prey_rate / self.eps
        self.G = sp.Add(*map(_keeping_digits, sp.Add.make_args(self.q - self.d)))
        self.predator_dependent = bool(self.p.has(y))
        self._compiled: dict[tuple[Expressions, bool], code.Compiled] = {}
        self._boundaries: dict[tuple[bool, ...], list[tuple[Expressions, list[int], Boundary]]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return family, self._recipe

    def evaluate(self, expressions: Expressions, *args: Any) -> list[Any]:
        """The values at (x, y, *parameters), as NumPy's: an infinity or NaN, and no exception."""
        with np.errstate(all="ignore"):
            return self.compiled(expressions, True)(*map(np.float64, args))

    def compiled(self, expressions: Expressions, arrays: bool) -> code.Compiled:
        """A function of (x, y, *parameters) that returns the list of values."""
        found = self._compiled.get((expressions, arrays))
        if found is None:
            found = code.function((x, y, *self.symbols), (), expressions, arrays)
            self._compiled[expressions, arrays] = found
        return found

    @cached_property
    def rates(self) -> Expressions:
        """F, G, F_u, F_v, G_u, G_v."""
        return (self.F, self.G, *(z * derivative(f, z) for f in (self.F, self.G) for z in (x, y)))

    @cached_property
    def jacobian(self) -> Expressions:
        return tuple(derivative(f, z) for f in self.velocity for z in (x, y))

    @cached_property
    def taylor(self) -> Expressions:
        """The derivatives of x' and then of y', each in the order of TAYLOR_ORDERS."""
        derivatives = []
        for f in self.velocity:
            table = {(0, 0): f}
            for i, j in TAYLOR_ORDERS:
                table[i, j] = derivative(*((table[i - 1, j], x) if i else (table[i, j - 1], y)))
            derivatives += [table[order] for order in TAYLOR_ORDERS]
        return tuple(derivatives)

    @cached_property
    def joins(self) -> Expressions:
        """Functions that change sign where a piecewise rate changes its formula."""
        tests = {r for f in (self.g, self.p, self.q, self.d) for r in f.atoms(sp.Rel)}
        gaps = (r.lhs - r.rhs for r in tests if r.has(x, y))
        return tuple(sorted({-f if f.could_extract_minus_sign() else f for f in gaps}, key=str))

    @cached_property
    def join_normals(self) -> tuple[Expressions, ...]:
        """For each join: the distance to it in (u, v), while that is small, and its unit normal."""
        found = []
        for gap in self.joins:
            gap_u, gap_v = x * derivative(gap, x), y * derivative(gap, y)
            length = sp.Pow(gap_u**2 + gap_v**2 + TINY**3, sp.Float(0.5))
            found.append((gap / length, gap_u / length, gap_v / length))
        return tuple(found)

    def boundary(self, values: tuple[float, ...]) -> Boundary:
        """The limits at the axes. They are taken again only if a sign they rest on has changed."""
        known = self._boundaries.setdefault(tuple(value == 0 for value in values), [])
        for questions, answers, found in known:
            if (
                not questions
                or list(map(sign_of, self.evaluate(questions, 1, 1, *values))) == answers
            ):
                return found
        named = dict(zip(self.symbols, values, strict=True))
        limits = Limits(named)
        # A parameter that vanishes takes its terms with it.
        zeros = {name: sp.S.Zero for name in named if not named[name]}
        velocity, jacobian, rates = (
            [f.xreplace(zeros) for f in group]
            for group in (self.velocity, self.jacobian, (self.F, self.G, self.prey_rate))
        )
        found = boundary(velocity, jacobian, rates, limits)
        known.append((tuple(map(scaled, limits.answers)), list(limits.answers.values()), found))
        return found


@lru_cache(maxsize=256)
def family(
    functions: Expressions, names: tuple[str, ...], timed: bool, dx: sp.Expr | None = None
) -> Family:
    return Family(functions, names, timed, dx)


def _times_y(rate: sp.Expr) -> sp.Expr:
    """A term over y loses that factor, or its slope would be a difference of two infinities."""
    over = [term for term in sp.Add.make_args(rate) if 1 / y in sp.Mul.make_args(term)]
    return (rate - sp.Add(*over)) * y + sp.Add(*(term * y for term in over))


def _keeping_digits(term: sp.Expr) -> sp.Expr:
    """A term of G, with care for one such as (1 − exp(−y))/y."""
    return per_capita(term * y, y) if 1 / y in sp.Mul.make_args(term) else term
