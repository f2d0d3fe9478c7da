"""gause with no hints, against AUTO-07p with its starting points."""

import auto07p
import pytest

import gause

pytestmark = pytest.mark.skipif(bool(auto07p.missing()), reason=auto07p.missing())

TWO = ["period", "period"]
KINDS = {
    "Bazykin, thesis Table 4.6": [
        ["fold", "hopf", "homoclinic", "homoclinic", "fold", "transcritical", *TWO],
        ["hopf", "fold of cycles", "transcritical", *TWO],
    ],
    "Holling IV": [["hopf", "transcritical", "homoclinic", "fold", *TWO]],
    "Hyperbolic tangent": [["fold of cycles", "hopf", *TWO]],
}


@pytest.mark.parametrize("name", auto07p.RACES)
def test_bifurcations_and_periods_agree_to_eight_digits(name, tmp_path):
    race = auto07p.RACES[name]
    diagrams = auto07p.Auto(tmp_path, race).diagrams(auto07p.simulated_cycle(race))
    assert [[kind for kind, _ in theirs] for theirs in diagrams] == KINDS[name]
    for model, theirs in zip(race.models(), diagrams, strict=True):
        ours = [(b.kind, b.value) for b in gause.diagram(model, "m", race.bounds).bifurcations]
        ours += sorted(("period", cycle.period) for cycle in gause.cycles(model))
        assert ours == [(kind, pytest.approx(v, rel=auto07p.TOLERANCE)) for kind, v in theirs]
