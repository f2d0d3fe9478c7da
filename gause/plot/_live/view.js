// Which part of the plane shows. It follows the model until the reader, or a figure, sets it.

import { clamp, roundest } from "./numbers.js";
import { FIRST_TURNS, LOG_VIEW, REACH, ROOM } from "./shared.js";

/** @import {Scene} from "./scene.js" */
/** @import {Pair} from "./types.js" */

const BELOW_ZERO = 0.02; // of the view, so that what runs along an axis can be seen
const NARROWEST = 1e-9; // of its own values: beyond that, the curves' errors would show
const LEAST = 1e-300, MOST = 1e100;

export class View {
  /** @type {Pair[]} */
  limits = [[0, 1], [0, 1]];
  log = [false, false];
  pinned = [false, false];
  /**
   * Until the reader changes the picture, limits are fitted "afresh" each time, or "kept" as a link
   * gave them. So they never depend on how far the work had got. After that they are "following".
   */
  modes = ["afresh", "afresh"];
  /** The orbits of that picture. Any change makes a new list. @type {unknown[]} */
  since = [null, null];

  /**
   * @param {number} axis @param {Pair | null | undefined} limits none, to follow the model @param {boolean} log
   * @param {Pair | null} [seen] where to follow it from
   */
  set(axis, limits, log, seen) {
    const given = [limits, seen].find((pair) => pair && sound(pair, log));
    this.log[axis] = log;
    this.pinned[axis] = Boolean(given && given === limits);
    this.modes[axis] = given ? "kept" : "afresh";
    this.since[axis] = null;
    if (given) this.limits[axis] = given;
  }

  /** The limits move only when the picture outgrows them or shrinks to a third. @param {Scene} scene */
  follow(scene) {
    // A prey that outgrows its predators comes back. In other models a separatrix may not.
    const separatrices = scene.geometry.gause ? scene.separatrices : [];
    const curves = separatrices.map((s) => s.orbit).filter((o) => o.start.sense > 0);
    for (const axis of [0, 1]) {
      if ((this.since[axis] ??= scene.orbits) !== scene.orbits) this.modes[axis] = "following";
      if (this.pinned[axis] || this.modes[axis] === "kept") continue;
      const afresh = this.modes[axis] === "afresh";
      const size = scene.geometry.extent[axis], log = this.log[axis];
      const cycles = scene.cycles.map((cycle) => cycle.path.range(axis));
      const topOf = (/** @type {typeof curves} */ shown, /** @type {number} */ least) =>
        Math.min(Math.max(least, ...shown.map((o) => Math.exp(o.path.range(axis, o.after(FIRST_TURNS))[1]))), REACH[axis] * size);
      // An orbit that was started by a click must not move the picture from under the next one.
      const needed = topOf(curves, Math.max(size, ...cycles.map(([, high]) => Math.exp(high)))), high = this.limits[axis][1];
      const top = topOf(scene.orbits.filter((o) => o.start.sense > 0), needed);
      if (!afresh && needed <= high && top > high / (log ? 30 : 3)) continue;
      const edge = roundest(ROOM[axis] * top, (afresh ? 1.04 : 1.4) * ROOM[axis] * top);
      const points = scene.geometry.equilibria.map((e) => (axis ? e.y : e.x) / 10).filter(Boolean);
      const least = Math.min(LOG_VIEW[0] * top, ...points, ...cycles.map(([low]) => Math.exp(1.04 * low - 0.5)));
      const low = log ? Math.max(least, 2 * LEAST) : -BELOW_ZERO * edge;
      this.limits[axis] = rounded([low, log ? LOG_VIEW[1] * edge * (edge / low) ** 0.02 : edge], log);
    }
  }

  /**
   * Zoom in by `factor` about a point, and move by `shift`. Both are shares of the view.
   * @param {number} factor @param {number[]} about @param {number[]} shift
   */
  move(factor, about, shift = [0, 0]) {
    for (const axis of [0, 1]) {
      const log = this.log[axis], [low, high] = log ? this.limits[axis].map(Math.log) : this.limits[axis];
      const width = (high - low) / factor;
      let from = low + about[axis] * (high - low - width) + shift[axis] * width;
      if (!log) from = Math.max(from, -BELOW_ZERO * width); // there is nothing to see below zero
      /** @type {Pair} */
      const limits = log ? [Math.exp(from), Math.exp(from + width)] : [from, from + width];
      if (sound(limits, log)) this.set(axis, rounded(limits, log), log);
    }
  }

  /** The density at a share of the view, with no more digits than a pixel tells apart. @param {number} axis @param {number} share */
  value(axis, share) {
    const log = this.log[axis], [low, high] = log ? this.limits[axis].map(Math.log) : this.limits[axis];
    const [a, b] = [-1e-3, 1e-3].map((slack) => low + (clamp(share, 0, 1) + slack) * (high - low));
    return log ? roundest(Math.exp(a), Math.exp(b)) : Math.max(0, roundest(a, b));
  }
}

/** Limits with no more digits than matter. @param {Pair} limits @param {boolean} log @returns {Pair} */
function rounded([low, high], log) {
  const near = (/** @type {number} */ z) => {
    const slack = 2e-4 * Math.min(high - low, log ? z : Infinity);
    return roundest(z - slack, z + slack);
  };
  return [near(low), near(high)];
}

/** Whether limits can be drawn. @param {Pair} limits @param {boolean} log */
export function sound([low, high], log) {
  return high - low > NARROWEST * high && high > 1e-100 && high < MOST && low >= (log ? LEAST : -MOST);
}
