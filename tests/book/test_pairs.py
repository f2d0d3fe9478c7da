"""nbval reads only the stored notebooks, and passes one that was never run. These close the gap."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import jupytext
import nbformat
import pytest
from reader_settings import unusual_settings

from gause.published._chapters import figures
from tests.slowest import slowest
from tools.refresh import keep_unchanged_figures, refresh

ROOT = Path(__file__).parents[2]
CHAPTERS = sorted(ROOT.glob("notebooks/*/*.py"))


def fault(script):
    """What is wrong with a chapter's pair, if anything."""
    if not script.with_suffix(".ipynb").exists():
        return "missing"
    source, stored = jupytext.read(script), nbformat.read(script.with_suffix(".ipynb"), 4)

    def content(notebook):
        headers = ("mystnb", "tags")
        return [(c.cell_type, c.source, *map(c.metadata.get, headers)) for c in notebook.cells]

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
    monkeypatch.setenv("PYTHONPATH", str(ROOT))  # for the tools that conftest.py imports
    monkeypatch.setenv("PYTHONUTF8", "1")
    shutil.copy(ROOT / "notebooks/conftest.py", tmp_path)
    (tmp_path / "m.txt").write_text("0.089")
    (tmp_path / "chapter.py").write_text(CHAPTER)
    return tmp_path / "chapter.py"


def test_a_missing_or_unexecuted_pair_fails(script):
    assert fault(script) == "missing"
    jupytext.write(jupytext.read(script), script.with_suffix(".ipynb"))
    assert fault(script) == "unexecuted"


def nbval():
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-v"]
    run = subprocess.run([*command, "chapter.ipynb"], capture_output=True, encoding="utf-8")
    return re.findall(r"Cell \d+ (PASSED|FAILED)", run.stdout), run.stdout


@pytest.mark.thorough
def test_a_changed_number_fails_in_a_table_and_in_a_figure_and_a_stale_pair_fails(
    script, monkeypatch
):
    """Whatever the reader's settings."""
    for name, value in unusual_settings(script.parent / "home", script.parent).items():
        monkeypatch.setenv(name, value)
    subprocess.run([sys.executable, ROOT / "tools/refresh.py", script], check=True)
    (figure,) = nbformat.read(script.with_suffix(".ipynb"), 4).cells[1].outputs
    assert "curve prey isocline (solid" in figure.data["text/plain"]
    assert fault(script) is None and nbval()[0] == ["PASSED"] * 2
    script.with_name("m.txt").write_text("0.0895")
    assert nbval()[0] == ["FAILED"] * 2
    script.write_text(CHAPTER.replace("BAZYKIN", "VARIABLE_TERRITORY"))
    assert fault(script) == "stale"


# Each cell draws the paper's Figure 5(2), and does it some harm once m.txt has changed.
HARMS = {
    "from_other_steps(line('stable cycle'))": None,
    "bend(line('stable cycle'))": r"curve stable cycle .* differs by",
    "bend(line('prey isocline'))": r"curve prey isocline .* differs by",
    "bend(line('separatrix from the axis'))": r"curve separatrix .* differs by",
    "line('stable cycle').set(ls='--', color='red')": r"stable cycle \(dashed.* is new",
    "line('unstable equilibrium').remove()": r"markers unstable equilibrium .* is gone",
}
PORTRAITS = """
import numpy as np

def line(label):
    return next(line for line in ax.lines if line.get_label() == label)

def bend(line):
    "By up to 1% of the height, leaving the ends and the bounding box as they were."
    x, y = line.get_xydata().T
    bump = 0.01 * np.ptp(ax.get_ylim()) * np.sin(np.linspace(0, np.pi, len(y))) ** 2
    line.set_ydata(np.clip(y + bump, y.min(), y.max()))

def from_other_steps(line):
    x, y = np.roll(line.get_xydata()[:-1], 37, axis=0)[::2].T
    line.set_data([*x, x[0]], [*y, y[0]])

changed = Path("m.txt").read_text() != "0.089"
""" + "".join(
    f"""
# %%
ax = gause.plot.portrait(cari.BAZYKIN, xlim=(0, 0.7), ylim=(0, 0.35))
if changed:
    {harm}
"""
    for harm in HARMS
)


@pytest.mark.thorough
def test_nbval_fails_on_a_bent_curve_a_wrong_style_or_a_lost_marker_but_not_on_other_steps(script):
    script.write_text(CHAPTER[: CHAPTER.index("model =")] + PORTRAITS)
    refresh(script)
    script.with_name("m.txt").write_text("changed")
    verdicts, report = nbval()
    assert verdicts == ["PASSED", *("FAILED" if why else "PASSED" for why in HARMS.values())]
    assert [why for why in HARMS.values() if why and not re.search(why, report)] == []


def test_a_refresh_rewrites_only_the_figures_that_have_changed():
    def notebook(*middles):
        head = "Panel\n  axis x (linear): 0,1\n  axis y (linear): 0,1\n  curve (solid): 0,0"
        shown = ({"text/plain": f"{head} {middle} 9000,9000"} for middle in middles)
        outputs = [nbformat.v4.new_output("display_data", data) for data in shown]
        return nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=outputs)])

    fresh = notebook("3000,3001", "5000,5100")
    keep_unchanged_figures(notebook("5000,5000", "5000,5000"), fresh)
    assert fresh.cells[0].outputs == notebook("5000,5000", "5000,5100").cells[0].outputs


def test_the_files_that_start_first_are_there():
    assert [path for path in slowest() if not path.with_suffix(".py").is_file()] == []
