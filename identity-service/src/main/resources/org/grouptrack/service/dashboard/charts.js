// The charts page: people and groups over time, in the site and in each area and camera, and the sizes of groups.

import * as api from './api.js';
import { exportButton, moment } from './csv.js';
import { address, html, svg, update } from './dom.js';
import { count, duration, time } from './format.js';
import { bar, cameraName, card, chooser, empty, heading, loading, tiles } from './parts.js';

/** @type {[string, string][]} */
const PERIODS = [['300', 'Last 5 minutes'], ['900', 'Last 15 minutes'], ['3600', 'Last hour'], ['86400', 'Last 24 hours'], ['604800', 'Last 7 days']];
const REFRESH_MILLIS = 10_000;
const CAMERAS_ON_A_PAGE = 24;

/** @type {Page} */
export function chartsPage(context) {
  const period = PERIODS.find(([value]) => value === context.query.get('period'))?.[0] ?? '3600';
  const chosen = { camera: context.query.get('camera') ?? '', area: context.query.get('area') ?? '' };
  const from = context.query.get('from') ?? '';
  const here = { period, ...chosen };
  const name = (/** @type {{camera: string, area: string}} */ { camera, area }) => area || cameraName(context, camera) || 'Whole site';
  const places = [
    { camera: '', area: '' },
    ...context.plan.areas.map((area) => ({ camera: '', area: area.name })),
    ...[...context.cameras.keys()].map((camera) => ({ camera, area: '' })),
  ];
  const figures = html('dl', { class: 'tiles' });
  const [main, sizes] = [html('div', { class: 'padded' }, loading()), html('div', { class: 'padded' })];
  const [areas, cameras, pager] = [html('div', { class: 'multiples' }), html('div', { class: 'multiples' }), html('span', { class: 'actions' })];
  /** @type {import('./api.js').Query} */
  let interval = {};
  let dueMillis = 0;
  /** @type {(file: string, query: import('./api.js').Query) => HTMLElement} */
  const exporter = (file, query) => exportButton(file, async () => sheet(await api.allCounts({ ...interval, ...query })));
  /** @type {(all: Counts[]) => HTMLElement[]} */
  const multiples = (all) => {
    const top = roundedUp(Math.max(...all.map(peak)));
    return all.map((counts) => html('a', { class: 'multiple', href: address('charts', { period, camera: counts.camera, area: counts.area }) },
      html('span', { class: 'label' }, name(counts)), html('span', { class: 'muted' }, `peak ${decimal(peak(counts))}`), curves(counts, top)));
  };

  return {
    title: 'Charts',
    content: [
      heading('Charts', 'How many people and groups were in view. A group that two cameras see counts once.',
        chooser('Place', places.map((place, i) => [String(i), place.camera ? `Camera: ${name(place)}` : name(place)]),
          String(places.findIndex(({ camera, area }) => camera === chosen.camera && area === chosen.area)),
          (index) => address('charts', { period, ...places[Number(index)] })),
        chooser('Period', PERIODS, period, (value) => address('charts', { ...here, period: value }))),
      figures,
      html('div', { class: 'columns' }, card(name(chosen), main, legend(), exporter('counts', chosen)), card('Group sizes', sizes)),
      ...(context.plan.areas.length > 0 ? [card('By area', areas, exporter('areas', { by: 'COUNTS_BY_AREA' }))] : []),
      card('By camera', cameras, pager, exporter('cameras', { by: 'COUNTS_BY_CAMERA' })),
    ],
    async refresh() {
      if (Date.now() < dueMillis) {
        return;
      }
      const marks = [...context.cameras.values()].flatMap(({ status }) => (status?.state === 'LIVE' ? status.linkedSeconds ?? [] : []));
      const latest = marks.reduce((a, b) => Math.max(a, b), context.site.latestSeconds ?? -Infinity);
      if (!Number.isFinite(latest)) {
        update(main, empty('Nothing to count yet', 'The charts fill in as soon as a camera sees someone.'));
        return;
      }
      // A recording that counts from zero has no time before that.
      interval = { startSeconds: Math.max(latest - Number(period), Math.min(0, latest)) };
      const byCamera = { ...interval, by: 'COUNTS_BY_CAMERA' };
      const ids = [...context.cameras.keys()];
      const first = Math.max(0, ids.indexOf(from));
      const shown = ids.slice(first, first + CAMERAS_ON_A_PAGE);
      const [[counts], inAreas, inCameras] = await Promise.all([
        api.allCounts({ ...interval, ...chosen }),
        api.allCounts({ ...interval, by: 'COUNTS_BY_AREA' }),
        shown.length === ids.length ? api.allCounts(byCamera)
          : Promise.all(shown.map((camera) => api.allCounts({ ...byCamera, camera }))).then((each) => each.flat()),
      ]);
      dueMillis = Date.now() + REFRESH_MILLIS;
      if (counts) {
        update(figures, ...totals(counts));
        update(main, chart(counts, context.cameras.get(chosen.camera)?.zone));
        update(sizes, histogram(counts));
      }
      update(areas, ...multiples(inAreas));
      update(cameras, ...multiples(inCameras));
      /** @type {(text: string, index: number) => HTMLElement | false} */
      const turn = (text, index) => index in ids && html('a', { class: 'button', href: address('charts', { ...here, from: ids[index] }) }, text);
      update(pager, turn('Previous', first - CAMERAS_ON_A_PAGE), turn('Next', first + CAMERAS_ON_A_PAGE));
    },
  };
}

