// One step of the flow, with an estimate of its error. Dormand and Prince's explicit pair of order
// 5(4) does the work; where the step is stiff, an extrapolated implicit method takes over.

import { F, FU, FV, G, GU, GV } from "./field.js";

/** @import {Field} from "./field.js" */
/** @import {Pair} from "./types.js" */

const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
].map((row) => Float64Array.from(row));
const ERROR = Float64Array.of(71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40);

const ROWS = 6; // of the extrapolation table, and so the order of the implicit method
const NEVILLE = Float64Array.from({ length: ROWS * ROWS }, (_, i) => (i % ROWS) / (Math.floor(i / ROWS) + 1 - (i % ROWS)));
const STIFF = 0.8; // step × rate of decay, above which the implicit method is the cheaper

/** A point of an orbit, with the rates there. */
export class State {
  u = 0.5;
  v = 0.5;
  rates = new Float64Array(6);
}

export class Stepper {
  errorU = 0.5;
  errorV = 0.5;
  // Room to work in: the stages of one method, or the table of the other.
  us = new Float64Array(7);
  vs = new Float64Array(7);

  /**
   * @param {Field} field
   * @param {Pair} moving 1 for each coordinate, or 0 for a population that is absent
   */
  constructor(field, [movingU, movingV]) {
    /** The field, or the join along which the orbit slides. @type {Pick<Field, "rates">} */
    this.field = field;
    this.movingU = movingU;
    this.movingV = movingV;
  }

  /** Fill in the rates of a state. @param {State} state */
  evaluate({ u, v, rates }) {
    this.field.rates(u, v, rates);
    if (!this.movingU) rates[F] = rates[FU] = rates[FV] = rates[GU] = 0;
    if (!this.movingV) rates[G] = rates[GU] = rates[GV] = rates[FV] = 0;
  }

  /** Advance by the time h, which may be negative. @param {State} from @param {number} h @param {State} to */
  step(from, h, to) {
    const r = from.rates;
    const half = (h * (r[FU] + r[GV])) / 2;
    const square = half * half - h * h * (r[FU] * r[GV] - r[FV] * r[GU]);
    const decay = Math.sqrt(Math.max(square, 0)) - half;
    if (decay > STIFF) this.implicit(from, h, to);
    else this.explicit(from, h, to);
  }

  /** @param {State} from @param {number} h @param {State} to */
  explicit(from, h, to) {
    const { us, vs } = this;
    us[0] = from.rates[F];
    vs[0] = from.rates[G];
    for (let i = 1; i <= 6; i++) {
      const weights = STAGES[i - 1];
      let du = 0, dv = 0;
      for (let j = 0; j < i; j++) {
        du += weights[j] * us[j];
        dv += weights[j] * vs[j];
      }
      to.u = from.u + h * du;
      to.v = from.v + h * dv;
      this.evaluate(to);
      us[i] = to.rates[F];
      vs[i] = to.rates[G];
    }
    let errorU = 0, errorV = 0;
    for (let j = 0; j <= 6; j++) {
      errorU += ERROR[j] * us[j];
      errorV += ERROR[j] * vs[j];
    }
    this.errorU = h * errorU;
    this.errorV = h * errorV;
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
          to.u = from.u + du;
          to.v = from.v + dv;
          this.evaluate(to);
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
