// The clock of the plan, and its controls. It follows the cameras until it is paused or moved, and then replays.

import { html, update } from './dom.js';
import { time } from './format.js';
import { bar, select } from './parts.js';

/** Positions arrive a detection window at a time, so the live plan plays this far behind the newest. */
export const DELAY_SECONDS = 5;

/** How much time the scrubber spans, unless a chosen group needs more. */
const SPAN_SECONDS = 600;

/** The room on the scrubber before and after a chosen group. */
const ROOM_SECONDS = 15;
const FRAME_MILLIS = matchMedia('(prefers-reduced-motion: reduce)').matches ? 1000 : 50;

export class Player {
  /** The event time that is shown, and the newest that could be. */
  clock;
  latest = -Infinity;
  following;
  element;

  #paused = false;
  #dragging = false;
  #span = { start: 0, end: 0 };
  /** @type {{ start: number, end: number }[]} */
  #marks = [];
  #tint = '';
  #moved;
  #toggle = html('button', { type: 'button', name: 'play', class: 'toggle', click: () => this.#pause(!this.#paused) });
  #live = html('button', { type: 'button', class: 'primary', click: () => this.#goLive() }, 'Go live');
  #speed = select('speed', [['1', '1\u00d7'], ['2', '2\u00d7'], ['5', '5\u00d7'], ['10', '10\u00d7']], '1');
  #slider = html('input', { type: 'range', name: 'time', step: 1, 'aria-label': 'Time' });
  #seen = html('span', { class: 'seen-times' });
  #ends = html('span', { class: 'axis' });
  #text = html('span', { class: 'clock' });

  /**
   * @param {number} start where a replay starts; not a number to follow the cameras
   * @param {{ ticked: () => void, moved: () => void }} listeners `moved` hears of what the user does
   * @param {AbortSignal} signal
   */
  constructor(start, { ticked, moved }, signal) {
    this.following = !Number.isFinite(start);
    this.clock = this.following ? -Infinity : start;
    this.#moved = moved;
    this.#speed.setAttribute('aria-label', 'Speed');
    this.#speed.addEventListener('change', () => this.#seek(this.clock));
    this.#slider.addEventListener('input', () => this.#seek(Number(this.#slider.value)));
    this.#slider.addEventListener('pointerdown', () => { this.#dragging = true; });
    for (const type of ['pointerup', 'pointercancel']) {
      addEventListener(type, () => { this.#dragging = false; }, { signal });
    }
    this.element = html('div', { class: 'player' },
      this.#toggle,
      html('button', { type: 'button', click: () => this.#seek(this.clock - 60) }, 'Back 1 min'),
      html('span', { class: 'scrubber' }, this.#seen, this.#slider, this.#ends),
      this.#text, this.#speed, this.#live);

    let frameMillis = performance.now();
    const timer = setInterval(() => {
      const elapsed = (performance.now() - frameMillis) / 1000;
      frameMillis = performance.now();
      if (this.clock < this.latest && !this.#paused && !this.#dragging && !document.hidden) {
        const pace = this.following ? Math.max(1, (this.latest - this.clock) / (2 * DELAY_SECONDS)) : this.speed;
        this.clock = Math.min(this.latest, this.clock + elapsed * pace);
        this.#render();
        ticked();
      }
    }, FRAME_MILLIS);
    signal.addEventListener('abort', () => clearInterval(timer));
    this.#render();
  }

  get speed() {
    return this.following ? 1 : Number(this.#speed.value);
  }

  /**
   * @param {number} latest
   * @param {{ start: number, end: number }[]} marks when the chosen group was in view
   * @param {string} tint its colour
   */
  update(latest, marks, tint) {
    const chosen = marks.length > 0 && this.#marks.length === 0;
    [this.latest, this.#marks, this.#tint] = [latest, marks, tint];
    if (this.following && !(latest - this.clock < 6 * DELAY_SECONDS && this.clock <= latest)) {
      this.clock = latest - DELAY_SECONDS;
    }
    this.#frame(chosen || this.following || this.#span.end - this.#span.start < SPAN_SECONDS);
    this.#render();
  }

  /** @param {number} seconds */
  #seek(seconds) {
    if (Number.isFinite(seconds)) {
      this.following = false;
      this.clock = Math.min(seconds, this.latest);
      this.#render();
      this.#moved();
    }
  }

  /** @param {boolean} paused */
  #pause(paused) {
    this.#paused = paused && Number.isFinite(this.clock);
    this.#seek(this.clock);
  }

  #goLive() {
    [this.following, this.#paused, this.clock] = [true, false, this.latest - DELAY_SECONDS];
    this.#frame(true);
    this.#render();
    this.#moved();
  }

  /**
   * Chooses the scrubber's span: the chosen group's time, or else the minutes around the clock. It stays as it is while
   * it holds the clock, so that it does not shift under the pointer.
   * @param {boolean} anyway
   */
  #frame(anyway) {
    const { clock, latest } = this;
    const holds = clock >= this.#span.start && clock <= this.#span.end;
    if (this.#dragging || !Number.isFinite(clock + latest) || (holds && !anyway)) {
      return;
    }
    const first = Math.min(...this.#marks.map(({ start }) => start)) - ROOM_SECONDS;
    const last = Math.max(...this.#marks.map(({ end }) => end)) + ROOM_SECONDS;
    const around = Math.min(latest, clock + SPAN_SECONDS / 2);
    const [start, end] = clock >= first && clock <= last ? [first, Math.min(latest, last)] : [around - SPAN_SECONDS, around];
    // A recording that counts from zero has no time before that.
    this.#span = { start: Math.floor(Math.max(start, Math.min(0, clock))), end: Math.ceil(end) };
    const share = (/** @type {number} */ seconds) => Math.max(0, Math.min(1, (seconds - this.#span.start) / (this.#span.end - this.#span.start)));
    update(this.#seen, ...this.#marks.map((mark) => share(mark.start) < share(mark.end) && bar(share(mark.start), share(mark.end), this.#tint)));
    update(this.#ends, ...[this.#span.start, this.#span.end].map((each) => html('span', {}, time(each))));
    Object.assign(this.#slider, { min: this.#span.start, max: this.#span.end });
  }

  #render() {
    const known = Number.isFinite(this.clock);
    this.#frame(false);
    this.#slider.disabled = !known;
    if (known && !this.#dragging) {
      this.#slider.value = String(Math.round(this.clock));
    }
    this.#slider.setAttribute('aria-valuetext', known ? time(this.clock) : '');
    this.#live.hidden = this.following;
    this.#speed.hidden = this.following;
    update(this.#toggle, this.#paused ? 'Play' : 'Pause');
    update(this.#text, known && time(this.clock));
  }
}
