// The two equations as text fields, each with the place for its fault.

import { part, say } from "./dom.js";

/** @import {Model} from "./types.js" */

const TYPING = 500; // milliseconds after a key before the plane follows an unfinished equation
const MOST_REMARKS = 3;

export class Editor {
  typing = 0;

  /** @param {HTMLElement} root @param {(texts: string[]) => void} changed */
  constructor(root, changed) {
    this.root = root;
    this.fields = ["dx", "dy"].map((name) => part(root, "textarea", name));
    const send = () => {
      clearTimeout(this.typing);
      this.typing = 0;
      changed(this.fields.map((field) => field.value));
    };
    for (const field of this.fields) {
      field.addEventListener("input", () => {
        clearTimeout(this.typing);
        this.typing = setTimeout(send, TYPING);
        this.fit();
      });
      field.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" || event.isComposing) return;
        event.preventDefault();
        send();
      });
    }
  }

  /** @param {Model} model @param {string[]} texts */
  fill(model, texts) {
    clearTimeout(this.typing);
    this.fields.forEach((field, axis) => {
      field.value = texts[axis];
      field.setAttribute("aria-label", `Equation for ${model.variables[axis]}′`);
      say(part(this.root, "i", `left-${"xy"[axis]}`), `${model.variables[axis]}′ =`);
    });
    this.fit();
  }

  /** @param {string[]} faults one for each field, or "" @param {string[]} remarks */
  comment(faults, remarks) {
    this.fields.forEach((field, axis) => {
      const fault = faults[axis] && `Not drawn: ${faults[axis]}${faults[axis].endsWith("?") ? "" : "."}`;
      say(part(this.root, "p", `fault-${"xy"[axis]}`), fault);
      field.setAttribute("aria-invalid", String(Boolean(fault)));
      field.setAttribute("aria-description", fault);
    });
    say(part(this.root, "p", "remarks"), remarks.slice(0, MOST_REMARKS).join(" "));
  }

  /** Each field is as tall as its text. */
  fit() {
    for (const field of this.fields) {
      field.style.height = "0";
      field.style.height = `${field.scrollHeight + 2 * field.clientTop}px`;
    }
  }
}
