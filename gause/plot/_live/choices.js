// What the reader has chosen, and the scene that follows from it.

import { MOST_STARTS } from "./address.js";
import { Field } from "./field.js";
import { roundest } from "./numbers.js";
import { Scene } from "./scene.js";
import { View } from "./view.js";

/** @import {Code, Model, Params, Preset, Start} from "./types.js" */

export class Choices {
  view = new View();
  /** @type {Start[]} */
  starts = [];
  /** Worked out when it is first asked for, and so once a frame at most. @type {Scene | null} */
  known = null;

  /** @param {Code[]} codes @param {Model} model */
  constructor(codes, model) {
    this.codes = codes;
    this.model = model;
    this.params = model.home.params;
  }

  get scene() {
    return (this.known ??= new Scene(this.field(this.model, this.params), this.starts));
  }

  /** @param {Model} model @param {Params} params */
  field(model, params) {
    return new Field(this.codes[model.code], model.names.map((name) => params[name]));
  }

  /** Why a model cannot take these values, if it cannot. @param {Model} model @param {Params} params */
  objection(model, params) {
    if (model.timed && params.eps <= 0) return "ε must be positive";
    return this.field(model, params).finite ? "" : "the rates are not finite there";
  }

  /** A preset with no starts of its own keeps the present ones. @param {Model} model @param {Preset} preset */
  open(model, preset) {
    this.model = model;
    this.params = preset.params;
    this.starts = preset.starts ?? this.starts;
    [preset.xlim, preset.ylim].forEach((limits, axis) => this.view.set(axis, limits, preset.log?.[axis] ?? false));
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
    this.view.stale = [true, true];
    this.add({ x, y, sense: 1 });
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
    this.known?.orbits.splice(count);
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
