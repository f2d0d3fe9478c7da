// The live plane's controls, and what each does.

import { entriesFor, isStart, read, strayWord, written } from "./address.js";
import { Display } from "./display.js";
import { make, part, say } from "./dom.js";
import { Editor } from "./editor.js";
import { ZOOM, listenToKeys, listenToPointers } from "./gestures.js";
import { Trail } from "./history.js";
import { objection } from "./models.js";
import { clamp, parsed, roundest, shown } from "./numbers.js";
import { Slider } from "./sliders.js";
import { Choices } from "./choices.js";
import { download, modelFile, save } from "./export.js";

/** @import {Surface} from "./gestures.js" */
/** @import {Data, Model, Pair, Preset} from "./types.js" */

const EDITED = "(edited)"; // in the menu; no model can have this id

export class LivePlane {
  /** @type {Slider[]} */
  sliders = [];
  /** @type {Map<Preset, HTMLElement>} */
  presets = new Map();
  backwards = false;
  /** Why each equation in the fields is not the one that is drawn. */
  faults = ["", ""];
  /** Whether the address is one that the plane wrote, and so must keep up with the view. */
  writing = false;

  /** @param {HTMLElement} root @param {Data} data */
  constructor(root, { models }) {
    this.root = root;
    this.models = models;
    this.trail = new Trail(root);
    this.choices = new Choices(models[0]);
    this.display = new Display(root, this.choices, () => this.writing && this.address !== this.trail.hash && this.trail.write(this.address, "passing"));
    this.editor = new Editor(root, (texts) => this.edit(texts));
    root.dataset.live = "";
    this.wireChooser();
    this.wireButtons();
    this.wirePlane();
    this.wireDiagram();
    this.choices.home(models[0]);
    this.fill();
    this.refresh();
    new ResizeObserver(() => this.resized()).observe(part(root, "canvas", "plane"));
    // A notebook would take these keys to move between cells, and the book to turn the page.
    root.addEventListener("keydown", (event) => /^(Arrow|Enter)/.test(event.key) && event.stopPropagation());
    if (!this.trail.addressed) return;
    addEventListener("hashchange", () => this.obeyAddress());
    // Only then can the planes of the page be counted.
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", () => this.obeyAddress());
    else this.obeyAddress();
  }

  get address() {
    return written(this.trail.place, this.models.length > 1, this.choices);
  }

  /** An address that is not meant for this plane leaves it as it is, unless the reader has come back to it. */
  obeyAddress() {
    const { trail, choices } = this, meant = entriesFor(trail.place, location.hash);
    const hash = meant ? location.hash : (trail.remembered ?? trail.hash), entries = entriesFor(trail.place, hash);
    const opened = entries && read(entries, this.models), moved = meant || hash !== trail.hash;
    this.writing = false;
    trail.arrive(hash);
    if (moved) {
      if (opened) choices.open(opened.model, opened.preset);
      else choices.home(this.models[0]);
      this.fill(opened?.edit?.texts, opened?.edit?.faults);
    }
    this.refresh(meant ? opened?.message : trail.place === 1 ? strayWord() : "");
    if (meant) this.root.scrollIntoView({ behavior: "instant" });
  }

  /** After any change by the reader. @param {"step" | "change" | "passing"} how as for `Trail.write` */
  changed(how = "change") {
    this.refresh();
    this.writing = true;
    this.trail.write(this.address, how);
  }

  /** Put a model of the menu on the page as it first shows. @param {Model} model */
  home(model) {
    const how = model === this.choices.model ? "change" : "step";
    this.choices.home(model);
    this.fill();
    this.build(model);
    this.changed(how);
  }

  /** Set the text of the equations. */
  fill(texts = this.choices.model.equations, faults = ["", ""]) {
    this.editor.fill(this.choices.model, texts);
    this.faults = faults;
  }

  /** @param {string[]} texts */
  edit(texts) {
    const { model } = this.choices;
    this.faults = this.choices.edit(texts);
    if (model === this.choices.model) this.refresh();
    else this.changed(model.base ? "change" : "step");
  }

  /** Make the controls show the choices, and ask for a drawing. */
  refresh(message = "") {
    const { root, choices } = this;
    if (this.built !== choices.model) this.build(choices.model);
    for (const slider of this.sliders) slider.show(choices.params[slider.name]);
    for (const [preset, button] of this.presets) button.setAttribute("aria-pressed", String(choices.shows(preset)));
    const pressed = { "log-x": choices.view.log[0], "log-y": choices.view.log[1], "backwards": this.backwards };
    for (const [name, state] of Object.entries(pressed)) part(root, "button", name).setAttribute("aria-pressed", String(state));
    say(part(root, "p", "message"), message);
    this.editor.comment(this.faults, this.faults.some(Boolean) ? [] : (choices.model.remarks ?? []));
    this.display.request();
  }

