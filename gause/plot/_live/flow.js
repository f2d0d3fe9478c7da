// A point that moves with the flow: the choice of steps, the joins of piecewise rates, and the
// ways in which an orbit can come to an end.

import { F, FU, FV, G, GU, GV } from "./field.js";
import { Join } from "./jumps.js";
import { root } from "./roots.js";
import { ARRIVED, FLOOR, HUGE, LET_GO } from "./shared.js";
import { State, Stepper } from "./stepper.js";

/** @import {Field} from "./field.js" */

export const TOLERANCE = 1e-10; // error of one step in u and v: periods come out good to about 1e-8
const SAFETY = 0.9, SHRINK = 0.2, GROW = 5; // of the next step, as a factor
const STRIDE = 0.5; // a step moves u or v by at most this × (1 + its size / 10), so none leaps a feature
const TIME_LEFT = 1e-13; // to reach an axis, beside the time so far
const VANISHED = -200; // two densities below this, which fall at steady rates, will not come back
const STEADY = 1e-6; // the change of a rate while the densities fall by a factor e, beside the rate
const POLE = 1e-7; // a distance in u and v at which an orbit has met a pole of a rate
const AT_JOIN = 1e-11; // a distance in u and v, too short to show in an orbit
const MERGED = 100; // taken from the divergence when sliding starts: all orbits nearby join this one
const SAME_LINE = 1e-8; // two joins as close as this to a sliding orbit are one line by two names
const NUDGE = 1e-7; // for the rate at which a join draws near

/** @typedef {"" | "prey extinct" | "predator extinct" | "vanished" | "unbounded" | "cornered" | "deep" | "singular"} End */

/** The ends that say nothing of where an orbit goes. */
export const UNFINISHED = ["", "cornered", "deep"];

export class Flow {
  time = 0; // how long it has run: positive in either sense
  taken = 0; // the last step
  steps = 0; // tried, as a measure of work
  divergence = 0; // its integral along the orbit, by the trapezoid rule
  tolerance = TOLERANCE;
  /** @type {End} */
  end = "";
  /** The join along which it slides. @type {Join | null} */
  slide = null;
  /** The joins that are that line. @type {boolean[]} */
  held = [];
  now = new State();
  before = new State();
  trial = new State();

  /** @param {Field} field @param {number} u @param {number} v @param {number} sense */
  constructor(field, u, v, sense) {
    this.field = field;
    this.sense = sense;
    const start = [u, v];
    start.forEach((w, axis) => {
      if (w > -Infinity) return;
      const inwards = sense * field.across(axis, Math.exp(start[1 - axis]));
      // So near the axis that it took no time to get there.
      if (inwards > 0) start[axis] = (2 * ARRIVED) / field.order(axis ? G : F, axis, Math.exp(Math.max(start[1 - axis], FLOOR)));
      if (inwards < 0) this.end = axis ? "predator extinct" : "prey extinct";
    });
    [this.now.u, this.now.v] = start;
    this.stepper = new Stepper(field, [+(start[0] > -Infinity), +(start[1] > -Infinity)]);
    this.stepper.evaluate(this.now);
    this.h = 1e-3 / (this.now.rates.reduce((sum, rate) => sum + Math.abs(rate), 0) || 1);
    this.gaps = new Float64Array(field.code.joinCount);
    this.gapsAhead = new Float64Array(field.code.joinCount);
  }

  get speed() {
    return Math.abs(this.now.rates[F]) + Math.abs(this.now.rates[G]);
  }

