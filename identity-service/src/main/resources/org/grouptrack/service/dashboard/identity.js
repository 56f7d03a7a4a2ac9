// One identity's page: its journey, timeline, lineage and members, and why each handover was made.

import { alertTable } from './alerts.js';
import * as api from './api.js';
import { exportButton, moment } from './csv.js';
import { address, html, svg, update } from './dom.js';
import { count, duration, people, signed, time, words } from './format.js';
import { walked } from './layout.js';
import { bar, cameraName, card, colour, empty, heading, identityLink, loading, table, tiles } from './parts.js';
import { Plan, list, marker } from './plan.js';
import { states } from './search.js';

const MOST_RETIRED_IDS = 2;
const CUE_NAMES = new Map([['hsv', 'Colour'], ['sift', 'Texture']]);

/** @type {Page} */
export function identityPage(context) {
  const id = context.id;
  /** @type {Identity | undefined} */
  let shown;
  const plan = new Plan(() => update(plan.over, shown && journey(plan, shown)));
  const [title, subtitle, tools] = [html('span', { class: 'title' }), html('span'), html('span', { class: 'actions' })];
  const figures = html('dl', { class: 'tiles' });
  const [timelineBox, lineageBox, handoverBox] = [html('div'), html('div'), html('div')];
  const memberBox = html('div', { class: 'scroll' });
  const alertBox = html('div', { class: 'scroll' });
  const alertCard = card('Alerts', alertBox);
  const dialog = eraseDialog(context);
  const body = html('div', { class: 'stack' }, loading());
  const parts = [
    heading(title, subtitle, tools),
    figures,
    html('div', { class: 'columns halves' },
      card('Journey', plan.element),
      html('div', { class: 'stack' },
        card('Timeline', timelineBox, exportButton('visits', async () => sheet(await api.visits({ identityId: id })))),
        card('Splits and merges', lineageBox))),
    alertCard,
    card('Why each handover was made', handoverBox),
    card('Members', memberBox),
  ];

  return {
    title: `Identity ${id}`,
    content: [body, dialog],
    async refresh() {
      shown = await api.identityIfKept(id);
      if (!shown) {
        update(body, html('div', { class: 'card' }, empty('No such identity', 'It may have expired or been erased. ',
          html('a', { href: address('identities') }, 'Search the others'))));
        return;
      }
      const { alerts } = context.site.alertRules.length > 0 ? await api.alerts({ identityId: id }) : { alerts: [] };
      alertCard.hidden = alerts.length === 0;
      update(alertBox, alertTable(context, alerts));
      if (!figures.isConnected) {
        body.replaceChildren(...parts);
      }
      update(title, html('span', { class: `badge ${colour(shown.id, shown.size)}` }, shown.size),
        shown.label, html('code', { class: shown.label !== '' && 'beside' }, shown.id), states(shown));
      update(subtitle, shown.id === id ? `Seen from ${time(shown.firstSeenSeconds)} to ${time(shown.lastSeenSeconds)}.`
        : `${id} turned out to be this identity, and was retired.`,
      shown.visits.length < shown.visitCount && ` Only the latest ${shown.visits.length} visits are shown.`);
      update(tools,
        html('a', { class: 'button', href: address('', { zone: shown.zone, at: shown.firstSeenSeconds, group: shown.id }) },
          'Replay on the plan'),
        context.site.callerIsAdmin && html('button', { class: 'danger', type: 'button', click: () => dialog.showModal() }, 'Erase'));
      update(figures, ...tiles([
        ['Size', people(shown.size)],
        ['Cameras', count(shown.cameras.length)],
        ['Visits', count(shown.visitCount)],
        ['Seen over', duration(shown.lastSeenSeconds - shown.firstSeenSeconds)],
      ]));
      plan.show(context, shown.zone);
      update(timelineBox, timeline(context, shown));
      update(lineageBox, lineage(shown));
      update(handoverBox, handovers(context, shown));
      update(memberBox, members(context, shown));
    },
  };
}

