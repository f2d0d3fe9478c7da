"""The self-checks. Here a search is made to err, and must not answer."""

from dataclasses import replace

import numpy as np
import pytest
from zoo import TANH, random_model

import gause
from gause._analysis import cycles, scan, winding
from gause._analysis.fixed_point import glance
from gause._analysis.return_map import return_maps
from gause._bifurcations import search
from gause._model.model import system_of
from gause._numerics.curves import Curve, Meeting
from gause.published import thesis


def test_an_equilibrium_must_be_at_rest(monkeypatch):
    monkeypatch.setattr(Curve, "meetings", lambda *_: iter([Meeting(1.0, 0.84, False)]))
    with pytest.raises(gause.UndecidedError, match="do not add up to the winding"):
        gause.equilibria(TANH)


@pytest.mark.parametrize("lost", range(3))
def test_a_lost_equilibrium_is_sought_again(monkeypatch, lost):
    def first_loses_one(curve, *arguments):
        found = list(meetings(curve, *arguments))
        sweeps.append(curve)
        return iter(found[:lost] + found[lost + 1 :] if len(sweeps) == 1 else found)

    expected, meetings, sweeps = gause.equilibria(thesis.BAZYKIN_1), Curve.meetings, []
    monkeypatch.setattr(Curve, "meetings", first_loses_one)
    found = gause.equilibria(thesis.BAZYKIN_1)
    assert len(sweeps) == 2 and [e.kind for e in found] == [e.kind for e in expected]
    assert [e.x for e in found] == pytest.approx([e.x for e in expected], rel=1e-12)


def test_a_saddle_between_two_sinks_is_sought_again(monkeypatch):
    """Even if the winding could not be taken."""
    rivals = gause.Model.from_equations("x*(1 - x - 2*y)", "y*(1 - y - 2*x)")
    meetings, blind = Curve.meetings, iter([True])
    monkeypatch.setattr(winding, "winding", lambda *_: None)
    monkeypatch.setattr(Curve, "meetings", lambda *a: () if next(blind, False) else meetings(*a))
    assert [e.kind for e in gause.equilibria(rivals) if e.positive] == ["saddle"]


def test_two_sinks_need_something_between_them(monkeypatch):
    rivals = gause.Model.from_equations("x*(1 - x - 2*y)", "y*(1 - y - 2*x)")
    on_axes = [e for e in gause.equilibria(rivals) if not e.positive]
    monkeypatch.setattr(cycles, "isolated_equilibria", lambda _: on_axes)
    with pytest.raises(gause.UndecidedError, match="2 attractors .* no saddle"):
        gause.cycles(rivals)


def test_a_cycle_must_close_from_another_of_its_points(monkeypatch):
    def astray(self, *bracket):
        turn = self.turn(1.01 * solve(self, *bracket).r)
        return replace(turn, image=turn.r)

    solve = scan.Scan._solve
    monkeypatch.setattr(scan.Scan, "_solve", astray)
    with pytest.raises(gause.UndecidedError, match="does not close when it is run again"):
        gause.cycles(TANH)


def test_the_indices_inside_a_cycle_must_sum_to_one(monkeypatch):
    """The big cycle surrounds a saddle and two others, of which one is now lost."""
    points = gause.equilibria(thesis.BAZYKIN_1)
    assert sum(e.positive for e in points) == 3
    fewer = [e for e in points if e is not points[-2]]
    monkeypatch.setattr(cycles, "isolated_equilibria", lambda _: fewer)
    with pytest.raises(gause.UndecidedError, match="do not sum to 1"):
        gause.cycles(thesis.BAZYKIN_1)


def test_something_must_differ_across_a_bifurcation(monkeypatch):
    (hopf,) = gause.bifurcations(TANH, "K", (5, 12), cycles=False)
    monkeypatch.setattr(search, "local_bifurcations", lambda _: [replace(hopf, value=7.0)])
    with pytest.raises(gause.UndecidedError, match=r"K = 7, .* the same on both sides"):
        gause.bifurcations(TANH, "K", (5, 12))


@pytest.mark.parametrize("seed", range(8))
def test_a_coarse_turn_is_within_its_bound(seed):
    model = random_model(np.random.default_rng(seed)).at(m=0.05)
    points = gause.equilibria(model)
    for section in return_maps(system_of(model), points):
        for r in np.geomspace(1e-3, 30, 8).tolist():
            coarse, fine = glance(section, r), section.turn(r)
            assert coarse.enclosed == fine.enclosed
            assert coarse.escaped or abs(coarse.image - fine.image) <= coarse.error
