"""Progress bars, which the command line turns on and which show only on a terminal."""

import sys
import threading
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from tqdm import tqdm

T = TypeVar("T")
SHOWN = ContextVar("shown", default=False)

_PATIENCE = 10.0  # seconds, after which a wait is worth a remark


def progress(items: Collection[T], label: str) -> Iterable[T]:
    return tqdm(items, label, leave=False, disable=None) if SHOWN.get() else items


@contextmanager
def bars(advice: str) -> Iterator[None]:
    """Show them. If the work is long, the `advice` appears once above the bar."""
    timer = threading.Timer(_PATIENCE, tqdm.write, (advice, sys.stderr))
    timer.daemon, token = True, SHOWN.set(True)
    if advice and sys.stderr and sys.stderr.isatty():
        timer.start()
    try:
        yield
    finally:
        timer.cancel()
        SHOWN.reset(token)
