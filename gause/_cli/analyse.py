"""gause analyse: the book's method on the model in a file."""

import argparse
import sys
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gause._analysis.cycles import Cycle, cycles
from gause._analysis.equilibria import LineOfEquilibria, equilibria, isolated_equilibria
from gause._analysis.hypotheses import Condition, hypotheses
from gause._analysis.isoclines import NotAGraph, arc
from gause._analysis.kinds import Equilibrium
from gause._analysis.words import outcome
from gause._bifurcations.diagram import Diagram, Regimes, diagram, regimes
from gause._cli.output import FORMATS, as_json, check_writable, rendered, write
from gause._cli.start import Followed, followed
from gause._display import Results, Table
from gause._model.file import contents
from gause._model.model import Model, system_of, written_as
from gause._model.parse import VARIABLES, number

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="MODEL",
        help="a .toml file with dx and dy, or g, p, q and d, under [model] and numbers under "
        "[params]; or an .ode file of XPPAUT's",
    )
    parser.add_argument(
        "--vary",
        nargs=3,
        metavar=("NAME", "LOW", "HIGH"),
        help="add the regime table along this parameter",
    )
    parser.add_argument("--format", choices=("text", "json"), default="text")
    parser.add_argument(
        "--plot",
        type=Path,
        metavar="FILE",
        help="draw the portrait, or with --vary the diagram, as .png, .svg or .pdf; "
        "or write the live plane as one .html page",
    )


@dataclass(frozen=True)
class _Report:
    """`remarks` says, by the name of a part, why that part is missing or is not the whole story."""

    model: Model
    table: Regimes | None
    hypotheses: list[Condition]
    equilibria: list[Equilibrium]
    arc: list[tuple[float, float]] | None
    cycles: list[Cycle]
    remarks: dict[str, str]


def run(args: argparse.Namespace) -> int:
    (model, asked), table = contents(args.file), None
    if args.plot:
        check_writable(args.plot, (*FORMATS, "html"))
    if args.vary:
        name, low, high = args.vary
        table = (diagram if args.plot else regimes)(model, name, (_end(low), _end(high)))
    report = _report(model, table)
    path = followed(model, asked) if asked else None
    if args.format == "json":
        text = as_json(_data(report) | ({"orbit": path.data()} if path else {}))
    else:
        text = _as_text(report) + (path.section() if path else "")
    if args.plot:
        ending = args.plot.suffix[1:].lower()
        drawn = _page(report) if ending == "html" else rendered(_picture(report, path), ending)
        write(drawn, args.plot)
    sys.stdout.write(text)
    return 0


def _report(model: Model, table: Regimes | None) -> _Report:
    """Where the theory of the sources does not apply, it says so and gives the rest."""
    remarks, intervals = {}, None
    try:
        points = equilibria(model)
    except LineOfEquilibria as error:
        points = Results(isolated_equilibria(system_of(model)))
        remarks["equilibria"] = str(error)
    try:
        intervals = arc(model)
    except NotAGraph as error:
        remarks["arc"] = str(error)
    orbits = cycles(model)
    if words := outcome(system_of(model), model.variables, points, orbits):
        remarks["outcome"] = _sentence(words)
    if sudden := [part for part in words.split("; ") if "finite time" in part]:
        remarks["extinction"] = _sentence("; ".join(sudden))
    if orbits.bands:
        remarks["cycles"] = orbits._remark
    return _Report(model, table, hypotheses(model), points, intervals, orbits, remarks)


def _sentence(words: str) -> str:
    """A variable's name keeps its case."""
    ours = words.startswith(("the ", "both ", "bistable:", "multistable:"))
    return f"{words[0].upper() if ours else words[0]}{words[1:]}."


def _end(text: str) -> float:
    try:
        return number(text)
    except ValueError as error:
        raise ValueError(f"In --vary, {text.strip()[:40]!r}: {error}.") from None


def _page(report: _Report) -> bytes:
    from gause.plot import explorer
    from gause.plot._live_page import document

    shown = report.table if isinstance(report.table, Diagram) else report.model
    return document(explorer(shown).html).encode()


def _picture(report: _Report, path: Followed | None) -> "Figure":
    import matplotlib.pyplot as plt

    from gause import plot

    plt.switch_backend("agg")
    figure, (ax,) = plot.panels()
    plt.close(figure)
    if isinstance(report.table, Diagram):
        plot.diagram(report.table, ax)
    elif path and path.time:
        plot.portrait(report.model, ax, starts=[path.start], duration=path.drawable, turns=None)
    else:
        plot.portrait(report.model, ax)
    plot.legend(figure)
    return figure


def _as_text(report: _Report) -> str:
    model, table = report.model, report.table
    lines = [f"{name} = {f}".replace("**", "^") for name, f in written_as(model).items()]
    if model.variables != VARIABLES:
        lines.append("Below, x is {} and y is {}.".format(*model.variables))
    lines.append(", ".join(f"{name} = {value:.15g}" for name, value in model.params.items()))
    intervals = Table({"from x": a, "to x": b} for a, b in report.arc or ())

    def part(name: str, result: object) -> str:
        remark = report.remarks.get(name)
        return "\n".join(filter(None, (remark, repr(result) if result or not remark else "")))

    sections = {
        "Model": "\n".join(filter(None, lines)),
        "Hypotheses": "\n".join(f"{h.name} {h.answer}: {h.reason}" for h in report.hypotheses),
        "Equilibria": part("equilibria", report.equilibria),
        "Arc, where H ≥ G": report.remarks.get("arc") or repr(intervals),
        "Cycles": repr(report.cycles),
    }
    if "outcome" in report.remarks:
        sections["Outcome"] = report.remarks["outcome"]
    if table:
        key = "\n† a global bifurcation" * ("†" in repr(table))
        sections[f"Regimes along {table.name}"] = repr(table) + key
    indented = (body.replace("\n", "\n  ") for body in sections.values())
    return "\n".join(f"{title}\n  {body}\n" for title, body in zip(sections, indented, strict=True))


def _data(report: _Report) -> dict[str, Any]:
    model, table = report.model, report.table
    data = {
        "model": {name: str(f) for name, f in written_as(model).items()},
        "params": dict(model.params),
        "hypotheses": [asdict(h) for h in report.hypotheses],
        "arc": report.arc,
        **_state(report.equilibria, report.cycles),
    }
    if model.variables != VARIABLES:
        data["variables"] = model.variables
    if report.remarks:
        data["remarks"] = report.remarks
    if table:
        data["vary"] = {
            "name": table.name,
            "bifurcations": [asdict(b) for b in table.bifurcations],
            "regimes": [
                {"low": r.low, "high": r.high, "value": r.value, "description": r.description}
                | _state(r.equilibria, r.cycles)
                for r in table.regimes
            ],
        }
    return data


def _state(points: list[Equilibrium], orbits: list[Cycle] | None) -> dict[str, Any]:
    return {
        "equilibria": [
            asdict(e) | {"eigenvalues": [(z.real, z.imag) for z in e.eigenvalues]} for e in points
        ],
        "cycles": orbits
        and [
            {
                "stable": c.stable,
                "period": c.period,
                "log_multiplier": c.log_multiplier,
                "x": (c.orbit.x.min(), c.orbit.x.max()),
                "y": (c.orbit.y.min(), c.orbit.y.max()),
            }
            for c in orbits
        ],
    }
