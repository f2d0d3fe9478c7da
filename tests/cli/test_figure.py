import re
from pathlib import Path

import pytest

from gause._cli import figure, pool
from gause._cli.needed import needed
from gause.published import _chapters
from gause.published._chapters import Cell


@pytest.mark.parametrize(("format", "mark"), [("png", b"\x89PNG"), ("pdf", b"%PDF")])
def test_one_file_for_an_id(command, tmp_path, format, mark):
    path = tmp_path / "new" / "folder" / f"cari-2.{format}"
    run = command("figure", "cari-2", "cari-2", "--out", path.parent, "--format", format)
    assert run == (0, f"{path}\n", "")
    assert list(path.parent.iterdir()) == [path]
    assert path.read_bytes().startswith(mark)


def test_the_picture_is_the_chapter_s(command, tmp_path):
    assert command("figure", "cari-2", "--out", tmp_path, "--format", "svg").status == 0
    titles = re.findall(r"<!-- \((\d)\) \$m\$ = ([\d.]+)", (tmp_path / "cari-2.svg").read_text())
    assert [panel for panel, _ in titles] == list("1234")
    # The two Hopf points and the two saddle-nodes, as the paper's §3.1 gives them
    assert [float(m) for _, m in titles] == pytest.approx([0.074, 0.103, 0.114, 0.127], abs=1e-3)


def test_an_unknown_id_gets_the_nearest(command, tmp_path):
    line = command("figure", "cari-2", "cari5", "--out", tmp_path / "new").refusal()
    assert "There is no figure cari5. Did you mean cari-5" in line
    assert not list(tmp_path.iterdir())


def test_bad_options(command, tmp_path):
    (tmp_path / "file").touch()
    (tmp_path / "cari-2.png").mkdir()
    assert "--all" in command("figure", "--out", tmp_path).refusal()
    assert "--all" in command("figure", "cari-2", "--all", "--out", tmp_path).refusal()
    assert "--out" in command("figure", "cari-2").refusal()
    assert "Cannot make" in command("figure", "cari-2", "--out", tmp_path / "file").refusal()
    assert "it is a folder" in command("figure", "cari-2", "--out", tmp_path).refusal()


@pytest.mark.parametrize("cores", [1, 2])
def test_all_figures_and_one_that_fails(command, tmp_path, monkeypatch, cores):
    (tmp_path / "smith").mkdir()
    for i, title in enumerate(["'first'", "1/0", "'third'"], 1):
        (tmp_path / "smith" / f"chapter_{i}.py").write_text(
            "# %%\nfrom gause import plot\n"
            f'# %% mystnb={{"figure": {{"name": "smith-figure-{i}"}}}}\nplot.panels([{title}])\n'
        )
    monkeypatch.setattr(_chapters, "ROOT", tmp_path)
    monkeypatch.setattr(pool, "_cores", lambda: cores)
    monkeypatch.setattr(figure, "_FEW", 0)
    out = tmp_path / "out"
    out.mkdir()
    (out / "smith-2.svg").write_text("old")
    status, _, err = command("figure", "--all", "--out", out, "--format", "svg")
    assert status == 1
    assert err == "gause: smith-2 could not be drawn: ZeroDivisionError: division by zero.\n"
    first, second, third = (path.read_text() for path in sorted(out.iterdir()))
    assert ("<!-- first -->" in first, second, "<!-- third -->" in third) == (True, "old", True)


@pytest.mark.parametrize(
    ("sources", "kept"),
    [
        (["import gause", "a = 1", "b = a", "c = 2", "compare(a)", "draw(b)"], [0, 1, 2]),
        (["ax = 1", "for ax in axes: draw(ax)"], []),
        (["a = 1", "a = a + 1", "draw(a)"], [0, 1]),
        (["a = 1", "def f(): return [a for _ in b]", "draw(f())"], [0, 1]),
        (
            ["a = []", "a.append(1)", "a[0] = 2", "a.size = 3", "b = a.copy()", "draw(a)"],
            [0, 1, 2, 3],
        ),
        (["def f(): return a", "a = 1", "draw(f())"], [0, 1]),
        (["from gause import plot", "plot.panels()", "plot.panels()"], [0]),
    ],
)
def test_only_the_cells_that_a_figure_rests_on_are_run(sources, kept):
    cells = [Cell(Path("c.py"), i, code, "", "", "") for i, code in enumerate([*sources, "a = 9"])]
    assert [cell.line for cell, _ in needed(cells, [cells[-2]])] == [*kept, len(sources) - 1]
