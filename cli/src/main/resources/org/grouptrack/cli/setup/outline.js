// Drawing a polygon corner by corner.

import { html } from './dom.js';

export class Outline {
  /** @type {Point[]} */
  corners = [];
  /** Called when the first corner is clicked again. */
  onClosed = () => {};
  undoButton = html('button', { type: 'button', click: () => this.set(this.corners.slice(0, -1)) }, 'Remove last corner');
  #viewer;

  /**
   * Takes a viewer's clicks, and paints on top of its layers so far.
   * @param {import('./viewer.js').Viewer} viewer
   * @param {string} colour
   */
  constructor(viewer, colour) {
    this.#viewer = viewer;
    viewer.handles = () => this.corners;
    viewer.onClick = (point, handle) => {
      if (this.corners.length >= 3 && handle === this.corners[0]) {
        this.onClosed();
      } else if (!handle || !this.corners.includes(handle)) {
        this.set([...this.corners, point]);
      }
    };
    viewer.layers.push(() => {
      viewer.line(this.corners, colour, 2, `${colour}44`);
      this.corners.forEach((corner) => viewer.mark(corner, colour, 5));
    });
    this.set([]);
  }

  /** @param {Point[]} corners */
  set(corners) {
    this.corners = corners;
    this.undoButton.disabled = corners.length === 0;
    this.#viewer.redraw();
  }

  /** The corners, if they are enough. */
  polygon() {
    if (this.corners.length < 3) {
      throw new Error('click at least three corners first');
    }
    return this.corners;
  }
}
