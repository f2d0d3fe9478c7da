// A plane's place in the browser's history. The address holds one plane at most, and may be an
// anchor instead, so each entry of the history also remembers what every plane showed.

const PAUSE = 250; // milliseconds after a drag before the address is written: browsers limit the rate

export class Trail {
  /** The address of what the plane shows. It is empty for the first picture. */
  hash = "";
  pause = 0;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.place = [...document.querySelectorAll(".gause-explorer")].indexOf(root) + 1;
    this.key = `livePlane${this.place}`;
    // A notebook's address is its own.
    this.addressed = !root.closest(".jp-OutputArea, .output_area") && /^(https?|file):/.test(location.protocol);
  }

  /** What the plane showed when this entry was last the present one. @returns {string | undefined} */
  get remembered() {
    const hash = history.state?.[this.key];
    return typeof hash === "string" ? hash : undefined;
  }

  /** The browser has come to an entry, at which the plane shows this. @param {string} hash */
  arrive(hash) {
    this.hash = hash;
    this.store("replaceState", location.hash);
  }

  /**
   * @param {string} hash
   * @param {"step" | "change" | "passing"} how Back undoes a step; more passing changes are on their way, as in a drag
   */
  write(hash, how) {
    if (how === "step" && this.pause) this.store("replaceState", this.hash);
    const waiting = how === "passing" && this.pause;
    this.hash = hash;
    if (!waiting) this.store(how === "step" ? "pushState" : "replaceState", hash);
    clearTimeout(this.pause);
    if (how === "passing") this.pause = setTimeout(() => this.store("replaceState", hash), PAUSE);
  }

  /** @param {"pushState" | "replaceState"} method @param {string} hash */
  store(method, hash) {
    clearTimeout(this.pause);
    this.pause = 0;
    if (!this.addressed) return;
    try {
      // The whole address: a bare hash would be taken against the page's base, which may be foreign.
      history[method]({ ...history.state, [this.key]: this.hash }, "", location.href.split("#")[0] + hash);
    } catch (error) {
      if (!(error instanceof DOMException)) throw error; // a frame may forbid it, and the plane works without
    }
  }
}
