// Nothing is cut off unseen. On a phone a wide table stacks its columns and a wide formula in a claim
// breaks. On any screen, whatever still scrolls sideways gets a strip of arrows at its edge.
{
  const TABLES = ".gause-table:not(.gause-claims), .pst-scrollable-table-container";
  const BOXES = `${TABLES}, .gause-claims, .gause-claims td, pre, div.math, mjx-container, span.math, .output`;
  const phone = matchMedia("screen and (max-width: 560px)");

  const all = (/** @type {string} */ selector) =>
    [...document.querySelectorAll(`.bd-article :is(${selector}):not(.gause-explorer *)`)];
  // An italic letter may lean this many pixels out of its box, and lose nothing.
  const LEAN = 2;
  const hidden = (/** @type {Element} */ box) => box.scrollWidth - box.clientWidth;
  const cut = (/** @type {Element} */ box) =>
    hidden(box) > LEAN && getComputedStyle(box).overflowX !== "visible";
  const TALLEST_ROW = 120; // pixels: five lines, which is a sentence in a column one word wide
  const TALLEST_CELL = 50; // pixels: a head and one line
  const squeezed = (/** @type {Element} */ box) =>
    [...box.querySelectorAll("tr")].some((row) => row.offsetHeight > TALLEST_ROW);

  /** Each cell gets a copy of the head of its column. @param {Element} box */
  const stack = (box) => {
    const heads = box.querySelectorAll("thead th");
    for (const cell of box.querySelectorAll("td")) {
      if (!cell.textContent?.trim() || cell.querySelector(".gause-head")) continue;
      const label = Object.assign(document.createElement("small"), { className: "gause-head" });
      label.append(...(heads[cell.cellIndex]?.cloneNode(true).childNodes ?? []));
      cell.prepend(label);
    }
    box.classList.add("gause-stacked");
    // Short entries stand three abreast. A column with a longer one takes a line in every row.
    const cells = [...box.querySelectorAll("td"), ...box.querySelectorAll("th")];
    for (const cell of cells) cell.classList.remove("gause-wide");
    const long = (/** @type {HTMLElement} */ cell) => hidden(cell) > LEAN || cell.offsetHeight > TALLEST_CELL;
    const wide = new Set(cells.filter(long).map((cell) => cell.cellIndex));
    for (const cell of cells) cell.classList.toggle("gause-wide", wide.has(cell.cellIndex));
  };

  const mark = (/** @type {Element} */ box) =>
    box.setAttribute("data-more", box.scrollLeft < hidden(box) - LEAN ? "right" : "left");

  const fit = () => {
    for (const box of all("[data-more], .gause-stacked, .gause-broken")) {
      box.removeAttribute("data-more");
      box.classList.remove("gause-stacked", "gause-broken");
    }
    if (phone.matches) {
      all(TABLES).filter((box) => cut(box) || squeezed(box)).forEach(stack);
      for (const cell of all(".gause-claims td").filter(cut)) cell.classList.add("gause-broken");
    }
    all(BOXES).filter(cut).forEach(mark);
  };

  addEventListener("scroll", ({ target }) => {
    if (target instanceof Element && target.hasAttribute("data-more")) mark(target);
  }, { capture: true, passive: true });

  addEventListener("load", async () => {
    await /** @type {any} */ (window).MathJax?.startup?.promise;
    await document.fonts.ready;
    fit();
    // A phone's address bar changes the height at every scroll. Only the width matters.
    let width = innerWidth;
    addEventListener("resize", () => width !== (width = innerWidth) && fit());
    // A fold has opened, or the filter shows other rows.
    for (const name of ["toggle", "input"]) {
      addEventListener(name, ({ target }) => {
        if (target instanceof Element && target.closest(".gause-fold, .gause-filter")) requestAnimationFrame(fit);
      }, true);
    }
  });
}
