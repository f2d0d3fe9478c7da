"""The commands on .ode files, and both directions against XPPAUT itself where it is installed."""

import json
import math
import re

import numpy as np
import pytest
import sympy as sp
import xppaut
import zoo

import gause
from gause import Model, models
from gause._model.file import contents
from gause._model.xpp.read import Run
from gause._model.xpp.write import ode

# XPPAUT prints 8 digits of a 4-byte float, the time too, and its error adds up along an orbit.
AGREE = {"rel": 2e-5, "abs": 1e-6}
COMMON = {"r": 0.9, "K": 5, "a": 0.6, "c": 0.7, "e": 0.58, "m": 0.2}

x, y, k = sp.symbols("x y k", real=True)
MODELS = {
    "Bazykin": models.bazykin(**COMMON, alpha=0.43),
    "slow and fast": models.rosenzweig_macarthur(**COMMON, eps=0.1),
    "Holling I": models.holling_1(**COMMON),
    "variable territory": models.variable_territory(**COMMON, alpha=0.27, delta=0.25),
    "a refuge": zoo.REFUGE,
    "a deep cycle": zoo.DEEP,
    "Gompertz": zoo.GOMPERTZ,
    "eps as an efficiency": Model("x*(1 - x)", "x", "eps*x", "0.1", {"eps": 0.5}),
    "eps written in": Model.from_equations("(x - x*y)/eps", "x*y - y", {"eps": 0.5}),
    "names that clash": Model.from_equations(
        "k*N*(1 - N/K) - n*N*t/(g + N) + k_2",
        "conversion_rate*N*t - conversion_loss*t - sin*t^2 - é*x*PI",
        {"k": 1, "K": 4, "k_2": 0.01, "n": 0.7, "g": 2, "conversion_rate": 0.3}
        | {"conversion_loss": 0.4, "sin": 0.05, "é": -0.1, "x": 0.2, "PI": 0.3},
        ("N", "t"),
    ),
    "parameters called g and d": Model("g*x*(1 - x)", "x", "x", "d", {"g": 2, "d": 0.3}),
    "signs and powers": Model.from_equations(
        "-x^2/3 + x^(-1/3) - 2^(-y)*x^(y^0.3)/(7*y^2 + 1) + 1/(x*y)/9",
        "exp(1)*sqrt(x)/pi - y*min(1, x, 2*y) - 1e-30*y^-2 - abs(x - 1)*y/(x + 1)^(3/2)",
    ),
    "conditions": Model.from_equations(
        "x*(1 - x/4) - (x*y/2 if (x - y > -1/2 or y < 0.3) and (2*x < 3 or y > 2) else 0.4*x*y)",
        "y*(x - 1 if max(x, y) < 1.4 else 0.8*x - 0.7)",
    ),
    "a switch in a parameter": Model.from_equations(
        sp.Piecewise((x - x * y, sp.Ne(k, 1)), (x, True)), "x*y - y", {"k": 2}
    ),
}
LONG = Model.from_equations(
    sp.Add(*(sp.Rational(1, 7 * i) * x / (i + x) for i in range(1, 70))) - x * y, "x*y - y"
)


def at(model, start, t):
    path = gause.orbit(model, start, t)
    return [path.x[-1], path.y[-1]]


