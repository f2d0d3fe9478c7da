// The lines and marks of the book's figures, and the key to them.

import { Axes, Scale } from "./axes.js";
import { make } from "./dom.js";
import { renamed } from "./species.js";

/** @import {Line} from "./axes.js" */
/** @import {Theme} from "./theme.js" */
/** @import {Model} from "./types.js" */

/** @param {Theme} theme @param {Model["palette"]} palette @returns {Record<string, Line>} */
export function linesOf(theme, palette) {
  const { hues } = theme;
  return {
    "prey isocline": { colour: hues["prey isocline"], width: 1.4 },
    "predator isocline": { colour: theme.hue(palette.predator), width: 1.4, dashes: [8, 2.5, 1.5, 2.5] },
    "arc, where H ≥ G": { colour: hues.arc, width: 4 },
    "orbit": { colour: hues.orbit, width: 1 },
    "last orbit": { colour: theme.accent, width: 1.25 },
    "stable cycle": { colour: hues.stable, width: 2.8 },
    "unstable cycle": { colour: hues.unstable, width: 2.8, dashes: [7, 3] },
    "stable separatrix": { colour: hues["stable separatrix"], width: 1.6, dashes: [5, 2.5] },
    "unstable separatrix": { colour: hues["unstable separatrix"], width: 1.2 },
    ...(palette.fromAxis ? { "separatrix from the axis": { colour: theme.hue(palette.fromAxis), width: 1.2 } } : {}),
  };
}

/**
 * Stable: a filled disc. Unstable: a ring. Saddle: a cross. Non-hyperbolic: a diamond.
 * @param {Axes} axes @param {Theme} theme @param {Model["palette"]} palette
 * @param {string} stability @param {number} x @param {number} y
 */
export function mark(axes, theme, palette, stability, x, y) {
  const { pen } = axes;
  pen.beginPath();
  if (stability === "saddle") {
    axes.segment(x - 4, y - 4, x + 4, y + 4);
    axes.segment(x - 4, y + 4, x + 4, y - 4);
    axes.stroke({ colour: theme.paper, width: 5 });
    return axes.stroke({ colour: theme.hue(palette.saddle), width: 2.8 });
  }
  if (stability === "non-hyperbolic") for (const [i, j] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) pen.lineTo(x + 6 * i, y + 6 * j);
  else pen.arc(x, y, 4.2, 0, 2 * Math.PI);
  pen.closePath();
  pen.fillStyle = { stable: theme.hues.stable, unstable: theme.paper }[stability] ?? theme.ink;
  axes.stroke({ colour: theme.paper, width: stability === "unstable" ? 4 : 2.5 });
  pen.fill();
  if (stability === "unstable") axes.stroke({ colour: theme.hues.unstable, width: 1.8 });
}

/** Where a population dies out: a square. @param {Axes} axes @param {Theme} theme @param {number} x @param {number} y */
export function markExtinction(axes, theme, x, y) {
  axes.pen.beginPath();
  axes.pen.rect(x - 3.5, y - 3.5, 7, 7);
  axes.pen.fillStyle = theme.hues["dies out"];
  axes.pen.fill();
  axes.stroke({ colour: theme.ink, width: 1 });
}

/** The entries of the key. @param {Theme} theme @param {Model} model */
export function key(theme, model) {
  const { palette } = model;
  const entry = (/** @type {string} */ name, /** @type {(axes: Axes) => void} */ draw) => {
    const canvas = make("canvas", { width: "44", height: "28", "aria-hidden": "true" });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d")), scale = new Scale([0, 1], false, 0, 1);
    pen.scale(2, 2);
    draw(new Axes(pen, scale, scale));
    return make("li", {}, canvas, renamed(model, name));
  };
  return [
    ...Object.entries(linesOf(theme, palette)).map(([name, line]) => entry(name, (axes) => axes.polyline([0, 7, 22, 7], line))),
    ...["stable", "unstable", "saddle", "non-hyperbolic"].map((name) => entry(name, (axes) => mark(axes, theme, palette, name, 11, 7))),
    entry("dies out", (axes) => markExtinction(axes, theme, 11, 7)),
  ];
}
