// The parts that every step is made of.

import { html } from './dom.js';

/** @typedef {import('./dom.js').Child} Child */

/**
 * The command's phrase as a sentence. A leading path or address keeps its case.
 * @param {unknown} phrase text or an error
 */
export function sentence(phrase) {
  const text = phrase instanceof Error ? phrase.message : String(phrase);
  const opened = /^[a-z]+ /.test(text) ? text.charAt(0).toUpperCase() + text.slice(1) : text;
  return opened === '' || /[.?!]$/.test(opened) ? opened : `${opened}.`;
}

/**
 * @param {number} number
 * @param {string} one
 * @param {string} many
 */
export function count(number, one, many = `${one}s`) {
  return `${number} ${number === 1 ? one : many}`;
}

/**
 * @param {Child} title
 * @param {Child[]} children
 */
export function card(title, ...children) {
  return html('section', { class: 'card' }, html('header', {}, html('h2', {}, title)), ...children);
}

/** @param {Child[]} children */
export function inside(...children) {
  return html('div', { class: 'inside' }, ...children);
}

/** @param {Child[]} children */
export function buttons(...children) {
  return html('div', { class: 'buttons' }, ...children);
}

/**
 * A note that takes no room while it is empty.
 * @param {'plain' | 'good' | 'warn' | 'bad'} tone
 */
export function message(tone, text = '') {
  return html('p', { class: `message ${tone}`, role: tone === 'bad' ? 'alert' : 'status' }, text || false);
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control, hint = '') {
  return html('label', {}, label, control, hint !== '' && html('small', {}, hint));
}

/**
 * @param {string} name
 * @param {string | number} value
 * @param {import('./dom.js').Attributes} attributes
 */
export function input(name, value = '', attributes = {}) {
  return html('input', { name, value, autocomplete: 'off', spellcheck: 'false', autocapitalize: 'off', ...attributes });
}

/**
 * @param {string} name
 * @param {[string, string][]} options values with their labels
 * @param {string} chosen
 */
export function select(name, options, chosen) {
  return html('select', { name }, ...options.map(([value, label]) => html('option', { value, selected: value === chosen }, label)));
}

/**
 * Runs some work, and shows why it failed.
 * @param {HTMLElement} fault
 * @param {() => unknown} work
 */
export async function attempt(fault, work) {
  fault.textContent = '';
  try {
    await work();
  } catch (error) {
    fault.textContent = sentence(error);
  }
}

/**
 * A button that cannot be pressed again while its work runs.
 * @param {string} label
 * @param {HTMLElement} fault
 * @param {() => unknown} work
 * @param {import('./dom.js').Attributes} attributes
 */
export function action(label, fault, work, attributes = {}) {
  const button = html('button', { type: 'button', ...attributes }, label);
  button.addEventListener('click', async () => {
    if (button.ariaBusy !== 'true') {
      button.ariaBusy = 'true';
      await attempt(fault, work);
      button.ariaBusy = 'false';
    }
  });
  return button;
}

/**
 * A form whose last row holds its main button and any others.
 * @param {string} id
 * @param {Child[]} fields
 * @param {string} label
 * @param {() => unknown} submit
 * @param {(fault: HTMLElement) => Child[]} others
 */
export function form(id, fields, label, submit, others = () => []) {
  const fault = message('bad');
  const button = html('button', { class: 'primary' }, label);
  const element = html('form', { id, class: 'inside' }, ...fields, fault, buttons(button, ...others(fault)));
  element.addEventListener('submit', async (event) => {
    event.preventDefault();
    button.disabled = true;
    await attempt(fault, submit);
    button.disabled = false;
  });
  return element;
}

/**
 * Sends a change, and then builds the step anew.
 * @param {App} app
 * @param {string} route
 * @param {unknown} [body]
 */
export async function apply(app, route, body) {
  await app.change(route, body);
  app.show();
}

/**
 * A row of a list, with its buttons.
 * @param {string} title
 * @param {string} detail
 * @param {Child[]} controls
 */
export function item(title, detail, ...controls) {
  return html('li', {}, html('div', {}, html('strong', {}, title), html('p', { class: 'hint' }, detail)), ...controls);
}

/**
 * A button for each camera, of which the chosen one is pressed.
 * @param {App} app
 * @param {Camera[]} cameras
 * @param {Camera | undefined} chosen
 * @param {(camera: Camera) => string} note
 */
export function cameraChoices(app, cameras, chosen, note = () => '') {
  /** @param {Camera} camera */
  const choice = (camera) =>
    html(
      'button',
      {
        'type': 'button',
        'data-camera': camera.id,
        'aria-pressed': String(camera === chosen),
        'click': () => {
          app.camera = camera.id;
          app.show();
        },
      },
      camera.name,
      note(camera) !== '' && html('span', { class: 'aside' }, note(camera)),
    );
  return html('div', { 'class': 'buttons choices', 'role': 'group', 'aria-label': 'Cameras' }, ...cameras.map(choice));
}

/**
 * The cameras whose pictures can be drawn on, and the chosen one among them.
 * @param {App} app
 */
export function withPictures(app) {
  const cameras = app.site.cameras.filter((camera) => camera.source === 'video' || camera.source === 'detections');
  return { cameras, camera: cameras.find((one) => one.id === app.camera) ?? cameras[0] };
}

export function noCamera() {
  return html('div', { class: 'card empty' }, html('p', {}, 'This step needs a camera with a picture.'), html('a', { href: '#cameras' }, 'Add a camera'));
}
