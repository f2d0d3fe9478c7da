"""Second routes: scripts that repeat a finding with NumPy, SciPy and SymPy, and without gause.

The first line of a script's docstring is its title. Its last paragraph names what it bears out:
"Confirms:" and the ids of claims, or "Finding:" and an id for a result that is no claim.
"""

import ast
from pathlib import Path


def _declared(label: str) -> dict[str, tuple[str, Path]]:
    """The title and the path of a script, for each id that it names after this label."""
    found = {}
    for path in sorted(Path(__file__).parent.glob("[!_]*.py")):
        text = ast.get_docstring(ast.parse(path.read_text(encoding="utf-8"))) or ""
        for id in text.partition(f"\n{label}:")[2].split():
            found[id] = (text.splitlines()[0].removesuffix("."), path)
    return found


OTHERS = _declared("Finding")
_ALL = _declared("Confirms") | OTHERS


def script_of(id: str) -> Path | None:
    """The script that bears out a claim, or one of the `OTHERS`, if there is one."""
    return _ALL[id][1] if id in _ALL else None
