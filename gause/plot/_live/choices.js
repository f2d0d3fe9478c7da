// What the reader has chosen, and the scene that follows from it.

import { MOST_STARTS } from "./address.js";
import { edited, fieldOf } from "./models.js";
import { roundest } from "./numbers.js";
import { Scene } from "./scene.js";
import { View } from "./view.js";

/** @import {Model, Params, Preset, Start} from "./types.js" */

export class Choices {
  view = new View();
  /** @type {Start[]} */
  starts = [];
  /** Worked out when it is first asked for, and so once a frame at most. @type {Scene | null} */
  known = null;

  /** The last value of each name, which a slip in typing must not lose. @type {Params} */
  earlier = {};

  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    this.params = model.home.params;
  }

  get scene() {
    return (this.known ??= new Scene(fieldOf(this.model, this.params), this.starts));
  }

  /** The model of the menu. */
  get base() {
    return this.model.base ?? this.model;
  }

  /** Take other equations, unless they have faults. The orbits keep their starts. @param {string[]} texts */
  edit(texts) {
    const values = { ...this.base.home.params, ...this.earlier, ...this.params };
    const { model, params, faults } = edited(this.base, texts, values), { view } = this;
    if (!model || !params || String(model.equations) === String(this.model.equations)) return faults;
    const [xlim, ylim] = view.limits.map((limits, axis) => (view.pinned[axis] ? limits : null));
    this.open(model, { label: "", params, xlim, ylim, log: [view.log[0], view.log[1]] });
    this.earlier = values;
    return faults;
  }

  /** A preset with no starts of its own keeps the present ones. @param {Model} model @param {Preset} preset */
  open(model, preset) {
    this.model = model;
    this.params = preset.params;
    this.earlier = {};
    this.starts = preset.starts ?? this.starts;
    [preset.xlim, preset.ylim].forEach((limits, axis) => this.view.set(axis, limits, preset.log?.[axis] ?? false, preset.seen?.[axis]));
    this.known = null;
  }

  /** The model as it first shows, with one orbit. @param {Model} model */
  home(model) {
    this.open(model, { ...model.home, starts: [] });
    this.view.follow(this.scene);
    const [x, y] = [0.62, 0.8].map((share, axis) => {
      const size = share * Math.min(this.scene.geometry.extent[axis], this.view.limits[axis][1]);
      return roundest(0.93 * size, 1.07 * size);
    });
    this.add({ x, y, sense: 1 });
    this.view.since = [null, null]; // this orbit is part of the first picture
  }

  /** @param {string} name @param {number} value */
  set(name, value) {
    if (value === this.params[name]) return;
    this.params = { ...this.params, [name]: value };
    this.known = null;
  }

  /** When the plane is full, the oldest orbit makes room. @param {Start} start */
  add(start) {
    this.starts = [...this.starts, start].slice(-MOST_STARTS);
    this.known?.add(start);
    if (this.known) this.known.orbits = this.known.orbits.slice(-MOST_STARTS);
  }

  /** Keep the first orbits only. @param {number} count */
  keep(count) {
    this.starts = this.starts.slice(0, count);
    if (this.known) this.known.orbits = this.known.orbits.slice(0, count);
  }

  /** The parameters that are no longer those of the diagram. */
  get strayed() {
    const { diagram, names } = this.model;
    return names.filter((name) => diagram && name !== diagram.name && !same(this.params[name], diagram.params[name]));
  }

  /** @param {Preset} preset */
  shows({ params, xlim, ylim, starts }) {
    const framed = [xlim, ylim].every((limits, axis) => !starts || !limits || limits.every((z, i) => Math.abs(z - this.view.limits[axis][i]) < 1e-3 * (limits[1] - limits[0])));
    return framed && this.model.names.every((name) => same(params[name], this.params[name]));
  }
}

/** Equal, to the twelve digits that a number box shows. @param {number} a @param {number} b */
function same(a, b) {
  return Math.abs(a - b) <= 1e-11 * Math.abs(b);
}
