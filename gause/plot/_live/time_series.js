// Drawing x(t) and y(t) of one orbit, one above the other.

import { Axes, Scale, leftMargin, sheet } from "./axes.js";
import { sampled } from "./curves.js";

/** @import {Orbit} from "./orbit.js" */
/** @import {Theme} from "./theme.js" */
/** @import {Model, Pair} from "./types.js" */

const TURNS = 10; // more would run together
const GAP = 10; // pixels between the two graphs

/** @param {HTMLCanvasElement} canvas @param {Orbit | undefined} orbit @param {boolean[]} log @param {Model} model @param {Theme} theme */
export function drawSeries(canvas, orbit, log, model, theme) {
  const { pen, width, height } = sheet(canvas);
  if (!orbit) {
    pen.fillStyle = theme.muted;
    pen.textAlign = "center";
    pen.fillText("Start an orbit to see it in time.", width / 2, height / 2);
    return;
  }
  const { path } = orbit, end = orbit.fate === "unbounded" ? inSight(orbit) : orbit.after(TURNS);
  const last = path.t[end - 1] || orbit.start.sense, each = (height - 44 - GAP) / 2;
  const scales = [0, 1].map((axis) => {
    const [low, high] = path.range(axis, end).map(Math.exp), top = 8 + axis * (each + GAP);
    const logarithmic = log[axis] && high > 0;
    // From zero, unless that would flatten the whole graph.
    const swing = Math.max(high - low, 1e-5 * high), base = swing < high / 5 ? low - swing / 8 : 0;
    /** @type {Pair} */
    const limits = logarithmic ? [Math.max(low, 1e-300) / 1.2, 1.2 * high] : [base, high + swing / 8 || 1];
    return new Scale(limits, logarithmic, top + each, top);
  });
  const time = new Scale([Math.min(last, 0), Math.max(last, 0)], false, leftMargin(pen, ...scales), width - 12);
  scales.forEach((scale, axis) => {
    const axes = new Axes(pen, time, scale), w = axis ? path.v : path.u;
    axes.frame(theme, axis ? "time t" : "", `${model.variables[axis]}(t)`);
    const pixels = sampled(axes, 0, end, (vertical, i, s) => {
      if (vertical) return scale.pixelOfLog(s ? path.between(axis, i, s) : w[i]);
      return time.pixel(s ? path.t[i] + s * (path.t[i + 1] - path.t[i]) : path.t[i]);
    });
    axes.clipped(() => axes.polyline(pixels, { colour: theme.accent, width: 1.4 }));
  });
}

/** How many points come before an orbit is far outside the picture. @param {Orbit} orbit */
export function inSight({ path, geometry, start }) {
  const [right, top] = [start.x, start.y].map((z, axis) => Math.log(5 * Math.max(z, geometry.extent[axis])));
  const outside = path.t.findIndex((_, i) => path.u[i] > right || path.v[i] > top);
  return outside < 0 ? path.t.length : outside + 1;
}
