// The colours of the book's figures, made lighter on a dark page.

const LIGHTER = 0.36; // the share of white that keeps a hue readable on the dark paper

/** @typedef {ReturnType<typeof themeOf>} Theme */

/**
 * A page is dark if its text is light. That holds in the book, in Jupyter and in a saved file.
 * @param {HTMLElement} root @param {Record<string, string>} colours
 */
export function themeOf(root, colours) {
  const [red, green, blue] = (getComputedStyle(root).color.match(/[\d.]+/g) ?? []).map(Number);
  const dark = red + green + blue > 3 * 128;
  const ink = dark ? "#e6e9ee" : colours.black;
  const hue = (/** @type {string} */ colour) => (!dark ? colour : colour === colours.black ? ink : lighter(colour));
  return {
    dark,
    ink,
    hue,
    paper: dark ? "#171b22" : "#ffffff",
    muted: dark ? "#a6aeba" : "#5b6470",
    rule: dark ? "#2a303a" : "#eceff3",
    arrows: dark ? "#46505e" : "#c3cad4",
    accent: dark ? "#b991f5" : "#6f2dbd",
    blue: hue(colours.blue),
    red: hue(colours.red),
    magenta: hue(colours.magenta),
    grey: hue(colours.grey),
    orange: colours.orange,
  };
}

/** @param {string} colour */
function lighter(colour) {
  const channels = [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16));
  return `rgb(${channels.map((c) => Math.round(c + LIGHTER * (255 - c))).join()})`;
}

/** @param {() => void} changed */
export function watchTheme(changed) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed);
  const observer = new MutationObserver(changed);
  for (const element of [document.documentElement, document.body]) {
    observer.observe(element, { attributeFilter: ["data-theme", "data-jp-theme-light", "class"] });
  }
}
