"""Samples that reach both sides of a threshold, close to it.

What steers a sample is a fact about a model, such as the stability that its eigenvalues give.
No print comes near it.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Generic, TypeVar

T = TypeVar("T")
U = TypeVar("U")

CLOSE = 1e-3  # the two members of a pair differ by this share of one value, far above rounding


@dataclass(frozen=True)
class Sample(Generic[T]):
    """`singles` are spread widely. The members of each pair lie just either side of a threshold."""

    singles: tuple[T, ...] = ()
    pairs: tuple[tuple[T, T], ...] = ()

    def __iter__(self) -> Iterator[T]:
        return chain(self.singles, *self.pairs)

    def __len__(self) -> int:
        return len(self.singles) + 2 * len(self.pairs)

    def __add__(self, other: "Sample[T]") -> "Sample[T]":
        return Sample(self.singles + other.singles, self.pairs + other.pairs)

    def map(self, f: Callable[[T], U]) -> "Sample[U]":
        return Sample(tuple(map(f, self.singles)), tuple((f(a), f(b)) for a, b in self.pairs))

    def where(self, keep: Callable[[T], bool]) -> "Sample[T]":
        """A pair that loses one member is dropped whole."""
        pairs = (pair for pair in self.pairs if all(map(keep, pair)))
        return Sample(tuple(filter(keep, self.singles)), tuple(pairs))


def joined(samples: Iterable[Sample[T]]) -> Sample[T]:
    return sum(samples, Sample())


def straddle(
    path: Callable[[float], T],
    grid: Iterable[float],
    fact: Callable[[T], object],
    close: float = CLOSE,
) -> Sample[T]:
    """The path at each of some rising, positive values, and a pair wherever the fact changes.

    Bisection finds each change, and the pair stands off from it by half of `close` on each side.
    """

    def changes(low: float, before: object, high: float, after: object) -> list[float]:
        if before == after:
            return []
        middle = math.sqrt(low * high)
        if high / low < 1 + close / 2:
            return [middle]
        there = fact(path(middle))
        return changes(low, before, middle, there) + changes(middle, there, high, after)

    singles = {float(value): path(float(value)) for value in grid}
    facts = [(value, fact(single)) for value, single in singles.items()]
    found = [at for left, right in pairwise(facts) for at in changes(*left, *right)]
    pairs = ((path(at * (1 - close / 2)), path(at * (1 + close / 2))) for at in found)
    return Sample(tuple(singles.values()), tuple(pairs))
