// The basins of attraction in one view. The stable separatrices and the unstable cycles cut it into
// patches, and orbits from each patch tell whose it is. Where those disagree, as across the edge
// that a harvest makes, the patch is halved until the edge is found.

import { pathPixels } from "./curves.js";
import { clamp } from "./numbers.js";
import { NONE, Outcomes, UNKNOWN } from "./outcomes.js";

/** @import {Axes} from "./axes.js" */
/** @import {Scene} from "./scene.js" */

const BLOCK = 64; // pixels between the orbits that test a patch; a power of two
const FINEST = 2; // pixels, to which any other edge is found
const SPECK = 6; // pixels: a smaller patch is not worth an orbit
const BUDGET = 3_000_000; // steps of all the orbits; what is undecided by then stays blank
const FENCE = -1, OUTSIDE = -2; // in place of the number of a patch

export class Basins {
  /** For each pixel, the place of its outcome, if the work is done and there are two. @type {Int16Array | null} */
  owners = null;
  /** The places of the outcomes that the key names. @type {number[]} */
  shown = [];
  /** @type {Map<number, number>} */
  tried = new Map();

  /** @param {Scene} scene one whose work is done @param {Axes} axes */
  constructor(scene, axes) {
    this.scene = scene;
    this.axes = axes;
    this.cycleCount = scene.cycles.length;
    this.outcomes = new Outcomes(scene);
    this.width = Math.max(0, Math.round(axes.x.to - axes.x.from));
    this.height = Math.max(0, Math.round(axes.y.from - axes.y.to));
    /** The first column, and the last row, that lie within the quadrant. */
    this.left = axes.x.log ? 0 : clamp(Math.ceil(axes.x.pixel(0) - axes.x.from), 0, this.width);
    this.bottom = (axes.y.log ? this.height : Math.min(this.height, Math.floor(axes.y.pixel(0) - axes.y.to))) - 1;
    /** @type {Generator<void, void> | null} */
    this.task = this.outcomes.attractors && this.outcomes.list.length > 1 ? this.find() : null;
  }

  /** Whether these are the basins of that picture. @param {Scene} scene @param {Axes} axes */
  suit(scene, { x, y }) {
    const same = [x, y].every((scale, axis) => {
      const own = axis ? this.axes.y : this.axes.x;
      return scale.low === own.low && scale.factor === own.factor && scale.log === own.log && scale.to === own.to;
    });
    return scene === this.scene && scene.cycles.length === this.cycleCount && same;
  }

  /** @param {number} deadline */
  work(deadline) {
    while (this.task && performance.now() < deadline) if (this.task.next().done) this.task = null;
  }

  /** @returns {Generator<void, void>} */
  *find() {
    const { width, height } = this, patches = this.fences();
    yield;
    const members = yield* this.flood(patches), owners = new Int16Array(width * height).fill(UNKNOWN);
    const tests = (/** @type {number} */ pixel) => (pixel % width) % BLOCK === BLOCK / 2 && Math.floor(pixel / width) % BLOCK === BLOCK / 2;
    for (const pixels of members.filter((own) => own.length >= SPECK).sort((a, b) => b.length - a.length)) {
      const found = new Set();
      for (const pixel of [pixels[pixels.length >> 1], ...pixels.filter(tests), ...this.rim(pixels)]) found.add(yield* this.at(pixel));
      found.delete(UNKNOWN);
      if (found.size === 1) for (const pixel of pixels) [owners[pixel]] = found;
      if (found.size < 2) continue;
      const blocks = new Set(pixels.map((pixel) => pixel - ((pixel % width) % BLOCK) - (Math.floor(pixel / width) % BLOCK) * width));
      for (const corner of blocks) yield* this.halve(corner % width, Math.floor(corner / width), BLOCK, patches, patches[pixels[0]], owners);
    }
    const taken = new Set(this.tried.values()), { attractors } = this.outcomes;
    this.shown = [...this.outcomes.list.keys()].filter((i) => (attractors > 1 && i < attractors) || taken.has(i));
    if (this.shown.length < 2) return void (this.shown = []);
    // A fence takes the tint beside it.
    this.owners = owners.map((owner, i) => (patches[i] === FENCE ? Math.max(owners[i - 1] ?? NONE, owners[i - width] ?? NONE, owners[i + 1] ?? NONE) : owner));
  }

