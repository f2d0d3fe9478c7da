"""Ivanov and Dimitrova, section III-E: the eleven examples."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from gause import Model, orbit
from gause.published import _measure as measure
from gause.published import ivanov
from gause.published._claim import Claim, Erratum, Finding, Note, number, statement
from gause.published._claims.common_ivanov import attractors, fate, goals, parted, tangency

TRACES = Erratum(
    "The traces in Examples 2 and 3",
    "The formula of Proposition 7 gives the computed values, and we found no cause for the printed "
    "ones. The signs are right, and the examples use nothing else.",
    kind="number",
)
WRONG_B = Erratum(
    "The value of b in Examples 4 and 5",
    "The text keeps $b = 4$ from Example 3, and $E_1$ is then already unstable at $K = 22$. The "
    "printed equilibria belong to $b = 6$, for which $N_c$ is 8. With that value both examples "
    "behave as described.",
    kind="number",
)
DIGIT = Erratum(
    "A digit of $N_2$ in Example 4",
    "The other three coordinates belong to $b = 6$, and with that value $N_2$ is 16.5887. One "
    "digit seems to have slipped.",
    extraction=True,
)
ORDINATES = Erratum(
    "Three ordinates in Example 7",
    "The ordinates of $E_1$, $E_2$ and $E_3$ are those at $K = 3$, as in Example 6. The abscissae "
    "do not depend on $K$, and the stabilities are as stated.",
    kind="number",
)
EARLY = Erratum(
    "Example 8 stops just short of its Hopf point",
    "By Proposition 8 the Hopf point is at $K = 2N_1 + b = 8.32$. At 8.3, $E_1$ is still stable, "
    "but so weakly that a simulation can pass for a cycle. What is described holds at $K = 8.34$.",
    kind="number",
    extraction=True,
)


@dataclass(frozen=True)
class _Case:
    """One model, with the prefix of its claims' ids and its place in the paper."""

    id: str
    where: str
    model: Model

    def _place(self, id: str, what: str) -> tuple[str, str, str]:
        return f"ivanov-{self.id}-{id}", self.where, what

    def kinds(self, printed: str, note: Note = "") -> Claim:
        found = partial(measure.stabilities, self.model)
        return statement(*self._place("kinds", "Positive equilibria"), printed, found, note)

    def ends(self, printed: str, note: Note = "") -> Claim:
        found = partial(goals, self.model)
        return statement(*self._place("attractors", "Attractors"), printed, found, note)

    def parts(self, i: int, printed: str, note: Note = "") -> Claim:
        place = self._place(f"basins-{i}", f"The stable manifold of $E_{i}$ parts")
        return statement(*place, printed, partial(parted, self.model, i), note)

    def point(self, i: int, printed: str, x_note: Note = "", y_note: Note = "") -> Iterator[Claim]:
        def found(axis: str) -> float:
            return float(getattr(measure.positive(self.model)[i - 1], axis))

        parts = zip(
            "xy", ("Abscissa $N", "Ordinate $P"), printed.split(", "), (x_note, y_note), strict=True
        )
        for axis, name, text, note in parts:
            place = self._place(f"{axis}{i}", f"{name}_{i}$ of $E_{i}$")
            yield number(*place, text, partial(found, axis), note)

    def tangent(self, at: str, slope: str) -> Iterator[Claim]:
        yield number(*self._place("tangency", "$N_0$"), at, lambda: tangency(self.model).x)
        yield number(
            *self._place("slope", "$\\mathcal E'(N_0)$"), slope, lambda: tangency(self.model).value
        )

    def trace(self, printed: str) -> Claim:
        def found() -> float:
            return sum(measure.positive(self.model)[0].eigenvalues).real

        return number(*self._place("trace", "Trace at $E_1$"), printed, found, TRACES)

    def surrounds(self, name: str) -> Claim:
        def found() -> Finding:
            # A cycle meets the prey isocline only at its extremes of x, and holds all between.
            low, high = attractors(self.model)["a cycle"]
            points = enumerate(measure.positive(self.model), 1)
            inside = [f"$E_{i}$" for i, e in points if low < e.x < high]
            return Finding(inside, ", ".join(inside))

        return statement(*self._place("cycle", "The cycle surrounds"), name, found)

    def shock(self, start: tuple[float, float], when: float, cull: float, printed: str) -> Claim:
        def found() -> str:
            before = orbit(self.model, start, when)
            after = (before.x[-1], (1 - cull) * before.y[-1])
            return f"from {fate(self.model, start)} to {fate(self.model, after)}"

        return statement(*self._place("shock", f"A cull of {cull:.0%} leads"), printed, found)


def _crossings(model: Model) -> str:
    """Whether a stable separatrix of E₂ meets the line x = N₂ again."""
    saddle = measure.positive(model)[1]
    sides = (s.orbit.x > saddle.x for s in measure.separatrices(model) if s.stable)
    return "twice" if any(side.any() and not side.all() for side in sides) else "once"


def _example(n: int) -> _Case:
    return _Case(f"example-{n}", f"Example {n}", getattr(ivanov, f"EXAMPLE_{n}"))


