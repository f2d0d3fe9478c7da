"""Our own results: the chapters' formulas against the numerics, and the cycles beside the loop."""

import ast
from pathlib import Path

import numpy as np
import pytest
from independent import System

import gause
from gause.published import thesis

MORTALITIES = ["Bazykin", "Cavani-Farkas", "Variable territory"]
BASE = {k: thesis.ENRICHED_TERRITORY.params[k] for k in ("r", "a", "c", "e", "m", "delta")}


def definitions(chapter):
    """The functions of a chapter, without its calculations."""
    tree = ast.parse((Path(__file__).parents[2] / "notebooks" / chapter).read_text("utf-8"))
    tree.body = [
        n for n in tree.body if isinstance(n, ast.FunctionDef | ast.Import | ast.ImportFrom)
    ]
    exec(compile(tree, chapter, "exec"), names := {})
    return names


family, hopf_curve = map(definitions("beyond/enrichment.py").get, ("family", "hopf_curve"))


def drawn(seed):
    """The chapter's parameters, or random ones with which the predator can live."""
    if not seed:
        return BASE
    rng = np.random.default_rng(seed)
    r, a, c, e, delta = np.exp(rng.uniform(-1.5, 1.5, 5)).tolist()
    return {"r": r, "a": a, "c": c, "e": e, "m": rng.uniform(0.1, 0.7) * e * a, "delta": delta}


def stabilities(model, K):
    return [e.stability for e in gause.equilibria(model.at(K=K)) if e.positive]


def hopf_points(model):
    found = gause.bifurcations(model, "K", (1e-3, 1e4), cycles=False)
    return [b.value for b in found if b.kind == "hopf"]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("name", ["Hsu", *MORTALITIES, "Beddington-DeAngelis"])
def test_the_formula_gives_hopf_points(name, seed):
    values = drawn(seed)
    strengths, capacities = hopf_curve(name, **values)
    usable = np.flatnonzero((capacities < 100) & (strengths > 1e-3))
    for i in usable[[len(usable) // 4, 3 * len(usable) // 4]]:
        found = hopf_points(family(**values)[name].at(s=strengths[i]))
        assert min(abs(K / capacities[i] - 1) for K in found) < 1e-8


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("name", [*MORTALITIES, "Beddington-DeAngelis"])
def test_nothing_repels_above_the_critical_strength(name, seed):
    values = drawn(seed)
    model = family(**values)[name].at(s=1.001 * hopf_curve(name, **values)[0].max())
    assert not hopf_points(model)
    assert all("unstable" not in stabilities(model, K) for K in np.geomspace(1e-2, 1e5, 15))


@pytest.mark.parametrize("name", MORTALITIES)
def test_the_critical_mortality_is_sharp_on_the_map(name):
    model = family(**BASE)[name].at(s=0.999 * hopf_curve(name, **BASE)[0].max())
    low, high = hopf_points(model)
    assert stabilities(model, (low + high) / 2) == ["unstable"]


@pytest.mark.parametrize("seed", range(8))
def test_the_critical_interference_is_always_sharp(seed):
    values = drawn(seed)
    critical, models = hopf_curve("Arditi-Ginzburg", **values)[0][0], family(**values)
    weak = models["Beddington-DeAngelis"].at(s=0.999 * critical)
    assert stabilities(weak, 1e7) == ["unstable"]
    for K in (0.01, 100):
        below, above = (
            stabilities(models["Arditi-Ginzburg"].at(s=k * critical), K) for k in (0.999, 1.001)
        )
        assert "stable" not in below and "unstable" not in above
    assert stabilities(models["Arditi-Ginzburg"].at(s=1e3 * critical), 1) == ["stable"]


@pytest.mark.parametrize("seed", range(6))
def test_when_a_stable_equilibrium_follows_the_capacity(seed):
    values = drawn(seed)
    r, a, gain = values["r"], values["a"], values["e"] * values["a"] - values["m"]
    least = {"Cavani-Farkas": gain, "Variable territory": a * gain * max(1 / r, 2 / (r + gain))}

    def follows(name, strength):
        points = gause.equilibria(family(**values)[name].at(s=strength, K=1e8))
        return any(e.positive and e.stability == "stable" and e.x > 1e5 for e in points)

    assert follows("Bazykin", 1e-3)
    for name, strength in least.items():
        assert follows(name, 1.01 * strength) and not follows(name, 0.99 * strength)


def test_a_convex_predator_isocline_can_lift_the_paradox():
    values = BASE | {"delta": BASE["c"] / 2}
    critical = hopf_curve("Variable territory", **values)[0].max()
    model = family(**values)["Variable territory"].at(s=1.01 * critical)
    assert all(stabilities(model, K) == ["stable"] for K in np.geomspace(0.2, 1e6, 40))


def test_two_cycles_survive_above_the_critical_strength():
    alpha = 1.001 * hopf_curve("Variable territory", **BASE | {"delta": 1})[0].max()
    model = thesis.ENRICHED_TERRITORY.at(delta=1, K=2.6, alpha=alpha)
    system = System(model, "alpha")
    x, y = system.equilibrium((1, 1), alpha)
    inwards = [system.turn(x, h, alpha)[0] > h for h in y * np.linspace(0.99, 0.02, 12)]
    assert inwards[0] and np.count_nonzero(np.diff(inwards)) == len(gause.cycles(model)) == 2


r, K, a, c, e, m = (thesis.SLOW_FAST_AG.params[k] for k in "rKacem")


def saddle(eps):
    """u at the saddle S of the blown-up origin, and the rates λ towards it and μ away."""
    u = (r - eps * (e * a - m)) / (a - r * c - eps * m * c)
    return u, m - e * a / (1 + c * u), (r - eps * (e * a - m)) / (eps * (1 + c * u))


def test_the_periods_grow_towards_the_loop_as_its_three_saddles_dictate():
    loop, _ = gause.bifurcations(thesis.SLOW_FAST_AG, "eps", (0.001, 1))
    assert loop.kind == "heteroclinic"
    value = loop.value
    system, (_, towards, away) = System(thesis.SLOW_FAST_AG), saddle(value)
    x, y = system.equilibrium((1, 4), value)
    periods = []
    for gap in (1e-6, 1e-7):
        height = y / 10
        for _ in range(4):
            height, period = system.turn(x, height, value + gap)
        periods.append(period)
        (cycle,) = gause.cycles(thesis.SLOW_FAST_AG.at(eps=value + gap))
        assert cycle.period == pytest.approx(period, rel=1e-5)
    gain, growth = e * a - m, r / value
    slope = (1 + towards / growth + towards * (growth - gain) / (growth * gain)) / away
    assert (periods[1] - periods[0]) / np.log(10) == pytest.approx(slope, rel=1e-3)
