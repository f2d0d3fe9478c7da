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

/** Set an element's text only if it differs, so that a screen reader does not repeat it. @param {Element} element @param {string} text */
export function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}
