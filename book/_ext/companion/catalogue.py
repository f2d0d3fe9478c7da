"""The models that the Explore page offers, by name. The first is the one on which it opens."""

from dataclasses import dataclass

from gause import Model, models
from gause.published import cari, ivanov, smith, thesis


@dataclass(frozen=True)
class Entry:
    id: str  # in the address: a link that a reader has kept depends on it
    title: str
    model: Model

    @property
    def source(self) -> str:
        return self.id.split("-")[0]


# Thesis Table 2.1 gives these responses no values. The ones here are ours.
_REST = {"r": 1, "K": 10, "e": 1, "m": 0.5}

ENTRIES = [
    Entry("cari-bazykin", "Bazykin (CARI §3.1)", cari.BAZYKIN),
    Entry("cari-territory", "Variable territory (CARI §3.2)", cari.VARIABLE_TERRITORY),
    Entry("cari-rma", "Rosenzweig-MacArthur (CARI Table 1)", cari.ROSENZWEIG_MACARTHUR),
    Entry("thesis-rma", "Rosenzweig-MacArthur (Figure 2.2)", thesis.RMA),
    Entry("thesis-hsu", "Hsu (Table 4.4)", thesis.HSU),
    Entry("thesis-bazykin-1", "Bazykin, first set (Table 4.6)", thesis.BAZYKIN_1),
    Entry("thesis-bazykin-2", "Bazykin, second set (Table 4.6)", thesis.BAZYKIN_2),
    Entry("thesis-cavani-1", "Cavani-Farkas, first set (Table 4.11)", thesis.CAVANI_FARKAS_1),
    Entry("thesis-cavani-2", "Cavani-Farkas, second set (Table 4.11)", thesis.CAVANI_FARKAS_2),
    Entry("thesis-territory-1", "Variable territory, first set (Table 4.14)", thesis.TERRITORY_1),
    Entry("thesis-territory-2", "Variable territory, second set (Table 4.14)", thesis.TERRITORY_2),
    Entry("thesis-fast-territory", "Variable territory, slow-fast", thesis.SLOW_FAST_TERRITORY),
    Entry("thesis-fast-rma", "Rosenzweig-MacArthur, slow-fast", thesis.RMA.at(eps=0.001)),
    Entry("thesis-fast-ag", "Arditi-Ginzburg, slow-fast", thesis.SLOW_FAST_AG),
    Entry("thesis-rich-rma", "Rosenzweig-MacArthur, enriched", thesis.ENRICHED_RMA),
    Entry("thesis-rich-territory", "Variable territory, enriched", thesis.ENRICHED_TERRITORY),
    Entry("thesis-rich-ag", "Arditi-Ginzburg, enriched", thesis.ENRICHED_AG),
    Entry("smith-scaled", "Rosenzweig-MacArthur, scaled (Smith’s 2.1)", smith.SCALED),
    Entry("smith-unscaled", "Rosenzweig-MacArthur (Smith’s 1.2)", smith.UNSCALED),
    *(
        Entry(f"ivanov-{n}", f"Example {n} (Ivanov and Dimitrova)", getattr(ivanov, f"EXAMPLE_{n}"))
        for n in range(1, 12)
    ),
    Entry("ivanov-tang-xiao", "Tang and Xiao (our values)", ivanov.TANG_XIAO),
    Entry("ivanov-three", "Three equilibria (our values)", ivanov.THREE_EQUILIBRIA),
    Entry("ivanov-theorem-3", "Against Theorem 3 (our values)", ivanov.AGAINST_THEOREM_3),
    Entry("ivanov-theorem-4", "Against Theorem 4 (our values)", ivanov.AGAINST_THEOREM_4),
    Entry(
        "lotka-volterra", "Lotka-Volterra (our values)", models.lotka_volterra(r=1, a=1, e=1, m=0.5)
    ),
    Entry("holling-1", "Holling I (our values)", models.holling_1(a=0.5, c=2, **_REST)),
    Entry("holling-3", "Holling III (our values)", models.holling_3(a=1, c=4, **_REST)),
    Entry(
        "hassell-varley", "Hassell-Varley (our values)", models.hassell_varley(a=1, n=0.5, **_REST)
    ),
    Entry(
        "beddington-deangelis",
        "Beddington-DeAngelis (our values)",
        models.beddington_deangelis(a=1, b=1, c=1, **_REST),
    ),
]
