"""Both engines, against mpmath and against each other."""

import math
import random
from importlib import import_module

import mpmath as mp
import numpy as np
import pytest
import sympy as sp

import gause
from gause import Model, published
from gause._analysis import section
from gause._flow.flow import Flow
from gause._flow.follow import follow
from gause._model.functions import BASIC
from gause._model.model import system_of
from gause._numerics import engines
from gause.published import cari

x, y = sp.symbols("x y", real=True)


@pytest.fixture
def use(monkeypatch):
    """Choose an engine by name."""

    def choose(name):
        if name == "compiled":
            pytest.importorskip("CyRK")
        monkeypatch.setenv("GAUSE_ENGINE", name)
        assert engines.chosen().name == name

    return choose


@pytest.fixture
def afresh():
    engines._engine.cache_clear()
    yield
    engines._engine.cache_clear()


def call(name, argument):
    """A call of a function of the language that is real for every argument."""
    if name in ("min", "max"):
        return f"{name}({argument}, n*y)"
    if name in ("log", "ln", "sqrt"):
        return f"{name}(1 + ({argument})^2)"
    return f"{name}(({argument})/3)"


def random_term(rng, depth):
    if not depth:
        return rng.choice(["x", "y", "x^n", "x/y", "pi/2 - x", "n", "x*y", "-x^n"])
    a, b = random_term(rng, depth - 1), random_term(rng, rng.randrange(depth))
    name = rng.choice(sorted([*BASIC, "ln", "arctan"]))
    return rng.choice(
        [call(name, a)] * 4
        + [f"({a})*({b})", f"({a})/(2 + ({b})^2)", f"({a}) - ({b})", f"abs(({a})*exp({b}))"]
        + [f"(2 + cos({a}))^n", f"tan(pi/2 - 1/(2 + ({a})^2))", f"({a} if x < n*y else {b})"]
    )


TERMS = [
    *(call(name, "x^n - y/4") for name in BASIC),
    # SymPy rewrites these, or their derivatives, with cot, re, arg, sign and Abs.
    "x/(1 + x)*tan(pi/2 - 1/(2 + x))",
    "abs(x^n*exp(-x^n))",
    "abs(n^x)",
    "abs(exp(sqrt(x)))",
    "sqrt((x - 2)^2)",
    "(x if 0.1 < x and y < 3 or x > 7 else y)",
    *(random_term(random.Random(seed), 2) for seed in range(30)),
]


@pytest.mark.parametrize("term", TERMS)
def test_every_function_on_both_engines(term, use):
    """A short orbit, and the Jacobian, against Taylor's series and differences in mpmath."""
    model = Model("x*(1 - x/4)", f"x*(9 + ({term})/5)/9", "x/2", "n/3.9", {"n": 1.3})
    p = sp.lambdify((x, y), model.p.subs(sp.Symbol("n", real=True), 1.3), "mpmath")

    def velocity(x, y):
        return mp.matrix([x * (1 - x / 4) - mp.re(p(x, y)) * y, (x / 2 - mp.mpf(1) / 3) * y])

    start, h = mp.matrix([0.9, 1.1]), 1e-4
    slopes = [(velocity(*(start + d)) - velocity(*(start - d))) / 2e-6 for d in _moves(1e-6)]
    assert (
        pytest.approx(np.array([[*s] for s in slopes], float), abs=1e-8)
        == model.jacobian(0.9, 1.1).T
    )
    end = start + h * velocity(*(start + h / 2 * velocity(*start)))
    for name in ("scipy", "compiled"):
        use(name)
        orbit = gause.orbit(model, (0.9, 1.1), h)
        assert (orbit.x[-1], orbit.y[-1]) == pytest.approx([*map(float, end)], abs=1e-11)


def _moves(h):
    return mp.matrix([h, 0]), mp.matrix([0, h])


def published_sets():
    modules = {name: import_module(f"gause.published.{name}") for name in published.SOURCES}
    return {
        f"{source}.{name}": model
        for source, module in modules.items()
        for name, model in vars(module).items()
        if isinstance(model, Model) and not name.startswith("_")
    }


