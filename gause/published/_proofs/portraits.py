"""The cycles that the published portraits show, and those that refute two theorems."""

from functools import partial

from gause import Model, prove
from gause._prover.equilibria import positive
from gause.published import cari, ivanov, smith, thesis
from gause.published._proofs.points import described
from gause.published._proofs.proof import LINE_1, LINE_2, Proof, Shown, exact, omitting, require

# Each model once, under the first panel that shows it. Thesis Figure 5.4 is too stiff to follow.
_PANELS = {
    "thesis-5.3": thesis.SLOW_FAST_TERRITORY.at(eps=0.001),
    "thesis-5.6": thesis.ENRICHED_RMA.at(K=7.5),
    **{
        f"thesis-4.7({panel})": LINE_1.at(m=m)
        for panel, m in zip("abdefj", (0.24, 0.2474, 0.25, 0.25167, 0.25168, 0.25214), strict=True)
    },
    "thesis-4.8(a)": LINE_2.at(m=1.217),
    "thesis-4.8(b′)": LINE_2.at(m=1.26328),
    "thesis-4.8(e′)": LINE_2.at(m=1.263325),
    **{
        f"thesis-4.14({panel})": thesis.TERRITORY_2.at(m=m)
        for panel, m in {"a": 0.1, "b": 0.2528, "c": 0.2557, "d′": 0.25858, "f": 0.25167}.items()
    },
    "thesis-2.2(a)": thesis.RMA,
    "thesis-4.4(a)": thesis.HSU,
    "thesis-4.10(c)": thesis.CAVANI_FARKAS_1,
    "thesis-4.10(d)": thesis.CAVANI_FARKAS_1.at(m=0.066),
    "thesis-4.11(c)": thesis.CAVANI_FARKAS_2,
    "thesis-4.13(c)": thesis.TERRITORY_1,
    "thesis-5.2(h)": thesis.SLOW_FAST_TERRITORY.at(eps=0.6),
    "thesis-5.2(k)": thesis.SLOW_FAST_TERRITORY.at(eps=0.01),
    "thesis-5.5(b′)": thesis.SLOW_FAST_AG.at(eps=0.57),
    "cari-5(2)": cari.BAZYKIN,
    "cari-7(2)": cari.VARIABLE_TERRITORY.at(m=0.2),
    "smith-5.2": smith.SCALED,
    "ivanov-9(a)": ivanov.EXAMPLE_2,
    "ivanov-10(b)": ivanov.EXAMPLE_5.at(b=6),
    "ivanov-14(b)": ivanov.EXAMPLE_8.at(K=8.34),
    "ivanov-16(a)": ivanov.EXAMPLE_10,
}


def _periods(model: Model) -> tuple[str, tuple[str, ...]]:
    exact(model)
    found = prove.cycles(model)
    periods = tuple(f"{cycle.period:6}" for cycle in found)
    each = (
        f"{'a stable' if cycle.stable else 'an unstable'} cycle with a period in {period}"
        for cycle, period in zip(found, periods, strict=True)
    )
    return " and ".join(each), periods


def _portrait(model: Model) -> Shown:
    words, periods = _periods(model)
    return Shown(f"There is {words}.", cycles=(model, periods))


def _against(n: int, model: Model, stabilities: list[str]) -> Proof:
    """A cycle surrounds the stable equilibrium and no saddle, since its indices sum to 1."""

    def calculate() -> Shown:
        points = positive(exact(model))
        require([point.stability for point in points] == stabilities, "the theorem applies")
        words, periods = _periods(model)
        return Shown(
            f"In our case for Theorem {n}, {described(points)}. Round $E_1$ there is {words}. "
            "That the Hopf point is subcritical, and where the printed proof fails, are numerical.",
            [omitting("a cycle")],
            (model, periods),
        )

    return Proof(f"ivanov-theorem-{n}", "ivanov-cycles", (f"ivanov-global-theorem-{n}",), calculate)


PROOFS = [
    *(
        Proof(f"cycles-{panel}", "cycles", (), partial(_portrait, m))
        for panel, m in _PANELS.items()
    ),
    _against(3, ivanov.AGAINST_THEOREM_3, ["stable"]),
    _against(4, ivanov.AGAINST_THEOREM_4, ["stable", "saddle"]),
]
