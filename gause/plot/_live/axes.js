// A pair of axes on a canvas: scales, ticks and the frame.

import { shown } from "./numbers.js";

/** @import {Theme} from "./theme.js" */
/** @import {Pair} from "./types.js" */

export const FONT = "11px system-ui, sans-serif";
const LABEL_FONT = "12px system-ui, sans-serif";
const MOST_KEPT = 1000; // labels

/** Most ticks are those of the last drawing. @type {Map<number, string>} */
const labels = new Map();
/** @type {Map<string, number>} */
const widths = new Map();

/** @template K, V @param {Map<K, V>} known @param {K} key @param {() => V} work */
function kept(known, key, work) {
  if (known.size > MOST_KEPT) known.clear();
  const value = known.get(key) ?? work();
  known.set(key, value);
  return value;
}

/** @param {CanvasRenderingContext2D} pen with the font of the ticks @param {string} text */
function widthOf(pen, text) {
  return kept(widths, text, () => pen.measureText(text).width);
}

/** Between values and pixels, along one axis. */
export class Scale {
  /** @param {Pair} limits @param {boolean} log @param {number} from @param {number} to the pixels of the limits */
  constructor(limits, log, from, to) {
    this.limits = limits;
    this.log = log;
    this.from = from;
    this.to = to;
    const [low, high] = log ? limits.map(Math.log) : limits;
    this.low = low;
    this.factor = (to - from) / (high - low);
  }

  /** @param {number} value */
  pixel(value) {
    return this.from + this.factor * ((this.log ? Math.log(value) : value) - this.low);
  }

  /** The pixel of e to the power w. @param {number} w */
  pixelOfLog(w) {
    return this.from + this.factor * ((this.log ? w : Math.exp(w)) - this.low);
  }

  /** @param {number} pixel */
  value(pixel) {
    const z = this.low + (pixel - this.from) / this.factor;
    return this.log ? Math.exp(z) : z;
  }

  /** Round values, at least `room` pixels apart, with their labels. @param {number} room */
  ticks(room) {
    const [low, high] = this.limits, most = Math.max(1.5, Math.abs(this.to - this.from) / room);
    if (this.log && high > 30 * low) {
      const powers = multiples(Math.log10(low), Math.log10(high), most, 1);
      return powers.map((n) => ({ value: 10 ** n, text: Math.abs(n) < 4 ? shown(10 ** n) : `1e${n}` }));
    }
    return multiples(low, high, most, 0).map((value) => ({ value, text: kept(labels, value, () => shown(value, 12).replace("-", "−")) }));
  }
}

/** At most about `most` round numbers. @param {number} low @param {number} high @param {number} most @param {number} least the least step */
function multiples(low, high, most, least) {
  const rough = Math.max((high - low) / most, least), unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((n) => n * unit >= rough) ?? 10), first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step + 0);
}

/** A canvas, cleared, and as sharp as the screen. @param {HTMLCanvasElement} canvas @param {Element} place whose size it takes */
export function sheet(canvas, place = canvas) {
  const width = place.clientWidth || 300, height = place.clientHeight || 150, ratio = Math.min(devicePixelRatio, 3);
  const [columns, rows] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== columns || canvas.height !== rows) [canvas.width, canvas.height] = [columns, rows];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  pen.clearRect(0, 0, width, height);
  pen.font = FONT;
  pen.lineJoin = "round";
  return { pen, width, height };
}

export class Axes {
  /** @param {CanvasRenderingContext2D} pen @param {Scale} x @param {Scale} y */
  constructor(pen, x, y) {
    this.pen = pen;
    this.x = x;
    this.y = y;
  }

  /** @param {number} px @param {number} py */
  holds(px, py, margin = 0) {
    const { x, y } = this;
    return px >= x.from - margin && px <= x.to + margin && py >= y.to - margin && py <= y.from + margin;
  }

