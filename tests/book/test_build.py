"""The build, on a book of one small chapter, with the real settings and the real extension."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from functools import partial
from string import Template

import nbformat
import pytest
import yaml
from built_book import ROOT, forwards, machine_paths, parse
from environments import LOCK, copy_library, new_environment, pip, repository, run
from reader_settings import unusual_settings

from tools.book import is_current
from tools.pdf import NO_BROWSER, chromium, print_book, sheets

pytestmark = pytest.mark.thorough

CONTENTS = """\
format: jb-book
root: book/index
chapters: [{file: book/errata}, {file: book/claims}, {file: notebooks/cari/small}]
"""
CHAPTER = """\
# %% [markdown]
# # Small
#
# See [the errata](../../book/errata.md#what-changes-a-conclusion).
#
# (cari-table-1)=
# ## Table 1: a table

# %%
from gause.published import caption, compare

compare("cari-3.1-arc-left")

# %% mystnb={"figure": {"name": "cari-figure-1"}}
from gause import _prover, plot

plot.panels()[1][0].plot([0, 1])[0].set_label("up")

# %% tags=["caption"]
caption("A line.", alt="Up")

# %% [markdown] tags=["exercise"] was=["try-it", "large#try-it"]
# Follow an {term}`orbit <Orbit>` of [Table 1](#cari-table-1) in the {live}`live plane <m=0.1>`.

# %% tags=["solution"]
print(*range(100), sep="\\n")
"""
HEADER = """\
# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

"""
NOTEBOOK = "notebooks/cari/small.ipynb"
DOWNLOAD = f"_build/html/_sources/{NOTEBOOK}"
HEADING_OR_DIRECTIVE = re.compile(r"(?ms)^#[^\n]*|^```\{.*?^```$")
JOBS = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_text("utf-8"))["jobs"]
BUILD_STEP, TEST_STEP = (step["run"] for step in JOBS["build"]["steps"] if "run" in step)
FORK = {  # what GitHub tells a workflow
    "GITHUB_SERVER_URL": "https://github.com",
    "GITHUB_REPOSITORY": "Owner/name",
    "GITHUB_REF_NAME": "trunk",
}


def build(root, url="", chapter=CHAPTER, **variables):
    copy_library(root)
    for folder in ("book/_ext", "book/_static", "tools", ".settings_cache/matplotlib"):
        shutil.copytree(ROOT / folder, root / folder)
    shutil.copy(LOCK, root)
    for file in ("book/errata.md", "book/claims.md"):  # without prose, which links to other pages
        kept = HEADING_OR_DIRECTIVE.findall((ROOT / file).read_text(encoding="utf-8"))
        (root / file).write_text("\n\n".join(kept), encoding="utf-8")
    config = (ROOT / "_config.yml").read_text(encoding="utf-8")
    (root / "_config.yml").write_text(re.sub(r"(?m)^  url: .*", f'  url: "{url}"', config))
    (root / "_toc.yml").write_text(CONTENTS)
    (root / "book/index.md").write_text("# Front\n\n```{glossary}\nOrbit\n  A path.\n```\n")
    (root / "notebooks/cari/small.py").write_text(HEADER + chapter)
    env = os.environ | {"GAUSE_REPOSITORY": "", "GAUSE_BRANCH": ""} | variables
    env["PATH"] = ""  # no make and no shell, as on Windows
    done = subprocess.run([sys.executable, "tools/book.py"], cwd=root, env=env, capture_output=True)
    return done.returncode, done.stderr.decode()


def outside_links(root):
    chapter = parse(root / "_build/html/notebooks/cari/small.html")
    return {link["href"] for link in chapter.select("a[href^=http]")}


def built(root, url, **variables):
    status, messages = build(root, url, **variables)
    assert status == 0, messages
    return root


@pytest.fixture(scope="module")
def unpublished(tmp_path_factory):
    """By a reader with settings of their own."""
    root = tmp_path_factory.mktemp("book")
    return built(root, "", **unusual_settings(tmp_path_factory.mktemp("home"), root))


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    """By the workflow's own step, in a fork whose _config.yml still names the original."""
    *settings, make, target = shlex.split(Template(BUILD_STEP).substitute(FORK))
    assert (make, target, TEST_STEP) == ("make", "book", "make test")
    variables = dict(setting.split("=") for setting in settings)
    return built(tmp_path_factory.mktemp("book"), "https://github.com/first/gause", **variables)


