// Curves as lists of pixels x₀, y₀, x₁, y₁, …, with NaN at a break.

import { F, FU, G } from "./field.js";
import { clamp } from "./numbers.js";
import { root } from "./roots.js";

/** @import {Axes} from "./axes.js" */
/** @import {Geometry} from "./geometry.js" */
/** @import {Path} from "./orbit.js" */
/** @import {Pair} from "./types.js" */

const SMOOTH = 7; // pixels: a longer step is drawn in parts
const FINE = 1.5; // pixels: a shorter one is not worth drawing
const CELL = 7; // pixels of the grid on which an isocline is traced
const FAR = 1e4; // pixels: a canvas is slow to dash a line that runs further

/**
 * A curve through places 0, 1, 2, …, which `at` can also give between them.
 * @param {Axes} axes @param {number} first @param {number} end
 * @param {(axis: number, i: number, s: number) => number} at the pixel at place i + s
 */
export function sampled(axes, first, end, at) {
  /** @type {number[]} */
  const pixels = [];
  const { x, y } = axes;
  let lastX = NaN, lastY = NaN;
  /** @type {(i: number, s0: number, x0: number, y0: number, s1: number, x1: number, y1: number) => void} */
  const join = (i, s0, x0, y0, s1, x1, y1) => {
    const length = Math.abs(x1 - x0) + Math.abs(y1 - y0), bulge = Math.min(length / 4, FAR) + 3;
    const beside = Math.max(x0, x1) < x.from - bulge || Math.min(x0, x1) > x.to + bulge;
    if (beside || Math.max(y0, y1) < y.to - bulge || Math.min(y0, y1) > y.from + bulge || !(length < Infinity)) {
      if (!Number.isNaN(lastX)) pixels.push((lastX = NaN), NaN);
    } else if (length > SMOOTH && s1 - s0 > 1e-6) {
      const s = (s0 + s1) / 2, xs = at(0, i, s), ys = at(1, i, s);
      join(i, s0, x0, y0, s, xs, ys);
      join(i, s, xs, ys, s1, x1, y1);
    } else {
      if (Number.isNaN(lastX)) pixels.push((lastX = clamp(x0, -FAR, FAR)), (lastY = clamp(y0, -FAR, FAR)));
      if (Math.abs(x1 - lastX) + Math.abs(y1 - lastY) < FINE && i + 2 < end) return;
      pixels.push((lastX = clamp(x1, -FAR, FAR)), (lastY = clamp(y1, -FAR, FAR)));
    }
  };
  let x0 = at(0, first, 0), y0 = at(1, first, 0);
  for (let i = first; i + 1 < end; i++) {
    const x1 = at(0, i + 1, 0), y1 = at(1, i + 1, 0);
    join(i, 0, x0, y0, 1, x1, y1);
    x0 = x1;
    y0 = y1;
  }
  return pixels;
}

/** @param {Axes} axes @param {Path} path */
export function pathPixels(axes, path, first = 0, end = path.t.length) {
  return sampled(axes, first, end, (axis, i, s) =>
    axis ? axes.y.pixelOfLog(s ? path.between(1, i, s) : path.v[i]) : axes.x.pixelOfLog(s ? path.between(0, i, s) : path.u[i]),
  );
}

/** The prey isocline over an interval of x. @param {Axes} axes @param {Geometry} geometry @param {Pair} interval */
export function preyIsocline(axes, geometry, [low, high]) {
  const { x, y } = axes;
  const from = Math.max(x.pixel(low), x.from) + 1e-6, to = Math.min(x.pixel(high), x.to) - 1e-6;
  const count = Math.ceil((to - from) / 2);
  const pixel = (/** @type {number} */ place) => from + ((to - from) * place) / count;
  if (!(count > 0)) return [];
  return sampled(axes, 0, count + 1, (axis, i, s) => (axis ? y.pixel(geometry.height(x.value(pixel(i + s)))) : pixel(i + s)));
}

