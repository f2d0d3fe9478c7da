"""The model in an .ode file, and the orbit that the file asks for."""

from typing import NamedTuple

import numpy as np

from gause._model.algebra import real
from gause._model.model import Model, system_of
from gause._model.named import from_named
from gause._model.parse import parse
from gause._model.pieces import by_pieces
from gause._model.remarks import remark
from gause._model.system import PROBES
from gause._model.xpp.formulas import spelling, written_out
from gause._model.xpp.lines import Declarations, Definition, Kind, declarations, number


class Run(NamedTuple):
    """What XPPAUT would integrate."""

    start: tuple[float, float]
    duration: float


def read(text: str) -> tuple[Model, Run]:
    found = declarations(text)
    equations = found.variables
    if [equation.name.lower() for equation in equations] == ["y", "x"]:
        equations.reverse()  # so that a result's .x is the file's x
    # A delay or a forcing says more about a file than the count of its equations does.
    texts = [written_out(equation, found.names) for equation in equations]
    if not equations:
        raise ValueError("It has no differential equation; write two, as x'=... or dx/dt=...")
    if len(equations) == 1:
        raise equations[0].line.beyond("this is the only differential equation")
    variables = spelling(equations[0]), spelling(equations[1])
    values = {spelling(d): d.value for d in found.names.values() if d.kind is Kind.PARAMETER}
    used = set()
    for equation, formula in zip(equations, texts, strict=True):
        try:
            used |= parse(formula, values, variables)[1]
        except ValueError as error:
            raise equation.line.fault(str(error)) from None
    run = Run(_start(found, equations), -found.total if found.backwards else found.total)
    params = {name: value for name, value in values.items() if name in used}
    lettered = [name.lower() for name in variables] == ["x", "y"]
    mend = "exchange the names x and y" if lettered else "put its equation second"
    try:
        model = from_named(texts[0], texts[1], params, variables, mend)
    except ValueError as error:
        first, second = (equation.line.number for equation in equations)
        raise ValueError(f"With dx from line {first} and dy from line {second}: {error}") from None
    _remark_on_axes(model, run.start)
    return model, run


def _remark_on_axes(model: Model, start: tuple[float, float]) -> None:
    """With a case such as if(y>0), the limit at an axis is not the value on it."""
    system = system_of(model)
    for i, name in enumerate(model.variables):
        if start[i] == 0 and system.family.joins:
            axis = (PROBES, 0.0) if i else (0.0, PROBES)
            exact = system.stacked(tuple(by_pieces(real(f)) for f in model.equations), *axis)
            with np.errstate(all="ignore"):
                differs = np.isfinite(exact) & ~np.isclose(model.rhs(*axis), exact)
            if differs.any():
                remark(
                    f"{name} starts at 0, where a formula changes its case. gause takes the case "
                    f"of {name} just above 0 and XPPAUT that of {name} = 0, so their orbits may "
                    f"differ; start {name} above 0."
                )


def _start(found: Declarations, equations: list[Definition]) -> tuple[float, float]:
    start = {equation.name.lower(): 0.0 for equation in equations}
    for name, (text, line) in found.starts.items():
        if name not in start:
            raise line.fault(f"{name} has no differential equation; remove its start")
        if (value := number(name, text, line)) < 0:
            raise line.fault(
                f"{found.names[name].name} starts at {value:g}, but gause follows only "
                "populations, which are never negative; shift the variable, or start it elsewhere"
            )
        start[name] = value + 0.0
    x, y = start.values()
    return x, y
