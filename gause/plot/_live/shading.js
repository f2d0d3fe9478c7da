// Basins in the tints of the book's figures, and their entries in the key.

import { make } from "./dom.js";
import { shown } from "./numbers.js";
import { TINTS } from "./shared.js";
import { subjects } from "./species.js";

/** @import {Axes} from "./axes.js" */
/** @import {Basins} from "./basins.js" */
/** @import {Theme} from "./theme.js" */
/** @import {Model} from "./types.js" */

const ON_DARK = 0.24; // the opacity at which lines still stand out on a dark page

export class Shading {
  /** @param {Basins} basins whose work is done */
  constructor(basins) {
    const { owners, width, height } = (this.basins = basins);
    const pixels = new ImageData(width, height), words = new Uint32Array(pixels.data.buffer);
    const bytes = (/** @type {string} */ tint) => Uint8Array.from([1, 3, 5], (i) => parseInt(tint.slice(i, i + 2), 16));
    const colours = basins.outcomes.list.map((_, i) => new Uint32Array(Uint8Array.of(...bytes(this.tint(i)), 255).buffer)[0]);
    owners?.forEach((owner, i) => (words[i] = owner < 0 ? 0 : colours[owner]));
    this.picture = make("canvas", { width: String(width), height: String(height) });
    this.picture.getContext("2d")?.putImageData(pixels, 0, 0);
  }

  /** @param {number} outcome */
  tint(outcome) {
    return TINTS[Math.max(0, this.basins.shown.indexOf(outcome)) % TINTS.length];
  }

  /** It moves with a view that has been panned or zoomed since. @param {Axes} axes @param {Theme} theme */
  draw({ pen, x, y }, theme) {
    const own = this.basins.axes;
    if (x.log !== own.x.log || y.log !== own.y.log) return;
    const [left, right] = own.x.limits.map((z) => x.pixel(z)), [bottom, top] = own.y.limits.map((z) => y.pixel(z));
    pen.globalAlpha = theme.dark ? ON_DARK : 1;
    pen.drawImage(this.picture, left, top, right - left, bottom - top);
    pen.globalAlpha = 1;
  }

  /** @param {Model} model @param {Theme} theme */
  key(model, theme) {
    const [first, second] = subjects(model);
    const ends = { "prey extinct": `${first} dies out`, "predator extinct": `${second} dies out`, "vanished": "both die out" };
    return this.basins.shown.map((i) => {
      const { point, cycle, end } = this.basins.outcomes.list[i];
      const name = point ? `basin of (${shown(point.x, 3)}, ${shown(point.y, 3)})` : cycle ? `basin of the cycle of period ${shown(cycle.period, 4)}` : ends[/** @type {keyof ends} */ (end)];
      return make("li", {}, make("span", { style: `background: ${this.tint(i)}; opacity: ${theme.dark ? ON_DARK : 1}` }), name);
    });
  }
}
