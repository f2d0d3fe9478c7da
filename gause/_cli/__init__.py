"""The command line: parse arguments, print.

Nothing slow is imported before `main` is ready for Ctrl-C.
"""

import os
import signal
import sys
from collections.abc import Sequence
from types import FrameType

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """0 on success, 1 if a check or a search fails, 2 for bad input."""
    # With no `argv` the process is ours. One that was told to ignore Ctrl-C still does.
    if argv is None and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _interrupt)
    try:
        from gause._cli.dispatch import status

        return status(sys.argv[1:] if argv is None else argv)
    except KeyboardInterrupt:
        return _interrupted()


def _interrupted() -> int:
    print("gause: Interrupted.", file=sys.stderr, flush=True)
    return _INTERRUPTED


def _interrupt(number: int, frame: FrameType | None) -> None:
    """In an import, leave at once: a library might swallow the exception, or call it its own."""
    while frame:
        if frame.f_code.co_filename.startswith("<frozen importlib"):
            os._exit(_interrupted())
        frame = frame.f_back
    raise KeyboardInterrupt
