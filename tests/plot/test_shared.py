"""The constants that Python writes into the live plane. tests/live/ sees the page obey them."""

import re
from importlib.resources import files

from gause.plot import _shared, _style

SOURCES = {f.name: f.read_text("utf-8") for f in files("gause.plot").joinpath("_live").iterdir()}
SCRIPTS = "\n".join(text for name, text in SOURCES.items() if name.endswith(".js"))


def test_python_sends_just_what_is_declared_and_imported():
    """A name that is imported and not sent would be `undefined`, and raise no error."""
    declared = re.findall(r"^export const (\w+)", SOURCES["shared.d.ts"], re.MULTILINE)
    imported = " ".join(re.findall(r'import \{(.*)\} from "./shared.js"', SCRIPTS))
    assert set(_shared.constants()) == set(declared) == set(re.findall(r"\w+", imported))
    hues = re.findall(r'hues(?:\.(\w+)|\["(.*?)"\])', SCRIPTS)
    assert set(map("".join, hues)) == set(_style.HUES)


def test_no_script_has_its_own_copy():
    assert set(re.findall(r"\b([A-Z_]+) = ", SCRIPTS)) & set(_shared.constants()) == set()
    colours = [*_style.HUES.values(), *vars(_style.THESIS).values(), *vars(_style.CARI).values()]
    assert [colour for colour in colours if colour in "".join(SOURCES.values())] == []