  /** Take one step, or else set `end`. */
  advance() {
    const { now, trial, stepper } = this;
    if (this.slide && !(this.hold(now) > LET_GO / 2)) return this.letGo(this.slide);
    let longest = Math.min(stride(now.u, now.rates[F]), stride(now.v, now.rates[G]));
    if (this.gaps.length) {
      const [index, wait] = this.nextJoin();
      if (wait * this.speed < AT_JOIN) return this.crossJoin(index, wait);
      longest = Math.min(longest, 0.99 * wait);
    }
    for (let tries = 0; tries < 100; tries++) {
      const h = Math.min(this.h, longest);
      stepper.step(now, this.sense * h, trial);
      this.steps++;
      const error = Math.max(share(stepper.errorU, now.u), share(stepper.errorV, now.v)) / this.tolerance;
      const factor = error >= 0 ? Math.min(GROW, Math.max(SHRINK, SAFETY / nearFifthRoot(error))) : SHRINK;
      if (!(error <= 1)) {
        this.h = h * factor;
      } else if (this.gaps.length && this.crossesJoin()) {
        longest = h / 2;
      } else {
        if (h === this.h) this.h = Math.min(h * factor, 1e200); // a step cut short says nothing
        this.accept(h);
        if (this.slide && this.hold(this.now) < 0) this.land((state) => this.hold(state));
        return;
      }
    }
    this.end = "singular";
  }

  /** @param {number} h */
  accept(h) {
    const { now: before, trial: now } = this;
    this.trial = this.before;
    this.before = before;
    this.now = now;
    this.time += this.taken = h;
    const sum = before.rates[FU] + before.rates[GV] + now.rates[FU] + now.rates[GV];
    this.divergence += (this.sense * h * sum) / 2;
    if (now.u > HUGE || now.v > HUGE) this.end = "unbounded";
    else if (this.arrived(0, now.u, F, FU)) this.end = "prey extinct";
    else if (this.arrived(1, now.v, G, GV)) this.end = "predator extinct";
    else if (this.vanished()) this.end = "vanished";
    else if (this.field.unsure) this.end = "deep";
    else if (this.stuck()) this.end = "singular";
  }

  /**
   * A density falls, its term of negative order outweighs the rest, and next to no time is left.
   * @param {number} axis @param {number} w @param {number} rate @param {number} slope
   */
  arrived(axis, w, rate, slope) {
    const { u, v, rates } = this.now;
    if (!(this.sense * rates[rate] < 0 && Math.abs(rates[slope]) * this.time > 1 / TIME_LEFT)) return false;
    const order = this.field.order(rate, axis, Math.exp(Math.max(axis ? u : v, FLOOR)));
    return order < 0 && order * w > ARRIVED && rates[slope] / rates[rate] < order / 2;
  }

  vanished() {
    const { now: { u, v, rates }, sense } = this;
    if (!(u < VANISHED && v < VANISHED && sense * rates[F] < 0 && sense * rates[G] < 0)) return false;
    const change = Math.abs(rates[FU] * rates[F] + rates[FV] * rates[G]) + Math.abs(rates[GU] * rates[F] + rates[GV] * rates[G]);
    // The rates are steady at an extreme ratio x/y too, but will not stay so if that is coming back.
    const returning = sense * (rates[G] - rates[F]) * Math.sign(u - v) > STEADY * this.speed;
    return change < STEADY * this.speed ** 2 && !returning;
  }

  /** Near a pole a rate is huge, still rising, and changes wholly within a tiny distance. */
  stuck() {
    const { speed, now: { rates: r }, before } = this;
    const steepness = Math.abs(r[FU]) + Math.abs(r[FV]) + Math.abs(r[GU]) + Math.abs(r[GV]);
    const rising = speed > Math.abs(before.rates[F]) + Math.abs(before.rates[G]);
    return steepness * POLE > speed && speed * POLE * this.time > 1 && this.h < POLE * this.time && rising;
  }

  /** The join that the orbit would meet first if it went straight on, and when. */
  nextJoin() {
    const rates = this.approach();
    let first = 0, wait = Infinity;
    for (let i = 0; i < rates.length; i++) {
      const nearing = this.gaps[i] > 0 ? rates[i] < 0 : rates[i] > 0;
      const time = Math.abs(this.gaps[i] / rates[i]);
      if (nearing && !this.held[i] && time < wait) [first, wait] = [i, time];
    }
    return [first, wait];
  }