  resized() {
    this.editor.fit();
    for (const slider of this.sliders) slider.arrange();
    this.display.request();
  }

  /** The controls that belong to one model. @param {Model} model */
  build(model) {
    const { root, choices } = this;
    this.built = model;
    this.sliders = model.names.map((name, i) => {
      const diagram = model.diagram?.name === name ? model.diagram : null;
      return new Slider(name, model.letters[i], model.home.params[name], diagram, (value, passing) => this.setParameter(name, value, passing));
    });
    part(root, "div", "along").replaceChildren(...this.sliders.filter((s) => s.diagram).map((s) => s.element));
    part(root, "div", "sliders").replaceChildren(...this.sliders.filter((s) => !s.diagram).map((s) => s.element));

    // Under the name of each figure stand its panels.
    /** @type {Map<string, HTMLElement>} */
    const groups = new Map();
    this.presets.clear();
    for (const preset of model.presets) {
      const [, figure = "", panel = preset.label] = /^(.*Figure [\d.]+)(?![\d.]):? ?(.+)$/.exec(preset.label) ?? [];
      const button = make("button", { type: "button", "aria-label": preset.label }, panel);
      button.addEventListener("click", () => {
        choices.open(model, preset);
        this.fill();
        this.changed();
      });
      const name = figure || preset.label, group = groups.get(name) ?? make("span", {}, ...(figure ? [make("span", {}, figure)] : []));
      groups.set(name, group);
      group.append(button);
      this.presets.set(preset, button);
    }
    part(root, "div", "presets").replaceChildren(...groups.values());
    const chooser = part(root, "select", "model");
    chooser.querySelector(`option[value="${EDITED}"]`)?.remove();
    if (model.base) chooser.prepend(make("option", { value: EDITED }, `Your own equations, from ${model.title}`));
    chooser.value = model.base ? EDITED : model.id;
    part(root, "div", "edited").hidden = !model.base;
    model.variables.forEach((name, axis) => {
      say(part(root, "i", `name-${"xy"[axis]}`), name);
      say(part(root, "button", `log-${"xy"[axis]}`), `log ${name}`);
      part(root, "input", `start-${"xy"[axis]}`).setAttribute("aria-label", `Start ${name}`);
    });
    root.classList.toggle("gause-with-diagram", model.diagram !== null);
    this.display.dress();
    this.resized();
  }

  /** @param {string} name @param {number} value */
  setParameter(name, value, passing = false) {
    const { choices } = this;
    const fault = Number.isNaN(value) ? "give it a number" : objection(choices.model, { ...choices.params, [name]: value });
    if (fault) return this.refresh(`${name} ${Number.isNaN(value) ? "is unchanged" : `cannot be ${value}`}: ${fault}.`);
    choices.set(name, value);
    this.changed(passing ? "passing" : "change");
  }

  wireChooser() {
    const chooser = part(this.root, "select", "model"), { models } = this;
    part(this.root, "label", "chooser").hidden = models.length < 2;
    for (const label of new Set(models.map((m) => m.group))) {
      const options = models.filter((m) => m.group === label).map((m) => make("option", { value: m.id }, m.title));
      chooser.append(...(label ? [make("optgroup", { label }, ...options)] : options));
    }
    chooser.addEventListener("change", () => this.home(models.find((m) => m.id === chooser.value) ?? models[0]));
  }