  /** Grid, ticks and labels. With no `xLabel` the x ticks are left bare. @param {Theme} theme @param {string} xLabel @param {string} yLabel */
  frame(theme, xLabel, yLabel) {
    const { pen, x, y } = this;
    const widest = Math.max(0, ...x.ticks(50).map(({ text }) => widthOf(pen, text)));
    const across = x.ticks(Math.max(46, widest + 16)), up = y.ticks(y.from - y.to > 200 ? 46 : 22);
    const crisp = (/** @type {number} */ pixel) => Math.floor(pixel) + 0.5;
    pen.beginPath();
    for (const { value } of across) this.segment(crisp(x.pixel(value)), y.from + 3, crisp(x.pixel(value)), y.to);
    for (const { value } of up) this.segment(x.from - 3, crisp(y.pixel(value)), x.to, crisp(y.pixel(value)));
    this.stroke({ colour: theme.rule, width: 1 });
    pen.beginPath();
    this.segment(crisp(x.from), y.to, crisp(x.from), crisp(y.from));
    pen.lineTo(x.to, crisp(y.from));
    this.stroke({ colour: theme.muted, width: 1 });
    pen.fillStyle = theme.muted;
    pen.textBaseline = "middle";
    pen.textAlign = "center";
    for (const { value, text } of xLabel ? across : []) {
      if (x.pixel(value) + widthOf(pen, text) / 2 < x.to + 10) pen.fillText(text, x.pixel(value), y.from + 11);
    }
    pen.textAlign = "right";
    for (const { value, text } of up) pen.fillText(text, x.from - 5, y.pixel(value));
    pen.save();
    pen.font = LABEL_FONT;
    pen.fillStyle = theme.ink;
    pen.textAlign = "center";
    pen.fillText(xLabel, (x.from + x.to) / 2, y.from + 25, x.to - x.from);
    pen.rotate(-Math.PI / 2);
    pen.fillText(yLabel, -(y.from + y.to) / 2, 11, y.from - y.to + 8);
    pen.restore();
  }

  /** Draw inside the frame only. @param {() => void} draw */
  clipped(draw) {
    const { pen, x, y } = this;
    pen.save();
    pen.beginPath();
    pen.rect(x.from, y.to - 1, x.to - x.from + 1, y.from - y.to + 2);
    pen.clip();
    draw();
    pen.restore();
  }

  /** @param {number} x0 @param {number} y0 @param {number} x1 @param {number} y1 */
  segment(x0, y0, x1, y1) {
    this.pen.moveTo(x0, y0);
    this.pen.lineTo(x1, y1);
  }

  /** A line through pixels x₀, y₀, x₁, y₁, …, broken at NaN. @param {number[]} pixels @param {Line} line */
  polyline(pixels, line) {
    const { pen } = this;
    pen.beginPath();
    for (let i = 0, down = false; i < pixels.length; i += 2) {
      const whole = Number.isFinite(pixels[i] + pixels[i + 1]);
      if (whole && down) pen.lineTo(pixels[i], pixels[i + 1]);
      else if (whole) pen.moveTo(pixels[i], pixels[i + 1]);
      down = whole;
    }
    this.stroke(line);
  }

  /** @param {Line} line */
  stroke({ colour, width, dashes = [], alpha = 1 }) {
    const { pen } = this;
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.globalAlpha = alpha;
    pen.setLineDash(dashes);
    pen.stroke();
    pen.setLineDash([]);
    pen.globalAlpha = 1;
  }
}

/** @typedef {{colour: string, width: number, dashes?: number[], alpha?: number}} Line */

/** The room that the labels of these vertical scales need. @param {CanvasRenderingContext2D} pen @param {Scale[]} scales */
export function leftMargin(pen, ...scales) {
  const all = scales.flatMap((scale) => scale.ticks(22).map(({ text }) => widthOf(pen, text)));
  return Math.max(50, 26 + Math.ceil(Math.max(0, ...all)));
}