/**
 * @param {Plan} plan
 * @param {Identity} identity
 */
function journey(plan, identity) {
  const paths = identity.visits.map((visit) => plan.project(visit.camera, walked(visit.path)));
  const gaps = identity.visits.flatMap((visit, i) => {
    const ends = identity.visits.slice(0, i).map((earlier) => earlier.endSeconds);
    const last = ends.lastIndexOf(Math.max(...ends));
    // Where views overlap, a visit starts before an earlier one has ended, and the group was never out of view.
    return visit.startSeconds >= (ends[last] ?? Infinity) ? [[...(paths[last] ?? []).slice(-1), ...(paths[i] ?? []).slice(0, 1)]] : [];
  });
  return svg('g', { class: colour(identity.id, identity.size) },
    ...gaps.map((gap) => svg('polyline', { class: 'unseen', points: list(gap) })),
    ...paths.map((path) => svg('polyline', { class: 'seen', points: list(path) })),
    ...paths.map((path, i) =>
      path.length > 0 && svg('g', { transform: `translate(${list(path.slice(0, 1))})` }, marker(i + 1, 9))));
}

/**
 * @param {Context} context
 * @param {Identity} identity
 */
function timeline(context, identity) {
  const start = Math.min(identity.lastSeenSeconds, ...identity.visits.map((visit) => visit.startSeconds));
  const end = Math.max(start + 1, ...identity.visits.map((visit) => visit.endSeconds));
  const share = (/** @type {number} */ seconds) => (seconds - start) / (end - start);
  const lanes = identity.cameras.flatMap((camera) => [
    html('span', { class: 'label' }, cameraName(context, camera)),
    html('span', { class: 'track' }, ...identity.visits.map((visit, i) => {
      const span = bar(share(visit.startSeconds), share(visit.endSeconds), colour(identity.id, identity.size));
      span.title = `Visit ${i + 1}: ${time(visit.startSeconds)} to ${time(visit.endSeconds)}`;
      span.append(share(visit.endSeconds) - share(visit.startSeconds) > 0.025 ? String(i + 1) : '');
      return visit.camera === camera && span;
    })),
  ]);
  return html('div', { class: 'timeline' }, ...lanes, html('span'),
    html('span', { class: 'axis' }, ...[start, (start + end) / 2, end].map((each) => html('span', {}, time(each)))));
}

/** @param {Identity} identity */
function lineage(identity) {
  const { parentIds, childIds, retiredIds } = identity;
  if (parentIds.length + childIds.length + retiredIds.length === 0) {
    return empty('None', 'No split or merge involves this identity.');
  }
  /** @type {(label: string, nodes: HTMLElement[]) => HTMLElement[]} */
  const row = (label, nodes) => (nodes.length > 0 ? [html('dt', {}, label), html('dd', {}, ...nodes)] : []);
  return html('dl', { class: 'lineage' },
    ...row('Came from', parentIds.map((id, i) => identityLink(id, identity.parentLabels[i] ?? ''))),
    ...row('Went on as', childIds.map((id, i) => identityLink(id, identity.childLabels[i] ?? ''))),
    ...row('Retired ids', [
      ...retiredIds.slice(0, MOST_RETIRED_IDS).map((id) => html('code', { class: 'muted' }, id)),
      ...(retiredIds.length > MOST_RETIRED_IDS ? [html('span', { class: 'muted' }, `${retiredIds.length} in all`)] : []),
    ]));
}

/**
 * @param {Context} context
 * @param {Identity} identity
 */
