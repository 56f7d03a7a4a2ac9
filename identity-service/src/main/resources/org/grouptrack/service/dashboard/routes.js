// The routes page: what the site has learned about how its cameras stand to each other.

import * as api from './api.js';
import { html, update } from './dom.js';
import { count, duration } from './format.js';
import { cameraName, card, chip, empty, heading, loading, table, tiles, zoneOf } from './parts.js';

/** @import { Child } from './dom.js' */

const MOST_ROWS = 500;

/** @type {Page} */
export function routesPage(context) {
  const { zone, control } = zoneOf(context, 'routes');
  const figures = html('dl', { class: 'tiles' });
  const walks = html('div', { class: 'scroll' }, loading());
  const findings = html('div', { class: 'scroll' }, loading());
  const name = (/** @type {string} */ id) => cameraName(context, id);
  return {
    title: 'Routes',
    content: [
      heading('Routes', 'What the site has learned from the people whom it sees. It goes on learning while it runs.', control),
      figures,
      html('div', { class: 'columns' }, card('Ways between cameras', walks), card('Overlaps, clocks and gaps', findings)),
    ],
    async refresh() {
      const layouts = await api.routes({ zone });
      const routes = layouts.flatMap((layout) => layout.routes.map((route) => ({ ...route, toCamera: layout.camera })));
      const notes = layouts.flatMap((layout) => notesOf(layout, name).map((note) => [name(layout.camera), note]));
      update(figures, ...tiles([
        ['Routes', count(routes.length)],
        ['Overlaps', count(layouts.flatMap((layout) => layout.overlappingCameras).length)],
        ['Clocks corrected', count(layouts.filter((layout) => layout.clock).length)],
        ['Cameras without a route', count(layouts.filter((layout) => layout.isolated).length)],
      ]));
      update(walks, routes.length === 0 ? empty('No routes yet', 'A route shows once a dozen or two people have walked it.')
        : table(['From', 'To', 'Time out of sight', '#Recent walks'], routes.slice(0, MOST_ROWS).map((route) => [
          name(route.fromCamera),
          route.fromCamera === route.toCamera ? 'and back' : name(route.toCamera),
          html('span', {}, route.times.map((time) => duration(Math.max(0, time.seconds))).join(' or '), ' ',
            route.doubted && chip('No longer walked', 'warn')),
          count(Math.round(route.times.reduce((sum, time) => sum + time.walks, 0))),
        ])),
      routes.length > MOST_ROWS && html('p', { class: 'muted' }, `The first ${MOST_ROWS} are shown; "grouptrack query routes" lists all.`));
      update(findings, notes.length === 0 ? empty('Nothing to note', 'No views overlap, and no clock was found to be off.')
        : table(['Camera', 'Finding'], notes));
    },
  };
}

/**
 * @param {CameraLayout} layout
 * @param {(id: string) => string} name
 * @returns {Child[]}
 */
function notesOf(layout, name) {
  const names = (/** @type {string[]} */ ids) => ids.map(name).join(', ');
  return [
    layout.isolated && chip('No route yet', 'warn'),
    layout.learningAgain && chip('Learning again', 'warn'),
    layout.clock !== undefined && clockOf(layout.clock, name),
    layout.mistimedCameras.length > 0 && `No steady time difference with ${names(layout.mistimedCameras)}: check the clocks and frame rates`,
    layout.overlappingCameras.length > 0 && `Overlaps ${names(layout.overlappingCameras)}`,
    layout.weightedCameras.length > 0 && `Has weights of its own with ${names(layout.weightedCameras)}`,
  ].filter((note) => note !== false);
}

/**
 * @param {NonNullable<CameraLayout['clock']>} clock
 * @param {(id: string) => string} name
 */
function clockOf({ aheadSeconds, referenceCamera, driftSecondsPerHour }, name) {
  const drift = driftSecondsPerHour === 0 ? ''
    : `, and ${driftSecondsPerHour > 0 ? 'gains' : 'loses'} ${duration(Math.abs(driftSecondsPerHour))} an hour`;
  const reference = referenceCamera ? name(referenceCamera) : 'the others';
  return `Its clock is ${duration(Math.abs(aheadSeconds))} ${aheadSeconds > 0 ? 'ahead of' : 'behind'} ${reference}${drift}. Linking corrects that.`;
}