@pytest.mark.thorough
@pytest.mark.parametrize("name", published_sets())
def test_the_engines_agree_on_every_published_set(name, use):
    model, answers = published_sets()[name], []
    inner = [e for e in gause.equilibria(model) if e.positive]
    start = (0.7 * inner[0].x, 0.6 * inner[0].y) if inner else (1, 1)
    for engine in ("compiled", "scipy"):
        use(engine)
        orbit, cycles = gause.orbit(model, start, 30), gause.cycles(model)
        numbers = [orbit.log_x[-1], orbit.log_y[-1], *(c.period for c in cycles)]
        ends = [s.limit for s in gause.separatrices(model)]
        answers.append((numbers, [c.stable for c in cycles], ends))
    assert answers[1][0] == pytest.approx(answers[0][0], rel=1e-8, abs=1e-8)
    assert answers[1][1:] == answers[0][1:]


@pytest.mark.parametrize("name", ["scipy", "compiled"])
def test_a_stiff_stretch_takes_long_steps(name, use):
    """The rates at this node are 1000 and 0.001. An explicit method would need a million steps."""
    use(name)
    model = Model("x*(1 - x)", "x", "x/500", "1/1000", {"eps": 5e-4})
    orbit = gause.orbit(model, (0.9, 0.1), 5000)
    assert len(orbit.t) < 20_000
    assert orbit.y[-1] == pytest.approx(0.5 / (1 + 4 * math.exp(-5)), rel=1e-5)  # on x = 1 − y


@pytest.mark.parametrize("m", np.arange(3898, 3906) / 1e4)
def test_vast_implicit_steps_keep_an_orbit_at_its_sink(m, use):
    use("scipy")
    model = Model("x*(1 - x/2.1)", "x/(1 + x^2)", "x/(1 + x^2)", "m", {"m": m})
    flow = Flow(system_of(model), (2.1, 1e-20))
    assert abs(follow(flow, (1e-6, 0, 0), [], 6000, 1e100).states[:, 0]).max() < 2e-6


@pytest.mark.parametrize("name", ["scipy", "compiled"])
def test_an_orbit_that_comes_to_rest_on_a_saddle_is_given_up(name, use, monkeypatch):
    """Beside this fold, an orbit meets the saddle to the last digit, and would stay for ever."""
    use(name)
    monkeypatch.setattr(section, "BUDGET", 50_000)
    model = cari.BAZYKIN.at(m=3.5e-5, alpha=0.9787131602159395)
    assert all(e.kind in ("saddle", "stable node") for e in gause.equilibria(model))
    assert gause.cycles(model) == []


def test_what_cannot_be_compiled_goes_to_the_base_engine(use, monkeypatch):
    use("compiled")
    llvm = import_module("gause._numerics.engines.llvm")
    monkeypatch.setattr(llvm, "_FUNCTIONS", llvm._FUNCTIONS - {"cosh"})
    orbit = gause.orbit(Model("x*cosh(x)/(1 + cosh(x))", "x", "1", "2"), (1, 1), 1)
    assert orbit.y[-1] == pytest.approx(math.exp(-1))


@pytest.mark.parametrize("fault", ["version", "self-test"])
def test_a_compiled_engine_that_fails_its_checks_is_not_used(fault, afresh, monkeypatch):
    cyrk = pytest.importorskip("CyRK")
    if fault == "version":
        monkeypatch.setattr(cyrk, "__version__", "9.0.0")
    else:
        llvm = import_module("gause._numerics.engines.llvm")
        monkeypatch.setitem(llvm._FOLDS, sp.Mul, "fadd double")
    monkeypatch.delenv("GAUSE_ENGINE", raising=False)
    assert engines.chosen().name == "scipy"
    monkeypatch.setenv("GAUSE_ENGINE", "compiled")
    with pytest.raises(ValueError, match=r"cannot run here: it (needs CyRK|failed its self-test)"):
        gause.orbit(Model("x", "x", "x", "1"), (1, 1), 1)


def test_the_implicit_method_keeps_its_jacobian_through_a_deep_pass():
    """1/(x y) is a Dulac function, so every turn comes back nearer. Each dips to x = 1e-20."""
    model = gause.Model("1.47*x*(1 - x/7.45)", "0.994*x", "0.6113*x", "6.4e-10")
    depths = np.geomspace(1.5e-4, 1.8e-4, 150)
    assert np.all(gause.return_map(model).displacement(depths) < 0)
