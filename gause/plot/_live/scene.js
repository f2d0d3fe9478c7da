// All that the plane shows for one set of parameters, and the order in which it is worked out.

import { cyclesRound } from "./cycles.js";
import { F, FU, FV, G, GU, GV } from "./field.js";
import { Geometry } from "./geometry.js";
import { Orbit } from "./orbit.js";
import { FIRST_TURNS, OFFSET, OFF_AXIS } from "./shared.js";

/** @import {Field} from "./field.js" */
/** @import {Equilibrium} from "./kinds.js" */
/** @import {Cycle} from "./orbit.js" */
/** @import {Start} from "./types.js" */

const FIRST_STEPS = 6000; // of each curve before the first drawing, so that none can hold up the page
const SLICE = 1000; // steps between two looks at the clock
const BUDGET = 1_500_000; // steps of one orbit: several thousand turns
const SEPARATRIX_BUDGET = 60_000, SEPARATRIX_REACH = 1000;
const ROUNDING = 1e-9; // a share that cannot be told from zero
const SAME_CYCLE = 1e-5; // two periods as close as this belong to one cycle

/** @typedef {{saddle: Equilibrium, orbit: Orbit}} Separatrix */

export class Scene {
  /** @type {Orbit[]} */
  orbits = [];
  /** @type {Cycle[]} */
  cycles = [];
  /** The searches for cycles that may have missed one. @type {{centre: Equilibrium, why: string}[]} */
  unsettled = [];

  /** @param {Field} field @param {Start[]} starts */
  constructor(field, starts) {
    this.geometry = new Geometry(field);
    /** @type {Separatrix[]} */
    this.separatrices = this.geometry.equilibria
      .filter((e) => e.stability === "saddle")
      .flatMap((saddle) => branches(this.geometry, saddle).map((start) => ({ saddle, orbit: this.begin(start, SEPARATRIX_BUDGET, SEPARATRIX_REACH) })));
    this.searches = this.geometry.equilibria
      .filter((e) => e.x && e.y && e.stability !== "saddle" && !e.normal)
      .map((centre) => ({ centre, turns: cyclesRound(this.geometry, centre) }));
    for (const start of starts) this.add(start);
  }

  /** @param {Start} start */
  add(start) {
    this.orbits.push(this.begin(start, BUDGET, Infinity));
  }

  /** @param {Start} start @param {number} budget @param {number} reach */
  begin(start, budget, reach) {
    const orbit = new Orbit(this.geometry, start, budget, reach);
    this.follow(orbit, FIRST_STEPS, FIRST_TURNS);
    return orbit;
  }

  /** @param {Orbit} orbit @param {number} steps @param {number} turns */
  follow(orbit, steps, turns) {
    orbit.follow(steps, turns);
    if (orbit.fate === "cycle") this.keep(orbit.cycle);
  }

  /** @param {Cycle | undefined} cycle */
  keep(cycle) {
    if (!cycle) return;
    const same = (/** @type {Cycle} */ c) => c.stable === cycle.stable && Math.abs(c.period / cycle.period - 1) < SAME_CYCLE;
    if (!this.cycles.some(same)) this.cycles.push(cycle);
  }

  get unfinished() {
    return [...this.separatrices.map((s) => s.orbit), ...this.orbits].filter((orbit) => !orbit.fate);
  }

  /** A count that grows whenever there is more to draw or to say. */
  get progress() {
    const counts = [...this.orbits.map((o) => o.path.t.length + +(o.fate !== "")), ...this.separatrices.map((s) => s.orbit.after(FIRST_TURNS))];
    return counts.reduce((sum, count) => sum + count, this.cycles.length);
  }

  get busy() {
    return this.searches.length + this.unfinished.length > 0;
  }

  /** Work until the clock reads `deadline`: on the cycles, then on the newest orbit. @param {number} deadline */
  work(deadline) {
    while (this.busy && performance.now() < deadline) {
      if (this.searches.length) {
        const { centre, turns } = this.searches[0], next = turns.next();
        if (next.done) this.searches.shift();
        else this.keep(next.value);
        if (next.done && next.value) this.unsettled.push({ centre, why: next.value });
      } else {
        // Every curve gets to its first turns before any is followed to its end.
        const waiting = this.unfinished;
        const short = waiting.find((o) => o.turns < FIRST_TURNS && o.flow.steps < SEPARATRIX_BUDGET);
        this.follow(short ?? waiting[waiting.length - 1], SLICE, Infinity);
      }
    }
  }
}

/**
 * Where the separatrices of a saddle start, apart from those on the axes.
 * @param {Geometry} geometry @param {Equilibrium} saddle
 * @returns {Start[]}
 */
function branches({ field, equilibria, extent }, { x, y, real, normal }) {
  const inner = equilibria.filter((e) => e.x && e.y);
  if (normal) {
    // Two slide along the jump, and two meet it from the sides.
    const [a, b] = normal, sense = real.includes(-Infinity) ? 1 : -1;
    const ways = [[-b, a, sense], [b, -a, sense], [a, b, -sense], [-a, -b, -sense]];
    return ways.map(([du, dv, way]) => ({ x: x * Math.exp(OFFSET * du), y: y * Math.exp(OFFSET * dv), sense: way }));
  }
  if (x && y) {
    const r = field.at(x, y).slice();
    const offset = OFFSET * Math.min(1, ...inner.map((e) => Math.abs(Math.log(e.x / x))).filter((gap) => gap > ROUNDING));
    return [1, -1].flatMap((sense) => {
      // Either row of the Jacobian gives the direction, but the first may vanish.
      const rate = real[sense > 0 ? 1 : 0], first = [-r[FV], r[FU] - rate], second = [r[GV] - rate, -r[GU]];
      const [du, dv] = Math.hypot(...first) > ROUNDING * Math.hypot(...second) ? first : second, step = offset / Math.hypot(du, dv);
      return [-step, step].map((k) => ({ x: x * Math.exp(k * du), y: y * Math.exp(k * dv), sense }));
    });
  }
  // From the origin a separatrix leaves the axes only if one species flows in with the other.
  const fed = [0, 1].map((axis) => field.across(axis, extent[1 - axis]) !== 0);
  if (!x && !y && !fed.includes(true)) return [];
  // The flow itself pulls a start beside the saddle on to the separatrix.
  const start = {
    x: x || OFF_AXIS * Math.min(extent[0], ...inner.map((e) => e.x)),
    y: y || OFF_AXIS * Math.min(extent[1], ...inner.map((e) => e.y)),
  };
  if (!real.every(Number.isFinite)) return [{ ...start, sense: real[0] === -Infinity ? 1 : -1 }];
  const r = field.at(start.x, start.y);
  const invasion = x || (!y && fed[0]) ? r[G] + r[GV] : r[F] + r[FU];
  return [{ ...start, sense: invasion > 0 || (!x && !y && fed[0] && fed[1]) ? 1 : -1 }];
}
