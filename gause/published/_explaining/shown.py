"""A value in words: every digit of a number, and the first few of a long list."""

from collections.abc import Collection, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from importlib import import_module
from types import SimpleNamespace
from typing import Any

import numpy as np
import sympy as sp

from gause import Model
from gause.published._ledger import SOURCES

FEW = 12  # items of a list that are shown whole
FIRST = 3  # those shown of a longer one


@cache
def _named() -> dict[str, Model]:
    modules = {source: vars(import_module(f"gause.published.{source}")) for source in SOURCES}
    return {
        f"{source}.{name}": value
        for source, names in modules.items()
        for name, value in names.items()
        if isinstance(value, Model)
    }


def digits(value: float) -> str:
    """The fewest that give this very number."""
    return repr(float(value)).removesuffix(".0")


def functions(model: Model) -> tuple[object, ...]:
    """What two models share if they differ only in their values."""
    return model.g, model.p, model.q, model.d, frozenset(model.params) - {"eps"}


def model_name(model: Model, free: Collection[str] = ()) -> str:
    """By the nearest published set, as in cari.BAZYKIN.at(m=0.04). A `free` value is a "…"."""
    changes = {
        name: [
            f"{letter}={'…' if letter in free else digits(value)}"
            for letter, value in model.params.items()
            if letter in free or value != known.params.get(letter)
        ]
        for name, known in _named().items()
        if functions(known) == functions(model)
    }
    if not changes:
        return "a model of ours"
    name = min(changes, key=lambda name: len(changes[name]))
    return f"{name}.at({', '.join(changes[name])})" if changes[name] else name


def parts(value: object) -> dict[str, Any] | None:
    """The fields of a record by name, or None for any other value."""
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        return dict(value._asdict())
    if is_dataclass(value) and not isinstance(value, type | Model):
        return {field.name: getattr(value, field.name) for field in fields(value) if field.repr}
    return vars(value) if isinstance(value, SimpleNamespace) else None


def shown(value: object) -> str:
    if isinstance(value, Model):
        return model_name(value)
    if isinstance(value, sp.Basic | sp.MatrixBase):
        return str(sp.sstr(value, order="none")).replace("\n", " ")
    if isinstance(value, np.ndarray) and value.size > FEW:
        return f"{value.size} values from {value.min():.6g} to {value.max():.6g}"
    if isinstance(value, np.ndarray | np.generic):
        return shown(value.tolist())
    if isinstance(value, str):
        return f'"{value}"'
    if (record := parts(value)) is not None:
        return f"({', '.join(f'{name}={shown(part)}' for name, part in record.items())})"
    if isinstance(value, Mapping):
        pairs = (f"{k if isinstance(k, str) else shown(k)}: {shown(v)}" for k, v in value.items())
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list | tuple | set | frozenset):
        items = list(value) if isinstance(value, list | tuple) else sorted(value, key=str)
        rest = [f"and {len(items) - FIRST} more"] * (len(items) > FEW)
        text = ", ".join([*map(shown, items[:FIRST] if rest else items), *rest])
        return f"({text})" if isinstance(value, tuple) else f"[{text}]"
    return str(getattr(value, "__qualname__", None) or repr(value))