def test_the_settings_of_the_reader_change_no_picture(unpublished, published):
    def pictures(root):
        return [file.read_bytes() for file in sorted(root.glob("_build/html/_images/*.png"))]

    assert pictures(unpublished) == pictures(published) != []


@pytest.mark.parametrize("book", ["published", "unpublished"])
def test_no_file_holds_a_path_of_this_machine(book, request):
    root = request.getfixturevalue(book)
    assert machine_paths((root / "_build/html").rglob("*"), root) == {}


def test_without_an_address_a_download_says_how_to_install(unpublished):
    first = nbformat.read(unpublished / DOWNLOAD, 4).cells[0]
    assert first.cell_type == "markdown"
    assert 'run `pip install ".[fast,proofs]"`' in first.source
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert {"fast", "proofs"} <= set(project["optional-dependencies"])


def test_without_an_address_no_link_leaves_the_book(unpublished):
    assert outside_links(unpublished) == set()
    cells = [cell.source for cell in nbformat.read(unpublished / DOWNLOAD, 4).cells]
    assert cells[1] == "# Small\n\nSee the errata.\n\n## Table 1: a table"
    exercise = "**Exercise 1.** Follow an orbit of Table 1 in the live plane."
    assert cells[-4:-1] == ['caption("A line.", alt="Up")', exercise, "**Solution.**"]


def test_a_cell_keeps_the_anchors_that_it_says_it_was(unpublished):
    site = unpublished / "_build/html"
    here = forwards(site)["notebooks/cari/large#try-it"].removeprefix("notebooks/cari/small.html#")
    for anchor in ("try-it", here):
        mark = parse(site / "notebooks/cari/small.html").find(id=anchor)
        assert mark.find_next(class_="gause-exercise")["id"] == "exercise-1"


def test_with_an_address_there_are_buttons_and_links(published):
    assert outside_links(published) == {
        "https://github.com/Owner/name",
        f"https://mybinder.org/v2/gh/Owner/name/launch?urlpath=lab/tree/{NOTEBOOK}",
        f"https://colab.research.google.com/github/Owner/name/blob/launch/{NOTEBOOK}",
    }
    prose = "".join(cell.source for cell in nbformat.read(published / DOWNLOAD, 4).cells)
    assert re.findall(r"\]\(https://owner.github.io/name/(.*?)\)", prose) == [
        "book/errata.html#what-changes-a-conclusion",
        "book/index.html#term-Orbit",
        "notebooks/cari/small.html#cari-table-1",
        "book/explore.html#m=0.1",
    ]


@pytest.fixture(scope="module")
def jupyter(tmp_path_factory):
    """The commands of an environment like Colab's: Jupyter and much else, but no gause."""
    commands = new_environment(tmp_path_factory.mktemp("environment"))
    pip(commands, "install", "-c", LOCK, "ipykernel", "nbclient", "pip", f"{ROOT}[fast]")
    return commands


@pytest.mark.skipif(not shutil.which("git"), reason="git is not on PATH.")
def test_the_download_installs_what_is_missing_and_runs_in_an_empty_folder(
    published, jupyter, tmp_path_factory, tmp_path
):
    pip(jupyter, "uninstall", "gause", "tqdm", "python-flint")
    notebook = shutil.copy(published / DOWNLOAD, tmp_path)
    remote = tmp_path_factory.mktemp("remote")
    address = repository(remote)
    run("git", "branch", "--move", FORK["GITHUB_REF_NAME"], cwd=remote)
    stand_in = {  # git goes to this folder in place of GitHub
        "GIT_CONFIG_COUNT": "1",
        "GIT_CONFIG_KEY_0": f"url.{address}.insteadOf",
        "GIT_CONFIG_VALUE_0": "https://github.com/Owner/name",
    }

    def outputs():
        run(jupyter / "jupyter-execute", "--inplace", notebook, cwd=tmp_path, **stand_in)
        return [c.outputs for c in nbformat.read(notebook, 4).cells if c.cell_type == "code"]

    install, claims, picture, caption, _ = outputs()
    assert install != []
    run(jupyter / "python", "-c", "import flint")
    assert "claim-cari-3.1-arc-left" in claims[0].data["text/html"]
    assert "image/png" in picture[-1].data
    assert caption[0].data["text/markdown"] == "A line."

    first_cell = nbformat.read(notebook, 4)
    del first_cell.cells[1:]
    nbformat.write(first_cell, notebook)
    assert outputs() == [[]]  # nothing is missing now
    pip(jupyter, "uninstall", "python-flint")
    outputs()
    run(jupyter / "python", "-c", "import flint")


