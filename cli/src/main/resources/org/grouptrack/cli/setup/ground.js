// The ground in metres: the plan, or squared paper when the site has none.

import { request } from './api.js';
import { sentence } from './forms.js';
import { Viewer, boundsOf, cornersOf, middleOf } from './viewer.js';

export const VIEW = '#2560d8';

/**
 * A picture that the command has accepted. It is only ever drawn on a canvas, where an SVG can run nothing.
 * @param {Blob} content
 */
export async function decode(content) {
  const picture = new Image();
  picture.src = await new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve(String(reader.result)));
    reader.addEventListener('error', () => reject(reader.error));
    reader.readAsDataURL(content);
  });
  try {
    await picture.decode();
    return picture;
  } catch {
    throw new Error('the browser cannot show this picture; save it again as PNG or JPEG');
  }
}

export async function planPicture() {
  return decode(await (await request('plan')).blob());
}

/** @param {Site} site */
export function groundViewer(site) {
  const viewer = new Viewer('ground', 'The ground', true);
  viewer.confined = false;
  viewer.element.classList.add('paper');
  const plan = site.plan;
  if (!plan || plan.fault !== '') {
    const known = [
      ...site.cameras.flatMap((camera) => [...camera.view, ...camera.pairs.map((pair) => pair.ground)]),
      ...site.areas.flatMap((area) => area.polygon),
    ];
    viewer.frame(boundsOf(cornersOf(known.length > 0 ? boundsOf(known) : { left: 0, top: 0, width: 20, height: 20 }, 3)));
    viewer.layers.push(() => paintPaper(viewer));
    return viewer;
  }
  const origin = plan.origin ?? { x: 0, y: plan.height };
  const bounds = {
    left: -origin.x * plan.scale,
    top: (origin.y - plan.height) * plan.scale,
    width: plan.width * plan.scale,
    height: plan.height * plan.scale,
  };
  viewer.frame(bounds);
  viewer.note.textContent = 'Loading the plan…';
  planPicture().then(
    (picture) => {
      viewer.note.textContent = '';
      viewer.layers.unshift(() => {
        viewer.line(cornersOf(bounds), '#0000', 1, '#fff');
        viewer.picture(picture, bounds);
      });
      viewer.redraw();
    },
    (error) => {
      viewer.note.textContent = sentence(error);
    },
  );
  return viewer;
}

/**
 * Outlines what each camera sees.
 * @param {Viewer} viewer
 * @param {Camera[]} cameras
 */
export function paintViews(viewer, cameras, colour = '#6b778c') {
  for (const camera of cameras.filter((one) => one.view.length > 0)) {
    viewer.line(camera.view, colour, 1.5, `${colour}18`);
    viewer.label(middleOf(camera.view), camera.name, colour, true);
  }
}

/** @param {Viewer} viewer */
function paintPaper(viewer) {
  const { left, top, width, height } = viewer.visible;
  const least = 64 / viewer.scale;
  const decade = 10 ** Math.floor(Math.log10(least));
  const cell = decade * ([1, 2, 5].find((times) => times * decade >= least) ?? 10);
  /** @param {number} metres */
  const named = (metres) => `${Number(metres.toPrecision(10))} m`;
  for (let i = Math.ceil(left / cell); i * cell < left + width; i++) {
    viewer.line([{ x: i * cell, y: top }, { x: i * cell, y: top + height }], '#8893a655', i === 0 ? 3 : 1);
    viewer.label({ x: i * cell, y: top + height - 12 / viewer.scale }, named(i * cell), '#6b778c', true);
  }
  for (let i = Math.ceil(top / cell); i * cell < top + height; i++) {
    viewer.line([{ x: left, y: i * cell }, { x: left + width, y: i * cell }], '#8893a655', i === 0 ? 3 : 1);
    viewer.label({ x: left - 4 / viewer.scale, y: i * cell - 15 / viewer.scale }, named(i * cell), '#6b778c');
  }
}
