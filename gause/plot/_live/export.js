// What a reader takes away: the orbits as CSV, the model file, and the Python that draws the same picture.

import { make } from "./dom.js";
import { density, shown } from "./numbers.js";
import { FIRST_TURNS } from "./shared.js";
import { inSight } from "./time_series.js";

/** @import {Orbit} from "./orbit.js" */
/** @import {Model, Params} from "./types.js" */
/** @import {View} from "./view.js" */

/** @param {Orbit[]} orbits */
export function download(orbits) {
  const rows = orbits.flatMap(({ path: { t, u, v }, fate, start }, n) => {
    // Near an axis many steps can share one time, as far as a float can tell: keep the last.
    const last = t.length - 1, places = [...t.keys()].filter((i) => t[i] !== t[i + 1]);
    const text = (/** @type {number[]} */ w, /** @type {number} */ i, /** @type {string} */ end) => (i === last && fate === end ? "0" : density(w[i]));
    const point = (/** @type {number} */ i) => (t[i] ? [text(u, i, "prey extinct"), text(v, i, "predator extinct")] : [start.x, start.y]);
    return places.map((i) => `${n + 1},${t[i]},${point(i)}\n`);
  });
  save("orbits.csv", "text/csv", ["orbit,t,x,y\n", ...rows].join(""));
}

/** @param {string} name @param {string} type @param {string} text */
export function save(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A string of JSON's is one of TOML's, and of Python's. @param {Model} model */
function definition({ equations: [dx, dy], densities }) {
  const given = String(densities) === "x,y" ? { dx, dy } : { dx, dy, variables: densities };
  return Object.entries(given).map(([key, value]) => [key, JSON.stringify(value)]);
}

/** @param {Model} model @param {Params} params */
export function modelFile(model, params) {
  const values = Object.entries(params).map(([name, value]) => `${/^\w+$/.test(name) ? name : JSON.stringify(name)} = ${value}`);
  return ["[model]", ...definition(model).map((entry) => entry.join(" = ")), "", "[params]", ...values, ""].join("\n");
}

/** @param {Model} model @param {Params} params @param {Orbit[]} orbits @param {View} view */
export function python(model, params, orbits, view) {
  const scales = ["xscale", "yscale"].filter((_, axis) => view.log[axis]).map((name) => `${name}="log"`);
  const [xlim, ylim] = [0, 1].map((axis) => `(${view.limits[axis].join(", ")})`);
  const calls = orbits.flatMap((orbit) => {
    const { path, start, fate } = orbit;
    const end = Math.min(orbit.after(FIRST_TURNS), fate === "unbounded" ? inSight(orbit) : Infinity);
    // A little short, so that rounding cannot take it past the end of an orbit that has one.
    const duration = 0.9999 * path.t[end - 1];
    return duration ? [`plot.orbit(gause.orbit(model, (${start.x}, ${start.y}), ${shown(duration, 5)}), ax)`] : [];
  });
  return [
    "import gause",
    "from gause import plot",
    "",
    ...(model.base ? ["model = gause.Model.from_equations(", ...definition(model).map((entry) => `    ${entry.join("=")},`)] : model.python),
    `    params={${Object.entries(params).map(([name, value]) => `${JSON.stringify(name)}: ${value}`).join(", ")}},`,
    ")",
    "figure, (ax,) = plot.panels()",
    ...(scales.length ? [`ax.set(${scales.join(", ")})`] : []),
    `plot.portrait(model, ax, xlim=${xlim}, ylim=${ylim}${model.palette.name && `, palette=plot.${model.palette.name}`})`,
    ...calls,
    'figure.savefig("plane.png")',
  ].join("\n");
}
