// Drawing the bifurcation diagram, with the present value marked.

import { Axes, Scale, leftMargin, sheet } from "./axes.js";
import { make } from "./dom.js";
import { GLOBAL, MARKERS } from "./shared.js";
import { axisLabel } from "./species.js";

/** @import {Theme} from "./theme.js" */
/** @import {Diagram, Model, Pair} from "./types.js" */

/** The corners of Matplotlib's markers. @type {Record<string, number[]>} */
const CORNERS = {
  "^": [0, -4.5, 4, 3, -4, 3],
  "<": [-4.5, 0, 3, 4, 3, -4],
  "*": [0, -6, 1.5, -2, 5.7, -1.9, 2.4, 0.8, 3.5, 4.9, 0, 2.5, -3.5, 4.9, -2.4, 0.8, -5.7, -1.9, -1.5, -2],
  "P": [-1.5, -4, 1.5, -4, 1.5, -1.5, 4, -1.5, 4, 1.5, 1.5, 1.5, 1.5, 4, -1.5, 4, -1.5, 1.5, -4, 1.5, -4, -1.5, -1.5, -1.5],
  "v": [0, 4.5, 4, -3, -4, -3],
  "p": [0, -4.5, 4.3, -1.4, 2.6, 3.6, -2.6, 3.6, -4.3, -1.4],
};

/** The narrowest close-up that holds a value, or else the whole range. @param {Diagram} diagram @param {number} value */
export function windowOf({ windows }, value) {
  const holding = windows.filter(([low, high]) => low <= value && value <= high);
  return holding.sort((a, b) => a[1] - a[0] - (b[1] - b[0]))[0] ?? windows[0];
}

/** A slider moves only the mark, so the rest is kept. @type {{wanted: unknown[], axes: Axes} | undefined} */
let kept;

/**
 * @param {HTMLCanvasElement} canvas @param {Diagram} diagram @param {Pair} window @param {number} value
 * @param {Model} model @param {Theme} theme
 */
export function drawDiagram(canvas, diagram, window, value, model, theme) {
  const { pen, width, height } = sheet(canvas), wanted = [window, model, theme, width, height, devicePixelRatio];
  if (!kept?.wanted.every((item, i) => item === wanted[i])) kept = { wanted, axes: drawBranches(sheet(make("canvas"), canvas), diagram, window, model, theme) };
  const { x, y, pen: { canvas: branches } } = kept.axes, axes = new Axes(pen, x, y);
  pen.save();
  pen.resetTransform(); // pixel for pixel
  pen.drawImage(branches, 0, 0);
  pen.restore();
  if (window[0] <= value && value <= window[1]) {
    const px = x.pixel(value);
    axes.polyline([px, y.from, px, y.to], { colour: theme.accent, width: 1.6 });
    axes.polyline([px - 4, y.to - 6, px + 4, y.to - 6, px, y.to, px - 4, y.to - 6], { colour: theme.accent, width: 1 });
    pen.fillStyle = theme.accent;
    pen.fill();
  }
  return x;
}

/** @param {ReturnType<typeof sheet>} blank @param {Diagram} diagram @param {Pair} window @param {Model} model @param {Theme} theme */
function drawBranches({ pen, width, height }, diagram, window, model, theme) {
  const whole = window === diagram.windows[0], top = highest(diagram, window);
  const y = new Scale([-0.04 * top, 1.1 * top], false, height - 36, 10);
  const x = new Scale(window, diagram.log && whole, leftMargin(pen, y), width - 12), axes = new Axes(pen, x, y);
  const letter = model.letters[model.names.indexOf(diagram.name)];
  const pixels = (/** @type {number[]} */ values, /** @type {number[]} */ heights) =>
    between(x.from - 3, x.to + 3, values.map((v, i) => [x.pixel(v), y.pixel(heights[i])]));
  const vertical = (/** @type {number} */ at) => [x.pixel(at), y.from, x.pixel(at), y.to];
  /** @type {Record<string, {colour: string, dashes?: number[]}>} */
  const styles = {
    stable: { colour: theme.hues.stable },
    unstable: { colour: theme.hues.unstable, dashes: [5, 2.5] },
    saddle: { colour: theme.hues["saddle branch"], dashes: [1.5, 2.5] },
  };
  axes.frame(theme, whole ? letter : `${letter}, close-up`, axisLabel(model, 0));
  axes.clipped(() => {
    for (const { values, low, high, stable } of diagram.cycles) {
      const style = styles[stable ? "stable" : "unstable"], edges = [pixels(values, low), pixels(values, high)];
      axes.polyline([...edges[0], ...[...edges[1]].reverse()].flat(), { ...style, width: 1, alpha: 0 });
      pen.fillStyle = style.colour;
      pen.globalAlpha = 0.15;
      pen.fill();
      for (const edge of edges) axes.polyline(edge.flat(), { ...style, width: 1 });
    }
    for (const branch of diagram.equilibria) {
      axes.polyline(pixels(branch.values, branch.x).flat(), { ...(styles[branch.stability] ?? { colour: theme.hues["non-hyperbolic branch"] }), width: 1.8 });
    }
    for (const event of diagram.events) {
      if (GLOBAL.includes(event.kind)) axes.polyline(vertical(event.value), { colour: theme.hues.bifurcation, width: 0.8 });
      const px = x.pixel(event.value), py = y.pixel(event.x), corners = CORNERS[MARKERS[event.kind]];
      pen.beginPath();
      for (let i = 0; i < corners.length; i += 2) pen.lineTo(px + corners[i], py + corners[i + 1]);
      pen.closePath();
      pen.fillStyle = theme.hues.bifurcation;
      pen.fill();
      axes.stroke({ colour: theme.ink, width: 0.7 });
    }
  });
  return axes;
}

/**
 * The part of a curve between two sides, joined along them. In a close-up it would run on for
 * millions of pixels, and a canvas would take a second to dash it.
 * @param {number} left @param {number} right @param {number[][]} points
 */
function between(left, right, points) {
  return points.flatMap(([x1, y1], i) => {
    const [x0, y0] = points[i - 1] ?? [x1, y1];
    const cuts = (x0 < x1 ? [left, right] : [right, left]).filter((side) => x0 < side !== x1 < side);
    return [...cuts.map((side) => [side, y0 + ((y1 - y0) * (side - x0)) / (x1 - x0)]), ...(left <= x1 && x1 <= right ? [[x1, y1]] : [])];
  });
}

/** The greatest x of any branch in a window. @param {Diagram} diagram @param {Pair} window */
function highest({ equilibria, cycles }, [low, high]) {
  const branches = [...equilibria, ...cycles.map((c) => ({ values: c.values, x: c.high }))];
  const seen = branches.flatMap(({ values, x }) => x.filter((_, i) => (values[i + 1] ?? values[i]) >= low && (values[i - 1] ?? values[i]) <= high));
  return Math.max(0, ...seen) || 1;
}
