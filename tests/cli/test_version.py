"""The choice of engine, as the command shows it."""

import os
import re
import subprocess
import sys

import pytest

from gause._cli import main


def test_version_names_the_engine(monkeypatch, capsys):
    monkeypatch.setenv("GAUSE_ENGINE", "scipy")
    with pytest.raises(SystemExit) as stop:
        main(["--version"])
    assert stop.value.code == 0
    assert re.fullmatch(r"gause \d+\.\d+\.\d+, engine: scipy\n", capsys.readouterr().out)


@pytest.mark.parametrize(
    "words", ["--version", "verify", "figure --all --out new", "analyse m.toml"]
)
def test_a_choice_that_cannot_be_met_is_refused_first(command, monkeypatch, tmp_path, words):
    monkeypatch.setenv("GAUSE_ENGINE", "steam")
    monkeypatch.chdir(tmp_path)
    assert "GAUSE_ENGINE is 'steam'" in command(*words.split()).refusal()
    assert list(tmp_path.iterdir()) == []


def test_the_answer_is_kept_only_while_it_is_true(tmp_path):
    pytest.importorskip("CyRK")
    env = {name: v for name, v in os.environ.items() if name != "GAUSE_ENGINE"}
    code = f"""
import pathlib, sys
from gause._cli import version
version._KEPT = pathlib.Path({str(tmp_path / "kept")!r})
print(version.line(), "CyRK" in sys.modules)
"""

    def answer(before=""):
        done = subprocess.run([sys.executable, "-c", before + code], env=env, capture_output=True)
        return done.stdout.decode().split()[-2:]

    assert [answer(), answer()] == [["compiled", "True"], ["compiled", "False"]]
    (tmp_path / "CyRK.py").write_text("raise ImportError('This processor lacks AVX2.')")
    assert answer(f"import sys; sys.path.insert(0, {str(tmp_path)!r})") == ["scipy", "False"]