  /** Set `gaps`, and return how fast each changes. */
  approach() {
    const { now, gaps, gapsAhead: ahead } = this;
    const h = NUDGE / (this.speed || 1), k = this.sense * h;
    this.field.joins(now.x, now.y, gaps);
    this.field.joins(now.x * (1 + k * now.rates[F]), now.y * (1 + k * now.rates[G]), ahead);
    for (let i = 0; i < gaps.length; i++) ahead[i] = (ahead[i] - gaps[i]) / h;
    return ahead;
  }

  crossesJoin() {
    const { trial, gaps, gapsAhead: ahead } = this;
    this.field.joins(trial.x, trial.y, ahead);
    for (let i = 0; i < gaps.length; i++) if (gaps[i] > 0 !== ahead[i] > 0 && !this.held[i]) return true;
    return false;
  }

  /** Hop over a join. If the flow beyond points back, the orbit slides. @param {number} index @param {number} wait */
  crossJoin(index, wait) {
    const { now, trial } = this;
    const side = this.gaps[index] > 0 ? 1 : -1;
    const h = 2 * wait + AT_JOIN / this.speed;
    trial.u = now.u + this.sense * h * now.rates[F];
    trial.v = now.v + this.sense * h * now.rates[G];
    this.stepper.evaluate(trial);
    this.steps++;
    this.accept(h);
    const join = new Join(this.field, index).look(trial.u, trial.v);
    if (this.slide) {
      if (side * this.approach()[index] > 0 && this.hold(trial) > 0) this.end = "cornered";
    } else if (join.jumps && join.grip(this.sense) > 0) {
      this.slide = this.stepper.field = join;
      this.held = Array.from(this.gaps, (_, i) => Math.abs(join.normals[3 * i]) < SAME_LINE);
      this.divergence -= MERGED;
      this.stepper.evaluate(trial);
    } else if (join.jumps && join.fromBelow * join.fromAbove > 0) {
      this.divergence -= side * Math.log(join.fromAbove / join.fromBelow); // the jump stretches areas so
    }
  }

  /** Positive while the sliding goes on. @param {State} state */
  hold({ u, v }) {
    return (this.slide?.look(u, v).grip(this.sense) ?? NaN) + LET_GO;
  }

  /** Leave a jump, to the side that no longer pushes back. @param {Join} join */
  letGo({ u, v, normalU, normalV, fromBelow, fromAbove }) {
    if (!(fromBelow * fromAbove > 0)) {
      this.end = "cornered"; // both sides let go at once, and it might take either
      return;
    }
    const away = this.sense * Math.sign(fromBelow) * AT_JOIN;
    this.trial.u = u + away * normalU;
    this.trial.v = v + away * normalV;
    this.slide = null;
    this.held = [];
    this.stepper.field = this.field;
    this.stepper.evaluate(this.trial);
    this.steps++;
    this.accept(0);
  }

  /** Go back within the last step, to where `level` changes sign. @param {(state: State) => number} level */
  land(level) {
    const { before, now, taken } = this;
    const levelAt = (/** @type {number} */ part) => {
      this.stepper.step(before, this.sense * part * taken, now);
      return level(now);
    };
    const part = root(levelAt, 0, 1, level(before), level(now), 1e-13);
    levelAt(part);
    this.taken *= part;
    this.time -= taken - this.taken;
    this.divergence -= this.sense * (taken - this.taken) * (now.rates[FU] + now.rates[GV]);
  }
}

/** z to the power 3/16, which is much quicker than the 1/5 of the theory. @param {number} z */
function nearFifthRoot(z) {
  const eighth = Math.sqrt(Math.sqrt(Math.sqrt(z)));
  return eighth * Math.sqrt(eighth);
}

/** The longest step that `STRIDE` allows. @param {number} w @param {number} rate */
function stride(w, rate) {
  return rate ? (STRIDE * (1 + Math.abs(w) / 10)) / Math.abs(rate) : Infinity;
}

/** An error, less strictly where the coordinate is so large that it rounds. @param {number} error @param {number} w */
function share(error, w) {
  return Math.abs(error) / (1 + Math.abs(w) / 1000);
}
