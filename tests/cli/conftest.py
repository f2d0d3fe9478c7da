from pathlib import Path
from typing import NamedTuple

import pytest

from gause._cli import main


class Run(NamedTuple):
    status: int
    out: str
    err: str

    def refusal(self):
        """The one line that bad input gets."""
        assert (self.status, self.out) == (2, "")
        (line,) = self.err.splitlines()
        assert line.startswith("gause: ")
        return line


@pytest.fixture
def command(capsys):
    def run(*words):
        return Run(main([str(word) for word in words]), *capsys.readouterr())

    return run


@pytest.fixture
def sample():
    """Bazykin's model with three positive equilibria."""
    return Path(__file__).parents[1] / "model" / "sample.toml"
