"""Where the live plane stops in each regime, and which stretches of a diagram need a close-up."""

import math
from collections.abc import Iterable, Mapping
from itertools import groupby

from gause._bifurcations.diagram import Diagram, Regime

Window = tuple[float, float]
Published = Mapping[float, str] | Iterable[float]

_NARROW = 0.04  # of a diagram's width: about a dozen pixels on a phone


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


def stop(regime: Regime, window: Window) -> float:
    """A round value near the middle of a regime."""
    # Rounded, so that the last bits of a bifurcation value cannot move a stop.
    low, high = (position(float(f"{v:.10g}"), window) for v in (regime.low, regime.high))
    near = (_value(low + share * (high - low), window) for share in (0.349, 0.651))
    value = _roundest(*near)
    return value if regime.low < value < regime.high else regime.value


def _coexist(regime: Regime) -> bool:
    return any(e.positive for e in regime.equilibria)


def labels(published: Published, name: str, window: Window) -> dict[float, str]:
    try:
        if not isinstance(published, Mapping):
            published = {value: f"published value {value:.10g}" for value in map(float, published)}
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
    return next((value for value in rounded if low <= value <= high), low)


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
