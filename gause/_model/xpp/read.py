"""The model in an .ode file, and the orbit that the file asks for."""

from typing import NamedTuple

from gause._model.model import Model
from gause._model.named import from_named
from gause._model.parse import parse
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
        return from_named(texts[0], texts[1], params, variables, mend), run
    except ValueError as error:
        first, second = (equation.line.number for equation in equations)
        raise ValueError(f"With dx from line {first} and dy from line {second}: {error}") from None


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
