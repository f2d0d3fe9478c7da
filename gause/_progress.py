"""Progress bars, which the command line turns on and which show only on a terminal."""

from collections.abc import Collection, Iterable
from contextvars import ContextVar
from typing import TypeVar

from tqdm import tqdm

T = TypeVar("T")
SHOWN = ContextVar("shown", default=False)


def progress(items: Collection[T], label: str) -> Iterable[T]:
    return tqdm(items, label, leave=False, disable=None) if SHOWN.get() else items