  /** A grid of pixels in which the edges of basins, and what lies beyond the axes, are marked. */
  fences() {
    const { width, height, axes, scene } = this, { x, y } = axes, grid = new Int32Array(width * height);
    const stable = scene.separatrices.filter(({ orbit }) => orbit.start.sense < 0).map(({ orbit }) => orbit.path);
    for (const path of [...stable, ...scene.cycles.filter((c) => !c.stable).map((c) => c.path)]) {
      const line = pathPixels(axes, path);
      for (let i = 2; i < line.length; i += 2) {
        const [x0, y0, x1, y1] = line.slice(i - 2, i + 2), count = Math.ceil(2 * Math.hypot(x1 - x0, y1 - y0)) + 1;
        for (let k = 0; k <= count; k++) {
          const column = Math.floor(x0 + ((x1 - x0) * k) / count - x.from), row = Math.floor(y0 + ((y1 - y0) * k) / count - y.to);
          if (column >= 0 && column < width && row >= 0 && row < height) grid[row * width + column] = FENCE;
        }
      }
    }
    for (let row = 0; row < height; row++) grid.fill(OUTSIDE, row * width, row * width + (row > this.bottom ? width : this.left));
    return grid;
  }

  /** Number the patches from 1, and list the pixels of each. @param {Int32Array} grid @returns {Generator<void, number[][]>} */
  *flood(grid) {
    const { width } = this, members = [];
    for (let first = grid.indexOf(0); first >= 0; first = grid.indexOf(0, first)) {
      const pixels = [first], patch = members.push(pixels);
      const reach = (/** @type {number} */ pixel) => grid[pixel] === 0 && (grid[pixel] = patch) && pixels.push(pixel);
      grid[first] = patch;
      for (let i = 0; i < pixels.length; i++) {
        const pixel = pixels[i];
        if (pixel % width) reach(pixel - 1);
        if ((pixel + 1) % width) reach(pixel + 1);
        reach(pixel - width);
        reach(pixel + width);
        if (i % 20_000 === 0) yield;
      }
    }
    return members;
  }

  /** Some pixels beside the axes, where a thin basin of extinction may lie. @param {number[]} pixels */
  rim(pixels) {
    if (this.outcomes.list.length === this.outcomes.attractors) return [];
    const { width, left, bottom } = this;
    return pixels.filter((pixel) => {
      const column = pixel % width, row = Math.floor(pixel / width);
      return (column === left && (bottom - row) % BLOCK === 0) || (row === bottom && (column - left) % BLOCK === 0);
    });
  }

  /** The outcome from the middle of a pixel. @param {number} pixel @returns {Generator<void, number>} */
  *at(pixel) {
    const { width, outcomes, axes: { x, y } } = this;
    if (!this.tried.has(pixel) && outcomes.steps < BUDGET) {
      // A pixel beyond an axis stands for the nearest one inside.
      const column = Math.max(pixel % width, this.left), row = Math.min(Math.floor(pixel / width), this.bottom);
      this.tried.set(pixel, yield* outcomes.of(x.value(x.from + column + 0.5), y.value(y.to + row + 0.5)));
      yield;
    }
    return this.tried.get(pixel) ?? UNKNOWN;
  }

  /**
   * Tint a patch within a square, if the corners agree, and else within each quarter.
   * @param {number} left @param {number} top @param {number} size
   * @param {Int32Array} patches @param {number} patch @param {Int16Array} owners
   * @returns {Generator<void, void>}
   */
  *halve(left, top, size, patches, patch, owners) {
    const { width, height } = this, right = Math.min(left + size, width - 1), bottom = Math.min(top + size, height - 1);
    const inside = [];
    for (let row = top; row <= bottom; row++) for (let i = row * width + left; i <= row * width + right; i++) if (patches[i] === patch) inside.push(i);
    if (!inside.length) return;
    const corners = [];
    for (const row of [top, bottom]) for (const column of [left, right]) corners.push(yield* this.at(row * width + column));
    if (size <= FINEST || (size < BLOCK && new Set(corners).size === 1)) {
      for (const pixel of inside) owners[pixel] = corners[0];
      return;
    }
    for (const row of [top, top + size / 2]) for (const column of [left, left + size / 2]) yield* this.halve(column, row, size / 2, patches, patch, owners);
  }
}
