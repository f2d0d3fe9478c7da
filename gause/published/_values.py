"""The values of a chapter's `parameters` cell: which are the book's own, and which make sense."""

import math
import tomllib
from collections.abc import Mapping
from functools import cache
from numbers import Real
from pathlib import Path
from typing import Any

from gause._errors import nearest

Values = dict[str, Any]  # each is a number, a pair (x, y), or a list of pairs

# Losses that a model can do without. Any other value is a rate, a density or a time.
MAY_VANISH = ("alpha", "eta", "m", "cull", "D1", "A1", "theta1")


@cache
def _table() -> dict[str, Values]:
    # Kept apart from the chapters, so that an edit to one of them can be told from the print.
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def published(chapter: str) -> Values:
    if chapter not in _table():
        raise ValueError(f"There is no chapter {chapter}. {nearest(chapter, _table())}")
    return {name: checked(name, value, value) for name, value in _table()[chapter].items()}


def checked(name: str, value: object, like: object) -> Any:
    """The value, if it has the shape of the one that it is `like`, and makes sense."""
    if not isinstance(like, list | tuple):
        return _number(name, value, may_vanish=name.split("_")[0] in MAY_VANISH)
    many = not like or isinstance(like[0], list | tuple)
    given: Any = value.tolist() if hasattr(value, "tolist") else value
    if many and _is_pair(given) and isinstance(given[0], Real):
        given = [given]
    pairs = given if many else [given]
    if not (isinstance(pairs, list | tuple) and all(map(_is_pair, pairs))):
        shape = "a list of pairs" if many else "a pair of numbers"
        raise ValueError(f"{name} is {value!r:.40}; give {shape}, such as {shown(like)}.")
    points = [tuple(_number(f"A number in {name}", z, True) for z in pair) for pair in pairs]
    return points if many else points[0]


def _is_pair(value: object) -> bool:
    return isinstance(value, list | tuple) and len(value) == 2


def _number(name: str, value: object, may_vanish: bool) -> float:
    try:
        number = (
            math.nan if isinstance(value, bool) or not isinstance(value, Real) else float(value)
        )
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise ValueError(f"{name} is {value!r:.40}; give a finite number.")
    if number < 0 or not (number or may_vanish):
        least = "zero or more" if may_vanish else "above zero"
        raise ValueError(
            f"{name} is {number:g}, at which the model has no meaning; keep it {least}."
        )
    return value if type(value) is int else number


def shown(value: object) -> str:
    """As it would be typed."""
    if isinstance(value, list | tuple):
        inside = ", ".join(map(shown, value))
        return f"({inside})" if value and isinstance(value[0], Real) else f"[{inside}]"
    return f"{value:.10g}"


def changes(now: Mapping[str, object], before: Mapping[str, object]) -> str:
    """Empty if there is none. A value typed back from its ten digits has not changed."""
    return ", ".join(
        f"{name} = {shown(value)} (was {shown(before[name])})"
        for name, value in now.items()
        if shown(value) != shown(before[name])
    )
