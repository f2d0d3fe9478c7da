// A line on which a rate jumps. Where both sides push an orbit on to it, the orbit slides, by
// Filippov's rule: with the mixture of the two velocities that runs along the line.

import { F, FU, FV, G, GU, GV } from "./field.js";
import { JUMP } from "./shared.js";

/** @import {Field} from "./field.js" */

const ON_LINE = 1e-13, BESIDE = 1e-11; // distances in u and v: near rounding, and surely on one side

export class Join {
  /** The point of the line that was last looked at, and the unit normal there. */
  u = 0.5;
  v = 0.5;
  normalU = 0.5;
  normalV = 0.5;
  /** The rates on each side of it, and their parts along the normal. */
  below = new Float64Array(6);
  above = new Float64Array(6);
  fromBelow = 0.5;
  fromAbove = 0.5;

  /** @param {Field} field @param {number} index */
  constructor(field, index) {
    this.field = field;
    this.index = index;
    this.normals = new Float64Array(3 * field.code.joinCount);
  }

  /** Go to the nearest point of the line, and look to both sides. @param {number} u @param {number} v */
  look(u, v) {
    const { field, normals, below, above } = this, i = 3 * this.index;
    for (let tries = 0, distance = 1; tries < 12 && Math.abs(distance) > ON_LINE; tries++) {
      field.normals(u, v, normals);
      distance = normals[i];
      u -= distance * normals[i + 1];
      v -= distance * normals[i + 2];
    }
    const du = (this.normalU = normals[i + 1]), dv = (this.normalV = normals[i + 2]);
    this.u = u;
    this.v = v;
    field.rates(u - BESIDE * du, v - BESIDE * dv, below);
    field.rates(u + BESIDE * du, v + BESIDE * dv, above);
    this.fromBelow = du * below[F] + dv * below[G];
    this.fromAbove = du * above[F] + dv * above[G];
    return this;
  }

  get jumps() {
    const { below, above } = this, sizes = [below, above].map((r) => r.reduce((sum, z) => sum + Math.abs(z), 0));
    return Math.abs(above[F] - below[F]) + Math.abs(above[G] - below[G]) > JUMP * Math.min(...sizes);
  }

  /** The lesser side's share in the mixture. It is positive where an orbit slides. @param {number} sense */
  grip(sense) {
    const { fromBelow, fromAbove } = this;
    return Math.min(sense * fromBelow, -sense * fromAbove) / (Math.abs(fromBelow) + Math.abs(fromAbove));
  }

  /** The mixture of the two sides' values. @param {number} place */
  mixed(place) {
    return (this.fromBelow * this.above[place] - this.fromAbove * this.below[place]) / (this.fromBelow - this.fromAbove);
  }

  /**
   * The sliding flow. Its slopes are rough: they only tell how stiff it is along the line.
   * @param {number} u @param {number} v @param {Float64Array} out
   */
  rates(u, v, out) {
    this.look(u, v);
    const a = -this.normalV, b = this.normalU;
    const slope = a * a * this.mixed(FU) + a * b * (this.mixed(FV) + this.mixed(GU)) + b * b * this.mixed(GV);
    const speed = a * this.mixed(F) + b * this.mixed(G);
    out[F] = a * speed;
    out[G] = b * speed;
    out[FU] = a * a * slope;
    out[FV] = out[GU] = a * b * slope;
    out[GV] = b * b * slope;
  }
}
