"""gause with no hints, against AUTO-07p with its starting points, on thesis Table 4.6."""

import auto07p
import pytest

import gause

pytestmark = pytest.mark.skipif(bool(auto07p.missing()), reason=auto07p.missing())


@pytest.fixture(scope="module")
def auto(tmp_path_factory):
    return auto07p.Auto(tmp_path_factory.mktemp("auto"))


@pytest.mark.parametrize(
    ("name", "simulate", "kinds"),
    [
        ("set 1", True, ["fold", "hopf", "homoclinic", "homoclinic", "fold", "transcritical"]),
        ("set 2", False, ["hopf", "fold of cycles", "transcritical"]),
    ],
)
def test_bifurcations_and_periods_agree_to_eight_digits(auto, name, simulate, kinds):
    model = auto07p.SETS[name]
    theirs = auto.diagram(model.params, auto07p.simulated_cycle(model.params) if simulate else None)
    ours = [(b.kind, b.value) for b in gause.diagram(model, "m", auto07p.RANGE).bifurcations]
    ours += sorted(("period", cycle.period) for cycle in gause.cycles(model))
    assert [kind for kind, _ in theirs] == [*kinds, "period", "period"]
    assert ours == [(kind, pytest.approx(value, rel=auto07p.TOLERANCE)) for kind, value in theirs]
