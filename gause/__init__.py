"""Predator-prey models of the form ε x′ = g − p y, y′ = (q − d) y."""

from gause import models, plot, slowfast, theorems
from gause._analysis.cycles import Cycle, cycles
from gause._analysis.equilibria import Equilibrium, criterion, equilibria
from gause._analysis.isoclines import G, H, arc, prey_isocline
from gause._analysis.lyapunov import rho
from gause._analysis.orbits import Orbit, Separatrix, orbit, separatrices
from gause._bifurcations.atlas.result import Atlas
from gause._bifurcations.atlas.search import atlas
from gause._bifurcations.diagram import Diagram, Regimes, diagram, regimes
from gause._bifurcations.result import Bifurcation
from gause._bifurcations.search import bifurcations
from gause._display import Table
from gause._errors import BlowUpError, BudgetError, UndecidedError
from gause._model.file import load
from gause._model.model import Model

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
    "regimes",
    "rho",
    "separatrices",
    "slowfast",
    "theorems",
]
