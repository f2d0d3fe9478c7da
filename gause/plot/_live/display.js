// Putting the choices on the page: at once, and again as the orbits are followed to their ends.

import { Basins } from "./basins.js";
import { drawDiagram, windowOf } from "./diagram.js";
import { make, mend, part, say } from "./dom.js";
import { doubts } from "./doubts.js";
import { key } from "./marks.js";
import { drawPortrait } from "./portrait.js";
import { drawSeries } from "./time_series.js";
import { modelFile, python } from "./export.js";
import { Shading } from "./shading.js";
import { themeOf, watchTheme } from "./theme.js";
import { equilibriaTable, fateOf, findings, regimeAt } from "./words.js";

/** @import {Axes, Scale} from "./axes.js" */
/** @import {Choices} from "./choices.js" */
/** @import {Scene} from "./scene.js" */
/** @import {Model, Pair} from "./types.js" */

const WORK = 8; // milliseconds of calculation between two chances for the reader to act
const REPAINT = 120; // milliseconds between drawings while that goes on
const REST = 150; // milliseconds without a change before the basins are sought

export class Display {
  /** @type {Pair | null} */
  cursor = null;
  /** The diagram's window while it is dragged, lest it change under the finger. @type {Pair | null} */
  held = null;
  /** @type {Axes | undefined} */
  axes;
  /** @type {Scale | undefined} */
  along;
  /** The scene whose equilibria are in the table. @type {Scene | undefined} */
  tabled;
  /** Those that are being sought, or were found last. @type {Basins | null} */
  basins = null;
  /** @type {Shading | null} */
  shading = null;
  /** What the key was made for. @type {unknown[]} */
  keyed = [];
  frame = 0;
  timer = 0;
  painted = { time: 0, progress: 0 };

  /** @param {HTMLElement} root @param {Choices} choices @param {() => void} drawn */
  constructor(root, choices, drawn) {
    this.drawn = drawn;
    this.root = root;
    this.choices = choices;
    this.theme = themeOf(root);
    watchTheme(() => themeOf(root).dark !== this.theme.dark && this.dress());
  }

  /** Take up the page's theme. */
  dress() {
    this.theme = themeOf(this.root);
    this.root.classList.toggle("gause-dark", this.theme.dark);
    if (this.shading && this.shading.theme.dark !== this.theme.dark) this.shading = new Shading(this.shading.basins, this.theme);
    this.request();
  }

  /** Draw at the next frame, however many changes come before it. */
  request() {
    this.root.setAttribute("aria-busy", "true");
    clearTimeout(this.timer);
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    const { root, theme, choices: { scene, view, params } } = this, own = this.choices.model;
    // In an edited model, the values at hand decide whether y eats x.
    const model = own.base ? { ...own, predation: scene.geometry.gause } : own;
    this.frame = 0;
    view.follow(scene);
    const plane = part(root, "canvas", "plane"), last = scene.orbits.at(-1);
    if (this.shading?.basins.scene !== scene) this.shading = null;
    // The words come first: a canvas asks for its size, and so the page is laid out only once.
    say(part(root, "p", "fate"), last ? fateOf(last, model) : "Click or tap the plane to start an orbit.");
    say(part(root, "p", "findings"), findings(scene, model));
    say(part(root, "code", "python"), python(model, params, scene.orbits, view));
    say(part(root, "samp", "file"), modelFile(model, params));
    say(part(root, "span", "doubts"), model.base ? doubts(scene, model).join(" ") : "");
    if (this.tabled !== scene) mend(part(root, "table", "equilibria"), make("table", {}, ...equilibriaTable(scene.geometry, model)));
    this.tabled = scene;
    this.drawDiagram();
    this.axes = drawPortrait(plane, scene, view, model, theme, this.cursor, this.shading);
    if (!this.basins?.suit(scene, this.axes)) this.basins = scene.busy ? null : new Basins(scene, this.axes);
    this.drawKey(model);
    drawSeries(part(root, "canvas", "series"), last, view.log, model, theme);
    this.painted = { time: performance.now(), progress: scene.progress };
    root.setAttribute("aria-busy", String(this.busy));
    if (this.busy) this.timer = setTimeout(() => this.work(), scene.busy ? 0 : REST);
    this.drawn();
  }

  get busy() {
    return this.choices.scene.busy || Boolean(this.basins?.task);
  }

  /** @param {Model} model */
  drawKey(model) {
    const { theme, shading } = this, wanted = [theme, shading, model.palette, model.variables, model.predation];
    if (wanted.every((item, i) => item === this.keyed[i])) return;
    this.keyed = wanted;
    part(this.root, "ul", "key").replaceChildren(...(shading?.key(model) ?? []), ...key(theme, model));
  }

  drawDiagram() {
    const { root, choices: { model, params, strayed } } = this;
    const { diagram } = model, letter = (/** @type {string} */ name) => model.letters[model.names.indexOf(name)];
    root.classList.toggle("gause-strayed", strayed.length > 0);
    if (!diagram) return;
    const value = params[diagram.name], window = this.held ?? windowOf(diagram, value);
    const own = strayed.map((name) => `${letter(name)} = ${+diagram.params[name].toPrecision(12)}`).join(", ");
    say(part(root, "span", "regime"), own ? `The diagram and its regimes hold only for ${own}.` : regimeAt(diagram, letter(diagram.name), value));
    this.along = drawDiagram(part(root, "canvas", "diagram"), diagram, window, value, model, this.theme);
  }

  work() {
    const { scene } = this.choices;
    const { basins } = this, seeking = !scene.busy && basins;
    (seeking || scene).work(performance.now() + WORK);
    if (seeking && !basins.task) this.shading = basins.owners && new Shading(basins, this.theme);
    const due = scene.progress !== this.painted.progress && performance.now() > this.painted.time + REPAINT;
    if (due || !(seeking ? basins.task : scene.busy)) this.request();
    else this.timer = setTimeout(() => this.work());
  }
}