/** @param {Counts} counts */
function peak(counts) {
  return Math.max(0, ...counts.steps.map((step) => step.meanPeople));
}

/** @param {number} value */
function decimal(value) {
  return value.toLocaleString(undefined, { maximumFractionDigits: value < 10 ? 1 : 0 });
}

/**
 * A top for the scale whose half is a round number too.
 * @param {number} value
 */
function roundedUp(value) {
  const unit = 10 ** Math.floor(Math.log10(Math.max(value, 1)));
  return unit * ([2, 3, 4, 6, 8, 10].find((step) => step * unit >= value) ?? 10);
}

/** @param {Counts} counts */
function totals(counts) {
  const [alone = 0, ...groups] = counts.sizeCounts.map(Number);
  const busiest = counts.steps.find((step) => step.meanPeople > 0 && step.meanPeople === peak(counts));
  return tiles([
    ['People at the peak', decimal(peak(counts))],
    ['Busiest at', busiest ? html('span', { class: 'moment' }, time(busiest.startSeconds)) : '\u2013'],
    ['Groups seen', count(groups.reduce((sum, each) => sum + each, 0))],
    ['People seen alone', count(alone)],
  ]);
}

/**
 * Both series as stairs, since each value is the mean of a whole step. One unit is a step across and a person up.
 * @param {Counts} counts
 * @param {number} top
 */
function curves({ steps }, top) {
  /** @type {(value: (step: CountStep) => number) => string} */
  const stairs = (value) => steps.map((step, i) => `${i === 0 ? 'M0,' : 'V'}${(top - value(step)).toFixed(3)}H${i + 1}`).join('');
  const people = stairs((step) => step.meanPeople);
  return svg('svg', { class: 'curves', viewBox: `0 0 ${Math.max(1, steps.length)} ${top}`, preserveAspectRatio: 'none', 'aria-hidden': 'true' },
    steps.length > 0 && svg('path', { class: 'people filled', d: `${people}V${top}H0Z` }),
    svg('path', { class: 'people', d: people }),
    svg('path', { class: 'groups', d: stairs((step) => step.meanGroups) }));
}

/**
 * @param {Counts} counts
 * @param {string | undefined} zone
 */
function chart(counts, zone) {
  const { steps, stepSeconds } = counts;
  const top = roundedUp(peak(counts));
  const drawing = curves(counts, top);
  drawing.append(...steps.map((step, i) => svg('a', { href: address('', { zone, at: step.startSeconds }), tabindex: -1 },
    svg('title', {}, `${time(step.startSeconds)}: ${decimal(step.meanPeople)} people, ${decimal(step.meanGroups)} groups`),
    svg('rect', { x: i, width: 1, height: top }))));
  const start = steps[0]?.startSeconds ?? 0;
  return html('figure', { class: 'chart' },
    html('span', { class: 'axis upright' }, ...[top, top / 2, 0].map((value) => html('span', {}, count(value)))),
    drawing,
    html('span', { class: 'axis' }, ...[0, 0.5, 1].map((share) => html('span', {}, time(start + share * steps.length * stepSeconds)))),
    html('figcaption', { class: 'muted' }, `Each step is the mean of ${duration(stepSeconds)}. Choose one to replay it.`));
}

/** @param {Counts} counts */
function histogram({ sizeCounts }) {
  const most = Math.max(1, ...sizeCounts.map(Number));
  return html('div', { class: 'sizes' }, ...sizeCounts.flatMap((value, i) => [
    html('span', { class: 'label' }, i === 0 ? 'Alone' : i + 1 < sizeCounts.length ? `${i + 1} people` : `${i + 1} or more`),
    html('span', { class: 'track' }, Number(value) > 0 && bar(0, Number(value) / most, i === 0 ? 'colour-lone' : 'colour-1')),
    html('span', { class: 'number' }, count(value)),
  ]));
}

function legend() {
  return html('span', { class: 'key' }, html('span', { class: 'dot colour-0' }), 'People', html('span', { class: 'dot colour-1' }), 'Groups');
}

/** @param {Counts[]} all */
function sheet(all) {
  return {
    columns: 'camera area start mean_people mean_groups',
    rows: all.flatMap(({ camera, area, steps }) => steps.map((step) => [camera, area, moment(step.startSeconds), step.meanPeople, step.meanGroups])),
  };
}
