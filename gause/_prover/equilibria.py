"""Every equilibrium in a box: rule out all but a few specks, then apply Newton's test to each."""

from dataclasses import dataclass
from itertools import product

from flint import arb

from gause._prover.balls import Box, Field, ball, bounds, halves, precision, widened, within
from gause._prover.exact import Bounds, Exact, NotProved, System

HALVINGS = 24  # of each side of the box: specks so small that the Jacobian hardly varies on one
MAX_BOXES = 20_000  # more at once mean a curve of equilibria, or a pole


@dataclass(frozen=True)
class Equilibrium:
    """Exactly one equilibrium lies within these bounds."""

    x: Bounds
    y: Bounds
    stability: str  # stable, unstable, saddle or undecided


@precision()
def equilibria(
    system: System, xs: tuple[Exact, Exact], ys: tuple[Exact, Exact]
) -> list[Equilibrium]:
    """All in the closed box, by x. One that is a hair outside it may be listed too."""
    u, v = (ball(low).union(ball(high)) for low, high in (xs, ys))
    return in_box(Field(system), (u, v))


def in_box(field: Field, box: Box) -> list[Equilibrium]:
    """If this returns, the field is also Lipschitz on the box, since all its bounds were finite."""
    boxes = [box]
    for _ in range(HALVINGS):
        quarters = (quarter for u, v in boxes for quarter in product(halves(u), halves(v)))
        boxes = [quarter for quarter in quarters if not _moving(field, quarter)]
        if len(boxes) > MAX_BOXES:
            raise NotProved("The equilibria in the box could not be isolated.")
    # Leave room round each speck for Newton's test, and merge them until no two touch.
    specks: list[Box] = []
    for speck in (widened(b, 4 * (b[0].rad() + b[1].rad())) for b in boxes):
        while touching := [s for s in specks if all(map(arb.overlaps, s, speck))]:
            specks = [s for s in specks if s is not touching[0]]
            speck = speck[0].union(touching[0][0]), speck[1].union(touching[0][1])
        specks.append(speck)
    return sorted((_only_one(field, speck) for speck in specks), key=lambda e: e.x.low)


def _moving(field: Field, box: Box) -> bool:
    dx, dy = field.rates(box)
    return dx.is_finite() and dy.is_finite() and (dx > 0 or dx < 0 or dy > 0 or dy < 0)


def _only_one(field: Field, box: Box) -> Equilibrium:
    """If Newton's step from the middle, with any Jacobian of the box, ends inside the box, then
    the box holds exactly one zero, and the step's bounds hold it too."""
    u, v = box[0].mid(), box[1].mid()
    (dx, dy), (a, b, c, d) = field.rates((u, v)), field.slopes(box)
    determinant = a * d - b * c
    zero = u - (d * dx - b * dy) / determinant, v - (a * dy - c * dx) / determinant
    if not within(zero, box):
        raise NotProved(f"The equilibria near ({float(u):.4g}, {float(v):.4g}) are not isolated.")
    stability = "undecided"
    if field.smooth(box) and determinant < 0:
        stability = "saddle"
    elif field.smooth(box) and determinant > 0 and (a + d < 0 or a + d > 0):
        stability = "stable" if a + d < 0 else "unstable"
    return Equilibrium(bounds(zero[0]), bounds(zero[1]), stability)