@pytest.mark.skipif(
    os.name != "posix" or not shutil.which("git"), reason="The workflow needs bash and git."
)
def test_workflow_puts_the_download_where_binder_and_colab_look(published, tmp_path):
    (checkout,) = (s for s in JOBS["publish"]["steps"] if "checkout" in s.get("uses", ""))
    project, remote = tmp_path / checkout["with"]["path"], tmp_path / "remote.git"
    repository(project)
    for folder in (".binder", ".github"):
        shutil.copytree(ROOT / folder, project / folder)
    (project / NOTEBOOK).write_text("the tests' copy")

    env = {"PATH": os.environ["PATH"], "REMOTE": str(remote)}
    output = partial(subprocess.check_output, cwd=tmp_path, env=env)
    output(["git", "init", "--bare", remote])
    output(["tar", "-cf", "artifact.tar", "-C", published / "_build/html", "."])
    output(["bash", "-ec", JOBS["publish"]["steps"][-1]["run"]])
    git = ["git", "--git-dir", remote]
    assert output([*git, "show", f"launch:{NOTEBOOK}"]) == (published / DOWNLOAD).read_bytes()
    pushed = set(output([*git, "ls-tree", "--name-only", "launch"], text=True).split())
    assert pushed >= {".binder", "gause", "pyproject.toml"} and ".github" not in pushed


def test_an_address_that_is_not_on_github_is_refused(tmp_path):
    status, messages = build(tmp_path, "https://example.org/owner/name")
    assert status != 0
    assert "repository.url in _config.yml is https://example.org/owner/name" in messages
    assert "write https://github.com/OWNER/NAME" in messages


def test_a_faulty_chapter_fails_the_build(tmp_path):
    faults = """
# %%
compare("cari-3.1-arc-left")
# %%
import dataclasses

checks = compare("cari-3.1-arc-right")
checks[0] = dataclasses.replace(checks[0], verdict="differs")
checks
# %% fold="Aside" confirms=["cari-nothing"]
compare("cari-3.1-fold")
# %% [markdown] fold="Aside"
# ## Hidden
# %%
1 / 0
"""
    status, messages = build(tmp_path, chapter=CHAPTER + faults)
    assert status != 0
    assert "cari-3.1-arc-left is also shown" in messages
    assert "cari-3.1-arc-right differs, but is not a known erratum" in messages
    assert "confirms cari-nothing, but no chapter shows such a claim" in messages
    assert "A claim that differs is inside a fold" in messages
    assert "A heading is inside an exercise or a fold" in messages
    assert "ZeroDivisionError" in messages
    assert not is_current(tmp_path)


def test_a_change_in_the_library_makes_the_book_stale(unpublished):
    assert is_current(unpublished)
    (unpublished / "gause/new.py").touch()
    assert not is_current(unpublished)
    (unpublished / "gause/new.py").unlink()
    assert is_current(unpublished)


@pytest.mark.skipif(not chromium(), reason=NO_BROWSER)
def test_pdf_has_each_page_and_the_contents_with_everything_unfolded(unpublished):
    file = print_book(unpublished, chromium())
    pdf = file.read_bytes()
    assert sheets(pdf) == 6  # front, contents, errata; the chapter, 1 folded and 3 unfolded
    assert b"/Subtype /Image" in pdf
    assert b"MathJax" in pdf  # its font
    assert machine_paths(file.parent.glob("*.*"), unpublished) == {}
