// A camera's live picture, with a box round each person and a frame round each group.

import { get, pause, route } from './api.js';
import { html } from './dom.js';
import { count, inside, message, sentence } from './forms.js';
import { Viewer, boundsOf, cornersOf } from './viewer.js';

export const PERSON = '#16c47f';
const GROUP = '#cf4b14';

export class LivePicture {
  /** @type {Frame | undefined} */
  frame;
  /** Called with the first picture's size, and whenever that changes. @type {(size: Size) => void} */
  onSize = () => {};
  onFrame = () => {};
  viewer = new Viewer('picture', "The camera's picture");

  /** @type {ImageBitmap | undefined} */
  #picture;
  #paused = html('input', { type: 'checkbox', name: 'pause' });
  #seen = html('span', { id: 'seen', class: 'muted' });
  #warnings = inside();

  /**
   * @param {Camera} camera
   * @param {AbortSignal} signal
   */
  constructor(camera, signal) {
    this.element = html(
      'section',
      { id: 'live', class: 'card' },
      html('header', {}, html('h2', {}, camera.name), this.#seen, html('label', { class: 'inline' }, this.#paused, 'Pause')),
      this.viewer.element,
      this.#warnings,
    );
    this.viewer.note.textContent = 'Connecting to the camera…';
    this.viewer.layers.push(() => this.#paint());
    this.#follow(camera.id, signal);
  }

  /**
   * @param {string} camera
   * @param {AbortSignal} signal
   */
  async #follow(camera, signal) {
    while (!signal.aborted) {
      const rest = pause(150);
      if (!document.hidden && !(this.#paused.checked && this.frame)) {
        try {
          await this.#take(await get(route('frame', { camera, after: this.frame?.number ?? 0 })), signal);
        } catch (error) {
          this.#explain(error);
          await pause(2000);
        }
      }
      await rest;
    }
    this.#picture?.close();
    this.#picture = undefined;
  }

  /** @param {unknown} reason */
  #explain(reason) {
    this.#say(`No picture. ${sentence(reason)}`);
    this.#seen.textContent = '';
  }

  /** @param {string} text */
  #say(text) {
    if (this.viewer.note.textContent !== text) {
      this.viewer.note.textContent = text;
    }
  }

  /**
   * @param {Sight} sight
   * @param {AbortSignal} signal
   */
  async #take({ reason, warnings, frame }, signal) {
    if (this.#warnings.textContent !== warnings.map(sentence).join('')) {
      this.#warnings.replaceChildren(...warnings.map((warning) => message('warn', sentence(warning))));
    }
    if (reason !== '') {
      this.#explain(reason);
    }
    if (!frame || reason !== '' || signal.aborted || (this.#paused.checked && this.frame)) {
      return;
    }
    const bytes = Uint8Array.from(atob(frame.jpeg), (character) => character.charCodeAt(0));
    const picture = bytes.length > 0 ? await createImageBitmap(new Blob([bytes], { type: 'image/jpeg' })) : undefined;
    const before = this.frame?.size;
    this.#picture?.close();
    this.#picture = picture;
    this.frame = frame;
    this.#say('');
    this.#seen.textContent = `${count(frame.people.length, 'person', 'people')}, ${count(this.#groups().length, 'group')}`;
    this.viewer.frame({ left: 0, top: 0, ...frame.size });
    if (before?.width !== frame.size.width || before.height !== frame.size.height) {
      this.onSize(frame.size);
    }
    this.onFrame();
    this.viewer.redraw();
  }

  /** The boxes of each group of which two or more are still in view. */
  #groups() {
    const { groups = [], people = [] } = this.frame ?? {};
    return groups
      .map((tracks) => people.filter((person) => tracks.includes(person.track)).map((person) => person.box))
      .filter((boxes) => boxes.length > 1);
  }

  #paint() {
    const { viewer, frame } = this;
    if (!frame) {
      return;
    }
    const whole = { left: 0, top: 0, ...frame.size };
    if (this.#picture) {
      viewer.picture(this.#picture, whole);
    } else {
      viewer.line(cornersOf(whole), '#5b677d', 1, '#283349');
    }
    for (const boxes of this.#groups()) {
      const corners = cornersOf(boundsOf(boxes.flatMap((box) => cornersOf(box))), 6 / viewer.scale);
      const { left, top } = boundsOf(corners);
      viewer.line(corners, GROUP, 2, `${GROUP}22`);
      viewer.label({ x: left, y: top }, `group of ${boxes.length}`, GROUP);
    }
    frame.people.forEach((person) => viewer.line(cornersOf(person.box), PERSON, 2, '#0000'));
  }
}
