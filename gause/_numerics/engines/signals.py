"""Ctrl-C and time limits, while one of SciPy's steppers runs.

A signal's handler runs in whatever Python code is at hand, which here is a stepper's callback. An
exception from it would be swallowed there, and the stepper would run on.
"""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

_SIGNALS = tuple(signal.Signals)


@contextmanager
def deferred() -> Iterator[list[BaseException]]:
    """Handlers run on time. But what one raises goes into the list, and is raised at the end."""
    raised: list[BaseException] = []
    inside = True

    def guarded(handler: Callable[..., Any], *event: Any) -> None:
        try:
            handler(*event)
        except BaseException as error:
            if not inside:
                raise
            raised.append(error)

    main = threading.current_thread() is threading.main_thread()
    handlers = {number: signal.getsignal(number) for number in _SIGNALS} if main else {}
    guards = {number: partial(guarded, f) for number, f in handlers.items() if callable(f)}
    try:
        for number, guard in guards.items():
            signal.signal(number, guard)
        yield raised
    finally:
        inside = False
        for number, guard in guards.items():
            if signal.getsignal(number) is guard:  # a handler may have put another in its place
                signal.signal(number, handlers[number])
        if raised:
            raise raised[0]
