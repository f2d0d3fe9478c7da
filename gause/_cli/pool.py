"""Independent jobs on two processes."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from typing import TypeVar

from gause._errors import UndecidedError
from gause._progress import SHOWN, progress

Job = TypeVar("Job")
Result = TypeVar("Result")

WORKERS = 2  # each takes about 300 MB


def results(
    work: Callable[[Job], Result], jobs: Sequence[Job], label: str, parallel: bool
) -> dict[Job, Result]:
    """The result of each job, in the order of `jobs`. A worker takes seconds to start."""
    if not parallel or _cores() < 2:
        return {job: _quietly(work, job) for job in progress(jobs, label)}
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(WORKERS, multiprocessing.get_context("spawn"), _start)
    try:
        with _deaf():
            futures = [pool.submit(work, job) for job in jobs]
        for _ in zip(progress(jobs, label), as_completed(futures), strict=True):
            pass
        return {job: future.result() for job, future in zip(jobs, futures, strict=True)}
    except BrokenExecutor:
        raise UndecidedError("A worker process was killed; free some memory and retry.") from None
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        pool.shutdown()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _quietly(work: Callable[[Job], Result], job: Job) -> Result:
    token = SHOWN.set(False)
    try:
        return work(job)
    finally:
        SHOWN.reset(token)


@contextmanager
def _deaf() -> Iterator[None]:
    """Workers started in here ignore Ctrl-C even while they import, and leave it to the parent."""
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _start() -> None:
    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Windows does not hand it down
    threading.Thread(target=leave_with_parent, daemon=True).start()
    gc.freeze()  # so that no collection walks through the libraries again
