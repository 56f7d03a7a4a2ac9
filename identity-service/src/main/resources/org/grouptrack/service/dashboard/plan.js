// The site's plan: its picture, camera views and areas, and a layer that a page draws on. It pans and zooms by pointer and by keyboard.

import { address, fill, html, svg, update } from './dom.js';
import { bounds, layOut, points as toPoints } from './layout.js';

/** @import { Point, Spot } from './layout.js' */

const MARGIN = 44;

/** A view narrower than this on the screen has no room for its name. */
const NAMED_FROM_PIXELS = 26;

export class Plan {
  #picture = svg('image', { class: 'picture', preserveAspectRatio: 'none' });
  #views = svg('g');
  #areas = svg('g');
  #names = svg('g');
  #scaleBar = html('div', { class: 'scale' });
  #canvas = svg('svg', { tabindex: 0, role: 'group', 'aria-label': 'Site plan. Arrow keys pan; plus and minus zoom.' });
  #layout = layOut([], false);
  #bounds = bounds([[0, 0]]);
  #size = { width: 1, height: 1 };
  #margin = MARGIN;
  #zoom = 1;
  #pan = { x: 0, y: 0 };
  #draw;
  /** @type {SitePlan | undefined} */
  #site;
  /** @type {Set<string>} */
  #alarmed = new Set();

  /** Beneath the camera views, and above them. */
  under = svg('g');
  over = svg('g');
  element;

