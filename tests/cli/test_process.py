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
