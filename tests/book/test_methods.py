"""The chapter's page for sceptics must stand alone, and must agree with the library."""

import subprocess
import sys

import pytest

import gause
from gause.published import thesis
from gause.published._chapters import ROOT, cells


def test_the_plain_page_runs_without_gause_and_finds_the_same_numbers():
    (page,) = (c.code for c in cells(ROOT / "guide/methods.py") if "def go_round" in c.code)
    no_gause = "import sys; sys.modules['gause'] = None\n"
    command = [sys.executable, "-W", "error", "-c", no_gause + page]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    hopf, fold = gause.bifurcations(thesis.BAZYKIN_2, "m", (1.2, 1.3))
    (cycle,) = gause.cycles(thesis.BAZYKIN_2.at(m=1.217))
    numbers = [float(line.split()[-1]) for line in printed.splitlines()]
    assert numbers == pytest.approx([hopf.value, cycle.period, fold.value], rel=1e-8)
