import errno
import io
import json
import sys
from pathlib import Path

import numpy as np
import pytest

from gause import UndecidedError
from gause._cli import analyse, main

r, K, a, c, e, alpha, m = 0.19, 5, 0.6, 0.3, 0.58, 0.43, 0.119  # of the sample


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


@pytest.fixture
def model_file(tmp_path):
    def write(g, p, q, d, params=""):
        path = tmp_path / "model.toml"
        path.write_text(f'[model]\ng = "{g}"\np = "{p}"\nq = "{q}"\nd = "{d}"\n[params]\n{params}')
        return path

    return write


def test_the_text_report(command, sample):
    status, out, err = command("analyse", sample, "--vary", "m", 0.3, 0.35)
    assert (status, err) == (0, "")
    titles = [line for line in out.splitlines() if line[:1].strip()]
    assert titles == [
        *("Model", "Hypotheses", "Equilibria", "Arc, where H ≥ G", "Cycles", "Outcome"),
        "Regimes along m",
    ]
    assert all(f"H{i} holds" in out for i in (1, 2, 3))
    assert f"m = {e * a * K / (c + K):.7g}" in out


def test_the_json_has_the_roots_of_the_cubic(command, sample):
    report = strict(command("analyse", sample, "--format", "json").out)
    assert list(report) == [
        "model",
        "params",
        "hypotheses",
        "arc",
        "equilibria",
        "cycles",
        "remarks",
    ]
    assert report["remarks"] == {"outcome": "Bistable: they coexist at rest in one of two ways."}
    x = np.polynomial.Polynomial([0, 1])
    cubic = e * a * x - (c + x) * (m + alpha * r / a * (1 - x / K) * (c + x))
    assert [p["x"] for p in report["equilibria"]] == pytest.approx([0, *cubic.roots(), K], 1e-12)
    assert report["equilibria"][0] == {
        "x": 0, "y": 0, "kind": "saddle", "eigenvalues": [[-m, 0], [r, 0]]
    }  # fmt: skip


def test_a_subcritical_hopf_point_and_two_cycles(command, model_file):
    p = "0.99*tanh(1.48*x)"
    path = model_file("x*(1 - x/K)", p, p, "0.1", "K = 4")
    report = strict(command("analyse", path, "--vary", "K", 9, 11, "--format", "json").out)
    assert [cycle["stable"] for cycle in report["cycles"]] == [False, True]
    assert list(report["cycles"][0]) == ["stable", "period", "log_multiplier", "x", "y"]
    # The equilibrium stays at p = 0.1; the Hopf point is where h′ = 0 there.
    x = np.arctanh(0.1 / 0.99) / 1.48
    slope = 1.48 * (0.99 - 0.1**2 / 0.99) / 0.1  # p′/p
    (hopf,) = report["vary"]["bifurcations"]
    assert list(hopf) == ["kind", "value", "x", "y", "rho", "size", "saddle_quantity", "note"]
    assert hopf["value"] == pytest.approx(x * (2 - x * slope) / (1 - x * slope), rel=1e-10)
    assert hopf["rho"] > 0
    assert [len(regime["cycles"]) for regime in report["vary"]["regimes"]] == [2, 1]


def test_an_endless_arc_is_null(command, model_file):
    report = strict(command("analyse", model_file("x", "x", "x", "1"), "--format", "json").out)
    assert report["arc"] == [[0, None]]
    assert [h["answer"] for h in report["hypotheses"]] == ["fails", "fails", "holds"]


def test_undefined_eigenvalues_are_null(command, model_file):
    path = model_file("x*(1 - x)", "x/(2*y + x)", "x/(2*y + x)", "0.5")
    origin = strict(command("analyse", path, "--format", "json").out)["equilibria"][0]
    assert [real for real, _ in origin["eigenvalues"]] == [None, None]


@pytest.mark.parametrize("low", ["-0.01", "-1e-2", "-.01", "−0.01", "–1/100"])
def test_a_negative_end(command, sample, low):
    run = command("analyse", sample, "--vary", "m", low, "-5e-3", "--format", "json")
    (regime,) = strict(run.out)["vary"]["regimes"]
    assert (regime["low"], regime["high"]) == (-0.01, -0.005)


def test_a_greek_name(command, sample):
    assert "0.5 < alpha < 0.6" in command("analyse", sample, "--vary", "α", 0.5, 0.6).out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--vary m 1 0", "is reversed; put the low end first"),
        ("--vary mm 0 1", "Did you mean m?"),
        ("--vary m 0 nan", "not a finite number"),
        ("--vary m -inf 0", "not a finite number"),
        ("--vary m 0 0,35", "comma"),
        ("--vary m 0", "expected 3 arguments"),
        ("--format csv", "invalid choice"),
        ("--plot picture.jpg", "end the name with .png, .svg, .pdf or .html"),
        ("--plot absent/picture.png", "there is no folder absent"),
    ],
)
def test_bad_options(command, sample, words, message):
    assert message in command("analyse", sample, *words.split()).refusal()


