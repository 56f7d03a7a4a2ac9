// The flows page: how many groups walked from each camera to each other.

import * as api from './api.js';
import { address, html, svg, update } from './dom.js';
import { count, duration } from './format.js';
import { bar, cameraName, card, chooser, empty, heading, loading, table, zoneOf } from './parts.js';
import { Plan, list } from './plan.js';

/** @import { Point } from './layout.js' */

/** @type {[string, string][]} */
const PERIODS = [['900', 'Last 15 minutes'], ['3600', 'Last hour'], ['86400', 'Last 24 hours'], ['all', 'All that is kept']];
const MOST_ROWS = 200;

/** @type {Page} */
export function flowsPage(context) {
  const { zone, control } = zoneOf(context, 'flows');
  const period = PERIODS.find(([value]) => value === context.query.get('period'))?.[0] ?? '3600';
  /** @type {Flow[]} */
  let flows = [];
  let dueMillis = 0;
  const share = (/** @type {Flow} */ flow) => Number(flow.groupCount) / Number(flows[0]?.groupCount);
  const plan = new Plan(() => update(plan.over, ...flows.toReversed().map((flow) => arrow(context, plan, flow, share(flow)))));
  const rows = html('div', { class: 'scroll feed', tabindex: 0, role: 'region', 'aria-label': 'Flows' }, loading());
  const others = Object.fromEntries(context.query);

  return {
    title: 'Flows',
    content: [
      heading('Flows', 'Walks from one camera straight to another, up to the latest sighting.', control,
        chooser('Period', PERIODS, period, (value) => address('flows', { ...others, period: value }))),
      html('div', { class: 'columns tall' }, card('Between cameras', plan.element), card('Busiest first', rows)),
    ],
    async refresh() {
      // Flows change slowly, so they are asked for less often than the rest.
      if (Date.now() > dueMillis) {
        const startSeconds = period === 'all' ? undefined : (context.site.latestSeconds ?? 0) - Number(period);
        flows = (await api.flows({ startSeconds }))
          .filter((flow) => context.cameras.get(flow.toCamera)?.zone === zone)
          .sort((a, b) => Number(b.groupCount) - Number(a.groupCount));
        dueMillis = Date.now() + 10_000;
      }
      plan.show(context, zone);
      update(rows, flows.length === 0 ? empty('No flows', 'No group walked from one camera to another in this period.')
        : table(['From', 'To', '', '#Walks', '#People', '#Mean walk'], flows.slice(0, MOST_ROWS).map((flow) => [
          cameraName(context, flow.fromCamera),
          cameraName(context, flow.toCamera),
          html('span', { class: 'track thin' }, bar(0, share(flow), 'colour-0')),
          count(flow.groupCount),
          count(flow.personCount),
          duration(flow.meanTransitSeconds),
        ])));
    },
  };
}

/**
 * A curve that bows to its right, so that the two directions of a walk lie side by side.
 * @param {Context} context
 * @param {Plan} plan
 * @param {Flow} flow
 * @param {number} share of the busiest flow
 */
function arrow(context, plan, flow, share) {
  const [from, to] = [plan.locate(flow.fromCamera), plan.locate(flow.toCamera)];
  if (!from || !to) {
    return false;
  }
  const [[x0, y0], [x1, y1]] = [from.centre, to.centre];
  /** @type {Point} */
  const bow = [(x0 + x1) / 2 - (y1 - y0) * 0.16, (y0 + y1) / 2 + (x1 - x0) * 0.16];
  const reach = Math.hypot(bow[0] - x0, bow[1] - y0) || 1;
  /** @type {(end: {centre: Point, across: number, up: number}) => Point} */
  const trimmed = ({ centre: [x, y], across, up }) => {
    const part = Math.min(0.6, (0.8 * Math.min(across, up) + 6) / reach);
    return [x + (bow[0] - x) * part, y + (bow[1] - y) * part];
  };
  const width = 1.5 + 6 * share;
  const head = 4 + width;
  const turn = (Math.atan2(y1 - bow[1], x1 - bow[0]) * 180) / Math.PI;
  return svg('g', { class: 'flow', opacity: (0.3 + 0.6 * share).toFixed(2) },
    svg('title', {}, `${cameraName(context, flow.fromCamera)} to ${cameraName(context, flow.toCamera)}: ${flow.groupCount}`),
    svg('path', { d: `M${list([trimmed(from)])} Q${list([bow, trimmed(to)])}`, 'stroke-width': width }),
    svg('polygon', {
      points: list([[head, 0], [-2, -0.7 * head], [-2, 0.7 * head]]),
      transform: `translate(${list([trimmed(to)])}) rotate(${turn.toFixed(1)})`,
    }));
}
