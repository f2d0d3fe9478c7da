// Opens the explanation of a claim, from a row's link or from the address #explain-ID. The build
// wrote them all into one file, which is fetched when the first is asked for.
{
  const here = /** @type {HTMLScriptElement} */ (document.currentScript).src;
  const PREFIX = "#explain-";
  const dialog = Object.assign(document.createElement("dialog"), { className: "gause-explanation tex2jax_process" });
  const close = Object.assign(document.createElement("button"), { textContent: "Close ✕" });
  const body = document.createElement("div");
  dialog.append(close, body);
  close.addEventListener("click", () => dialog.close());

  /** @typedef {{claims: Record<string, string>, parts: string[]}} Explained */
  /** @type {Promise<Explained> | undefined} */
  let loading;
  const explained = () =>
    (loading ??= new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: new URL("explanations.js", here).href });
      script.addEventListener("load", () => resolve(/** @type {any} */ (window).gauseExplained));
      script.addEventListener("error", () => {
        loading = undefined; // the next click tries again
        reject(new Error("The explanations could not be loaded."));
      });
      document.head.append(script);
    }));

  /** The address only chooses among the build's own texts. @param {string} id */
  const content = async (id) => {
    const { claims, parts } = await explained();
    if (!Object.hasOwn(claims, id)) throw new Error(`There is no claim ${id}.`);
    const html = claims[id].replace(/<!--(\d+)-->/g, (_, n) => parts[n]);
    const page = new DOMParser().parseFromString(html, "text/html").body;
    for (const link of page.querySelectorAll("a")) link.href = new URL(link.getAttribute("href") ?? "", here).href;
    return [...page.children];
  };

  /** @param {string} hash */
  const open = async (hash) => {
    if (!hash.startsWith(PREFIX)) return dialog.close();
    const id = hash.slice(PREFIX.length);
    body.replaceChildren(...await content(id).catch((error) => [error.message]));
    dialog.ariaLabel = `How ${id} is checked`;
    if (!dialog.open) {
      document.querySelector(".bd-article")?.append(dialog);
      dialog.showModal();
    }
    dialog.scrollTo(0, 0);
    const mathJax = /** @type {any} */ (window).MathJax;
    await mathJax?.startup?.promise;
    await mathJax?.typesetPromise?.([body]);
    // As narrow.js does in a table: a matrix that is too wide for a phone breaks inside.
    for (const part of body.querySelectorAll("dd")) part.classList.toggle("gause-broken", part.scrollWidth > part.clientWidth);
  };

  addEventListener("click", (event) => {
    const { target } = event;
    const link = target instanceof Element ? target.closest("a") : null;
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (link?.matches(".explain")) {
      event.preventDefault();
      open(link.hash);
    } else if (target === dialog || (link && link.hash && !link.hash.startsWith(PREFIX))) {
      dialog.close(); // a click beside it, or on a link that may lead to the page behind it
    }
  });
  for (const name of ["DOMContentLoaded", "hashchange"]) addEventListener(name, () => open(location.hash));
}
