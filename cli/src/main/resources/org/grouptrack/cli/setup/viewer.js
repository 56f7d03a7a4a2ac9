// A canvas that can be zoomed, moved, clicked and dragged on, by mouse, finger or keyboard.

import { html } from './dom.js';

/** In pixels of the screen: how near a press must be to a handle, and how far it may move and still be a click. */
const REACH = 12;
const SLIP = 4;
const MOST_ZOOM = 40;

/** @type {Record<string, Point | undefined>} */
const ARROWS = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };

export class Viewer {
  /** Painted in order. @type {(() => void)[]} */
  layers = [];
  /** The points that can be dragged; they are changed in place. @type {() => Point[]} */
  handles = () => [];
  onDragged = () => {};
  /** @type {((point: Point, handle: Point | undefined) => void) | undefined} */
  onClick;
  /** Whether points are kept within the bounds, as those of a picture must be. */
  confined = true;

  /** @type {Bounds | undefined} */
  #bounds;
  #centre = { x: 0, y: 0 };
  #zoom = 1;
  #down;
  #canvas;
  #pen;
  #waiting = false;
  /** @type {{ from: Point, last: Point, handle: Point | undefined, moved: boolean } | undefined} */
  #press;

  /**
   * @param {string} id
   * @param {string} label
   * @param {boolean} yUp whether y runs up, as on the ground
   */
  constructor(id, label, yUp = false) {
    this.#down = yUp ? -1 : 1;
    this.#canvas = html('canvas', {
      id,
      'tabindex': 0,
      'role': 'application',
      'aria-label': `${label}. Arrow keys move it, plus and minus zoom, and Enter clicks its middle.`,
    });
    this.#pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext('2d'));
    this.note = html('p', { class: 'viewer-note', role: 'status' });
    /** @type {(text: string, name: string, click: () => void) => HTMLElement} */
    const button = (text, name, click) => html('button', { 'type': 'button', 'aria-label': name, click }, text);
    const zoom = html(
      'div',
      { class: 'viewer-zoom' },
      html('span', { class: 'hint' }, 'Zoom in, then drag to move'),
      button('+', 'Zoom in', () => this.#zoomBy(1.6)),
      button('−', 'Zoom out', () => this.#zoomBy(1 / 1.6)),
      button('Fit', 'Show all', () => this.#fit()),
    );
    this.element = html('div', { class: 'viewer' }, this.#canvas, this.note, zoom);
    this.#listen();
    new ResizeObserver(() => this.redraw()).observe(this.#canvas);
  }

  /**
   * Sets what is shown when not zoomed.
   * @param {Bounds} bounds
   */
  frame(bounds) {
    if (JSON.stringify(bounds) !== JSON.stringify(this.#bounds)) {
      this.#bounds = bounds;
      this.#fit();
    }
  }

  redraw() {
    if (!this.#waiting) {
      this.#waiting = true;
      requestAnimationFrame(() => {
        this.#waiting = false;
        this.#paint();
      });
    }
  }

  /** The screen's pixels in one unit. */
  get scale() {
    const { width, height } = this.#bounds ?? { width: 1, height: 1 };
    return this.#zoom * Math.min(this.#canvas.clientWidth / width, this.#canvas.clientHeight / height);
  }

  /** @returns {Bounds} */
  get visible() {
    const width = this.#canvas.clientWidth / this.scale;
    const height = this.#canvas.clientHeight / this.scale;
    return { left: this.#centre.x - width / 2, top: this.#centre.y - height / 2, width, height };
  }

  /**
   * @param {CanvasImageSource} picture
   * @param {Bounds} bounds
   */
  picture(picture, bounds) {
    const corner = this.#onScreen({ x: bounds.left, y: bounds.top + (this.#down < 0 ? bounds.height : 0) });
    this.#pen.drawImage(picture, corner.x, corner.y, bounds.width * this.scale, bounds.height * this.scale);
  }

  /**
   * Paints within some bounds only.
   * @param {Bounds} bounds
   * @param {() => void} paint
   */
  clipped(bounds, paint) {
    this.#pen.save();
    this.line(cornersOf(bounds), '#0000');
    this.#pen.clip();
    paint();
    this.#pen.restore();
  }

  /**
   * @param {Point[]} points
   * @param {string} colour
   * @param {string} [fill] closes the line
   */
  line(points, colour, width = 2, fill) {
    const pen = this.#pen;
    pen.beginPath();
    points.map((point) => this.#onScreen(point)).forEach(({ x, y }) => pen.lineTo(x, y));
    if (fill) {
      pen.closePath();
      pen.fillStyle = fill;
      pen.fill('evenodd');
    }
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.stroke();
  }

  /**
   * A ring that leaves its place visible, or a small dot.
   * @param {Point} point
   * @param {string} colour
   */
  mark(point, colour, radius = 6) {
    const { x, y } = this.#onScreen(point);
    const pen = this.#pen;
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    for (const [stroke, width] of /** @type {const} */ ([['#fff', 5], [colour, 3]])) {
      pen.strokeStyle = stroke;
      pen.lineWidth = width;
      pen.stroke();
    }
  }

  /**
   * White text on a colour, above a point and to its right, or centred on it.
   * @param {Point} point
   * @param {string} text
   * @param {string} colour
   */
  label(point, text, colour, centred = false) {
    const pen = this.#pen;
    const { x, y } = this.#onScreen(point);
    pen.font = '600 12px system-ui, sans-serif';
    const width = Math.min(pen.measureText(text).width, 260) + 8;
    const left = centred ? x - width / 2 : x + 6;
    const top = centred ? y - 9 : y - 24;
    pen.fillStyle = colour;
    pen.fillRect(left, top, width, 18);
    pen.fillStyle = '#fff';
    pen.fillText(text, left + 4, top + 13, 260);
  }

  #paint() {
    const canvas = this.#canvas;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    canvas.classList.toggle('clickable', this.onClick !== undefined);
    canvas.classList.toggle('held', this.#zoom !== 1 || this.handles().length > 0);
    if (!this.#bounds || canvas.width === 0) {
      return;
    }
    this.#pen.scale(devicePixelRatio, devicePixelRatio);
    this.#pen.lineJoin = 'round';
    this.layers.forEach((layer) => layer());
    if (this.onClick && canvas.matches(':focus-visible')) {
      this.mark(this.#centre, '#000', 3);
    }
  }

  /** @param {Point} point */
  #onScreen(point) {
    const scale = this.scale;
    return {
      x: this.#canvas.clientWidth / 2 + (point.x - this.#centre.x) * scale,
      y: this.#canvas.clientHeight / 2 + this.#down * (point.y - this.#centre.y) * scale,
    };
  }

  /** @param {Point} screen */
  #under(screen) {
    return {
      x: this.#centre.x + (screen.x - this.#canvas.clientWidth / 2) / this.scale,
      y: this.#centre.y + (this.#down * (screen.y - this.#canvas.clientHeight / 2)) / this.scale,
    };
  }

  /** @param {Point} point */
  #within(point) {
    if (!this.#bounds || !this.confined) {
      return point;
    }
    const { left, top, width, height } = this.#bounds;
    return { x: Math.min(left + width, Math.max(left, point.x)), y: Math.min(top + height, Math.max(top, point.y)) };
  }

  #fit() {
    const { left, top, width, height } = this.#bounds ?? { left: 0, top: 0, width: 0, height: 0 };
    this.#centre = { x: left + width / 2, y: top + height / 2 };
    this.#zoom = 1;
    this.redraw();
  }

  /**
   * @param {number} factor
   * @param {Point} fixed the point that stays where it is
   */
  #zoomBy(factor, fixed = this.#centre) {
    const zoom = Math.min(MOST_ZOOM, Math.max(this.confined ? 1 : 1 / MOST_ZOOM, this.#zoom * factor));
    const share = this.#zoom / zoom;
    this.#centre = { x: fixed.x + (this.#centre.x - fixed.x) * share, y: fixed.y + (this.#centre.y - fixed.y) * share };
    this.#zoom = zoom;
    this.redraw();
  }

  /** @param {Point} step of the view, in pixels of the screen */
  #move(step) {
    this.#centre = this.#within({
      x: this.#centre.x + step.x / this.scale,
      y: this.#centre.y + (this.#down * step.y) / this.scale,
    });
    this.redraw();
  }

  /** @param {Point} point */
  #handleAt(point) {
    /** @param {Point} handle */
    const distance = (handle) => Math.hypot(handle.x - point.x, handle.y - point.y) * this.scale;
    return this.handles()
      .filter((handle) => distance(handle) <= REACH)
      .sort((one, other) => distance(one) - distance(other))[0];
  }

  /** @param {Point} point */
  #click(point) {
    const kept = this.#within(point);
    if (this.#bounds && Math.hypot(kept.x - point.x, kept.y - point.y) * this.scale <= REACH) {
      this.onClick?.({ ...kept }, this.#handleAt(point));
      this.redraw();
    }
  }

  #listen() {
    const canvas = this.#canvas;
    /** @param {MouseEvent} event */
    const at = (event) => ({ x: event.offsetX, y: event.offsetY });
    canvas.addEventListener('pointerdown', (event) => {
      if (event.isPrimary && event.button === 0) {
        canvas.setPointerCapture(event.pointerId);
        this.#press = { from: at(event), last: at(event), handle: this.#handleAt(this.#under(at(event))), moved: false };
      }
    });
    canvas.addEventListener('pointermove', (event) => event.isPrimary && this.#drag(at(event)));
    for (const name of /** @type {const} */ (['pointerup', 'pointercancel'])) {
      canvas.addEventListener(name, () => {
        const press = this.#press;
        this.#press = undefined;
        if (press?.moved && press.handle) {
          this.onDragged();
        } else if (press && !press.moved && name === 'pointerup') {
          this.#click(this.#under(press.from));
        }
      });
    }
    // The wheel scrolls the page until the picture has been clicked.
    canvas.addEventListener('wheel', (event) => {
      if (event.ctrlKey || document.activeElement === canvas) {
        event.preventDefault();
        this.#zoomBy(Math.exp(-Math.sign(event.deltaY) * Math.min(0.25, Math.abs(event.deltaY) / 100)), this.#under(at(event)));
      }
    });
    canvas.addEventListener('keydown', (event) => this.#key(event));
    canvas.addEventListener('focus', () => this.redraw());
    canvas.addEventListener('blur', () => this.redraw());
  }

  /** @param {Point} now */
  #drag(now) {
    const press = this.#press;
    if (!press || (!press.moved && Math.hypot(now.x - press.from.x, now.y - press.from.y) <= SLIP)) {
      return;
    }
    press.moved = true;
    if (press.handle) {
      Object.assign(press.handle, this.#within(this.#under(now)));
      this.redraw();
    } else {
      this.#move({ x: press.last.x - now.x, y: press.last.y - now.y });
    }
    press.last = now;
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const arrow = ARROWS[event.key];
    const step = event.shiftKey ? 1 : 16;
    if (event.ctrlKey || event.metaKey || event.altKey) {
      return;
    } else if (arrow) {
      this.#move({ x: arrow.x * step, y: arrow.y * step });
    } else if (['+', '=', '-'].includes(event.key)) {
      this.#zoomBy(event.key === '-' ? 1 / 1.6 : 1.6);
    } else if (event.key === 'Enter') {
      this.#click(this.#centre);
    } else {
      return;
    }
    event.preventDefault();
  }
}

/**
 * @param {Point[]} points at least one
 * @returns {Bounds}
 */
export function boundsOf(points) {
  const xs = points.map((point) => point.x);
  const ys = points.map((point) => point.y);
  const left = Math.min(...xs);
  const top = Math.min(...ys);
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

/** @param {Bounds} bounds */
export function cornersOf({ left, top, width, height }, margin = 0) {
  return [
    { x: left - margin, y: top - margin },
    { x: left + width + margin, y: top - margin },
    { x: left + width + margin, y: top + height + margin },
    { x: left - margin, y: top + height + margin },
  ];
}

/** @param {Point[]} points */
export function middleOf(points) {
  const { left, top, width, height } = boundsOf(points);
  return { x: left + width / 2, y: top + height / 2 };
}

/**
 * A pixel of a picture in the same picture at another size.
 * @param {Point} pixel
 * @param {Size} from
 * @param {Size} to
 */
export function resized(pixel, from, to) {
  return { x: (pixel.x * to.width) / from.width, y: (pixel.y * to.height) / from.height };
}
