// A look over the whole quadrant: where the isoclines are, and whether the model has Gause's form.

import { F, FV, G } from "./field.js";
import { root } from "./roots.js";

/** @import {Field} from "./field.js" */
/** @import {Pair} from "./types.js" */

// In u and in v alike: densities from 1e-24 to 1e24, and closest round 1. None is a round number,
// on which an isocline might lie.
const HALF = 36, CORE = 3, SPACING = 0.1, SHIFT = 0.0123;
export const LINES = Array.from({ length: 2 * HALF + 1 }, (_, i) => CORE * Math.sinh(SPACING * (i - HALF)) + SHIFT);
const DENSITIES = LINES.map(Math.exp);
const N = LINES.length;
const ROUGHLY = 1e-6; // in u or v: near enough to an isocline for Newton's method
const NO_EFFECT = 1e-9; // a change this small beside its rate may be only rounding

export class Mesh {
  /** A bit for the sign of F and one for that of G, at each node. */
  signs = new Uint8Array(N * N);

  /** @param {Field} field */
  constructor(field) {
    this.field = field;
    const grows = DENSITIES.map((x) => field.growth(x) > 0);
    let node = 0, eaten = false, fed = false, graph = true;
    for (const y of DENSITIES) {
      for (let i = 0, before = NaN; i < N; i++) {
        const r = field.at(DENSITIES[i], y);
        this.signs[node++] = +(r[F] > 0) + 2 * +(r[G] > 0);
        eaten ||= r[FV] < -NO_EFFECT * Math.abs(r[F]);
        fed ||= r[G] - before > NO_EFFECT * Math.abs(before); // a slope would not show a jump
        before = r[G];
        if (grows[i] ? r[FV] > NO_EFFECT * Math.abs(r[F]) : r[F] > 0) graph = false;
      }
    }
    /** Whether y lives on x, and the prey isocline is one graph over the x at which g > 0. */
    this.gause = eaten && fed && graph;
  }

  /** The edges along which a rate changes sign. Edge 2n runs right from node n, and 2n + 1 up. @param {number} rate F or G */
  edges(rate) {
    const { signs } = this, found = new Set();
    for (let node = 0; node < N * N; node++) {
      if (node % N < N - 1 && (signs[node] ^ signs[node + 1]) & (1 << rate)) found.add(2 * node);
      if (node + N < N * N && (signs[node] ^ signs[node + N]) & (1 << rate)) found.add(2 * node + 1);
    }
    return found;
  }

  /** The u and v at which it does so. @param {number} rate @param {number} edge */
  change(rate, edge) {
    const i = (edge >> 1) % N, j = Math.floor((edge >> 1) / N), k = edge & 1 ? j : i;
    const at = (/** @type {number} */ w) => /** @type {Pair} */ (edge & 1 ? [LINES[i], w] : [w, LINES[j]]);
    const value = (/** @type {number} */ w) => this.field.at(Math.exp(at(w)[0]), Math.exp(at(w)[1]))[rate];
    return at(root(value, LINES[k], LINES[k + 1], undefined, undefined, ROUGHLY));
  }
}

/** The edges that a curve crosses, if no step of it is longer than a cell. @param {{u: number, v: number}[]} points */
export function edgesCrossed(points) {
  const index = (/** @type {number} */ w) => Math.floor(Math.asinh((w - SHIFT) / CORE) / SPACING) + HALF;
  const columns = points.map((p) => index(p.u)), rows = points.map((p) => index(p.v)), found = [];
  for (let k = 1; k < points.length; k++) {
    const a = points[k - 1], b = points[k], slope = (b.v - a.v) / (b.u - a.u);
    const i = Math.max(columns[k - 1], columns[k]), j = Math.max(rows[k - 1], rows[k]);
    if (columns[k - 1] !== columns[k]) found.push(2 * (index(a.v + (LINES[i] - a.u) * slope) * N + i) + 1);
    if (rows[k - 1] !== rows[k]) found.push(2 * (j * N + index(a.u + (LINES[j] - a.v) / slope)));
  }
  return found;
}
