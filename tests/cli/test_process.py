"""What only a real process shows: closed pipes and Ctrl-C."""

import os
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes and signals")

# `gause verify`, with claims that say when they have started and then never finish
ENDLESS = """
import os, threading
from gause._cli import main, pool, verify

def endless(module):
    print(os.getpid(), flush=True)
    threading.Event().wait()

if __name__ == "__main__":
    verify._checks, verify._FEW, pool._cores = endless, 0, lambda: 2
    raise SystemExit(main(["verify", "cari"]))
"""

# `python -m gause`, with Ctrl-C in the import of a library that makes its own error of it
IMPORTING = """
import runpy, signal, sys

class Finder:
    def find_spec(name, *_):
        if name == sys.argv[0]:
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise ImportError("could not load") from None

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Finder)
del sys.argv[0]
runpy.run_module("gause", run_name="__main__")
"""


@pytest.mark.parametrize("library", ["argparse", "numpy", "sympy", "matplotlib"])
def test_ctrl_c_in_an_import(library, tmp_path):
    words = [sys.executable, "-c", IMPORTING, library, "figure", "cari-2", "--out", tmp_path]
    done = subprocess.run(words, capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"gause: Interrupted.\n")


def test_no_command(command):
    assert "verify,figure,analyse" in command().refusal()


def test_a_closed_pipe_ends_it_quietly(sample):
    reader, writer = os.pipe()
    os.close(reader)
    words = [sys.executable, "-m", "gause", "analyse", sample]
    done = subprocess.run(words, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_ctrl_c_ends_the_workers_too(tmp_path):
    script = tmp_path / "endless.py"
    script.write_text(ENDLESS)
    with subprocess.Popen(
        [sys.executable, script],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A test run in the background would otherwise hand down its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            worker = int(process.stdout.readline())
            os.killpg(process.pid, signal.SIGINT)  # as a terminal does
            _, err = process.communicate(timeout=300)
        finally:
            process.kill()
    assert (process.returncode, err) == (130, b"gause: Interrupted.\n")
    with pytest.raises(ProcessLookupError):
        os.kill(worker, 0)