function handovers(context, identity) {
  const shares = identity.visits.flatMap((visit) => visit.handover?.cueShares ?? []);
  const widest = 2 * Math.max(1e-9, ...shares.map(({ share }) => Math.abs(share)));
  /** @type {number[]} */
  const continued = [];
  const blocks = identity.visits.flatMap(({ handover, camera, startSeconds }, i) => {
    if (!handover) {
      return [];
    }
    if (handover.cueShares.some(({ cue }) => cue === 'continuity')) {
      continued.push(i + 1);
      return [];
    }
    const from = identity.visits.find((visit) => visit.id === handover.fromVisitId);
    const cues = handover.cueShares.toSorted((a, b) => b.share - a.share).flatMap(({ cue, share }) => [
      html('span', { class: 'label' }, CUE_NAMES.get(cue) ?? words(cue)),
      html('span', { class: 'track centred' }, bar(0.5, 0.5 + share / widest, share < 0 ? 'against' : 'for')),
      html('span', { class: 'number' }, signed(share)),
    ]);
    return html('article', { class: 'handover' },
      html('h3', {}, `${cameraName(context, handover.fromCamera)} \u2192 ${cameraName(context, camera)}`),
      html('p', { class: 'muted' }, `Visit ${i + 1}`,
        from && startSeconds >= from.endSeconds && `, after ${duration(startSeconds - from.endSeconds)} out of view`,
        '. Score ', html('strong', {}, signed(handover.score))),
      html('div', { class: 'cues' }, ...cues));
  });
  const note = continued.length > 0 && `Carried on without leaving the view: visit ${continued.join(', ')}.`;
  return blocks.length > 0 ? html('div', { class: 'handovers' }, ...blocks, note && html('p', { class: 'muted' }, note))
    : empty('No handover', note || 'This identity has not been found again after leaving a view.');
}

/**
 * @param {Context} context
 * @param {Identity} identity
 */
function members(context, identity) {
  const rows = identity.visits.flatMap((visit, i) => visit.members.map((span) => [
    i + 1,
    cameraName(context, visit.camera),
    span.personId ? html('code', {}, span.personId) : '',
    html('code', {}, span.track),
    span.previousTrack ? html('code', {}, span.previousTrack) : '',
    `${time(span.startSeconds)} to ${time(span.endSeconds)}`,
    span.inferred ? 'Hidden, inferred' : 'Seen',
    span.headDegrees === undefined ? '' : compass(span.headDegrees),
  ]));
  return rows.length > 0 ? table(['#Visit', 'Camera', 'Person', 'Track', 'Track before', 'Time', 'Sighting', '#Head'], rows)
    : empty('No members known', 'These cameras report groups only, without the tracks of single people.');
}

/** @param {Visit[]} visits */
function sheet(visits) {
  return {
    columns: 'identity label visit camera start end size from',
    rows: visits.toReversed().map((visit) => [visit.identityId, visit.identityLabel, visit.id, visit.camera,
      moment(visit.startSeconds), moment(visit.endSeconds), visit.size, visit.handover?.fromCamera]),
    cut: visits.length >= api.MOST_VISITS,
  };
}

/** @param {number} degrees counter-clockwise from +x */
function compass(degrees) {
  const arrow = html('span', { class: 'compass', 'aria-hidden': 'true' }, '\u2192');
  arrow.style.rotate = `${-degrees}deg`;
  return html('span', {}, `${((Math.round(degrees) % 360) + 360) % 360}\u00b0 `, arrow);
}

/** @param {Context} context */
function eraseDialog(context) {
  const problem = html('p', { class: 'problem', role: 'alert' });
  const erase = () => api.erase(context.id).then(
    () => context.go(location.hash),
    (failure) => update(problem, String(failure.message)));
  const dialog = html('dialog', { 'aria-label': 'Erase this identity' },
    html('h2', {}, 'Erase this identity?'),
    html('p', { class: 'muted' }, 'It leaves every query at once, with all its visits and alerts. This cannot be undone.'),
    problem,
    html('div', { class: 'actions' },
      html('button', { type: 'button', click: () => dialog.close() }, 'Cancel'),
      html('button', { type: 'button', class: 'danger', click: erase }, 'Erase for good')));
  return dialog;
}
