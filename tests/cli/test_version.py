"""The choice of engine, as the command shows it."""

import re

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
