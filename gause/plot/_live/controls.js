// The live plane's controls, and what each does.

import { entriesFor, isStart, read, strayWord, written } from "./address.js";
import { Display } from "./display.js";
import { make, part, say } from "./dom.js";
import { ZOOM, listenToKeys, listenToPointers } from "./gestures.js";
import { clamp, parsed, roundest, shown } from "./numbers.js";
import { Slider } from "./sliders.js";
import { Choices } from "./choices.js";
import { download } from "./export.js";

/** @import {Surface} from "./gestures.js" */
/** @import {Code, Data, Model, Pair, Preset} from "./types.js" */

const PAUSE = 250; // milliseconds after a drag before the address is written: browsers limit the rate

export class LivePlane {
  /** @type {Slider[]} */
  sliders = [];
  /** @type {Map<Preset, HTMLElement>} */
  presets = new Map();
  backwards = false;
  pause = 0;

  /** @param {HTMLElement} root @param {Data} data @param {Code[]} codes */
  constructor(root, { models }, codes) {
    this.root = root;
    this.models = models;
    this.place = [...document.querySelectorAll(".gause-explorer")].indexOf(root) + 1;
    // A notebook's address is its own.
    this.addressed = !root.closest(".jp-OutputArea, .output_area") && /^(https?|file):/.test(location.protocol);
    this.choices = new Choices(codes, models[0]);
    this.display = new Display(root, this.choices);
    root.dataset.live = "";
    this.wireChooser();
    this.wireButtons();
    this.wirePlane();
    this.wireDiagram();
    this.choices.home(models[0]);
    this.refresh();
    new ResizeObserver(() => this.resized()).observe(part(root, "canvas", "plane"));
    // A notebook would take these keys to move between cells, and the book to turn the page.
    root.addEventListener("keydown", (event) => /^(Arrow|Enter)/.test(event.key) && event.stopPropagation());
    if (!this.addressed) return;
    addEventListener("hashchange", () => this.obeyAddress());
    // Only then can the planes of the page be counted.
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", () => this.obeyAddress());
    else this.obeyAddress();
  }

  obeyAddress() {
    const entries = entriesFor(this.place);
    if (!entries) return this.refresh(this.place === 1 ? strayWord() : "");
    const { model, preset, message } = read(entries, this.models, (m, params) => this.choices.objection(m, params));
    clearTimeout(this.pause);
    this.choices.open(model, preset);
    this.refresh(message);
    this.root.scrollIntoView({ behavior: "instant" });
  }

  /** After any change by the reader. @param {boolean} passing more are on their way, as in a drag */
  changed(passing = false) {
    const { model, params, starts, view } = this.choices;
    this.refresh();
    const write = () => this.writeAddress(written(this.place, this.models.length > 1 ? model.id : "", params, starts, view));
    if (passing && this.pause) {
      clearTimeout(this.pause);
      this.pause = setTimeout(write, PAUSE);
    } else {
      write();
      if (passing) this.pause = setTimeout(() => (this.pause = 0), PAUSE);
    }
  }

  /** @param {string} hash */
  writeAddress(hash) {
    clearTimeout(this.pause);
    this.pause = 0;
    if (this.addressed) history.replaceState(history.state, "", hash || location.pathname + location.search);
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
    this.display.request();
  }

  resized() {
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
        this.changed();
      });
      const name = figure || preset.label, group = groups.get(name) ?? make("span", {}, ...(figure ? [make("span", {}, figure)] : []));
      groups.set(name, group);
      group.append(button);
      this.presets.set(preset, button);
    }
    part(root, "div", "presets").replaceChildren(...groups.values());
    part(root, "p", "equations").replaceChildren(...model.equations.map((text) => make("span", {}, text)));
    part(root, "select", "model").value = model.id;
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
    const fault = Number.isNaN(value) ? "give it a number" : choices.objection(choices.model, { ...choices.params, [name]: value });
    if (fault) return this.refresh(`${name} ${Number.isNaN(value) ? "is unchanged" : `cannot be ${value}`}: ${fault}.`);
    choices.set(name, value);
    this.changed(passing);
  }

  wireChooser() {
    const chooser = part(this.root, "select", "model"), { models } = this;
    part(this.root, "label", "chooser").hidden = models.length < 2;
    for (const label of new Set(models.map((m) => m.group))) {
      const options = models.filter((m) => m.group === label).map((m) => make("option", { value: m.id }, m.title));
      chooser.append(...(label ? [make("optgroup", { label }, ...options)] : options));
    }
    chooser.addEventListener("change", () => {
      this.choices.home(models.find((m) => m.id === chooser.value) ?? models[0]);
      this.changed();
    });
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
      choices.home(choices.model);
      this.build(choices.model);
      this.changed();
    });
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
        this.changed(true);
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
