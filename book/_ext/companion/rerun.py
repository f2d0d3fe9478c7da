"""Each chapter as a notebook that stands alone, and the buttons that open it elsewhere."""

import os
import posixpath
import re
from copy import deepcopy
from dataclasses import dataclass
from itertools import count, pairwise
from pathlib import Path
from typing import Any
from urllib.parse import quote

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

from companion.chapters import Chapter, executed
from companion.weight import lighten_download

# Binder and Colab open notebooks from GitHub, and those of the main branch are the tests' copies.
# So the Pages workflow pushes a branch that has the downloads in their place.
LAUNCH_BRANCH = "launch"
LOCAL_LINK = re.compile(r"\[((?:[^\[\]]|\[[^\[\]]*\])+)\]\(([\w./-]+)\.(?:py|md)(?:#([\w.-]+))?\)")
LABEL_LINK = re.compile(r"\[((?:[^\[\]]|\[[^\[\]]*\])+)\]\(#([\w.-]+)\)")
TERM = re.compile(r"\{term\}`([^`<]+?)(?:\s*<([^`>]+)>)?`")
LIVE = re.compile(r"\{live\}`([^`<]+?)\s*<([^`>]+)>`")
LABEL = re.compile(r"^\([\w.-]+\)=\n", re.MULTILINE)

# A mere folder called gause, such as a clone, is found too, but has no origin.
INSTALL = """\
# Install the library where it is missing, as on Colab.
from importlib.util import find_spec

if not getattr(find_spec("gause"), "origin", None):
    %pip install --quiet "gause[{extras}] @ git+https://github.com/{path}@{branch}"
"""
INSTALL_FOR_PROOFS = """\
elif not find_spec("flint"):
    %pip install --quiet python-flint
"""
INSTALL_IN_WORDS = """\
**Before you run this chapter,** install the gause library in the environment that runs the
notebook. Open a terminal in your copy of the project's repository, in the folder that holds
`pyproject.toml`, and run `pip install ".[{extras}]"`. Then restart the kernel.
"""
USES_PROVER = re.compile(r"\bimport .*\b_?prover?\b|\bgause\._?prover?\b")


@dataclass(frozen=True)
class Repository:
    path: str  # owner/name
    branch: str
    site: str


def _repository(config: Config) -> Repository | None:
    options = config.html_theme_options
    given = os.environ.get("GAUSE_REPOSITORY")
    if not (url := given or options["repository_url"]):
        return None
    match = re.fullmatch(r"https://github\.com/([\w-]+)/([\w.-]+?)(?:\.git)?/?", url)
    if not match:
        setting = "GAUSE_REPOSITORY" if given else "repository.url in _config.yml"
        raise ConfigError(
            f"{setting} is {url}. Colab and Pages need GitHub: "
            "write https://github.com/OWNER/NAME, or leave it empty."
        )
    # It goes into an address, within a command.
    branch = quote(os.environ.get("GAUSE_BRANCH") or options["repository_branch"])
    owner, name = match.groups()
    host = f"{owner.lower()}.github.io"
    site = config.html_baseurl or f"https://{host}/{'' if name.lower() == host else name}"
    return Repository(f"{owner}/{name}", branch, site.rstrip("/"))


def _installing(chapter: Chapter, repository: Repository | None) -> nbformat.NotebookNode:
    """A cell that installs the library. With no address to fetch it from, one that says how."""
    code = (cell.source for cell in chapter.notebook.cells if cell.cell_type == "code")
    proves = any(map(USES_PROVER.search, code))
    extras = "fast,proofs" if proves else "fast"
    if not repository:
        return new_markdown_cell(INSTALL_IN_WORDS.format(extras=extras).strip())
    install = INSTALL.format(extras=extras, path=repository.path, branch=repository.branch)
    return new_code_cell((install + INSTALL_FOR_PROOFS * proves).strip())


