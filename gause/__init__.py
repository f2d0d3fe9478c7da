"""Predator-prey models of the form ε x′ = g − p y, y′ = (q − d) y."""

from importlib import import_module

__all__ = [
    "Atlas",
    "Bifurcation",
    "BlowUpError",
    "BudgetError",
    "Cycle",
    "Diagram",
    "Equilibrium",
    "G",
    "H",
    "Model",
    "Orbit",
    "Regimes",
    "ReturnMap",
    "Separatrix",
    "Table",
    "UndecidedError",
    "arc",
    "atlas",
    "bifurcations",
    "criterion",
    "cycles",
    "diagram",
    "equilibria",
    "load",
    "models",
    "orbit",
    "plot",
    "prey_isocline",
    "prove",
    "regimes",
    "return_map",
    "rho",
    "separatrices",
    "slowfast",
    "theorems",
]

# NumPy, SymPy and the rest take seconds to import, so each name is fetched at its first use.
# The command can then answer --help, or Ctrl-C, at once.
_MODULES = ["models", "plot", "prove", "slowfast", "theorems"]
_HOMES = {
    "_analysis.cycles": ["Cycle", "cycles"],
    "_analysis.equilibria": ["Equilibrium", "criterion", "equilibria"],
    "_analysis.isoclines": ["G", "H", "arc", "prey_isocline"],
    "_analysis.lyapunov": ["rho"],
    "_analysis.orbits": ["Orbit", "Separatrix", "orbit"],
    "_analysis.return_map": ["ReturnMap", "return_map"],
    "_analysis.separatrices": ["separatrices"],
    "_bifurcations.atlas.result": ["Atlas"],
    "_bifurcations.atlas.search": ["atlas"],
    "_bifurcations.diagram": ["Diagram", "Regimes", "diagram", "regimes"],
    "_bifurcations.result": ["Bifurcation"],
    "_bifurcations.search": ["bifurcations"],
    "_display": ["Table"],
    "_errors": ["BlowUpError", "BudgetError", "UndecidedError"],
    "_model.file": ["load"],
    "_model.model": ["Model"],
}

TYPE_CHECKING = False  # as typing.TYPE_CHECKING, without the wait for that module
if TYPE_CHECKING:
    from gause import models, plot, prove, slowfast, theorems
    from gause._analysis.cycles import Cycle, cycles
    from gause._analysis.equilibria import Equilibrium, criterion, equilibria
    from gause._analysis.isoclines import G, H, arc, prey_isocline
    from gause._analysis.lyapunov import rho
    from gause._analysis.orbits import Orbit, Separatrix, orbit
    from gause._analysis.return_map import ReturnMap, return_map
    from gause._analysis.separatrices import separatrices
    from gause._bifurcations.atlas.result import Atlas
    from gause._bifurcations.atlas.search import atlas
    from gause._bifurcations.diagram import Diagram, Regimes, diagram, regimes
    from gause._bifurcations.result import Bifurcation
    from gause._bifurcations.search import bifurcations
    from gause._display import Table
    from gause._errors import BlowUpError, BudgetError, UndecidedError
    from gause._model.file import load
    from gause._model.model import Model
else:

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return import_module(f"gause.{name}")
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"gause.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module 'gause' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*__all__, *(name for name in globals() if name.startswith("__"))})
