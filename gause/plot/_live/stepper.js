// One step of the flow, with an estimate of its error. Dormand and Prince's explicit pair of order
// 5(4) does the work; where the step is stiff, an extrapolated implicit method takes over.

import { F, FU, FV, G, GU, GV } from "./field.js";
import { FLOOR, LIFTED } from "./shared.js";

/** @import {Field} from "./field.js" */
/** @import {Pair} from "./types.js" */

const ROWS = 6; // of the extrapolation table, and so the order of the implicit method
const NEVILLE = Float64Array.from({ length: ROWS * ROWS }, (_, i) => (i % ROWS) / (Math.floor(i / ROWS) + 1 - (i % ROWS)));
const STIFF = 0.8; // step × rate of decay, above which the implicit method is the cheaper

const NEAR = 0.1; // within this, the series below is exact to rounding

/** exp(z), with no call. @param {number} z */
function grown(z) {
  const square = z * z;
  const odd = 1 + square * (1 / 6 + square * (1 / 120 + square * (1 / 5040 + square * (1 / 362880))));
  return 1 + (z * odd + square * (1 / 2 + square * (1 / 24 + square * (1 / 720 + square * (1 / 40320)))));
}

/** A point of an orbit, with the rates there. */
export class State {
  u = 0.5;
  v = 0.5;
  // The densities, kept since an exponential costs as much as the rates do.
  x = 0.5;
  y = 0.5;
  rates = new Float64Array(6);
}

export class Stepper {
  errorU = 0.5;
  errorV = 0.5;
  // The densities at the start of the step, or 0 if its stages need the whole field.
  x = 0.5;
  y = 0.5;
  // Room to work in: the table of the implicit method.
  us = new Float64Array(ROWS);
  vs = new Float64Array(ROWS);

  /**
   * @param {Field} field
   * @param {Pair} moving 1 for each coordinate, or 0 for a population that is absent
   */
  constructor(field, [movingU, movingV]) {
    /** The field, or the join along which the orbit slides. @type {Pick<Field, "rates">} */
    this.field = field;
    this.whole = field;
    this.code = field.code;
    /** Below this u or v, the field is more than its formulas. */
    this.low = NEAR + (!(movingU && movingV) ? Infinity : field.byRatio ? LIFTED : FLOOR);
    this.movingU = movingU;
    this.movingV = movingV;
  }

  /** Whether the formulas alone give the field at a state, and near it. @param {State} state */
  isPlain({ u, v }) {
    return this.field === this.whole && u > this.low && v > this.low;
  }

  /** Fill in the densities and the rates of a state. @param {State} state */
  evaluate(state) {
    state.x = Math.exp(state.u);
    state.y = Math.exp(state.v);
    if (!this.isPlain(state)) return this.askField(state.u, state.v, state.rates);
    this.code.rates(state.x, state.y, state.rates);
    this.whole.unsure = false;
  }

  /** @param {number} u @param {number} v @param {Float64Array} rates */
  askField(u, v, rates) {
    this.field.rates(u, v, rates);
    if (!this.movingU) rates[F] = rates[FU] = rates[FV] = rates[GU] = 0;
    if (!this.movingV) rates[G] = rates[GU] = rates[GV] = rates[FV] = 0;
  }

  /**
   * F and G within a step, at (du, dv) from its start, where no slope is needed.
   * @param {State} from @param {number} du @param {number} dv @param {State} to
   */
  stage(from, du, dv, to) {
    if (this.x && Math.abs(du) < NEAR && Math.abs(dv) < NEAR) return this.code.velocity(this.x * grown(du), this.y * grown(dv), to.rates);
    this.askField(from.u + du, from.v + dv, to.rates);
  }

  /** Advance by the time h, which may be negative. @param {State} from @param {number} h @param {State} to */
  step(from, h, to) {
    const r = from.rates, plain = this.isPlain(from);
    this.x = plain ? from.x : 0;
    this.y = plain ? from.y : 0;
    const half = (h * (r[FU] + r[GV])) / 2;
    const square = half * half - h * h * (r[FU] * r[GV] - r[FV] * r[GU]);
    const decay = Math.sqrt(Math.max(square, 0)) - half;
    if (decay > STIFF) this.implicit(from, h, to);
    else this.explicit(from, h, to);
  }

