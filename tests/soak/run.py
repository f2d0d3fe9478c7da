"""Judge the library on many generated models: `make soak`, or `python -m tests.soak.run`."""

import argparse
import multiprocessing
import os
import signal
import sys
import time
from collections import Counter, defaultdict
from functools import partial
from multiprocessing.connection import wait

from tests.soak import census
from tests.soak.families import FAMILIES, family_of, member
from tests.soak.judge import VERDICTS, Verdict, verdict


def judged(seed, family=None):
    return verdict(member(seed, family))


def _serve(pipe, work):
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends us
    census.compile_now()
    pipe.send(None)  # ready: the time so far is not counted against a model
    while True:
        seed = pipe.recv()
        try:
            pipe.send(work(seed))
        except Exception as error:
            pipe.send(Verdict("unjudged", f"the judge failed: {error!r}"))


class _Worker:
    """A process of its own, since compiled code can be stopped in no other way."""

    def __init__(self, work):
        context = multiprocessing.get_context("spawn")
        self.pipe, other_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(other_end, work), daemon=True)
        self.process.start()
        other_end.close()
        self.pipe.recv()

    def begin(self, seed, limit):
        self.seed, self.limit, self.deadline = seed, limit, time.monotonic() + limit
        self.pipe.send(seed)

    def result(self):
        """The verdict, or None if there is still time for one."""
        try:
            if self.pipe.poll():
                return self.pipe.recv()
        except (EOFError, OSError):
            self.end()
            return Verdict("wrong", f"the process died, with status {self.process.exitcode}")
        if time.monotonic() < self.deadline:
            return None
        self.end()
        return Verdict("undecided", f"no answer in {self.limit:g} s")

    def end(self):
        self.process.kill()
        self.process.join()


def verdicts(seeds, processes, limit, work=judged):
    """(seed, verdict) for each seed, as they come."""
    waiting, busy, idle = list(seeds)[::-1], [], []
    try:
        while waiting or busy:
            while waiting and len(busy) < processes:
                busy.append(idle.pop() if idle else _Worker(work))
                busy[-1].begin(waiting.pop(), limit)
            wait([w.pipe for w in busy], min(w.deadline for w in busy) - time.monotonic())
            for worker in list(busy):
                if found := worker.result():
                    busy.remove(worker)
                    idle += [worker] * worker.process.is_alive()
                    yield worker.seed, found
    finally:
        for worker in busy + idle:
            worker.end()


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=1000, help="how many models")
    parser.add_argument("--family", choices=FAMILIES, help="draw every model from this one")
    parser.add_argument("--processes", type=int, default=2)
    parser.add_argument("--limit", type=float, default=30, help="seconds for each model")
    args = parser.parse_args(argv)
    if min(args.count, args.processes, args.limit) <= 0:
        parser.error("--count, --processes and --limit must be positive")

    tally, seen = defaultdict(Counter), Counter()
    seeds, work = range(args.first, args.first + args.count), partial(judged, family=args.family)
    for seed, found in verdicts(seeds, args.processes, args.limit, work):
        family = args.family or family_of(seed)
        tally[family][found.name] += 1
        seen.update(found.seen)
        if found.name != "right":
            print(f"# seed {seed}, {family}, {found.name}: {' '.join(found.reason.split())}")
            print(member(seed, family).call(), flush=True)
    print("The judge met:", ", ".join(f"{name} {n}" for name, n in sorted(seen.items())))
    total = sum(tally.values(), Counter())
    print(f"{'':20}", *(f"{name:>9}" for name in VERDICTS[::-1]))
    for family, counts in [*sorted(tally.items()), (f"{args.count} models", total)]:
        print(f"{family:20}", *(f"{counts[name]:9}" for name in VERDICTS[::-1]))
    return 1 if total["wrong"] else 0


if __name__ == "__main__":
    os.environ |= dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    sys.exit(main())
