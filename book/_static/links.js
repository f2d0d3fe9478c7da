// Takes a link to its target: opens the folds round it, or forwards it to the page that now has it.
{
  const root = new URL("..", /** @type {HTMLScriptElement} */ (document.currentScript).src);

  /** @param {string} anchor */
  const forward = (anchor) => {
    const script = document.createElement("script");
    script.src = new URL("_static/anchors.js", root).href;
    script.addEventListener("load", () => {
      /** @type {Record<string, string>} */
      const moved = /** @type {any} */ (window).gauseMoved;
      const page = location.pathname.slice(root.pathname.length).replace(/\.html$/, "");
      const address = moved[`${page}#${anchor}`] ?? moved[`#${anchor}`];
      if (address) location.replace(new URL(address, root));
    });
    document.head.append(script);
  };

  /** The target of the address, unfolded and in view. */
  const reveal = () => {
    const anchor = location.hash.slice(1);
    const target = document.getElementById(anchor);
    for (let fold = target?.closest("details"); fold; fold = fold.parentElement?.closest("details")) {
      fold.open = true;
    }
    target?.scrollIntoView({ behavior: "instant" });
    return target;
  };

  const arrive = () => {
    const anchor = location.hash.slice(1);
    // A live plane keeps its state in the address too, with signs that no anchor has.
    if (!reveal() && /^[\w.-]+$/.test(anchor)) forward(anchor);
  };

  addEventListener("DOMContentLoaded", arrive);
  addEventListener("hashchange", arrive);
  // A second click on a link changes no address, but its target may have been folded since.
  addEventListener("click", ({ target }) => {
    if (target instanceof HTMLAnchorElement && target.hash && target.href === location.href) reveal();
  });

  // Formulas and pictures push the target down as they arrive. Follow it, unless the reader has moved.
  let moved = performance.getEntriesByType("navigation").some((entry) => /** @type {any} */ (entry).type !== "navigate");
  for (const name of ["wheel", "touchmove", "keydown", "pointerdown"]) {
    addEventListener(name, () => (moved = true), { once: true, passive: true });
  }
  addEventListener("load", async () => {
    await /** @type {any} */ (window).MathJax?.startup?.promise;
    await document.fonts.ready;
    if (!moved) reveal();
  });

  // Paper cannot be clicked.
  addEventListener("beforeprint", () => {
    const closed = [...document.querySelectorAll("details")].filter((fold) => fold.matches(".gause-fold:not([open])"));
    for (const fold of closed) fold.open = true;
    addEventListener("afterprint", () => closed.forEach((fold) => (fold.open = false)), { once: true });
  });
}
