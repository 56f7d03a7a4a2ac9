// Step: draw the regions of a camera's picture in which nobody is looked for.

import { html } from './dom.js';
import { action, attempt, buttons, cameraChoices, card, count, inside, item, message, noCamera, withPictures } from './forms.js';
import { LivePicture } from './live.js';
import { Outline } from './outline.js';
import { middleOf, resized } from './viewer.js';

const IGNORED = '#bd2638';

/** @type {Step} */
export function ignore(app, signal) {
  const { cameras, camera } = withPictures(app);
  if (!camera) {
    return [noCamera()];
  }
  const live = new LivePicture(camera, signal);
  const viewer = live.viewer;
  const fault = message('bad');
  const list = html('ul', { id: 'regions', class: 'items' });
  /** @type {Point[][]} */
  let regions = [];

  // Without a picture, regions can still be removed. Any size then does, since it is the same both ways.
  const size = () => live.frame?.size ?? camera.size ?? { width: 1, height: 1 };
  const load = () => {
    const stored = app.site.cameras.find((one) => one.id === camera.id)?.ignore ?? [];
    regions = stored.map((region) => region.map((corner) => resized(corner, camera.size ?? size(), size())));
    list.replaceChildren(
      ...regions.map((region, index) =>
        item(`Region ${index + 1}`, count(region.length, 'corner'), action('Remove', fault, () => store(regions.toSpliced(index, 1)))),
      ),
    );
    viewer.redraw();
  };
  /** @param {Point[][]} changed */
  const store = (changed) => app.change('ignore', { camera: camera.id, size: size(), regions: changed }).finally(load);

  viewer.layers.push(() =>
    regions.forEach((region, index) => {
      viewer.line(region, IGNORED, 2, `${IGNORED}55`);
      viewer.label(middleOf(region), `Region ${index + 1}`, IGNORED, true);
      region.forEach((corner) => viewer.mark(corner, IGNORED, 3));
    }),
  );
  const outline = new Outline(viewer, IGNORED);
  const finish = async () => {
    await store([...regions, outline.polygon()]);
    outline.set([]);
  };
  outline.onClosed = () => attempt(fault, finish);
  viewer.handles = () => [...outline.corners, ...regions.flat()];
  viewer.onDragged = () => attempt(fault, () => store(regions));
  live.onSize = load;
  load();

  const controls = inside(
    message('plain', "Click the region's corners in the picture, one after another. Drag a corner to move it."),
    fault,
    buttons(action('Ignore this region', fault, finish, { id: 'add-region', class: 'primary' }), outline.undoButton),
    html('p', { class: 'hint' }, 'A person is left out when more than half of their box lies in a region.'),
  );
  return [cameraChoices(app, cameras, camera), html('div', { class: 'split' }, live.element, card('Regions to ignore', controls, list))];
}
