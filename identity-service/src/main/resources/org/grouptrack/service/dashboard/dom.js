// Builds the page from nodes. Strings only ever become text nodes or attribute values, so users' text stays text.

/** @typedef {Node | string | number | false | undefined} Child */
/** @typedef {Record<string, string | number | boolean | undefined | ((event: Event) => void)>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes a function listens to the event of that name; false leaves the attribute out
 * @param {Child[]} children
 */
export function fill(element, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.addEventListener(name, value);
    } else if (value !== false && value !== undefined) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }
  for (const child of children) {
    if (child !== false && child !== undefined) {
      element.append(child instanceof Node ? child : String(child));
    }
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/**
 * Replaces an element's content if it has changed, and keeps the keyboard on the link that it was on.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function update(parent, ...children) {
  const next = fill(/** @type {Element} */ (parent.cloneNode()), {}, children);
  if (next.isEqualNode(parent)) {
    return;
  }
  const focused = document.activeElement;
  const alike = () =>
    [...parent.querySelectorAll('a')].filter((link) => link.getAttribute('href') === focused?.getAttribute('href'));
  const index = alike().findIndex((link) => link === focused);
  parent.replaceChildren(...next.childNodes);
  alike()[index]?.focus({ preventScroll: true });
}

/**
 * An address inside the dashboard; empty parameters are left out.
 * @param {string} path
 * @param {Record<string, string | number | undefined>} parameters
 */
export function address(path, parameters = {}) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== undefined && value !== '') {
      query.set(name, String(value));
    }
  }
  return `#/${path}${query.size > 0 ? `?${query}` : ''}`;
}
