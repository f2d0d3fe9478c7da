// Basins in the tints of the book's figures, and their entries in the key.

import { make } from "./dom.js";
import { shown } from "./numbers.js";
import { TINTS } from "./shared.js";
import { subjects } from "./species.js";

/** @import {Axes} from "./axes.js" */
/** @import {Basins} from "./basins.js" */
/** @import {Theme} from "./theme.js" */
/** @import {Model} from "./types.js" */

export class Shading {
  /** @param {Basins} basins whose work is done @param {Theme} theme */
  constructor(basins, theme) {
    this.theme = theme;
    const { owners, width, height } = (this.basins = basins);
    const pixels = new ImageData(width, height), words = new Uint32Array(pixels.data.buffer);
    const colours = basins.outcomes.list.map((_, i) => new Uint32Array(Uint8Array.of(...this.tint(i), 255).buffer)[0]);
    owners?.forEach((owner, i) => (words[i] = owner < 0 ? 0 : colours[owner]));
    this.picture = make("canvas", { width: String(width), height: String(height) });
    this.picture.getContext("2d")?.putImageData(pixels, 0, 0);
  }

  /** Its red, green and blue. @param {number} outcome */
  tint(outcome) {
    return this.theme.tint(TINTS[Math.max(0, this.basins.shown.indexOf(outcome)) % TINTS.length]);
  }

  /** It moves with a view that has been panned or zoomed since. @param {Axes} axes */
  draw({ pen, x, y }) {
    const own = this.basins.axes;
    if (x.log !== own.x.log || y.log !== own.y.log) return;
    const [left, right] = own.x.limits.map((z) => x.pixel(z)), [bottom, top] = own.y.limits.map((z) => y.pixel(z));
    pen.drawImage(this.picture, left, top, right - left, bottom - top);
  }

  /** @param {Model} model */
  key(model) {
    const [first, second] = subjects(model);
    const ends = { "prey extinct": `${first} dies out`, "predator extinct": `${second} dies out`, "vanished": "both die out" };
    return this.basins.shown.map((i) => {
      const { point, cycle, end } = this.basins.outcomes.list[i];
      const name = point ? `basin of (${shown(point.x, 3)}, ${shown(point.y, 3)})` : cycle ? `basin of the cycle of period ${shown(cycle.period, 4)}` : ends[/** @type {keyof ends} */ (end)];
      return make("li", {}, make("span", { style: `background: rgb(${this.tint(i)})` }), name);
    });
  }
}
