"""The event layer: each fate, and that nothing holds a call once a signal has come."""

import gc
import math
import signal
from functools import partial

import pytest

import gause
from gause import Model
from gause._analysis.sinks import Sinks
from gause._flow import flow as flows
from gause._flow.events import Box, Lines
from gause._flow.flow import Flow, Mode
from gause._flow.follow import follow
from gause._flow.piece import Fate
from gause._model.model import system_of
from gause._numerics.engines import with_scipy

CENTRE = Model("x", "x", "x", "1")
START = (0.0, -1e-3, 0.0)  # to first order, u = sin(t)/1000 and v = −cos(t)/1000


def flow_of(model):
    return Flow(system_of(model), (1.0, 1.0))


@pytest.fixture(params=["scipy", "compiled"])
def engine(request, monkeypatch):
    if request.param == "compiled":
        pytest.importorskip("CyRK")
    monkeypatch.setenv("GAUSE_ENGINE", request.param)


@pytest.mark.parametrize("way", [1, -1])
def test_the_earliest_event_wins(way):
    """The line is at the phase π/6. The box's side is before it, or beyond the orbit."""
    flow = flow_of(CENTRE)
    for right, fate in ((1e-5, Fate.ESCAPED), (1.0, Fate.CROSSED)):
        line = Lines(flow, 0.0, [5e-4])
        path = follow(flow, START, [Box(right=right), line][::way], 10_000, longest=0.01)
        assert path.fate is fate
    assert line.passes[0].landed()[0] == pytest.approx(math.pi / 6, rel=2e-3)


def test_scipys_engine_stops_at_the_first_step_out_of_the_band(monkeypatch):
    monkeypatch.setenv("GAUSE_ENGINE", "scipy")
    run = flow_of(CENTRE).run(START, 10.0, Mode(), 0.0, 5000, longest=0.01, band=(-1.0, 5e-4))
    assert run.t[-2] < math.pi / 6 * 1.002 and math.pi / 6 * 0.998 < run.t[-1]
    assert not (run.ended or run.failed)


def test_a_call_of_scipys_engine_leaves_little_behind(monkeypatch):
    """SciPy 1.17 keeps each function that it is given, with all that this refers to."""
    monkeypatch.setenv("GAUSE_ENGINE", "scipy")
    counts = []
    for calls in (1, 500):
        for _ in range(calls):
            flow_of(CENTRE).run(START, 0.1, Mode(), 0.0, 10)
        gc.collect()
        counts.append(len(gc.get_objects()))
    assert counts[1] - counts[0] < 3 * 500


def test_turns_time_and_the_budget():
    flow = flow_of(CENTRE)
    path = follow(flow, START, [Lines(flow, 0.0, turns=3)], 10_000, longest=0.01)
    assert path.fate is Fate.TURNED and path.time == pytest.approx(2.5 * math.pi, abs=0.03)
    path = follow(flow, START, [], 10_000, 2.0)
    assert path.fate is Fate.TIME_UP and path.end[0] == pytest.approx(math.sin(2) / 1e3, rel=2e-3)
    path = follow(flow, START, [], 1000)
    assert path.fate is Fate.OUT_OF_STEPS and 950 < path.steps < 2000


def test_a_sink_and_an_axis():
    model = Model("x*(1 - x)", "x", "x", "1/2")
    points = gause.equilibria(model)
    path = follow(flow_of(model), START, [Sinks(points, (1.0, 1.0))], 10_000)
    assert path.fate is Fate.AT_REST and points[path.which].positive
    assert path.end[:2] == pytest.approx([-math.log(2)] * 2, abs=1e-6)
    path = follow(flow_of(Model("-1", "x", "1", "1")), (0.0, 0.0, 0.0), [], 10_000)
    assert (path.fate, path.which) == (Fate.EXTINCT, 0)
    assert path.time == pytest.approx(math.log(2))  # x′ = −1 − x


@pytest.mark.parametrize("stiff", [0.0, 1e-9])
def test_an_entry_into_an_engine_is_bounded(engine, stiff, monkeypatch):
    monkeypatch.setattr(flows, "MOST_STEPS", 50)
    run = flow_of(CENTRE).run(START, 1e200, Mode(), stiff, 10**9)
    assert len(run.t) <= 52 and not run.ended
    for duration, first in ((math.inf, 1e250), (math.nan, 0.0), (1.0, math.nan)):
        with pytest.raises(ArithmeticError, match="No step can be taken"):
            flow_of(CENTRE).run(START, duration, Mode(), stiff, 10, first)


class Late(Exception):
    pass


def late(*_):
    raise Late


@pytest.mark.parametrize("stiff", [0.0, 1e-9])
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGALRM"])
def test_an_exception_from_a_handler_stops_scipys_steppers(name, stiff, monkeypatch):
    """The signal comes in the hundredth call of the right-hand side."""
    if not hasattr(signal, name):
        pytest.skip("This platform lacks the signal.")
    number, calls, function = getattr(signal, name), [], with_scipy._callback

    def counted(field):
        return lambda *values: partial(rates, function(field)(*values))

    def rates(original, *args):
        calls.append(args)
        if len(calls) == 100:
            signal.raise_signal(number)
        return original(*args)

    monkeypatch.setenv("GAUSE_ENGINE", "scipy")
    monkeypatch.setattr(with_scipy, "_callback", counted)
    before = signal.signal(number, late)
    try:
        with pytest.raises(Late):
            flow_of(CENTRE).run(START, 1e9, Mode(), stiff, 5000)
        assert signal.getsignal(number) is late and len(calls) < 150
    finally:
        signal.signal(number, before)
