"""Join the built pages into one, and print it with the system's Chromium as _build/gause.pdf."""

import re
import shutil
import sys
from pathlib import Path
from urllib.parse import urljoin, urlsplit

from bs4 import BeautifulSoup, Tag
from playwright.sync_api import sync_playwright
from sphinx_external_toc.parsing import parse_toc_yaml

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
NO_BROWSER = f"Chromium is needed, and none of {', '.join(BROWSERS)} is on PATH."
# The list of all claims only repeats the chapters' tables, and paper cannot be clicked.
SCREEN_ONLY = ("book/claims", "book/explore")

STYLE = """
@page { size: A4; margin: 18mm; @bottom-center { content: counter(page); font: 8pt sans-serif; } }
html { font-size: 13px; }
body { display: block; width: 174mm; min-height: 0; }
.bd-content { display: block; }
.bd-article + .bd-article { break-before: page; }
.bd-article > :last-child { margin-bottom: 0; }
#contents a { display: flex; justify-content: space-between; text-decoration: none; }
#contents p { margin: 1rem 0 0.2rem; font-weight: 600; }
"""

# Paper cannot scroll, so what is too wide is made smaller.
FIT = """async () => {
  await MathJax.startup.promise;
  await document.fonts.ready;
  for (const box of document.querySelectorAll("mjx-container[display], .gause-table")) {
    const scale = box.clientWidth / box.scrollWidth;
    if (scale < 0.995) for (const part of box.children) part.style.zoom = 0.97 * scale;
  }
}"""
DRAWN = """async () => {
  do await new Promise((done) => setTimeout(done, 200));
  while (document.querySelector(".gause-explorer[aria-busy=true]"));
}"""
SHOW_ONLY = "id => document.querySelectorAll('article').forEach(a => a.hidden = id && a.id != id)"


def chromium() -> str | None:
    return next(filter(None, map(shutil.which, BROWSERS)), None)


def sheets(pdf: bytes) -> int:
    return len(re.findall(rb"/Type /Page\b", pdf))


def _article(page: BeautifulSoup, address: str, names: dict[str, str]) -> Tag:
    """A page's text, with anchors and links that hold in the joined book."""
    article = page.select_one("article.bd-article")
    for tag in article.select("script:not(.gause-explorer *), .headerlink, .toctree-wrapper"):
        tag.decompose()
    for fold in article.select("details.gause-fold"):
        fold["open"] = ""
    for tag in article.select("[id]"):
        tag["id"] = f"{names[address]}.{tag['id']}"
    article["id"] = names[address]
    for image in article.select("img[src]"):
        image["src"] = urljoin(address, image["src"])
    for link in article.select("a[href]"):
        target = urlsplit(urljoin(address, link["href"]))
        if name := names.get(f"file://{target.path}"):
            link["href"] = f"#{name}.{target.fragment}".rstrip(".")
        elif target.scheme == "file":
            link.unwrap()
    return article


def _contents(front: BeautifulSoup, address: str, names: dict[str, str]) -> str:
    lines = []
    for tag in front.select(".bd-docs-nav :is(p.caption, a)"):
        if tag.name == "p":
            lines.append(f"<p>{tag.decode_contents()}</p>")
        elif name := names.get(urljoin(address, tag["href"])):
            lines.append(f'<a href="#{name}"><span>{tag.decode_contents()}</span><span></span></a>')
    return f'<article class="bd-article" id="contents"><h1>Contents</h1>{"".join(lines)}</article>'


def join(site: Path, docnames: list[str]) -> str:
    names = {(site / f"{name}.html").as_uri(): name for name in docnames}
    texts = ((site / f"{name}.html").read_text(encoding="utf-8") for name in docnames)
    pages = dict(zip(names, (BeautifulSoup(text, "html.parser") for text in texts), strict=True))
    address, front = next(iter(pages.items()))
    head = front.select("title, link[rel=stylesheet], script[src*=mathjax]")
    head += front.find_all("script", string=re.compile("window.MathJax"))
    for tag in head:
        for key in {"href", "src"} & set(tag.attrs):
            tag[key] = urljoin(address, tag[key])
    articles = [_article(page, address, names) for address, page in pages.items()]
    articles.insert(1, _contents(front, address, names))
    return (
        '<!DOCTYPE html><html lang="en" data-theme="light"><meta charset="utf-8">'
        f"{''.join(map(str, head))}<style>{STYLE}</style>"
        f'<body><div class="bd-content">{"".join(map(str, articles))}</div></body></html>'
    )


def print_book(root: Path, browser: str) -> Path:
    build = root.resolve() / "_build"
    joined, pdf = build / "print.html", build / "gause.pdf"
    docnames = [name for name in parse_toc_yaml(root / "_toc.yml") if name not in SCREEN_ONLY]
    joined.write_text(join(build / "html", docnames), encoding="utf-8")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=browser).new_page()
        page.goto(joined.as_uri(), timeout=0)
        page.emulate_media(media="print")
        page.evaluate(FIT)
        page.evaluate(DRAWN)
        # Chromium has no page references, so print each chapter alone and count its sheets.
        first = 1
        for name in page.eval_on_selector_all("article", "all => all.map(a => a.id)"):
            number = page.locator(f'#contents a[href="#{name}"] > :last-child')
            number.evaluate_all("(all, n) => all.forEach(span => span.textContent = n)", first)
            page.evaluate(SHOW_ONLY, name)
            first += sheets(page.pdf(prefer_css_page_size=True))
        page.evaluate(SHOW_ONLY, None)
        page.evaluate(DRAWN)  # a live plane draws itself again when it comes back into view
        page.pdf(path=pdf, prefer_css_page_size=True, outline=True, tagged=True)
    joined.unlink()  # it holds this machine's paths
    if sheets(pdf.read_bytes()) != first - 1:
        sys.exit(f"{pdf} is written, but the page numbers in its contents are wrong.")
    return pdf


if __name__ == "__main__":
    print(print_book(Path(), chromium() or sys.exit(NO_BROWSER)))
