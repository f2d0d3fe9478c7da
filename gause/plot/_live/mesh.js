// A look over the whole quadrant: where the isoclines are, and whether the model has Gause's form.

import { F, FU, FV, G, GU, GV } from "./field.js";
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
const SWEEPS = 4; // along u and then v, towards a summit or a pit
const NO_EFFECT = 1e-9; // a change this small beside its rate may be only rounding

export class Mesh {
  /** At each node, a bit for the sign of each rate and each slope, in their order. */
  signs = new Uint8Array(N * N);

  /** @param {Field} field */
  constructor(field) {
    this.field = field;
    const grows = DENSITIES.map((x) => field.growth(x) > 0);
    let node = 0, eaten = false, fed = false, graph = true;
    for (const y of DENSITIES) {
      for (let i = 0, before = NaN; i < N; i++) {
        const r = field.at(DENSITIES[i], y);
        this.signs[node++] = +(r[F] > 0) + 2 * +(r[G] > 0) + 4 * +(r[FU] > 0) + 8 * +(r[FV] > 0) + 16 * +(r[GU] > 0) + 32 * +(r[GV] > 0);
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

  /** A point on each closed branch that holds no node. It lies round a summit or a pit of the rate. @param {number} rate */
  *islands(rate) {
    const { signs, field } = this, slope = FU + 2 * rate;
    const at = (/** @type {number} */ u, /** @type {number} */ v) => field.at(Math.exp(u), Math.exp(v));
    for (let node = 0; node + N + 1 < N * N; node++) {
      const first = signs[node], changes = (first ^ signs[node + 1]) | (first ^ signs[node + N]) | (first ^ signs[node + N + 1]);
      if (((changes >> slope) & 3) < 3 || (changes >> rate) & 1 || node % N === N - 1) continue;
      const [left, right] = LINES.slice(node % N), [low, high] = LINES.slice(Math.floor(node / N));
      let u = (left + right) / 2, v = (low + high) / 2;
      for (let i = 0; i < SWEEPS; i++) {
        u = zero((w) => at(w, v)[slope], left, right) ?? u;
        v = zero((w) => at(u, w)[slope + 1], low, high) ?? v;
      }
      const shore = zero((w) => at(w, v)[rate], left, u) ?? zero((w) => at(w, v)[rate], u, right);
      if (shore !== null) yield /** @type {Pair} */ ([shore, v]);
    }
  }
}

/** @param {(w: number) => number} f @param {number} a @param {number} b */
function zero(f, a, b) {
  const fa = f(a), fb = f(b);
  return fa * fb < 0 ? root(f, a, b, fa, fb, ROUGHLY) : null;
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
