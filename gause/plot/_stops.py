"""Where an explorer's slider stops, and which stretches of its diagram need a close-up."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from gause._bifurcations.diagram import Diagram, Regime
from gause._model.family import Array

Window = tuple[float, float]
Published = Mapping[float, str] | Iterable[float]

_STOPS = 12.5  # across the whole range; not whole, lest rounding decide their number
_GROWTH = 5  # more, while a cycle grows from nothing to its full width
_NARROW = 0.04  # of a diagram's width: about a dozen pixels on a phone


@dataclass(frozen=True)
class Stop:
    value: float
    regime: Regime
    label: str = ""


def whole(result: Diagram) -> Window:
    return result.regimes[0].low, result.regimes[-1].high


def logarithmic(window: Window) -> bool:
    return 0 < 100 * window[0] <= window[1]


def position(value: float, window: Window) -> float:
    """How far across the window a value is drawn, from 0 to 1."""
    low, high, value = map(math.log if logarithmic(window) else float, (*window, value))
    return (value - low) / (high - low)


def _value(fraction: float, window: Window) -> float:
    low, high = window
    return low * (high / low) ** fraction if logarithmic(window) else low + (high - low) * fraction


def stops(result: Diagram, published: Published) -> list[Stop]:
    """The published values, and round values that fill the gaps in every regime."""
    found = [
        Stop(value, min(result.regimes, key=lambda r: max(r.low - value, value - r.high)), label)
        for value, label in _labels(published, result.name, whole(result)).items()
    ]
    for regime in result.regimes:
        values, distance = _distance(result, regime)
        n = max(math.ceil(distance[-1]), 2) if _coexist(regime) else 1
        distance *= n / distance[-1]
        taken = np.interp([s.value for s in found if s.regime is regime], values, distance)
        for middle in np.arange(n) + 0.5:
            if all(abs(taken - middle) > 0.499):
                near = np.interp([middle - 0.251, middle + 0.251], distance, values)
                found.append(Stop(_roundest(*near), regime))
    return sorted(found, key=lambda stop: stop.value)


def _coexist(regime: Regime) -> bool:
    return any(e.positive for e in regime.equilibria)


def _distance(result: Diagram, regime: Regime) -> tuple[Array, Array]:
    """Values across a regime, and how many stops each is from its start.

    The growth of a cycle counts too, so that the slider does not leap over a canard.
    """
    # Rounded, so that the last bits of a bifurcation value cannot move a stop.
    low, high = (float(f"{v:.12g}") for v in (regime.low, regime.high))
    branches = [c for c in result.cycles if c.values[0] <= regime.value <= c.values[-1]]
    window = whole(result)
    even = (np.geomspace if logarithmic(window) else np.linspace)(low, high, 50)
    values = np.unique(np.concatenate([even, *(c.values for c in branches)]))
    distance = _STOPS * np.array([position(v, window) - position(low, window) for v in values])
    for c in branches:
        width = np.interp(values, c.values, c.x[1] - c.x[0]) / c.x.max()
        distance += _GROWTH * np.cumsum(abs(np.diff(width, prepend=width[0])))
    return values, distance


def _labels(published: Published, name: str, window: Window) -> dict[float, str]:
    try:
        if not isinstance(published, Mapping):
            published = dict.fromkeys(published, "published value")
        labels = {float(value): str(label) for value, label in published.items()}
    except (TypeError, ValueError):
        raise ValueError(
            'Give the published values as numbers, or with labels: {0.25: "Figure 1"}.'
        ) from None
    for value in labels:
        if not window[0] <= value <= window[1]:
            raise ValueError(
                f"The published value {name} = {value:g} is outside the diagram, which runs from "
                f"{window[0]:g} to {window[1]:g}; widen its range, or leave the value out."
            )
    return labels


def _roundest(low: float, high: float) -> float:
    rounded = (float(f"{(low + high) / 2:.{digits}g}") for digits in range(1, 18))
    return next(value for value in rounded if low <= value <= high)


def close_ups(result: Diagram, window: Window) -> list[Window]:
    """A window round each run of regimes too narrow to see, then round those that still are."""

    def share(r: Regime) -> float:
        inside = window[0] <= r.low and r.high <= window[1]
        dull = r in (result.regimes[0], result.regimes[-1]) and not _coexist(r)
        return position(r.high, window) - position(r.low, window) if inside and not dull else 1

    found = []
    for _, group in groupby(result.regimes, lambda r: share(r) < 2 * _NARROW):
        run = list(group)
        if min(map(share, run)) < _NARROW:
            a, b = position(run[0].low, window), position(run[-1].high, window)
            a, b = max(a - (b - a) / 4, 0), min(b + (b - a) / 4, 1)
            near = (min(_value(a, window), run[0].low), max(_value(b, window), run[-1].high))
            if b - a < 0.9:
                found += [near, *close_ups(result, near)]
    return found