  wireButtons() {
    const { root, choices } = this, { view } = choices;
    const actions = {
      "backwards": () => (this.backwards = !this.backwards),
      "zoom-in": () => view.move(ZOOM, this.focus()),
      "zoom-out": () => view.move(1 / ZOOM, this.focus()),
      "fit": () => [0, 1].forEach((axis) => view.set(axis, null, view.log[axis])),
      "log-x": () => view.set(0, null, !view.log[0]),
      "log-y": () => view.set(1, null, !view.log[1]),
      "clear": () => choices.keep(0),
      "restore": () => choices.strayed.forEach((name) => choices.set(name, choices.model.diagram?.params[name] ?? NaN)),
    };
    for (const [name, action] of Object.entries(actions)) {
      part(root, "button", name).addEventListener("click", () => {
        action();
        if (["fit", "log-x", "log-y"].includes(name)) part(root, "canvas", "plane").style.touchAction = "";
        this.changed();
      });
    }
    part(root, "button", "reset").addEventListener("click", () => {
      part(root, "canvas", "plane").style.touchAction = "";
      this.backwards = false;
      this.home(choices.base);
    });
    part(root, "button", "save").addEventListener("click", () => save("model.toml", "application/toml", modelFile(choices.model, choices.params)));
    part(root, "button", "download").addEventListener("click", () => {
      if (choices.starts.length) download(choices.scene.orbits);
      else this.refresh("There is no orbit to download. Start one first.");
    });

    // Not a form, which a notebook's frame may forbid.
    const boxes = [part(root, "input", "start-x"), part(root, "input", "start-y")];
    const typed = () => {
      const [x, y] = boxes.map((box) => parsed(box.value));
      if (!isStart([x, y])) return this.refresh("A start is two densities, neither of them negative.");
      choices.add({ x, y, sense: this.backwards ? -1 : 1 });
      this.changed();
    };
    part(root, "button", "start").addEventListener("click", typed);
    for (const box of boxes) box.addEventListener("keydown", (event) => event.key === "Enter" && typed());
  }

  /** What the zoom buttons close in on: an equilibrium that orbits may wind round. @returns {Pair} */
  focus() {
    const { axes } = this.display;
    const inner = this.choices.scene.geometry.equilibria.filter((e) => e.x && e.y && axes?.holds(axes.x.pixel(e.x), axes.y.pixel(e.y)));
    const point = inner.find((e) => e.stability !== "saddle") ?? inner[0];
    return axes && point ? this.shares(axes.x.pixel(point.x), axes.y.pixel(point.y)) : [0.5, 0.5];
  }

  /** Pixels of the plane's canvas as shares of the view. @param {number} px @param {number} py @returns {Pair} */
  shares(px, py) {
    if (!this.display.axes) return [NaN, NaN];
    const { x, y } = this.display.axes;
    return [(px - x.from) / (x.to - x.from), (py - y.from) / (y.to - y.from)];
  }

  wirePlane() {
    const { choices, display } = this, canvas = part(this.root, "canvas", "plane");
    const densities = (/** @type {Pair} */ place) => place.map((share, axis) => choices.view.value(axis, share));
    /** @type {Surface} */
    const surface = {
      place: (event) => {
        const { left, top } = canvas.getBoundingClientRect();
        return this.shares(event.clientX - left - canvas.clientLeft, event.clientY - top - canvas.clientTop);
      },
      start: (place, reversed) => {
        const [x, y] = densities(place);
        if (!isStart([x, y])) return;
        choices.add({ x, y, sense: reversed === this.backwards ? 1 : -1 });
        this.changed();
      },
      move: (factor, about, shift) => {
        choices.view.move(factor, about, shift);
        canvas.style.touchAction = "none"; // from now on a finger pans, and does not scroll the page
        this.changed("passing");
      },
      point: (place, keyboard) => {
        say(part(this.root, "span", "readout"), place ? `(${densities(place).map((z) => shown(z, 10)).join(", ")})` : "");
        if (!keyboard) return;
        display.cursor = place;
        display.request();
      },
    };
    listenToPointers(canvas, surface);
    listenToKeys(canvas, surface);
  }

  /** The diagram is a slider too. */
  wireDiagram() {
    const { choices, display } = this, canvas = part(this.root, "canvas", "diagram");
    const slide = (/** @type {PointerEvent} */ event) => {
      const { along } = display, { diagram } = choices.model;
      if (!along || !diagram || !display.held) return;
      const pixel = clamp(event.offsetX, along.from + 1, along.to - 1);
      this.setParameter(diagram.name, roundest(along.value(pixel - 0.5), along.value(pixel + 0.5)), event.type !== "pointerup");
    };
    canvas.addEventListener("pointerdown", (event) => {
      display.held = display.along?.limits ?? null;
      canvas.setPointerCapture(event.pointerId);
      if (event.pointerType !== "touch") slide(event); // a finger may be about to scroll
    });
    canvas.addEventListener("pointermove", (event) => event.pointerType !== "touch" && slide(event));
    canvas.addEventListener("pointerup", slide);
    canvas.addEventListener("lostpointercapture", () => {
      display.held = null;
      display.request();
    });
  }
}
