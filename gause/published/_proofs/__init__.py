"""Every proof of the book: of the errata, and of the cycles in the portraits."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from gause._errors import UndecidedError
from gause._prover import need_flint

_MODULES = ("loops", "absence", "portraits", "points", "theorems")  # the slowest proofs first


@dataclass(frozen=True)
class Outcome:
    """One run of a proof. If it was not `proved`, `words` says what failed."""

    name: str
    claims: tuple[str, ...]
    proved: bool
    words: str
    entry: dict[str, Any] | None = None  # for the record


@cache
def proofs() -> dict[str, Any]:
    need_flint()
    modules = (import_module(f"{__name__}.{name}") for name in _MODULES)
    return {proof.name: proof for module in modules for proof in module.PROOFS}


def names(ids: Collection[str] | None = None) -> list[str]:
    """The proofs that bear on these claims, or all."""
    return [name for name, proof in proofs().items() if ids is None or set(proof.claims) & set(ids)]


def run(name: str) -> Outcome:
    proof = proofs()[name]
    try:
        entry = proof.entry()
    except UndecidedError as failure:
        return Outcome(name, proof.claims, False, str(failure))
    return Outcome(name, proof.claims, True, entry["words"], entry)