def test_bad_files(command, model_file, tmp_path):
    assert "Cannot read" in command("analyse", tmp_path / "absent.toml").refusal()
    assert "exponent" in command("analyse", model_file("x", "x", "x", "9^9^9^9")).refusal()
    assert "dx and dy" in command("analyse", model_file("1 - y", "x", "x", "1")).refusal()


@pytest.mark.parametrize(
    ("options", "drawn", "absent"),
    [((), "prey isocline", "fold"), (("--vary", "m", 0.11, 0.13), "fold", "prey isocline")],
)
def test_it_plots_the_portrait_or_the_diagram(command, sample, tmp_path, options, drawn, absent):
    path = tmp_path / "picture.SVG"
    assert command("analyse", sample, *options, "--plot", path).status == 0
    picture = path.read_text(encoding="utf-8")
    assert f"<!-- {drawn} -->" in picture
    assert f"<!-- {absent} -->" not in picture
    assert list(tmp_path.iterdir()) == [path]


@pytest.fixture
def old_picture(tmp_path):
    """A file that the test must leave as it is, with nothing beside it."""
    path = tmp_path / "picture.png"
    path.write_text("old")
    yield path
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "old"


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (UndecidedError("It is\ntoo close."), 1, "It is too close."),
        (KeyboardInterrupt(), 130, "Interrupted."),
        (OverflowError(), 1, "A number overflowed"),
        (IndexError("out of range"), 1, "A fault in gause: IndexError"),
    ],
)
def test_a_failed_run_leaves_the_old_picture(
    command, sample, old_picture, monkeypatch, error, status, message
):
    def fail(model):
        raise error

    monkeypatch.setattr(analyse, "cycles", fail)
    run = command("analyse", sample, "--plot", old_picture)
    assert (run.status, run.out, run.err.count("\n")) == (status, "", 1)
    assert run.err.startswith(f"gause: {message}")


def test_a_full_disk_leaves_the_old_picture(command, sample, old_picture, monkeypatch):
    def half(path, data):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", half)
    assert "No space left" in command("analyse", sample, "--plot", old_picture).refusal()


def test_an_encoding_without_greek_spells_it_out(sample, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "ascii"))
    assert main(["analyse", str(sample), "--vary", "m", "0.07", "0.08"]) == 0
    text = sys.stdout.buffer.getvalue().decode()
    assert "H >= G" in text
    assert "Supercritical Hopf (rho = -" in text


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_on_a_terminal_only(sample, monkeypatch, terminal):
    class Stream(io.StringIO):
        def isatty(self):
            return terminal

    monkeypatch.setattr(sys, "stderr", Stream())
    assert main(["analyse", str(sample), "--vary", "m", "0.2", "0.3"]) == 0
    assert ("Cycles" in sys.stderr.getvalue()) == terminal


def analysed(command, tmp_path, text, *options):
    (tmp_path / "own.toml").write_text(f"[model]\n{text}")
    run = command("analyse", tmp_path / "own.toml", *options)
    assert (run.status, run.err) == (0, "")
    return run.out


def test_a_line_of_equilibria_is_named_and_the_rest_given(command, tmp_path):
    text = 'variables = ["S", "I"]\ndx = "-2*S*I"\ndy = "2*S*I - I"'
    out = analysed(command, tmp_path, text, "--plot", tmp_path / "sir.png")
    assert "dx = -2*I*S" in out and "line of equilibria" in out and "Cycles\n  none" in out


def test_what_does_not_apply_is_not_called_none(command, tmp_path):
    text = 'dx = "x*(1 - x) - x*y/(1 + y^2)"\ndy = "x*y - 0.6*y"'
    out = analysed(command, tmp_path, text)
    assert (
        out.count("not a graph") == 1
        and "Arc, where H ≥ G\n  none" not in out
        and "stable focus" in out
    )
    data = json.loads(analysed(command, tmp_path, text, "--format", "json"))
    assert data["arc"] is None and data["cycles"] == [] and "arc" in data["remarks"]


def test_extinction_is_said_in_words(command, tmp_path):
    out = analysed(command, tmp_path, 'dx = "x*(1 - x) - x*y"\ndy = "x*y - y - 1"')
    assert "The predator dies out in finite time." in out
