import re
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
README = (ROOT / "README.md").read_text(encoding="utf-8")
CONTRIBUTING = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8")


def test_the_tally_is_that_of_the_chapters():
    stored = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("notebooks/*/*.ipynb"))
    rows = re.findall(r'<tr id=\\"claim-(.*?)>.*<td class=\\"(\w+)\\">', stored)
    count = Counter(verdict for attributes, verdict in rows if "ours" not in attributes)
    tally = README.partition("## What holds")[2].partition(".")[0]
    expected = [count.total(), count["agrees"], count["truncated"], count["differs"]]
    assert list(map(int, re.findall(r"\d+", tally))) == expected


def test_the_example_runs(capsys):
    exec(re.search(r"```python\n(.*?)```", README, re.DOTALL)[1], {})
    assert capsys.readouterr().out.count("Supercritical Hopf") == 2


@pytest.mark.parametrize("text", [README, CONTRIBUTING], ids=["README", "CONTRIBUTING"])
def test_the_links_lead_to_files(text):
    targets = re.findall(r"\]\((.*?)\)", text)
    assert targets and [t for t in targets if not (ROOT / t).is_file()] == []


def test_the_map_of_a_call_names_what_is_there():
    steps = re.findall(r"(\w+)(?:\(model\))? +(_\w+/[\w/]+\.py)", CONTRIBUTING)
    steps += re.findall(r"\| `(\w+)` \| `(_\w+/[\w/]+\.py)`", CONTRIBUTING)
    assert len(steps) > 15
    for name, file in steps:
        assert re.search(rf"(def|class) {name}\b", (ROOT / "gause" / file).read_text("utf-8"))
