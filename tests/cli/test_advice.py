"""A long wait on the SciPy engine brings one mention of [fast], where that can be had."""

import io
import platform
import sys

import pytest
from environments import PROJECT
from packaging.requirements import Requirement

from gause import _progress
from gause._cli import main
from gause._numerics import engines

MARKER = Requirement(PROJECT["optional-dependencies"]["fast"][0]).marker


def installed(monkeypatch, cyrk):
    monkeypatch.setattr(engines, "find_spec", lambda name: cyrk or None)


@pytest.mark.skipif(not MARKER.evaluate(), reason="There is no compiled engine here.")
@pytest.mark.parametrize(
    ("terminal", "patience", "mentions"), [(True, 0, 1), (True, 3600, 0), (False, 0, 0)]
)
def test_once_after_a_wait_on_a_terminal(sample, monkeypatch, capsys, terminal, patience, mentions):
    class Stream(io.StringIO):
        def isatty(self):
            return terminal

    installed(monkeypatch, False)
    monkeypatch.setattr(_progress, "_PATIENCE", patience)
    monkeypatch.setattr(sys, "stderr", Stream())
    assert main(["analyse", str(sample), "--vary", "m", "0.2", "0.3"]) == 0
    assert sys.stderr.getvalue().count("[fast]") == mentions
    assert "[fast]" not in capsys.readouterr().out


@pytest.mark.parametrize("system", ["linux", "darwin", "win32"])
@pytest.mark.parametrize("machine", ["x86_64", "aarch64", "arm64", "AMD64", "ARM64"])
@pytest.mark.parametrize("minor", [14, 15])
def test_only_where_pip_would_install_it(monkeypatch, system, machine, minor):
    there = {"sys_platform": system, "platform_machine": machine, "python_version": f"3.{minor}"}
    expected = MARKER.evaluate(there)
    with monkeypatch.context() as patch:
        installed(patch, False)
        patch.setattr(sys, "platform", system)
        patch.setattr(sys, "version_info", (3, minor))
        patch.setattr(platform, "machine", lambda: machine)
        said = engines.advice()
    assert ('pip install ".[fast]"' in said) == expected


@pytest.mark.skipif(not MARKER.evaluate(), reason="There is no compiled engine here.")
def test_nobody_is_told_to_install_what_they_have(monkeypatch):
    installed(monkeypatch, True)
    monkeypatch.setenv("GAUSE_ENGINE", "")
    assert engines.advice() == ""
    monkeypatch.setenv("GAUSE_ENGINE", "scipy")
    assert "GAUSE_ENGINE" in engines.advice() and "pip" not in engines.advice()