/** Where F is zero, and where G is. @param {Axes} axes @param {Geometry} geometry */
export function isoclines(axes, { field, equilibria }) {
  const { x, y } = axes;
  const left = Math.max(x.from, x.pixel(0)), bottom = Math.min(y.from, y.pixel(0));
  // A line between each two equilibria parts two branches that one cell would hold, and lose.
  const partings = equilibria.slice(1).map((e, i) => x.pixel((e.x + equilibria[i].x) / 2)).filter((px) => left < px && px < x.to);
  const even = Array.from({ length: Math.ceil((x.to - left) / CELL) + 1 }, (_, i) => left + CELL * i);
  const lines = [...even, ...partings].sort((a, b) => a - b);
  const columns = lines.length, rows = Math.ceil((bottom - y.to) / CELL) + 1;
  if (columns < 2 || rows < 2) return [[], []];
  const place = (/** @type {number} */ node) => [lines[node % columns], bottom - CELL * Math.floor(node / columns)];
  const grids = [F, G].map(() => new Float64Array(columns * rows)), prey = lines.map((px) => x.value(px));
  for (let j = 0; j < rows; j++) {
    for (let i = 0, predator = y.value(bottom - CELL * j); i < columns; i++) {
      const rates = field.velocityAt(prey[i], predator);
      grids[F][j * columns + i] = rates[F];
      grids[G][j * columns + i] = rates[G];
    }
  }
  return [F, G].map((which) => zeros(axes, field, which, grids[which], columns, place));
}

/**
 * Where a rate is zero, by marching squares.
 * @param {Axes} axes @param {Geometry["field"]} field @param {number} which F or G
 * @param {Float64Array} values on a grid @param {number} columns @param {(node: number) => number[]} place in pixels
 */
function zeros({ x, y }, field, which, values, columns, place) {
  const rate = (/** @type {number} */ px, /** @type {number} */ py) => field.velocityAt(x.value(px), y.value(py))[which];
  // Edge 2n runs right from node n, and edge 2n + 1 runs up. A cell links the edges that are cut.
  const ends = (/** @type {number} */ edge) => [edge >> 1, (edge >> 1) + (edge & 1 ? columns : 1)];
  /** @type {Map<number, number[]>} */
  const links = new Map();
  for (let n = 0; n < values.length - columns; n++) {
    const a = values[n], b = values[n + 1], c = values[n + columns + 1], d = values[n + columns];
    const above = +(a > 0) + +(b > 0) + +(c > 0) + +(d > 0);
    if (above % 4 === 0 || n % columns === columns - 1 || Number.isNaN(a + b + c + d)) continue;
    const cut = [2 * n, 2 * n + 3, 2 * (n + columns), 2 * n + 1].filter((edge) => {
      const [p, q] = ends(edge);
      return values[p] > 0 !== values[q] > 0;
    });
    cut.forEach((edge, k) => links.set(edge, [...(links.get(edge) ?? []), cut[k ^ 1]]));
  }

  const crossing = (/** @type {number} */ edge) => {
    const [p, q] = ends(edge), [x0, y0] = place(p), [x1, y1] = place(q);
    const s = root((z) => rate(x0 + z * (x1 - x0), y0 + z * (y1 - y0)), 0, 1, values[p], values[q], 0.02);
    const px = x0 + s * (x1 - x0), py = y0 + s * (y1 - y0), up = edge & 1, scale = up ? y : x;
    // At a pole the sign changes too, but against the slope, which is steep enough to make it.
    const r = field.at(x.value(px), y.value(py)), perPixel = 1 / Math.abs(scale.factor) / (scale.log ? 1 : scale.value(up ? py : px));
    const slope = r[FU + 2 * which + up] * perPixel * Math.sign(values[q] - values[p]);
    return -slope > Math.abs(r[which]) ? [NaN, NaN] : [px, py];
  };
  /** @type {number[]} */
  const pixels = [];
  // Open curves from an end, and then closed ones.
  for (const [first] of [...links].sort((p, q) => p[1].length - q[1].length)) {
    /** @type {number | undefined} */
    let edge = links.has(first) ? first : undefined;
    if (edge !== undefined) pixels.push(NaN, NaN);
    while (edge !== undefined) {
      pixels.push(...crossing(edge));
      /** @type {number[]} */
      const next = links.get(edge) ?? [];
      links.delete(edge);
      edge = next.find((other) => links.has(other));
    }
  }
  return pixels;
}
