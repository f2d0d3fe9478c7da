// Two equations at one set of values, made ready to evaluate. Every model comes this way.

import { Evaluator } from "./evaluator.js";
import { DENSITIES, apply, comparisonsIn, forgetNodes, number, replacing } from "./expression.js";
import { perHead } from "./per_head.js";
import { SMALLEST } from "./shared.js";
import { slopeBy } from "./slopes.js";

/** @import {Expression} from "./expression.js" */
/** @import {Params} from "./types.js" */

const RATES = 0, JOINS = 1, NORMALS = 2, VELOCITY = 3;

export class Rates {
  /** @param {Expression[]} equations x′ and y′ @param {Params} params */
  constructor(equations, params) {
    forgetNodes();
    const velocity = equations.map(replacing((leaf) => (leaf.densities ? leaf : number(leaf.name ? params[leaf.name] : leaf.value))));
    const rates = velocity.map((f, axis) => perHead(f, DENSITIES[axis]));
    const [byU, byV] = DENSITIES.map(slopeBy);
    // a < b and b < a are one line.
    const gaps = [...new Set(comparisonsIn(velocity).map(({ args }) => apply("-", ...[...args].sort((a, b) => a.id - b.id))))];
    const normals = gaps.flatMap((gap) => {
      const length = apply("sqrt", apply("+", apply("+", apply("^", byU(gap), 2), apply("^", byV(gap), 2)), SMALLEST));
      return [gap, byU(gap), byV(gap)].map((f) => apply("/", f, length));
    });
    this.joinCount = gaps.length;
    this.evaluator = new Evaluator([[...rates, ...rates.flatMap((f) => [byU(f), byV(f)])], gaps, normals, rates]);
  }

  /** F = x′/x, G = y′/y, and their derivatives by u and v. @param {number} x @param {number} y @param {Float64Array} out */
  rates(x, y, out) {
    const { memory, runs } = this.evaluator.at(x, y), { first } = this.evaluator;
    runs[RATES]();
    // Written out, since nearly all the page's time is spent here.
    out[0] = memory[first];
    out[1] = memory[first + 1];
    out[2] = memory[first + 2];
    out[3] = memory[first + 3];
    out[4] = memory[first + 4];
    out[5] = memory[first + 5];
  }

  /** F and G alone. @param {number} x @param {number} y @param {Float64Array} out */
  velocity(x, y, out) {
    const { memory, runs } = this.evaluator.at(x, y), { first } = this.evaluator;
    runs[VELOCITY]();
    out[0] = memory[first];
    out[1] = memory[first + 1];
  }

  /** Numbers that change sign where a rate changes its formula. @param {number} x @param {number} y @param {Float64Array} out */
  joins(x, y, out) {
    this.fill(JOINS, this.joinCount, x, y, out);
  }

  /** For each join: the distance to it in (u, v), and its unit normal. @param {number} x @param {number} y @param {Float64Array} out */
  normals(x, y, out) {
    this.fill(NORMALS, 3 * this.joinCount, x, y, out);
  }

  /** @param {number} list @param {number} count @param {number} x @param {number} y @param {Float64Array} out */
  fill(list, count, x, y, out) {
    const { memory, runs } = this.evaluator.at(x, y), { first } = this.evaluator;
    runs[list]();
    for (let i = 0; i < count; i++) out[i] = memory[first + i];
  }
}
