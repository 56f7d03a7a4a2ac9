// Step: match points in a camera's picture with points on the ground.

import { post } from './api.js';
import { html } from './dom.js';
import { action, attempt, buttons, cameraChoices, card, count, field, input, inside, message, noCamera, select, sentence, withPictures } from './forms.js';
import { VIEW, groundViewer, paintViews } from './ground.js';
import { LivePicture, PERSON } from './live.js';
import { resized } from './viewer.js';

const LEAST_POINTS = 4;
const POINT = '#d12f78';

/** A larger error is about the distance between two people who walk together. */
const GOOD_METRES = 0.5;

/**
 * By camera, the points that give no calibration yet and so are not in the draft. They outlast a visit to another step.
 * @type {Map<string, { size: Size, pairs: PointPair[], stored: string }>}
 */
const unfinished = new Map();

/** @type {Step} */
export function calibrate(app, signal) {
  const { cameras, camera } = withPictures(app);
  if (!camera) {
    return [noCamera()];
  }
  const choices = html('div');
  const showChoices = () => {
    const now = withPictures(app);
    const chosen = now.cameras.find((one) => one.id === camera.id);
    choices.replaceChildren(cameraChoices(app, now.cameras, chosen, (one) => (one.size ? 'calibrated' : 'not yet')));
  };
  showChoices();
  const others = cameras.filter((other) => other !== camera);
  return [choices, ...new Matching(app, camera, others, signal, showChoices).elements];
}

class Matching {
  /** @type {PointPair[]} */
  #pairs = [];
  /** The half of a pair that has been clicked. @type {Partial<PointPair>} */
  #half = {};
  /** @type {Size | undefined} */
  #size;
  /** @type {Fit | undefined} */
  #fit;
  /** Requests go out one after another, so that the draft ends with the last points. */
  #queue = Promise.resolve();
  #prompt = message('plain');
  #verdict = html('div', { id: 'verdict' });
  #fault = message('bad');
  #rows = html('tbody');
  #app;
  #id;
  #live;
  #ground;
  #lens;
  #onApplied;