@pytest.fixture
def saved(tmp_path):
    def save(text, name="model.ode"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return save


@xppaut.needed
def test_the_formulas_have_these_values_in_xppaut():
    lines = (f"aux z{i}={formula}" for i, formula in enumerate(xppaut.FORMULAS))
    rows = xppaut.rows("\n".join((xppaut.POINT, "x'=0\ny'=0", *lines)), "total=1")
    assert rows[-1, 3:] == pytest.approx(list(xppaut.FORMULAS.values()), **AGREE)


CAUSES = (
    "third equation|only differential|is a delay|is noise|the time t|a map|an array|a table|"
    "Volterra|integral equation|algebraic|resets|compiled code|on a circle|no statement of"
)


@xppaut.needed
@pytest.mark.skipif(not xppaut.EXAMPLES, reason="XPPAUT's examples are not installed")
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_each_example_gives_xppauts_orbit_or_a_cause():
    read = set()
    for path in xppaut.EXAMPLES:
        try:
            model, run = contents(path)
        except ValueError as error:
            assert re.search(rf"Line \d+, .*: .*({CAUSES})", str(error))
            continue
        read.add(path.stem)
        # These two lines would change what XPPAUT writes.
        text = re.sub(r"(?m)^(set|only) (.*\\\n)*.*", "", path.read_text())
        rows = xppaut.rows(text, "meth=rungekutta, dt=0.002, nout=10, bound=1e30")[:, :3]
        assert rows[0, 1:] == pytest.approx(run.start, **AGREE), path
        ours = gause.orbit(model, *run)
        inside = rows[rows[:, 0] <= ours.t[-1]]
        if ours.extinct:
            assert rows[len(inside), 1 + (ours.extinct == "predator")] < 0, path
        for t, *point in inside[:0:-200]:
            assert at(model, run.start, t) == pytest.approx(point, **AGREE), path
    assert read >= {"pp", "vlsi", "nnet", "ml1"}


@xppaut.needed
@pytest.mark.parametrize("model", [*MODELS.values(), LONG], ids=[*MODELS, "long"])
def test_xppaut_runs_an_export_to_the_same_orbit(model):
    rows = xppaut.rows(ode(model, Run((2.0, 0.5), 10.0), (1, 1)))
    assert rows[-1] == pytest.approx([10, *at(model, (2, 0.5), 10)], **AGREE)


@xppaut.needed
def test_xppaut_follows_an_export_along_a_jump():
    rows = xppaut.rows(ode(zoo.REFUGE, Run((2.0, 0.5), 15.0), (1, 1)))
    # The prey stays at the refuge's edge, and XPPAUT's steps zigzag over it.
    assert rows[-1] == pytest.approx([15, 0.3, at(zoo.REFUGE, (2, 0.5), 15)[1]], rel=1e-3)


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_an_export_reads_back(saved, model):
    back, run = contents(saved(ode(model, Run((2.0, 1e-7), -10.0), (1, 1))))
    points = np.meshgrid([0.2, 0.9, 1.3, 3.1], [0.1, 0.6, 2.2])
    assert back.rhs(*points) == pytest.approx(model.rhs(*points), rel=1e-12)
    assert (list(back.params.values()), run) == (list(model.params.values()), ((2, 1e-7), -10))


def test_an_export_says_what_it_renamed():
    text = ode(MODELS["names that clash"], Run((1, 1), 1), (1, 1))
    renamed = {old: new for new, old in re.findall("# (.*) stands for (.*)", text)}
    assert set(renamed) == {"t", "K", "n", "conversion_rate", "conversion_loss", "sin", "é", "PI"}
    assert f"par {renamed['K']}=4\n" in text and "par k=1\n" in text


@xppaut.needed
def test_the_command_prints_a_file_that_runs(command, sample):
    status, out, err = command("export", sample, "--to", "xpp", "--start", "1/2", 0.25)
    assert (status, err) == (0, "")
    end = at(gause.load(sample), (0.5, 0.25), 100)
    assert xppaut.rows(out)[-1] == pytest.approx([100, *end], **AGREE)


def test_the_start_of_an_export(command, saved):
    own = saved("x'=x-x*y\ny'=x*y-2*y\ninit x=3, y=4\n@ total=7")
    assert "init x=3, y=4\n@ total=7," in command("export", own, "--to", "xpp").out
    plain = saved('[model]\ndx = "x - x*y"\ndy = "x*y - 2*y"', "model.toml")
    assert "init x=1.8, y=0.9\n" in command("export", plain, "--to", "xpp").out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "required: --to"),
        ("--to sbml", "invalid choice"),
        ("--to xpp --start 1 -1e-3", "not negative"),
        ("--to xpp --start 1 many", "In --start, 'many'"),
    ],
)
def test_bad_options_of_export(command, sample, words, message):
    assert message in command("export", sample, *words.split()).refusal()


@pytest.mark.parametrize(
    ("dx", "time", "stopped", "words"),
    [
        ("-x", 3, None, f"is at ({math.exp(-3):.7g}, "),
        ("-1/2", 2, "axis", "There x dies out. XPPAUT may go on to x < 0"),
        ("x^2", 1, "unbounded", "blows up near t = 1."),
    ],
)
def test_analyse_says_what_becomes_of_the_files_orbit(command, saved, dx, time, stopped, words):
    path = saved(f"x'={dx}\ny'=y*(1-y)\ninit x=1, y=1\n@ total=3")
    assert words in command("analyse", path).out
    orbit = json.loads(command("analyse", path, "--format", "json").out)["orbit"]
    assert (orbit["time"], orbit["stopped"]) == (pytest.approx(time), stopped)


def test_a_very_long_orbit_is_cut_short(command, saved):
    path = saved("x'=x*(1-x/4)-x*y/(1+x)\ny'=y*(x/(1+x)-0.5)\ninit x=1, y=1\n@ total=1e15")
    assert "and not to t = 1e+15" in command("analyse", path).out


def test_the_portrait_has_the_files_orbit(command, saved, tmp_path, monkeypatch):
    drawn = []
    monkeypatch.setattr(gause.plot, "portrait", lambda model, ax, **how: drawn.append(how))
    monkeypatch.setattr(gause.plot, "legend", lambda figure: None)
    for start in ("init x=2, y=3", ""):
        path = saved(f"x'=x*(1-x)-x*y\ny'=x*y-y/2\n{start}")
        assert command("analyse", path, "--plot", tmp_path / "plane.svg").status == 0
    assert drawn == [{"starts": [(2, 3)], "duration": 20, "turns": None}, {}]


def test_a_refused_file_gets_one_line(command, saved):
    assert "Line 3" in command("analyse", saved("x'=1\ny'=1\nz'=1")).refusal()
