"""Errata on equilibria, on a fold and on ρ."""

from collections.abc import Callable
from functools import partial

from gause import Model, models
from gause._prover import algebra
from gause._prover.balls import bounds
from gause._prover.equilibria import Equilibrium, positive
from gause._prover.exact import rational
from gause.published import cari, ivanov, thesis
from gause.published._proofs.proof import (
    Excludes,
    Proof,
    Shown,
    exact,
    naming,
    omitting,
    other_than,
    outside,
    require,
)

Reading = Callable[[list[Equilibrium]], Excludes]


def x(i: int) -> Reading:
    return lambda points: outside(points[i - 1].x)


def y(i: int) -> Reading:
    return lambda points: outside(points[i - 1].y)


def kinds(points: list[Equilibrium]) -> Excludes:
    require(all(e.kind not in ("stable", "unstable") for e in points), "each is a node or a focus")
    return other_than(e.kind for e in points)


def stabilities(points: list[Equilibrium]) -> Excludes:
    return other_than(e.stability for e in points)


def _repels(name: str) -> Reading:
    """No orbit ends at the first equilibrium, which the print calls by this name."""

    def reading(points: list[Equilibrium]) -> Excludes:
        require(points[0].stability == "unstable", "the first equilibrium repels")
        return naming(name)

    return reading


def _attracts(points: list[Equilibrium]) -> Excludes:
    require(points[0].stability == "stable", "the first equilibrium attracts")
    return omitting("$E_1$")


def described(points: list[Equilibrium]) -> str:
    def one(e: Equilibrium) -> str:
        return f"{'an' if e.kind[0] == 'u' else 'a'} {e.kind} in {e.x} × {e.y}"

    if len(points) == 1:
        return f"the only positive equilibrium is {one(points[0])}"
    return f"the positive equilibria are exactly these: {'; '.join(map(one, points))}"


def _points(name: str, where: str, model: Model, readings: dict[str, Reading]) -> Proof:
    def calculate() -> Shown:
        points = positive(exact(model))
        return Shown(f"{where}, {described(points)}.", [read(points) for read in readings.values()])

    return Proof(name, "equilibria", tuple(readings), calculate)


def _trace(n: int, model: Model) -> Proof:
    def calculate() -> Shown:
        (point,) = positive(exact(model))
        trace = bounds(point.trace)
        return Shown(
            f"In Example {n}, {described([point])}. Its trace lies in {trace}.", [outside(trace)]
        )

    name = f"ivanov-example-{n}-trace"
    return Proof(name, "equilibria", (name,), calculate)


def _extinct(model: Model) -> Shown:
    """The last regime begins at a fold or a Hopf point, and 0.34 lies beyond them all."""
    beyond, family = model.at(m=0.34), exact(model, "m")
    values = [fold.value for fold in algebra.folds(family, 5)]
    values += [hopf.value for hopf in algebra.hopf_points(family, 5)]
    require(all(value.high < rational("0.34") for value in values), "m is in the last regime")
    points = positive(exact(beyond))
    require(not points, "there is no positive equilibrium")
    words = "At $m = 0.34$, beyond every fold and Hopf point, there is no positive equilibrium."
    return Shown(words, [stabilities(points)])


def _fold() -> Shown:
    first, _ = sorted(algebra.folds(exact(cari.BAZYKIN, "m"), 5), key=lambda fold: fold.value)
    words = f"There are exactly two folds. The first has $m$ in {first.value} and $x$ in {first.x}."
    return Shown(words, [outside(first.x)])


def _rho(model: Model) -> Shown:
    every = algebra.hopf_points(exact(model, "m"), repr(model.params["K"]))
    points = sorted((hopf for hopf in every if hopf.value.sign > 0), key=lambda hopf: hopf.value)
    each = "; ".join(rf"$m$ in {hopf.value}, with $\rho$ in {hopf.rho}" for hopf in points)
    return Shown(
        f"The Hopf points with $m > 0$ are exactly these: {each}.", [outside(h.rho) for h in points]
    )


def _two_arcs() -> Shown:
    model = models.cavani_farkas(r=0.25, K=1000, a=10, c=4, e=0.9, alpha=0.88, m=0.1)
    points = algebra.hopf_points(exact(model, "m"), 1000)
    require(len(points) == 4 and all(hopf.value.sign > 0 for hopf in points), "there are four")
    places = ", ".join(f"{hopf.x:5}" for hopf in points)
    words = f"This model has exactly four Hopf points, all with $m > 0$. Their $x$ lie in {places}."
    return Shown(words, [naming(*(f"at most {n}" for n in ("one", "two", "three")))])


_FOURTH = "ivanov-example-4-22"

PROOFS = [
    _points(
        "cari-figure-5-1", "At $m = 0.04$", cari.BAZYKIN.at(m=0.04), {"cari-figure-5-1-x1": x(1)}
    ),
    _points(
        "cari-figure-5-4",
        "At $m = 0.221$",
        cari.BAZYKIN.at(m=0.221),
        {"cari-figure-5-4-kind": kinds},
    ),
    Proof(
        "cari-3.1-extinction", "equilibria", ("cari-3.1-regime-4",), partial(_extinct, cari.BAZYKIN)
    ),
    Proof(
        "cari-3.2-extinction",
        "equilibria",
        ("cari-3.2-regime-2",),
        partial(_extinct, cari.VARIABLE_TERRITORY),
    ),
    _points(
        "thesis-figure-4.14-f",
        "At $m = 0.25167$",
        thesis.TERRITORY_2.at(m=0.25167),
        {
            "thesis-figure-4.14-f-equilibria": stabilities,
            "thesis-figure-4.14-f-axis": _repels("the equilibrium"),
        },
    ),
    _trace(2, ivanov.EXAMPLE_2),
    _trace(3, ivanov.EXAMPLE_3),
    _points(
        "ivanov-example-4",
        "With $K = 22$ and $b = 4$",
        ivanov.EXAMPLE_4,
        {
            **{f"{_FOURTH}-{read.__name__}{i}": read(i) for i in (1, 2) for read in (x, y)},
            f"{_FOURTH}-kinds": stabilities,
            f"{_FOURTH}-attractors": _repels("$E_1$"),
            f"{_FOURTH}-basins-2": _repels("$E_1$"),
        },
    ),
    _points(
        "ivanov-mended-4",
        "With $K = 22$ and $b = 6$",
        ivanov.EXAMPLE_4.at(b=6),
        {"ivanov-mended-4-22-x2": x(2)},
    ),
    _points(
        "ivanov-example-7",
        "With $K = 5$",
        ivanov.EXAMPLE_7,
        {f"ivanov-example-7-y{i}": y(i) for i in (1, 2, 3)},
    ),
    _points(
        "ivanov-example-8",
        "With $K = 8.3$",
        ivanov.EXAMPLE_8,
        {"ivanov-example-8-kinds": stabilities, "ivanov-example-8-attractors": _attracts},
    ),
    Proof("cari-3.1-fold", "rho", ("cari-3.1-fold-x1",), _fold),
    Proof(
        "thesis-table-4.10",
        "rho",
        ("thesis-table-4.10-hopf-1-rho", "thesis-table-4.10-hopf-2-rho"),
        partial(_rho, thesis.CAVANI_FARKAS_2),
    ),
    Proof(
        "thesis-table-4.13",
        "rho",
        ("thesis-table-4.13-hopf-1-rho",),
        partial(_rho, thesis.TERRITORY_2),
    ),
    Proof("thesis-two-arcs", "rho", ("thesis-4-arc-sextic",), _two_arcs),
]
