"""A few dozen of the models of `make soak`, and proof that a wrong answer would be caught."""

import os
import threading
from dataclasses import replace

import pytest

import gause
from gause._numerics import engines
from tests.soak import run
from tests.soak.families import FAMILIES, family_of, member
from tests.soak.generator import Case, case
from tests.soak.judge import Library, Verdict, verdict

SEEDS = range(42)
QUICK_ON_SCIPY = ("reef", "stages", "competitors", "mutualists")


@pytest.mark.parametrize("seed", SEEDS)
def test_seed(seed):
    """At the model's own values only."""
    found = verdict(replace(case(seed), vary=None))
    assert found.name == "right", f"{found.reason}\n{case(seed)}"


@pytest.mark.parametrize("seed", range(len(FAMILIES)), ids=family_of)
def test_a_model_of_each_family(seed):
    if engines.chosen().name == "scipy" and family_of(seed) not in QUICK_ON_SCIPY:
        pytest.skip("Its table takes too long on the SciPy engine.")
    found = verdict(member(seed))
    assert found.name == "right", f"{found.reason}\n{member(seed).call()}"


def test_those_seeds_use_every_term():
    def terms(seeds):
        return {term for seed in seeds for term in case(seed).terms}

    assert terms(SEEDS) == terms(range(1000))


def test_a_case_prints_as_python_that_gives_its_table():
    model = replace(RESTING, vary=("m", 0.65, 0.9))
    assert [b.value for b in eval(model.call()).bifurcations] == [pytest.approx(0.8)]


CYCLING = Case("x*(1 - x/4) - x*y/(1 + x)", "x*y/(1 + x) - m*y", {"m": 0.5}, ((1, 1),))
RESTING = replace(CYCLING, params={"m": 0.7})
DYING = replace(CYCLING, dy="x*y/(1 + x) - m*y - 1/20", starts=((0.1, 0.1),))


ANSWERS = {}


def honest(model, question, *arguments):
    key = (str(model), question, arguments)
    if key not in ANSWERS:
        ANSWERS[key] = getattr(Library(model), question)(*arguments)
    return ANSWERS[key]


def doctored(model, question, change):
    class Doctored:
        def __init__(self, _):
            pass

        def __getattr__(self, name):
            alter = change if name == question else lambda answer: answer
            return lambda *arguments: alter(honest(model, name, *arguments))

    return verdict(model, Doctored)


def each(**changes):
    def changed(item):
        return replace(item, **{name: f(getattr(item, name)) for name, f in changes.items()})

    return lambda answer: [*map(changed, answer)] if isinstance(answer, list) else changed(answer)


def a_cycle(_):
    return honest(CYCLING, "cycles")


def with_the_origin(points):
    return [*points, honest(CYCLING, "equilibria")[0]]


LIES = {
    "one short": (CYCLING, "equilibria", lambda points: points[:-1], "misses"),
    "one twice": (CYCLING, "equilibria", with_the_origin, "lists (0, 0)"),
    "one too many": (DYING, "equilibria", with_the_origin, "lists (0, 0)"),
    "moved": (CYCLING, "equilibria", each(y=lambda y: y * (1 + 1e-7)), "misses"),
    "node for focus": (
        RESTING,
        "equilibria",
        each(kind=lambda k: k.replace("focus", "node")),
        "not",
    ),
    "no cycle": (CYCLING, "cycles", lambda cycles: [], "tends to a cycle"),
    "no cycle, with no orbit to show it": (
        replace(CYCLING, starts=()),
        "cycles",
        lambda cycles: [],
        "the count is (1, 0)",
    ),
    "period": (CYCLING, "cycles", each(period=lambda p: p * 1.0001), "tends to a cycle"),
    "stability": (CYCLING, "cycles", each(stable=lambda s: not s), "tends to a cycle"),
    "a cycle too many": (RESTING, "cycles", a_cycle, "does not close"),
    "ends elsewhere": (RESTING, "orbit", each(log_x=lambda u: u + 1e-3), "and not"),
    "dies": (RESTING, "orbit", each(extinct=lambda _: "prey"), "extinct = prey"),
    "lives": (DYING, "orbit", each(extinct=lambda _: None), "predator dies out"),
    "the other dies": (DYING, "orbit", each(extinct=lambda _: "prey"), "predator dies out"),
    "dies late": (DYING, "orbit", each(t=lambda t: t * 1.0001), "predator dies out"),
    "dies elsewhere": (DYING, "orbit", each(log_x=lambda u: u + 1e-3), "and not"),
    "crashes": (RESTING, "cycles", lambda _: 1 / 0, "ZeroDivisionError"),
}


@pytest.mark.parametrize("lie", LIES)
def test_a_doctored_answer_is_wrong(lie):
    model, question, change, reason = LIES[lie]
    found = doctored(model, question, change)
    assert found.name == "wrong" and reason in found.reason


@pytest.mark.parametrize("model", [CYCLING, RESTING, DYING])
def test_the_same_answers_untouched_are_right(model):
    assert doctored(model, None, None).name == "right"


def test_an_answer_withheld_is_undecided():
    def withheld(_):
        raise gause.UndecidedError("Too hard.")

    assert doctored(CYCLING, "cycles", withheld).name == "undecided"


def test_what_the_judge_cannot_tell_is_not_right():
    centre = Case("x - x*y", "x*y - y", {}, ((1, 1.01),))
    assert verdict(centre).name != "right"


def mishap(seed):
    if seed == 0:
        threading.Event().wait()
    if seed == 1:
        os._exit(3)
    return Verdict("right")


def test_a_model_that_hangs_or_kills_its_process_does_not_stop_the_run():
    found = {seed: v.name for seed, v in run.verdicts(range(4), 2, limit=3, work=mishap)}
    assert found == {0: "undecided", 1: "wrong", 2: "right", 3: "right"}


def test_the_report(monkeypatch, capsys):
    found = [(3, Verdict("right", seen=("cycle",))), (4, Verdict("wrong", "Why."))]
    monkeypatch.setattr(run, "verdicts", lambda seeds, *_: [f for f in found if f[0] in seeds])
    assert run.main(["--first", "3", "--count", "2"]) == 1
    assert [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()] == [
        "# seed 4, harvested_volterra, wrong: Why.",
        member(4).call(),
        "The judge met: cycle 1",
        "right unjudged undecided wrong",
        "game 1 0 0 0",
        "harvested_volterra 0 0 0 1",
        "2 models 1 0 0 1",
    ]
