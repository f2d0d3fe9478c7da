// A look over the whole quadrant. It finds the equilibria that a walk along the prey isocline
// cannot: those beyond a fold of it, and those on a stretch that is all but upright.

import { F, FU, FV, G, GU, GV } from "./field.js";
import { SETTLED } from "./shared.js";

/** @import {Field} from "./field.js" */

// The mesh, in u and in v alike: densities from 1e-9 to 1e9, and closest round 1.
export const LINES = Array.from({ length: 81 }, (_, i) => 3 * Math.sinh((2.63 * (i - 40)) / 40));
const DENSITIES = LINES.map(Math.exp);
const APART = 1e-6; // of its terms: a determinant above this shows isoclines that cross, and do not coincide

export class Survey {
  /** Whether more predators are anywhere better for the prey, so that the isocline has more parts. */
  helped = false;
  /** Whether that is so where g > 0. The isocline may then fold, and has no arc. */
  folded = false;
  /** A bit for the sign of F and one for that of G, at each node. */
  signs = new Uint8Array(LINES.length ** 2);

  /** @param {Field} field */
  constructor(field) {
    this.field = field;
    let node = 0;
    for (const y of DENSITIES) {
      for (const x of DENSITIES) {
        const r = field.at(x, y);
        this.signs[node++] = +(r[F] > 0) + 2 * +(r[G] > 0);
        if (!(r[FV] > 1e-9 * Math.abs(r[F]))) continue;
        this.helped = true;
        this.folded ||= field.growth(x) > 0;
      }
    }
  }

  /** Equilibria, with repeats, from each cell that both isoclines enter. */
  *crossings() {
    const { signs } = this, n = LINES.length;
    for (let j = 0; j + 1 < n; j++) {
      for (let i = 0; i + 1 < n; i++) {
        const node = j * n + i, first = signs[node];
        const changes = (first ^ signs[node + 1]) | (first ^ signs[node + n]) | (first ^ signs[node + n + 1]);
        const point = changes === 3 && this.newton((LINES[i] + LINES[i + 1]) / 2, (LINES[j] + LINES[j + 1]) / 2);
        if (point) yield point;
      }
    }
  }

  /** @param {number} u @param {number} v */
  newton(u, v) {
    for (let i = 0; i < 20; i++) {
      const r = this.field.at(Math.exp(u), Math.exp(v));
      const determinant = r[FU] * r[GV] - r[FV] * r[GU];
      if (!(Math.abs(determinant) > APART * (Math.abs(r[FU] * r[GV]) + Math.abs(r[FV] * r[GU])))) break;
      const du = (r[FV] * r[G] - r[GV] * r[F]) / determinant, dv = (r[GU] * r[F] - r[FU] * r[G]) / determinant;
      const length = Math.hypot(du, dv);
      u += du / Math.max(length, 1);
      v += dv / Math.max(length, 1);
      if (length < SETTLED) return { x: Math.exp(u), y: Math.exp(v) };
    }
    return null;
  }
}
