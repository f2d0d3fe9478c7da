"""nbval reads only the stored notebooks, and passes one that was never run. These close the gap."""

import subprocess
import sys
from pathlib import Path

import jupytext
import nbformat
import pytest

from gause.published._chapters import figures
from tools.refresh import refresh

CHAPTERS = sorted((Path(__file__).parents[2] / "notebooks").glob("*/*.py"))


def fault(script):
    """What is wrong with a chapter's pair, if anything."""
    if not script.with_suffix(".ipynb").exists():
        return "missing"
    source, stored = jupytext.read(script), nbformat.read(script.with_suffix(".ipynb"), 4)

    def content(notebook):
        return [(c.cell_type, c.source, c.metadata.get("mystnb")) for c in notebook.cells]

    if content(source) != content(stored):
        return "stale"
    counts = [c.execution_count for c in stored.cells if c.cell_type == "code"]
    return None if counts == list(range(1, len(counts) + 1)) else "unexecuted"


@pytest.mark.parametrize("script", CHAPTERS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_each_pair_is_current(script):
    assert fault(script) is None, f"run: make notebooks ONLY={script}"


def test_each_figure_is_stored_as_the_numbers_that_it_draws():
    for id, figure in figures().items():
        cells = nbformat.read(figure.chapter.with_suffix(".ipynb"), 4).cells
        (cell,) = (c for c in cells if f"'{figure.anchor}'" in str(c.metadata))
        (output,) = cell.outputs
        lines = output.data["text/plain"].splitlines()
        assert lines[0].startswith("Panel") and any("," in line for line in lines[1:]), id


CHAPTER = """# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %%
from pathlib import Path

import gause
from gause.published import cari

model = cari.BAZYKIN.at(m=float(Path("m.txt").read_text()))
gause.equilibria(model)

# %%
ax = gause.plot.isocline_picture(model)
"""


@pytest.fixture
def script(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "m.txt").write_text("0.089")
    (tmp_path / "chapter.py").write_text(CHAPTER)
    return tmp_path / "chapter.py"


def test_a_missing_or_unexecuted_pair_fails(script):
    assert fault(script) == "missing"
    jupytext.write(jupytext.read(script), script.with_suffix(".ipynb"))
    assert fault(script) == "unexecuted"


def test_a_changed_number_fails_in_a_table_and_in_a_figure_and_a_stale_pair_fails(script):
    def nbval():
        command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-q"]
        return subprocess.run([*command, "chapter.ipynb"], capture_output=True, text=True).stdout

    refresh(script)
    assert fault(script) is None and "2 passed" in nbval()
    script.with_name("m.txt").write_text("0.0895")
    assert "2 failed" in nbval()
    script.write_text(CHAPTER.replace("BAZYKIN", "VARIABLE_TERRITORY"))
    assert fault(script) == "stale"