def _fourth_and_fifth(id: str, b: int, note: Note) -> Iterator[Claim]:
    def case(n: int, K: int) -> _Case:
        where = f"Example {n}, $K = {K}$, $b = {b}$"
        return _Case(f"{id}-{n}-{K}", where, ivanov.EXAMPLE_3.at(K=K, b=b))

    fourth, cycling, lost = case(4, 22), case(5, 31), case(5, 32)
    yield from fourth.point(1, "12, 4.0909", note, note)
    yield from fourth.point(2, "16.5587, 2.778", DIGIT, note)
    yield from (fourth.kinds("stable, saddle", note), fourth.ends("$E_1$, $E_K$", note))
    yield fourth.parts(2, "$E_1$ from $E_K$", note)
    yield from (cycling.kinds("unstable, saddle"), cycling.parts(2, "$E_K$ from a cycle", note))
    yield lost.ends("$E_K$")


def _ours(claims: Iterable[Claim]) -> list[Claim]:
    """A printed example with a value that we changed. The paper claims nothing of it."""
    return [replace(claim, where=f"Our variation of {claim.where}", ours=True) for claim in claims]


def _three(i: int, K: float) -> _Case:
    where = f"§III-E3, case {i}, tried on a set of ours at $K = {K}$"
    return _Case(f"three-{i}", where, ivanov.THREE_EQUILIBRIA.at(K=K))


_1, _2, _3, _6, _7, _8, _9, _10, _11 = map(_example, (1, 2, 3, 6, 7, 8, 9, 10, 11))
_LATER = _Case("later-8", "Example 8, at $K = 8.34$", ivanov.EXAMPLE_8.at(K=8.34))
_ONE_UNSTABLE = "unstable, saddle, stable, saddle"
_BOTH_UNSTABLE = "unstable, saddle, unstable, saddle"

CLAIMS: list[Claim] = [
    *_1.tangent("3.7662", "0.4516"),
    _1.kinds("none"),
    _1.ends("$E_K$"),
    _2.trace("0.431"),
    _2.kinds("unstable"),
    _2.ends("a cycle"),
    *_3.tangent("9.30853", "0.2327"),
    _3.trace("-2.9285"),
    _3.kinds("stable"),
    _3.ends("$E_1$"),
    number(
        "ivanov-example-4-peak",
        "Example 4, $K = 22$, $b = 4$",
        "$N_c$",
        "9",
        lambda: measure.arc(ivanov.EXAMPLE_4)[0][1],
    ),
    *_fourth_and_fifth("example", 4, WRONG_B),
    *_ours(_fourth_and_fifth("mended", 6, "")),
    *(
        statement(
            f"ivanov-figure-6-{panel}",
            f"Figure 6({panel}), Theorem 6",
            f"With {outcome} (tried at $K = {K}$, $b = 6$), the stable manifold meets $N = N_2$",
            printed,
            partial(_crossings, ivanov.EXAMPLE_5.at(K=K, b=6)),
        )
        for panel, K, outcome, printed in (
            ("a", 32, "no cycle", "once"),
            ("b", 31, "a cycle", "twice"),
        )
    ),
    *_6.point(1, "1.16001, 1.09786"),
    *_6.point(3, "1.64189, 0.86488"),
    _6.kinds("stable, saddle, stable"),
    _6.ends("$E_1$, $E_3$"),
    _6.parts(2, "$E_1$ from $E_3$"),
    *_7.point(1, "1.16001, 1.09786", y_note=ORDINATES),
    *_7.point(2, "1.26474, 1.05052", y_note=ORDINATES),
    *_7.point(3, "1.64189, 0.86488", y_note=ORDINATES),
    *_7.point(4, "3.44, 0.7363"),
    _7.kinds("stable, saddle, stable, saddle"),
    _7.ends("$E_1$, $E_3$, $E_K$"),
    _7.parts(2, "$E_1$ from $E_3$"),
    _7.parts(4, "$E_3$ from $E_K$"),
    _8.kinds(_ONE_UNSTABLE, EARLY),
    _8.ends("$E_3$, $E_K$, a cycle", EARLY),
    _8.parts(4, "$E_3$ from $E_K$"),
    *_ours(
        [
            _LATER.kinds(_ONE_UNSTABLE),
            _LATER.ends("$E_3$, $E_K$, a cycle"),
            _LATER.surrounds("$E_1$"),
        ]
    ),
    _9.kinds(_ONE_UNSTABLE),
    _9.ends("$E_3$, $E_K$"),
    _9.parts(4, "$E_3$ from $E_K$"),
    _10.kinds(_BOTH_UNSTABLE),
    _10.ends("$E_K$, a cycle"),
    _10.parts(4, "$E_K$ from a cycle"),
    _10.surrounds("$E_3$"),
    _11.kinds(_BOTH_UNSTABLE),
    _11.ends("$E_K$"),
    _three(1, 5).ends("$E_1$, $E_3$"),
    _three(2, 8.38).ends("$E_3$, a cycle"),
    _three(2, 8.38).surrounds("$E_1$"),
    _three(3, 8.6).ends("$E_3$"),
    _three(4, 9.4).ends("a cycle"),
    _three(4, 9.4).surrounds("$E_3$"),
    _Case("figure-17", "§IV, Figure 17", _6.model).shock(
        (1.1, 1.1), 15, 0.4, "from $E_1$ to $E_3$"
    ),
    _Case("figure-18", "§IV, Figure 18, tried at $K = 8.34$", _LATER.model).shock(
        (1.22, 1.54), 50, 0.05, "from a cycle to $E_3$"
    ),
]
