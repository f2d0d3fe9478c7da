// The colours of the book's figures, made lighter on a dark page.

import { BLACK, HUES } from "./shared.js";

const LIGHTER = 0.36; // the share of white that keeps a hue readable on the dark paper
const DEEP = 64; // the brightest channel of a tint on the dark paper, against which lines still stand out

/** @typedef {ReturnType<typeof themeOf>} Theme */

/**
 * A page is dark if its text is light. That holds in the book, in Jupyter and in a saved file.
 * @param {HTMLElement} root
 */
export function themeOf(root) {
  const [red, green, blue] = (getComputedStyle(root).color.match(/[\d.]+/g) ?? []).map(Number);
  const dark = red + green + blue > 3 * 128;
  const ink = dark ? "#e6e9ee" : BLACK;
  const hue = (/** @type {string} */ colour) => (!dark ? colour : colour === BLACK ? ink : lighter(colour));
  return {
    dark,
    ink,
    hue,
    tint: (/** @type {string} */ colour) => (dark ? deeper(channelsOf(colour)) : channelsOf(colour)),
    paper: dark ? "#171b22" : "#ffffff",
    muted: dark ? "#a6aeba" : "#5b6470",
    rule: dark ? "#2a303a" : "#eceff3",
    arrows: dark ? "#586374" : "#c3cad4",
    accent: dark ? "#b991f5" : "#6f2dbd",
    // The colour of a bifurcation is light enough as it is.
    hues: Object.fromEntries(Object.entries(HUES).map(([thing, colour]) => [thing, colour === HUES.bifurcation ? colour : hue(colour)])),
  };
}

/** @param {string} colour */
function channelsOf(colour) {
  return [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16));
}

/** @param {string} colour */
function lighter(colour) {
  return `rgb(${channelsOf(colour).map((c) => Math.round(c + LIGHTER * (255 - c))).join()})`;
}

/** A dark colour with the hue of a pale one. @param {number[]} channels */
function deeper(channels) {
  return channels.map((c) => Math.round(Math.max(0, DEEP - 0.7 * (Math.max(...channels) - c))));
}

/** @param {() => void} changed */
export function watchTheme(changed) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed);
  const observer = new MutationObserver(changed);
  for (const element of [document.documentElement, document.body]) {
    observer.observe(element, { attributeFilter: ["data-theme", "data-jp-theme-light", "class"] });
  }
}