  /** Written out, since most of the page's time is spent here. @param {State} from @param {number} h @param {State} to */
  explicit(from, h, to) {
    let du, dv;
    const { u, v, rates } = from, r = to.rates, f1 = h * rates[F], g1 = h * rates[G];
    this.stage(from, f1 * (1 / 5), g1 * (1 / 5), to);
    const f2 = h * r[F], g2 = h * r[G];
    this.stage(from, f1 * (3 / 40) + f2 * (9 / 40), g1 * (3 / 40) + g2 * (9 / 40), to);
    const f3 = h * r[F], g3 = h * r[G];
    this.stage(from, f1 * (44 / 45) - f2 * (56 / 15) + f3 * (32 / 9), g1 * (44 / 45) - g2 * (56 / 15) + g3 * (32 / 9), to);
    const f4 = h * r[F], g4 = h * r[G];
    du = f1 * (19372 / 6561) - f2 * (25360 / 2187) + f3 * (64448 / 6561) - f4 * (212 / 729);
    dv = g1 * (19372 / 6561) - g2 * (25360 / 2187) + g3 * (64448 / 6561) - g4 * (212 / 729);
    this.stage(from, du, dv, to);
    const f5 = h * r[F], g5 = h * r[G];
    du = f1 * (9017 / 3168) - f2 * (355 / 33) + f3 * (46732 / 5247) + f4 * (49 / 176) - f5 * (5103 / 18656);
    dv = g1 * (9017 / 3168) - g2 * (355 / 33) + g3 * (46732 / 5247) + g4 * (49 / 176) - g5 * (5103 / 18656);
    this.stage(from, du, dv, to);
    const f6 = h * r[F], g6 = h * r[G];
    to.u = u + (f1 * (35 / 384) + f3 * (500 / 1113) + f4 * (125 / 192) - f5 * (2187 / 6784) + f6 * (11 / 84));
    to.v = v + (g1 * (35 / 384) + g3 * (500 / 1113) + g4 * (125 / 192) - g5 * (2187 / 6784) + g6 * (11 / 84));
    this.evaluate(to);
    this.errorU = f1 * (71 / 57600) - f3 * (71 / 16695) + f4 * (71 / 1920) - f5 * (17253 / 339200) + f6 * (22 / 525) - (h * r[F]) / 40;
    this.errorV = g1 * (71 / 57600) - g3 * (71 / 16695) + g4 * (71 / 1920) - g5 * (17253 / 339200) + g6 * (22 / 525) - (h * r[G]) / 40;
  }

  /**
   * Linearly implicit Euler in 1, 2, … ROWS parts, extrapolated to parts of no length.
   * @param {State} from @param {number} h @param {State} to
   */
  implicit(from, h, to) {
    const { us, vs } = this;
    const r = from.rates;
    for (let parts = 1; parts <= ROWS; parts++) {
      const k = h / parts;
      const a = 1 - k * r[FU], b = -k * r[FV], c = -k * r[GU], d = 1 - k * r[GV];
      const scale = k / (a * d - b * c);
      let du = 0, dv = 0, rates = r;
      for (let part = 0; part < parts; part++) {
        if (part) {
          this.stage(from, du, dv, to);
          rates = to.rates;
        }
        du += scale * (d * rates[F] - b * rates[G]);
        dv += scale * (a * rates[G] - c * rates[F]);
      }
      // Neville's scheme, in place: entry 0 ends as the best value, and entry 1 as the next best.
      us[parts - 1] = du;
      vs[parts - 1] = dv;
      for (let j = parts - 1; j > 0; j--) {
        const weight = NEVILLE[(parts - 1) * ROWS + j]; // j / (parts − j)
        us[j - 1] = us[j] + (us[j] - us[j - 1]) * weight;
        vs[j - 1] = vs[j] + (vs[j] - vs[j - 1]) * weight;
      }
    }
    to.u = from.u + us[0];
    to.v = from.v + vs[0];
    this.evaluate(to);
    this.errorU = us[0] - us[1];
    this.errorV = vs[0] - vs[1];
  }
}
