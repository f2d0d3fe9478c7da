// A slider and a number box for each parameter. The slider along a diagram shows its regimes.

import { make } from "./dom.js";
import { clamp, parsed, roundest } from "./numbers.js";

/** @import {Diagram} from "./types.js" */

/** @typedef {(value: number, passing?: boolean) => void} Changed  `passing`: more may follow at once */

const NOTCHES = 500;
const EVEN = 0.55; // of a diagram's track is shared evenly among its regimes, so that none is too narrow
const TYPING = 400; // milliseconds after a key before the plane follows an unfinished number
const SMALL = 1e-3; // below this, a box would show little but zeros
const ROW = 14; // pixels between two rows of names

/** Values along a track: straight, or geometric, between knots. */
class Track {
  /** @param {number[]} knots @param {boolean} log */
  constructor(knots, log) {
    this.knots = knots;
    this.log = log;
    this.z = log ? knots.map(Math.log) : knots;
    const last = knots.length - 1, { z } = this;
    this.places = z.map((at, i) => (EVEN * i) / last + ((1 - EVEN) * (at - z[0])) / (z[last] - z[0]));
  }

  /** @param {number} value */
  place(value) {
    return interpolated(this.log ? Math.log(Math.max(value, 0)) : value, this.z, this.places);
  }

  /** The roundest value at a notch. @param {number} notch */
  value(notch) {
    if (notch <= 0 || notch >= NOTCHES) return this.knots[notch <= 0 ? 0 : this.knots.length - 1];
    const [low, high] = [-0.45, 0.45].map((slack) => interpolated((notch + slack) / NOTCHES, this.places, this.z));
    return this.log ? roundest(Math.exp(low), Math.exp(high)) : roundest(low, high);
  }
}

/** @param {number} at @param {number[]} from @param {number[]} to */
function interpolated(at, from, to) {
  const i = clamp(from.filter((knot) => knot <= at).length - 1, 0, from.length - 2);
  return to[i] + clamp((at - from[i]) / (from[i + 1] - from[i]), 0, 1) * (to[i + 1] - to[i]);
}

/** A track with room on both sides of a value. @param {string} name @param {number} value */
function trackRound(name, value) {
  if (name === "eps") return new Track([Math.min(value, 1e-4), Math.max(value, 2)], true);
  const reach = value ? roundest(2 * Math.abs(value), 3 * Math.abs(value)) : 1;
  return new Track([value < 0 ? -reach : 0, reach], false);
}

export class Slider {
  typing = 0;

  /**
   * @param {string} name @param {string} letter @param {number} value
   * @param {Diagram | null} diagram one along this parameter
   * @param {Changed} changed
   */
  constructor(name, letter, value, diagram, changed) {
    this.name = name;
    this.value = value;
    this.diagram = diagram;
    this.track = diagram ? new Track([diagram.regimes[0].low, ...diagram.regimes.map((r) => r.high)], diagram.log) : trackRound(name, value);
    this.range = make("input", { type: "range", min: "0", max: String(NOTCHES), "aria-label": name, autocomplete: "off" });
    this.box = make("input", { type: "number", step: "any", "aria-label": name, autocomplete: "off" });
    this.names = make("div", { class: "gause-names" });
    const rail = make("div", { class: "gause-rail" }, this.range);
    this.element = make("div", { class: "gause-slider" }, make("label", { title: name }, make("i", {}, letter), this.box), rail);

    this.range.addEventListener("input", () => changed(this.track.value(this.range.valueAsNumber), true));
    this.range.addEventListener("pointerup", () => changed(this.value));
    this.box.addEventListener("input", () => {
      const typed = parsed(this.box.value);
      clearTimeout(this.typing);
      // A zero is most often the start of a longer number.
      if (typed) this.typing = setTimeout(() => changed(typed), TYPING);
    });
    this.box.addEventListener("change", () => changed(parsed(this.box.value)));
    this.box.addEventListener("keydown", (event) => {
      const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!step) return;
      event.preventDefault(); // the box itself would step by 1, whatever the scale
      changed(this.track.value(this.range.valueAsNumber + step), true);
    });
    if (diagram) this.showRegimes(diagram, rail, changed);
  }

  /** @param {Diagram} diagram @param {HTMLElement} rail @param {Changed} changed */
  showRegimes({ regimes, events }, rail, changed) {
    const { track } = this;
    const bands = regimes.map((r) => make("span", { style: `flex: ${track.place(r.high) - track.place(r.low)}`, title: r.words }));
    this.names.append(...events.map((e) => make("span", { style: `left: ${100 * track.place(e.value)}%` }, make("span", { title: e.words }, e.name))));
    rail.prepend(make("div", { class: "gause-bands" }, ...bands));
    rail.append(this.names);
    this.steps = [-1, 1].map((way) => {
      const label = way < 0 ? "Previous regime" : "Next regime";
      const button = make("button", { type: "button", "aria-label": label, title: label }, way < 0 ? "‹" : "›");
      button.addEventListener("click", () => changed(this.neighbour(way)?.value ?? this.value));
      return button;
    });
    this.element.classList.add("gause-along");
    this.element.insertBefore(make("div", { class: "gause-steps" }, ...this.steps), rail);
  }

  /** The next regime below (−1) or above the present value. @param {number} way */
  neighbour(way) {
    const regimes = this.diagram?.regimes ?? [], { value } = this;
    const others = regimes.filter((r, i) => (way > 0 ? r.low > value || (i && r.low === value) : r.high < value || (regimes[i + 1] && r.high === value)));
    return others.at(way > 0 ? 0 : -1);
  }

  /** @param {number} value */
  show(value) {
    const { knots } = this.track;
    this.value = value;
    clearTimeout(this.typing);
    if (!this.diagram && (value < knots[0] || value > knots[1])) this.track = trackRound(this.name, value);
    this.range.value = String(Math.round(NOTCHES * this.track.place(value)));
    this.range.setAttribute("aria-valuetext", String(value));
    // To twelve digits, so that 4/3 − 0.07 fits; the value itself keeps them all.
    const short = +value.toPrecision(12);
    if (parsed(this.box.value) !== value) this.box.value = value && Math.abs(value) < SMALL ? short.toExponential() : String(short);
    this.steps?.forEach((button, i) => button.setAttribute("aria-disabled", String(!this.neighbour(i ? 1 : -1))));
  }

  /** Put each bifurcation's name in the first row that has room for it. */
  arrange() {
    const width = this.names.clientWidth;
    /** @type {number[]} */
    const rowEnds = [];
    for (const tick of /** @type {HTMLElement[]} */ ([...this.names.children])) {
      const name = /** @type {HTMLElement} */ (tick.firstChild), size = name.offsetWidth;
      const left = clamp(tick.offsetLeft - size / 2, -8, width - size + 8);
      const free = rowEnds.findIndex((end) => end < left), row = free < 0 ? rowEnds.length : free;
      rowEnds[row] = left + size + 5;
      tick.style.height = `${10 + ROW * row}px`;
      name.style.left = `${left - tick.offsetLeft}px`;
    }
    this.names.style.height = `${ROW * rowEnds.length}px`;
  }
}