def _plain_markdown(text: str, app: Sphinx, docname: str, repository: Repository | None) -> str:
    """Without MyST's labels and roles. A link leads to the published book, or becomes its words."""
    known = app.env.domaindata["std"]

    def link(words: str, page: str, anchor: str | None) -> str:
        address = f"{page}.html#{anchor}" if anchor else f"{page}.html"
        return f"[{words}]({repository.site}/{address})" if repository else words

    def to_file(found: re.Match[str]) -> str:
        page = posixpath.normpath(posixpath.join(posixpath.dirname(docname), found[2]))
        return link(found[1], page, found[3])

    def to_label(found: re.Match[str]) -> str:
        return link(found[1], *known["anonlabels"].get(found[2], (docname, found[2])))

    def to_term(found: re.Match[str]) -> str:
        place = known["terms"].get(" ".join((found[2] or found[1]).lower().split()))
        return link(found[1], *place) if place else found[1]

    text = LABEL_LINK.sub(to_label, LOCAL_LINK.sub(to_file, LABEL.sub("", text)))
    return LIVE.sub(lambda found: link(found[1], "book/explore", found[2]), TERM.sub(to_term, text))


def _standalone(
    app: Sphinx, chapter: Chapter, repository: Repository | None
) -> nbformat.NotebookNode:
    """A caption's code is folded, exercises get their numbers, and the install comes first."""
    notebook, cells, exercises = deepcopy(chapter.notebook), [], count(1)
    for before, cell in pairwise([new_markdown_cell(), *notebook.cells]):
        tags = set(cell.metadata.get("tags", [])) - set(before.metadata.get("tags", []))
        if "exercise" in tags:
            cell.source = f"**Exercise {next(exercises)}.** {cell.source}"
        if "solution" in tags:
            cells.append(new_markdown_cell("**Solution.**"))
        if "caption" in tags:  # its output says the same, with the values filled in
            cell.metadata["jupyter"] = {"source_hidden": True}
        cell.metadata.pop("mystnb", None)
        cells.append(cell)
    for cell in cells:
        if cell.cell_type == "markdown":
            cell.source = _plain_markdown(cell.source, app, chapter.docname, repository)
    notebook.cells = [_installing(chapter, repository), *cells]
    notebook.metadata.pop("jupytext", None)
    lighten_download(notebook)
    return notebook


def _launchers(repository: Repository, file: str) -> dict[str, Any]:
    path, branch = repository.path, LAUNCH_BRANCH
    services = {
        "Binder": (f"mybinder.org/v2/gh/{path}/{branch}?urlpath=lab/tree/{file}", "binder.svg"),
        "Colab": (
            f"colab.research.google.com/github/{path}/blob/{branch}/{file}",
            "colab.png",
        ),
    }
    buttons = [
        {
            "type": "link",
            "text": name,
            "tooltip": f"Run on {name}",
            "url": f"https://{address}",
            "icon": f"_static/images/logo_{logo}",
        }
        for name, (address, logo) in services.items()
    ]
    return {
        "type": "group",
        "tooltip": "Run this chapter",
        "icon": "fas fa-rocket",
        "label": "launch-buttons",
        "buttons": buttons,
    }


def _offer(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object) -> None:
    if chapter := executed(app).get(page):
        repository, file = _repository(app.config), f"{page}.ipynb"
        download = Path(app.outdir, "_sources", file)
        download.parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(_standalone(app, chapter, repository), download)
        context["ipynb_source"] = file
        if repository:
            context["header_buttons"].append(_launchers(repository, file))


def _link_repository(app: Sphinx, config: Config) -> None:
    if repository := _repository(config):
        url = f"https://github.com/{repository.path}"
        config.html_theme_options.update(repository_url=url, use_repository_button=True)


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _link_repository)
    # The theme empties its list of buttons at priority 500, and adds the downloads at 501.
    app.connect("html-page-context", _offer)