  /** @param {() => void} draw fills the layers; it is called whenever the plan has moved */
  constructor(draw) {
    this.#draw = draw;
    this.#canvas.append(this.#picture, this.under, this.#views, this.#areas, this.over, this.#names);
    /** @type {(text: string, label: string, click: () => void) => HTMLElement} */
    const button = (text, label, click) => html('button', { type: 'button', 'aria-label': label, title: label, click }, text);
    const controls = html('div', { class: 'zoom' },
      button('+', 'Zoom in', () => this.#zoomBy(1.5)),
      button('\u2212', 'Zoom out', () => this.#zoomBy(1 / 1.5)),
      button('Fit', 'Fit the plan', () => this.#zoomBy(0)));
    this.element = html('div', { class: 'plan' }, this.#canvas, this.#scaleBar, controls);
    new ResizeObserver(() => {
      this.#size = { width: this.element.clientWidth, height: this.element.clientHeight };
      this.#render();
    }).observe(this.element);
    this.#listen();
  }

  /**
   * @param {Context} context
   * @param {string} zone
   * @param {Alert[]} alerts whose places are to be marked
   */
  show(context, zone, alerts = []) {
    const cameras = [...context.cameras.values()].filter((camera) => camera.zone === zone);
    const { plan } = context;
    const pictured = context.site.sharedGround && plan.picture !== '';
    if (plan !== this.#site && pictured) {
      fill(this.#picture, { href: `data:${plan.mediaType};base64,${plan.picture}` });
    }
    this.#site = plan;
    this.#alarmed = new Set(alerts.map(({ area, camera }) => (area ? `area ${area}` : `camera ${camera}`)));
    this.#layout = layOut(cameras, context.site.sharedGround, pictured);
    this.element.classList.toggle('pictured', pictured);
    // Where zones share the picture, each shows its own part of it.
    const whole = pictured && (cameras.length === context.cameras.size || this.#layout.spots.size === 0);
    this.#bounds = bounds([...[...this.#layout.spots.values()].flatMap((spot) => spot.outline), ...(whole ? this.#corners : [])]);
    this.#margin = whole ? 0 : MARGIN;
    this.#render();
  }

  /**
   * A camera's own positions on the screen; none if the camera is not on this plan.
   * @param {string} camera
   * @param {Point[]} points
   */
  project(camera, points) {
    const spot = this.#layout.spots.get(camera);
    return spot ? points.map((point) => this.#onScreen(spot.place(point))) : [];
  }

  /**
   * The middle of a camera's view on the screen, and half its width and height there.
   * @param {string} camera
   */
  locate(camera) {
    const spot = this.#layout.spots.get(camera);
    const box = spot && bounds(spot.outline.map((corner) => this.#onScreen(corner)));
    return box && { centre: box.centre, across: box.width / 2, up: box.height / 2 };
  }

  /** The picture's top left and bottom right on the ground. */
  get #corners() {
    return toPoints([this.#site?.topLeft, this.#site?.bottomRight].flatMap((corner) => corner ?? []));
  }

  get #pixelsPerUnit() {
    const { width, height } = this.#size;
    const fitted = Math.min((width - 2 * this.#margin) / this.#bounds.width, (height - 2 * this.#margin) / this.#bounds.height);
    return Math.max(fitted, 1e-6) * this.#zoom;
  }

  /** @type {(point: Point) => Point} */
  #onScreen = ([x, y]) => [
    this.#size.width / 2 + this.#pan.x + (x - this.#bounds.centre[0]) * this.#pixelsPerUnit,
    this.#size.height / 2 + this.#pan.y - (y - this.#bounds.centre[1]) * this.#pixelsPerUnit,
  ];

  #render() {
    const spots = [...this.#layout.spots.values()];
    update(this.#views, ...spots.map((spot) => this.#view(spot)));
    update(this.#names, ...spots.map((spot) => this.#name(spot)));
    update(this.#areas, ...(this.#site?.areas ?? []).map((area) => this.#area(area)));
    const [[left, top] = [0, 0], [right, bottom] = [0, 0]] = this.#corners.map(this.#onScreen);
    fill(this.#picture, { x: left, y: top, width: right - left, height: bottom - top });
    const metres = [1, 2, 5].map((step) => step * 10 ** Math.floor(Math.log10(120 / this.#pixelsPerUnit)))
      .findLast((length) => length * this.#pixelsPerUnit <= 120) ?? 1;
    const ruler = html('span');
    ruler.style.width = `${Math.round(metres * this.#pixelsPerUnit)}px`;
    update(this.#scaleBar, ...(this.#layout.toScale ? [ruler, `${metres} m`] : ['Schematic, not to scale']));
    this.#draw();
  }

  /** @param {Spot} spot */
  #view({ camera, outline }) {
    const label = `${camera.displayName}: search this camera`;
    return svg('a', { href: address('identities', { camera: camera.id }), 'aria-label': label },
      svg('title', {}, camera.displayName),
      svg('polygon', {
        class: `view ${camera.status?.state ?? 'UNHEARD'} ${this.#alarmed.has(`camera ${camera.id}`) ? 'alarmed' : ''}`,
        points: list(outline.map(this.#onScreen)),
      }));
  }

  /** @param {SitePlan['areas'][number]} area */
  #area({ name, camera, outline }) {
    const corners = this.#layout.toScale ? toPoints(outline).map(this.#onScreen) : this.project(camera, toPoints(outline));
    const box = bounds(corners);
    return corners.length > 0 && svg('g', { class: `area ${this.#alarmed.has(`area ${name}`) ? 'alarmed' : ''}` },
      svg('polygon', { points: list(corners) }),
      box.width >= NAMED_FROM_PIXELS && svg('text', { class: 'name', x: box.centre[0], y: box.top + 14 }, shortened(name)));
  }

  /** @param {Spot} spot */
  #name({ camera }) {
    const box = this.locate(camera.id);
    return box !== undefined && (2 * box.across >= NAMED_FROM_PIXELS || this.#layout.spots.size <= 20)
      && svg('text', { class: 'name', x: box.centre[0], y: box.centre[1] - box.up - 8 },
        shortened(camera.displayName), camera.status?.state === 'IDLE' && ' (idle)', camera.status?.state === 'WRONG_CLOCK' && ' (wrong clock)');
  }

  /** @param {number} factor */
  #zoomBy(factor, x = 0, y = 0) {
    const zoom = Math.min(500, Math.max(1, this.#zoom * factor));
    const change = zoom / this.#zoom;
    this.#pan = zoom === 1 ? { x: 0, y: 0 } : { x: x + (this.#pan.x - x) * change, y: y + (this.#pan.y - y) * change };
    this.#zoom = zoom;
    this.element.classList.toggle('zoomed', zoom > 1);
    this.#render();
  }

  /** @type {(x: number, y: number) => void} */
  #panBy = (x, y) => {
    this.#pan = { x: this.#pan.x + x, y: this.#pan.y + y };
    this.#render();
  };

  #listen() {
    /** @type {Record<string, () => void>} */
    const keys = {
      'ArrowLeft': () => this.#panBy(40, 0),
      'ArrowRight': () => this.#panBy(-40, 0),
      'ArrowUp': () => this.#panBy(0, 40),
      'ArrowDown': () => this.#panBy(0, -40),
      '+': () => this.#zoomBy(1.5),
      '-': () => this.#zoomBy(1 / 1.5),
    };
    this.#canvas.addEventListener('keydown', (event) => {
      if (Object.hasOwn(keys, event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        keys[event.key]?.();
      }
    });
    this.#canvas.addEventListener('pointermove', (event) => {
      if (event.buttons === 1 && this.#zoom > 1) {
        this.#canvas.setPointerCapture(event.pointerId);
        this.#panBy(event.movementX, event.movementY);
      }
    });
    // A plain wheel must keep scrolling the page; browsers report a pinch as a wheel with Ctrl.
    this.#canvas.addEventListener('wheel', (event) => {
      if (event.ctrlKey) {
        event.preventDefault();
        const frame = this.element.getBoundingClientRect();
        const [x, y] = [event.clientX - frame.left - frame.width / 2, event.clientY - frame.top - frame.height / 2];
        this.#zoomBy(Math.exp(-event.deltaY / 300), x, y);
      }
    }, { passive: false });
    fill(this.#canvas, { dragstart: (event) => event.preventDefault() });
  }
}

/** @param {string} name */
function shortened(name) {
  return name.length > 32 ? `${name.slice(0, 31)}\u2026` : name;
}

/** @param {Point[]} points */
export function list(points) {
  return points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ');
}

/**
 * A round mark with a number in it, at the origin.
 * @param {number} number
 * @param {number} radius
 */
export function marker(number, radius) {
  return svg('g', { class: 'marker' }, svg('circle', { r: radius }), radius > 6 && svg('text', { dy: '0.35em' }, number));
}