  /**
   * @param {App} app
   * @param {Camera} camera
   * @param {Camera[]} others
   * @param {AbortSignal} signal
   * @param {() => void} onApplied
   */
  constructor(app, camera, others, signal, onApplied) {
    this.#app = app;
    this.#id = camera.id;
    this.#onApplied = onApplied;
    this.#live = new LivePicture(camera, signal);
    this.#ground = groundViewer(app.site);
    /** @type {[string, string][]} */
    const lenses = [['none', 'Ordinary: straight lines look straight'], ['fit', 'Wide-angle: measure how it bends (6 points, better 12)']];
    this.#lens = select('lens', camera.hasLens ? [['keep', 'As the site file has it'], ...lenses] : lenses, camera.hasLens ? 'keep' : 'none');
    this.#lens.addEventListener('change', () => this.#update(true));
    this.#live.onSize = (size) => this.#start(size);
    this.#live.onFrame = () => this.#ground.redraw();
    this.#live.viewer.layers.push(() => this.#paintPicture());
    this.#ground.layers.push(() => paintViews(this.#ground, others), () => this.#paintGround());
    for (const [viewer, side] of /** @type {const} */ ([[this.#live.viewer, 'pixel'], [this.#ground, 'ground']])) {
      viewer.handles = () => this.#pairs.map((pair) => pair[side]);
      viewer.onDragged = () => this.#update(true);
      viewer.onClick = (point) => this.#click(side, point);
    }
    const head = html('tr', {}, ...['Point', 'x in metres', 'y in metres', 'Error', ''].map((title) => html('th', { scope: 'col' }, title)));
    this.#prompt.id = 'prompt';
    this.#prompt.textContent = "Waiting for the camera's picture.";
    this.elements = [
      html('div', { class: 'split even guidance' }, this.#prompt, this.#verdict),
      html('div', { class: 'split even' }, this.#live.element, card(app.site.plan ? 'Plan' : 'Ground, without a plan', this.#ground.element)),
      html(
        'div',
        { class: 'split even' },
        card('Check it', inside(
          this.#fault,
          html('p', { class: 'hint' }, 'The blue grid should lie flat on the ground, and the green dots on the plan should walk where the people do. Drag a point to correct it; zoom in to be exact.'),
          field('Lens', this.#lens),
          buttons(action('Clear the calibration', this.#fault, () => this.#clear(), { class: 'danger' })),
        )),
        card('Points', html('table', { id: 'points', class: 'points' }, html('thead', {}, head), this.#rows)),
      ),
    ];
  }

  #camera() {
    return this.#app.site.cameras.find((camera) => camera.id === this.#id);
  }

  #stored() {
    return JSON.stringify(this.#camera()?.pairs);
  }

  /** @param {Size} size */
  #start(size) {
    const left = unfinished.get(this.#id);
    const known = left?.stored === this.#stored() ? left : this.#camera();
    this.#pairs = (known?.pairs ?? []).map(({ pixel, ground }) => ({ pixel: resized(pixel, known?.size ?? size, size), ground: { ...ground } }));
    this.#size = size;
    this.#half = {};
    this.#update(false);
  }

  /**
   * @param {'pixel' | 'ground'} side
   * @param {Point} point
   */
  #click(side, point) {
    if (!this.#size) {
      return;
    }
    this.#half[side] = point;
    const { pixel, ground } = this.#half;
    if (pixel && ground) {
      this.#pairs.push({ pixel, ground });
      this.#half = {};
      this.#update(true);
    }
    this.#instruct();
  }

  #instruct() {
    const number = this.#pairs.length + 1;
    const place = this.#app.site.plan ? 'on the plan' : 'on the squared ground; you can type its exact metres afterwards';
    const first = number > 2 * LEAST_POINTS
      ? 'That is enough points. You can still add more, or drag one to correct it.'
      : `Point ${number}: in the camera's picture, click a spot on the ground that you can find again, such as a corner or the foot of a post.`;
    this.#prompt.textContent = this.#half.pixel
      ? `Point ${number}: now click the same spot ${place}.`
      : this.#half.ground ? `Point ${number}: now click the same spot in the camera's picture.` : first;
  }

  async #clear() {
    await this.#queue;
    const size = this.#size ?? { width: 0, height: 0 };
    await this.#app.change('calibration', { camera: this.#id, size, pairs: [], lens: 'none' });
    unfinished.delete(this.#id);
    this.#app.show();
  }

  /** @param {boolean} changed whether the points are to go into the draft, if they give a calibration */
  #update(changed) {
    const size = this.#size;
    if (!size) {
      return;
    }
    const body = { camera: this.#id, size, pairs: structuredClone(this.#pairs), lens: this.#lens.value };
    this.#instruct();
    this.#list();
    this.#queue = this.#queue.then(() =>
      attempt(this.#fault, async () => {
        /** @type {Fit} */
        const fit = await post('fit', body);
        if (changed && fit.usable) {
          await this.#app.change('calibration', body);
          unfinished.delete(this.#id);
          this.#onApplied();
        } else if (changed) {
          unfinished.set(this.#id, { size, pairs: body.pairs, stored: this.#stored() });
        }
        this.#fit = fit;
        this.#judge(fit, body.pairs.length);
        this.#live.viewer.redraw();
        this.#ground.redraw();
      }),
    );
  }

  /** The rows are kept while their number stays, so that typing in one is not disturbed. */
  #list() {
    if (this.#rows.rows.length !== this.#pairs.length) {
      this.#rows.replaceChildren(...this.#pairs.map((_, index) => this.#row(index)));
    }
    this.#pairs.forEach(({ ground }, index) => {
      this.#rows.rows[index]?.querySelectorAll('input').forEach((control, axis) => {
        control.value = String(Number((axis === 0 ? ground.x : ground.y).toFixed(3)));
      });
    });
  }

  /** @param {number} index */
  #row(index) {
    /** @param {'x' | 'y'} axis */
    const cell = (axis) => {
      const control = input(axis, '', { 'type': 'number', 'step': 'any', 'aria-label': `${axis} of point ${index + 1}` });
      control.addEventListener('change', () => {
        const pair = this.#pairs[index];
        if (pair && Number.isFinite(control.valueAsNumber)) {
          pair.ground[axis] = control.valueAsNumber;
        }
        this.#update(true);
      });
      return html('td', {}, control);
    };
    const click = () => {
      this.#pairs.splice(index, 1);
      this.#update(true);
    };
    const remove = html('button', { 'type': 'button', 'aria-label': `Remove point ${index + 1}`, click }, '×');
    return html('tr', {}, html('th', { scope: 'row' }, index + 1), cell('x'), cell('y'), html('td', { class: 'error' }), html('td', {}, remove));
  }

  /**
   * @param {Fit} fit
   * @param {number} points
   */
  #judge(fit, points) {
    this.#rows.querySelectorAll('.error').forEach((cell, index) => {
      const error = points > LEAST_POINTS ? fit.errorsMetres[index] : undefined;
      cell.textContent = error === undefined ? '–' : `${error.toFixed(2)} m`;
      cell.classList.toggle('problem', (error ?? 0) > GOOD_METRES);
    });
    this.#verdict.replaceChildren(this.#verdictOn(fit, points));
  }

  /**
   * @param {Fit} fit
   * @param {number} points
   */
  #verdictOn(fit, points) {
    const calibrated = Boolean(this.#camera()?.size);
    const meanwhile = calibrated ? ' Until then the camera keeps its last calibration.' : '';
    const squares = `The grid's squares are ${fit.cellMetres} m wide.`;
    if (points === 0 && calibrated) {
      return message(fit.fault ? 'bad' : 'plain', `${sentence(fit.fault)} The grid shows the calibration that the camera has; four new points replace it. ${squares}`.trim());
    }
    if (points < LEAST_POINTS) {
      return message('plain', `Add at least ${count(LEAST_POINTS - points, 'more point')}, spread over where people walk.${meanwhile}`);
    }
    if (fit.fault !== '') {
      return message('bad', `${sentence(fit.fault)} Correct the points.${fit.usable ? '' : meanwhile}`);
    }
    if (fit.heldOutMetres === null) {
      return message('warn', `Calibrated, but with so few points the error cannot be measured. Add more. ${squares}`);
    }
    const error = `Calibrated. Expect an error of about ${fit.heldOutMetres.toFixed(2)}\u00a0m.`;
    return fit.heldOutMetres > GOOD_METRES
      ? message('warn', `${error} That is a lot: check the points with the largest errors, or add more. ${squares}`)
      : message('good', `${error} ${squares}`);
  }

  #paintPicture() {
    const viewer = this.#live.viewer;
    const fit = this.#fit;
    if (fit && this.#size) {
      viewer.clipped({ left: 0, top: 0, ...this.#size }, () => fit.grid.forEach((line) => viewer.line(line, '#2ec5ffdd', 1)));
    }
    if (fit?.expected.length === this.#pairs.length) {
      this.#pairs.forEach(({ pixel }, index) => viewer.line([pixel, fit.expected[index] ?? pixel], '#ff3b30'));
    }
    this.#paintPoints(viewer, 'pixel');
  }

  #paintGround() {
    const viewer = this.#ground;
    viewer.line(this.#fit?.view ?? [], VIEW, 1.5, `${VIEW}22`);
    for (const { ground } of this.#live.frame?.people ?? []) {
      if (ground) {
        viewer.mark(ground, PERSON, 3);
      }
    }
    this.#paintPoints(viewer, 'ground');
  }

  /**
   * @param {import('./viewer.js').Viewer} viewer
   * @param {'pixel' | 'ground'} side
   */
  #paintPoints(viewer, side) {
    [...this.#pairs, this.#half].forEach((pair, index) => {
      const point = pair[side];
      if (point) {
        viewer.mark(point, POINT);
        viewer.label(point, String(index + 1), POINT);
      }
    });
  }
}
