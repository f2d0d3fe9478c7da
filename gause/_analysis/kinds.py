"""An equilibrium, and its kind from its eigenvalues."""

import cmath
import math
from dataclasses import dataclass

from gause._display import Result, Row

_FLAT = 1e-10  # a determinant this small beside its two products is a double root's error
_NEUTRAL = 1e-12  # a trace this small beside the rates is rounding error
ONE_LINE = 2e-14  # relative: two values of x so near are one root, found by two searches


@dataclass(frozen=True)
class Equilibrium(Result):
    """A point at which both species are steady, as `equilibria` gives it.

    Attributes
    ----------
    x, y : float
        The densities of the prey and the predator.
    kind : str
        "saddle", "stable node", "stable focus", "unstable node", "unstable focus" or
        "non-hyperbolic".
    stability : str
        The first word of `kind`.
    eigenvalues : (complex, complex)
        In order of real part. Both are NaN where the model has no derivative. On a line of sliding
        one is infinite, since orbits reach the line in finite time.
    positive : bool
        Whether both species are present.
    """

    x: float
    y: float
    kind: str
    eigenvalues: tuple[complex, complex]

    @property
    def positive(self) -> bool:
        """Both species are present."""
        return self.x > 0 and self.y > 0

    @property
    def stability(self) -> str:
        """The kind without its node or focus: stable, unstable, saddle or non-hyperbolic."""
        return self.kind.partition(" ")[0]

    def _row(self) -> Row:
        return {"x": self.x, "y": self.y, "kind": self.kind, "eigenvalues": self.eigenvalues}


def in_order(points: list[Equilibrium]) -> list[Equilibrium]:
    """By x, and by y where x differs by no more than rounding error."""

    def place(e: Equilibrium) -> tuple[float, float]:
        return min(o.x for o in points if math.isclose(o.x, e.x, rel_tol=ONE_LINE)), e.y

    return sorted(points, key=place)


Signature = tuple[tuple[bool, bool, str], ...]


def signature(points: list[Equilibrium]) -> Signature:
    """Which species each has, and its stability."""
    return tuple((e.x > 0, e.y > 0, e.stability) for e in points)


def is_singular(e: Equilibrium) -> bool:
    """The model has no derivative there."""
    return math.isnan(e.eigenvalues[0].real)


def is_smooth(e: Equilibrium) -> bool:
    """It is neither singular nor on a jump."""
    return cmath.isfinite(e.eigenvalues[0]) and cmath.isfinite(e.eigenvalues[1])


def singular(x: float, y: float) -> Equilibrium:
    return Equilibrium(float(x), float(y), "non-hyperbolic", (complex("nan"), complex("nan")))


def with_eigenvalues(x: float, y: float, a: complex, b: complex, degenerate: bool) -> Equilibrium:
    low, high = (a, b) if (a.real, a.imag) <= (b.real, b.imag) else (b, a)
    if degenerate:
        kind = "non-hyperbolic"
    elif low.real < 0 < high.real:
        kind = "saddle"
    else:
        kind = f"{'stable' if high.real < 0 else 'unstable'} {'focus' if low.imag else 'node'}"
    return Equilibrium(float(x), float(y), kind, (complex(low), complex(high)))


def with_jacobian(x: float, y: float, matrix: list[float], double: bool) -> Equilibrium:
    """`matrix` is given row by row. `double` says that the point is a multiple root."""
    a, b, c, d = matrix
    trace, det = a + d, a * d - b * c
    gap = cmath.sqrt(trace * trace - 4 * det)
    large = (trace + math.copysign(1, trace) * gap) / 2
    # The other root of the quadratic would cancel.
    small = large.conjugate() if gap.imag else det / large if large else 0j
    flat = double or abs(det) <= _FLAT * (abs(a * d) + abs(b * c))
    neutral = det > 0 and abs(trace) < _NEUTRAL * (abs(a) + abs(d) + math.sqrt(det))
    return with_eigenvalues(x, y, large, small, flat or neutral)
