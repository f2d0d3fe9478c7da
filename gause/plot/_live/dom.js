// Making and finding elements. Words always go in as text, never as markup.

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Record<string, string>} attributes @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * The element of plane.html with this `data-part`.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {Element} root @param {K} tag @param {string} name
 */
export function part(root, tag, name) {
  return /** @type {HTMLElementTagNameMap[K]} */ (root.querySelector(`${tag}[data-part="${name}"]`));
}

/**
 * Make an element's content that of another, keeping what can be kept: new elements must be styled.
 * Attributes are not compared. @param {Node} element @param {Node} wanted
 */
export function mend(element, wanted) {
  const own = [...element.childNodes], others = [...wanted.childNodes];
  if (String(own.map((node) => node.nodeName)) !== String(others.map((node) => node.nodeName))) /** @type {Element} */ (element).replaceChildren(...others);
  else if (element.nodeValue !== wanted.nodeValue) element.nodeValue = wanted.nodeValue;
  else own.forEach((node, i) => mend(node, others[i]));
}

/** Set an element's text only if it differs, so that a screen reader does not repeat it. @param {Element} element @param {string} text */
export function say(element, text) {
  if (element.textContent === text) return;
  const [only, ...others] = element.childNodes;
  if (text && only instanceof Text && !others.length) only.data = text; // quicker to lay out than a new node
  else element.textContent = text;
}
