// Drawing the phase plane.

import { Axes, Scale, leftMargin, sheet } from "./axes.js";
import { isoclines, pathPixels, preyIsocline } from "./curves.js";
import { F, G } from "./field.js";
import { linesOf, mark, markExtinction } from "./marks.js";
import { FIRST_TURNS } from "./shared.js";
import { axisLabel } from "./species.js";

/** @import {Line} from "./axes.js" */
/** @import {Field} from "./field.js" */
/** @import {Scene} from "./scene.js" */
/** @import {Shading} from "./shading.js" */
/** @import {Theme} from "./theme.js" */
/** @import {Model, Pair} from "./types.js" */
/** @import {View} from "./view.js" */

const ARROW_SPACING = 30, ARROW_LENGTH = 11; // pixels
const FADED = 0.22; // the later turns of a spiral, which must not hide what it winds on to

/**
 * @param {HTMLCanvasElement} canvas @param {Scene} scene @param {View} view @param {Model} model @param {Theme} theme
 * @param {Pair | null} cursor the keyboard's crosshair, as shares of the width and height
 * @param {Shading | null} shading
 */
export function drawPortrait(canvas, scene, view, model, theme, cursor, shading) {
  const { pen, width, height } = sheet(canvas);
  const y = new Scale(view.limits[1], view.log[1], height - 36, 10);
  const x = new Scale(view.limits[0], view.log[0], leftMargin(pen, y), width - 12);
  const axes = new Axes(pen, x, y), lines = linesOf(theme, model.palette), { geometry } = scene;
  axes.clipped(() => shading?.draw(axes));
  axes.frame(theme, axisLabel(model, 0), axisLabel(model, 1));
  axes.clipped(() => {
    directions(axes, geometry.field, theme);
    const styles = scene.orbits.map((orbit) => lines[orbit === scene.orbits.at(-1) ? "last orbit" : "orbit"]);
    scene.orbits.forEach((orbit, i) => {
      axes.polyline(pathPixels(axes, orbit.path, orbit.after(FIRST_TURNS) - 1), { ...styles[i], alpha: FADED });
    });
    isoclines(axes, geometry).forEach((pixels, rate) => axes.polyline(pixels, lines[rate === F ? "prey isocline" : "predator isocline"]));
    for (const interval of geometry.arc) axes.polyline(preyIsocline(axes, geometry, interval), lines["arc, where H ≥ G"]);
    const [left, bottom] = [x.pixel(0), y.pixel(0)], axisLines = [[left, bottom, left, y.to], [left, bottom, x.to, bottom]];
    for (const pixels of axisLines.filter((_, axis) => geometry.atRest[axis])) axes.polyline(pixels, { colour: theme.ink, width: 4 });
    for (const { saddle, orbit } of scene.separatrices) {
      const { sense } = orbit.start;
      const apart = model.palette.fromAxis && !(saddle.x && saddle.y);
      const name = sense < 0 ? "stable separatrix" : apart ? "separatrix from the axis" : "unstable separatrix";
      directed(axes, pathPixels(axes, orbit.path, 0, orbit.after(FIRST_TURNS)), lines[name], sense);
    }
    scene.orbits.forEach((orbit, i) => {
      directed(axes, pathPixels(axes, orbit.path, 0, orbit.after(FIRST_TURNS)), styles[i], orbit.start.sense);
      pen.beginPath();
      pen.arc(x.pixel(orbit.start.x), y.pixel(orbit.start.y), 2.8, 0, 2 * Math.PI);
      pen.fillStyle = styles[i].colour;
      pen.fill();
    });
    for (const { path, stable } of scene.cycles) {
      directed(axes, pathPixels(axes, path), lines[stable ? "stable cycle" : "unstable cycle"], stable ? 1 : -1);
    }
  });
  for (const { fate, flow: { now, sense } } of scene.orbits) {
    const px = x.pixelOfLog(now.u), py = y.pixelOfLog(now.v);
    if (fate.endsWith("extinct") && sense > 0 && axes.holds(px, py, 1)) markExtinction(axes, theme, px, py);
  }
  for (const e of geometry.equilibria) {
    const px = x.pixel(e.x), py = y.pixel(e.y);
    if (axes.holds(px, py, 1)) mark(axes, theme, model.palette, e.stability, px, py);
  }
  if (cursor) {
    const px = x.from + cursor[0] * (x.to - x.from), py = y.from + cursor[1] * (y.to - y.from);
    axes.polyline([x.from, py, x.to, py, NaN, NaN, px, y.from, px, y.to], { colour: theme.accent, width: 1, dashes: [3, 3] });
  }
  return axes;
}

/** @param {Axes} axes @param {Field} field @param {Theme} theme */
function directions(axes, field, theme) {
  const { pen, x, y } = axes;
  pen.beginPath();
  for (let px = x.from + 0.7 * ARROW_SPACING; px < x.to - 4; px += ARROW_SPACING) {
    for (let py = y.from - 0.7 * ARROW_SPACING; py > y.to + 4; py -= ARROW_SPACING) {
      const prey = x.value(px), predator = y.value(py), rates = field.at(prey, predator);
      const vx = x.factor * rates[F] * (x.log ? 1 : prey), vy = y.factor * rates[G] * (y.log ? 1 : predator);
      const scale = ARROW_LENGTH / 2 / Math.hypot(vx, vy), dx = vx * scale, dy = vy * scale;
      if (prey < 0 || predator < 0 || !Number.isFinite(dx + dy)) continue;
      axes.segment(px - dx, py - dy, px + dx, py + dy);
      axes.segment(px + 0.35 * dx + 0.4 * dy, py + 0.35 * dy - 0.4 * dx, px + dx, py + dy);
      pen.lineTo(px + 0.35 * dx - 0.4 * dy, py + 0.35 * dy + 0.4 * dx);
    }
  }
  axes.stroke({ colour: theme.arrows, width: 1 });
}

/** A curve with an arrowhead that points forwards in time. @param {Axes} axes @param {number[]} pixels @param {Line} line @param {number} sense */
function directed(axes, pixels, line, sense) {
  axes.polyline(pixels, line);
  const lengths = [];
  let total = 0;
  for (let i = 2; i < pixels.length && total < 260; i += 2) {
    const length = Math.hypot(pixels[i] - pixels[i - 2], pixels[i + 1] - pixels[i - 1]);
    lengths.push((total += length && axes.holds(pixels[i], pixels[i + 1], -4) ? length : 0));
  }
  if (total < 70) return;
  const i = 2 * lengths.findIndex((length) => length > 0.4 * total) + 2, { pen } = axes;
  const size = 3 + line.width / 2;
  pen.save();
  pen.translate(pixels[i], pixels[i + 1]);
  pen.rotate(Math.atan2(sense * (pixels[i + 1] - pixels[i - 1]), sense * (pixels[i] - pixels[i - 2])));
  pen.beginPath();
  axes.segment(-1.2 * size, size, 1.2 * size, 0);
  pen.lineTo(-1.2 * size, -size);
  pen.fillStyle = line.colour;
  pen.fill();
  pen.restore();
}
