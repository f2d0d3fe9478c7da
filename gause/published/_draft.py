"""A reader's own claims, in a model file, judged by the rule of the ledger."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from gause._bifurcations.path import checked_bounds
from gause._errors import BlowUpError, UndecidedError, nearest
from gause._model.file import CLAIM_KEYS, with_claims
from gause._model.model import Model, system_of
from gause._model.parse import number, plain
from gause._progress import progress
from gause.published._claim import Check
from gause.published._printed import Print, judged, read
from gause.published._quantities import QUANTITIES, Quantity, Range

_VARY = ("", CLAIM_KEYS["vary"], '[["m", 0, 0.9], ["alpha", 0.1, 1]]')


class _Claim(NamedTuple):
    where: str
    what: str
    text: str
    printed: Print
    quantity: Quantity
    model: Model
    ranges: list[Range]


def checks(path: str | os.PathLike[str]) -> list[Check]:
    """Each `[[claim]]` of a draft beside our calculation. All are read before any is computed.

    The verdict is "failed" where the calculation cannot decide.
    """
    file, tables = with_claims(path)
    if not tables:
        raise ValueError(
            f"{path}: It has no claim. In a TOML file, start each with [[claim]], and give it a "
            "what and a printed."
        )
    if not (isinstance(tables, list) and all(isinstance(table, dict) for table in tables)):
        raise ValueError(f"{path}: Start each claim with [[claim]], in two pairs of brackets.")
    claims, found = [], []
    for n, table in enumerate(tables, 1):
        with _named(path, n, table):
            claims.append(_claim(file.model, table))
    for n, claim in enumerate(progress(claims, "Claims"), 1):
        with _named(path, n, tables[n - 1]):
            found.append(_check(n, claim))
    return found


@contextmanager
def _named(path: object, n: int, table: dict[str, Any]) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        where = f" ({_line(table['where']):.40})" if "where" in table else ""
        raise ValueError(f"{path}: In claim {n}{where}: {error}") from None


def _line(text: object) -> str:
    """On one line, and with nothing that would steer a terminal."""
    return " ".join("".join(c if c.isprintable() else " " for c in str(text)).split())


def _check(n: int, claim: _Claim) -> Check:
    try:
        found = list(claim.quantity.find(claim.model, *claim.ranges))
        computed, verdict = judged(claim.printed, found, claim.quantity)
    except (UndecidedError, BlowUpError) as error:
        computed, verdict = f"undecided: {error}".removesuffix("."), "failed"
    place = (f"claim-{n}", "draft", claim.where, claim.what)
    return Check(*place, claim.text, computed, verdict, "", None)


def _claim(model: Model, table: dict[str, Any]) -> _Claim:
    for key in table:
        if key in model.params and key not in CLAIM_KEYS:
            raise ValueError(f"{key} is a parameter; write at = {{ {key} = ... }}.")
        if key not in CLAIM_KEYS:
            raise ValueError(f"The key {_line(key)} is not known. {nearest(key, CLAIM_KEYS)}")
    for key in ("what", "printed"):
        if key not in table:
            raise ValueError(f"It lacks {key}; add a line such as {key} = {CLAIM_KEYS[key]}.")
    what = _what(_line(table["what"]))
    quantity, text = QUANTITIES[what], table["printed"]
    if not isinstance(text, str):
        raise ValueError(
            "printed must be in quotes, or a last digit of 0 would be lost; write it as in "
            f'printed = "{quantity.example}".'
        )
    at = _at(model, table.get("at", {}))
    model = model.at(**at)
    ranges = _ranges(model, what, table.get("vary"))
    if both := [name for name, _ in ranges if name in at]:
        raise ValueError(f"{both[0]} is in both at and vary; remove it from at.")
    words = [
        quantity.title,
        *(f"{low:.15g} < {name} < {high:.15g}" for name, (low, high) in ranges),
        *(f"{name} = {value:.15g}" for name, value in at.items()),
    ]
    where, printed = _line(table.get("where", "")), read(_line(text), quantity.example)
    return _Claim(where, ", ".join(words), _line(text), printed, quantity, model, ranges)


def _what(written: str) -> str:
    """Letter case does not count, nor whether words are joined by a space, a dash or a _."""
    words = re.split("[-_ ]+", plain(written).lower())
    for name in QUANTITIES:
        if re.split("[- ]", name) == words:
            return name
    raise ValueError(f"what = {written[:40]!r} is not known. {nearest(written, QUANTITIES)}")


def _at(model: Model, given: object) -> dict[str, float]:
    if not isinstance(given, dict):
        raise ValueError(f"at must give values by name, as in at = {CLAIM_KEYS['at']}.")
    values = {system_of(model).name(_line(k)): _number(f"at, {k}", v) for k, v in given.items()}
    if len(values) < len(given):
        raise ValueError("at gives one parameter twice; remove one.")
    return values


def _ranges(model: Model, what: str, given: object) -> list[Range]:
    count = QUANTITIES[what].ranges
    if not count:
        if given is not None:
            raise ValueError(f'what = "{what}" is for one set of values; replace vary with at.')
        return []
    lists = [given] if count == 1 else given
    if not (
        isinstance(lists, list)
        and len(lists) == count
        and all(isinstance(each, list) and len(each) == 3 for each in lists)
    ):
        needs = "a parameter and its range" if count == 1 else "two parameters and their ranges"
        raise ValueError(f'what = "{what}" needs {needs}, as in vary = {_VARY[count]}.')
    ranges = {}
    for written, low, high in lists:
        name = system_of(model).name(_line(written))
        ranges[name] = checked_bounds(model, name, (_number("vary", low), _number("vary", high)))
    if len(ranges) < count:
        raise ValueError(f"vary names {name} twice; give two different parameters.")
    return list(ranges.items())


def _number(place: str, value: object) -> float:
    try:
        return number(str(value))
    except ValueError as error:
        raise ValueError(f"{_line(place)} has {_line(value)[:40]!r}: {error}.") from None
