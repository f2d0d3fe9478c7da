import csv
import json
import re

import pytest
from PIL import Image

from gause._cli import figure, pool
from gause.published import _chapters, _figures, _values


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


def test_only_the_cells_that_a_figure_needs_are_run(command, tmp_path, monkeypatch):
    def drawing(number, *needs):
        header = (
            f'mystnb={{"figure": {{"name": "smith-figure-{number}"}}}} needs={json.dumps(needs)}'
        )
        return f"# %% {header}\nplot.panels([title])\n"

    (tmp_path / "smith").mkdir()
    (tmp_path / "smith" / "chapter.py").write_text(
        '# %% tags=["parameters"]\nK = 2\nother = 1\n# %%\nfrom gause import plot\n'
        '# %% name="square"\nsquare = K * K\n# %%\nother / 0\n'
        '# %% name="title" needs=["square"]\ntitle = f"area {square}"\n'
        + drawing(1, "title")
        + drawing(2, "titel")
    )
    monkeypatch.setattr(_chapters, "ROOT", tmp_path)
    options = ("--out", tmp_path, "--format", "svg")
    assert command("figure", "smith-1", "--set", "K=3", *options).status == 0
    assert "<!-- area 9 -->" in (tmp_path / "smith-1.svg").read_text()
    assert command("figure", "smith-1", "--set", "other=3", *options).refusal().endswith("has: K.")
    assert "needs a cell named titel" in command("figure", "smith-2", *options).refusal()


def test_set_with_data_in_a_column_and_in_grey(command, tmp_path):
    changes = ("--set", "K=5.5", "--set", "α = 0.47", "--set", "starts=3,0.2")
    run = command(
        "figure", "cari-5", *changes, "--data", "--grey", "--width", "85mm", "--out", tmp_path
    )
    assert run == (0, f"{tmp_path / 'cari-5.png'}\n{tmp_path / 'cari-5.csv'}\n", "")
    with Image.open(tmp_path / "cari-5.png") as picture:
        assert picture.width / picture.info["dpi"][0] * 25.4 == pytest.approx(85, abs=0.1)
        red, green, blue = (band.tobytes() for band in picture.convert("RGB").split())
        assert red == green == blue
    with open(tmp_path / "cari-5.csv", encoding="utf-8") as file:
        last = [row for row in csv.DictReader(file) if row["panel"].startswith("(4)")]
    assert [row["x"] for row in last if row["curve"] == "saddle"] == ["0", "5.5"]
    assert next((row["x"], row["y"]) for row in last if row["curve"] == "orbit") == ("3", "0.2")


def test_the_list_as_text_and_as_json_and_each_value_can_be_set_as_listed(command):
    listed = json.loads(command("figure", "--list", "--format", "json").out)
    assert len(listed) == 55 and all(list(row) == ["id", "title", "params"] for row in listed)
    assert all(row["title"].endswith((".", "?")) and row["params"] for row in listed)
    assert {row["id"]: row["params"] for row in listed}["smith-1.1"] == {"s": 0.2, "tau": 0.5}
    lines = command("figure", "--list").out.splitlines()
    assert lines[::2] == [f"{row['id']}  {row['title']}" for row in listed]
    for row, line in zip(listed, lines[1::2], strict=True):
        cell = _figures.cell_of(row["id"])
        for typed in (line.split(), [f"{n}={json.dumps(v)}" for n, v in row["params"].items()]):
            values = _figures.settings(cell, figure._values(typed))
            assert list(values) == list(row["params"])
            assert _values.changes(values, _figures.parameters(cell)) == ""
    assert command("figure", "--list", "smith-1.1").out.endswith("\n    s=0.2 tau=0.5\n")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--set", "beta=1"], "cari-2 has no value beta. It has: r, K, a, c, e, alpha."),
        (["smith-1.1", "--set", "K=1"], "smith-1.1 has no value K. It has: s, tau."),
        (["--set", "K"], "NAME=VALUE"),
        (["--set", "K="], "K is ''; give a finite number"),
        (["--set", "K=5,5"], "K is (5, 5); give a finite number"),
        (["--set", "K=__import__('os')"], "give a finite number"),
        (["--set", "K=1e999"], "give a finite number"),
        (["--set", "K=−2"], "K is -2"),
        (["--set", "K=1", "--set", "K=2"], "K is set twice"),
        (["--width", "85"], "in mm, cm, in or pt"),
        (["--width", "5mm"], "from 55 to 400 mm"),
        (["--format", "json"], "is for --list"),
        (["--list"], "takes no --out"),
    ],
)
def test_bad_values_are_refused_before_anything_is_written(command, tmp_path, options, cause):
    assert cause in command("figure", "cari-2", *options, "--out", tmp_path / "new").refusal()
    assert not list(tmp_path.iterdir())
