// The live page: the plan with moving groups, the site's totals and the latest events.

import * as api from './api.js';
import { address, fill, html, svg, update } from './dom.js';
import { count, people, time } from './format.js';
import { walked } from './layout.js';
import { cameraName, card, colour, empty, heading, identityAddress, identityLink, tiles, zoneOf } from './parts.js';
import { Plan, list, marker } from './plan.js';

/** Positions arrive a detection window at a time, so the plan plays this far behind the newest. */
const DELAY_SECONDS = 5;
const TRAIL_SECONDS = 6;
const FRAME_MILLIS = matchMedia('(prefers-reduced-motion: reduce)').matches ? 1000 : 50;
const MOST_EVENTS = 40;

/** @type {Record<string, string>} */
const VERBS = {
  CREATED: 'First seen', HANDOVER: 'Found again', SPLIT: 'Split', MERGED: 'Merged', REUNITED: 'Reunited',
};

/** @type {Page} */
export function live(context) {
  const { zone, control } = zoneOf(context, '');
  const replayFrom = Number.parseFloat(context.query.get('at') ?? '');
  const replaying = Number.isFinite(replayFrom);
  let clock = replaying ? replayFrom : -Infinity;
  let latest = clock;
  /** @type {Visit[]} */
  let visits = [];
  /** @type {Flow[]} */
  let flows = [];
  let flowsDueMillis = 0;
  /** @type {IdentityEvent[]} */
  let events = [];
  /** @type {Map<string, {trail: SVGElement, mark: SVGElement}>} */
  const drawn = new Map();

  const plan = new Plan(() => {
    update(plan.under, ...flows.map((flow) => walkway(plan, flow)));
    drawGroups();
  });
  const figures = html('dl', { class: 'tiles' });
  const clockText = html('span', { class: 'clock' });
  const notice = html('p', { class: 'notice', hidden: true });
  const feed = html('div', { class: 'feed', tabindex: 0, role: 'region', 'aria-label': 'Latest events' });
  const here = { zone: context.query.get('zone') ?? undefined };
  const back = () => Number.isFinite(clock) && location.assign(address('', { ...here, at: Math.floor(clock - 60) }));
  plan.element.append(notice);

  function drawGroups() {
    const current = visits.filter((visit) => visit.startSeconds <= clock && (clock <= visit.endSeconds + 0.5 || visit.open));
    const shown = context.site.sharedGround ? oneForEachIdentity(current, clock) : current;
    const stale = new Set(drawn.keys());
    for (const visit of shown) {
      const points = plan.project(visit.camera, walked(visit.path, clock - TRAIL_SECONDS, clock));
      const key = `${visit.id} ${visit.identityId} ${visit.size}`;
      if (points.length > 0) {
        const shapes = drawn.get(key) ?? addGroup(visit);
        drawn.set(key, shapes);
        stale.delete(key);
        fill(shapes.trail, { points: list(points) });
        // An open visit that has not grown is a group that is hidden or has just left.
        fill(shapes.mark, { transform: `translate(${list(points.slice(-1))})`, opacity: clock > visit.endSeconds + 1 ? 0.3 : 1 });
      }
    }
    for (const key of stale) {
      Object.values(drawn.get(key) ?? {}).forEach((shape) => shape.remove());
      drawn.delete(key);
    }
    update(clockText, Number.isFinite(clock) && time(clock));
  }

  /** @param {Visit} visit */
  function addGroup(visit) {
    const tint = colour(visit.identityId, visit.size);
    const label = `${people(visit.size)} in ${cameraName(context, visit.camera)}`;
    const trail = svg('polyline', { class: `trail ${tint}` });
    const mark = svg('a', { class: `group ${tint}`, href: identityAddress(visit.identityId), 'aria-label': label },
      svg('title', {}, label), marker(visit.size, visit.size > 1 ? Math.min(13, 7 + visit.size) : 4.5));
    plan.over.prepend(trail);
    plan.over.append(mark);
    return { trail, mark };
  }

  let frameMillis = performance.now();
  const timer = setInterval(() => {
    const elapsed = (performance.now() - frameMillis) / 1000;
    frameMillis = performance.now();
    const hurry = replaying ? 1 : Math.max(1, (latest - clock) / (2 * DELAY_SECONDS));
    if (clock < latest && !document.hidden) {
      clock = Math.min(latest, clock + elapsed * hurry);
      drawGroups();
    }
  }, FRAME_MILLIS);
  context.signal.addEventListener('abort', () => clearInterval(timer));

  void api.watch(zone, (event) => {
    if (event.type in VERBS) {
      events = [event, ...events].slice(0, MOST_EVENTS);
    } else if (['RETIRED', 'ERASED', 'EXPIRED'].includes(event.type)) {
      events = events.filter((other) => other.identityId !== event.identityId);
    }
  }, context.signal);

  return {
    title: 'Live',
    content: [
      replaying ? heading('Replay', 'The plan shows the past; the totals and events are live.', control)
        : heading('Live', 'Groups in view, each under one anonymous identity from camera to camera.', control),
      figures,
      html('div', { class: 'columns' },
        card('Site plan', plan.element, legend(), clockText,
          html('button', { type: 'button', click: back }, 'Back 1 min'),
          replaying && html('a', { class: 'button primary', href: address('', here) }, 'Go live')),
        card('Latest events', feed)),
    ],
    async refresh() {
      const cameras = [...context.cameras.values()].filter((camera) => camera.zone === zone);
      latest = latestIn(cameras, context.site);
      if (!replaying && !(latest - clock < 6 * DELAY_SECONDS && clock <= latest)) {
        clock = latest - DELAY_SECONDS;
      }
      if (Number.isFinite(clock)) {
        const recent = api.visits({ startSeconds: clock - 1, endSeconds: clock + 8 * DELAY_SECONDS });
        const both = await Promise.all([recent, replaying ? [] : api.visits({ open: true })]);
        visits = [...new Map(both.flat().map((visit) => [visit.id, visit])).values()];
        if (Date.now() > flowsDueMillis) {
          flows = await api.flows({ startSeconds: clock - 900, endSeconds: clock + 60 });
          flowsDueMillis = Date.now() + 10_000;
        }
      }
      plan.show(context, zone);
      const ended = cameras.length > 0 && cameras.every((camera) => camera.status?.state === 'ENDED');
      const text = Number(context.site.visitCount) === 0 ? 'No group has been seen yet.'
        : ended && clock >= latest - DELAY_SECONDS ? 'The recording has ended. Go back to replay it.' : '';
      notice.hidden = !text;
      update(notice, text);
      update(figures, ...totals(cameras, context.site, zone));
      update(feed, events.length > 0 ? html('ol', {}, ...events.map((event) => eventLine(context, event)))
        : empty('Nothing new yet', 'Arrivals, handovers, splits and merges appear here as they happen.'));
    },
  };
}

/**
 * Where views overlap, a group has a visit in each. This keeps the one that saw it last, and then the one that sees most of it.
 * @param {Visit[]} visits
 * @param {number} clock
 */
function oneForEachIdentity(visits, clock) {
  const seenUntil = (/** @type {Visit} */ visit) => Math.min(clock, visit.endSeconds);
  const bestLast = visits.toSorted((a, b) => seenUntil(a) - seenUntil(b) || a.size - b.size || a.id.localeCompare(b.id));
  return [...new Map(bestLast.map((visit) => [visit.identityId, visit])).values()];
}

/**
 * The newest event time worth showing. Watermarks carry it on while nobody is in view.
 * @param {Camera[]} cameras
 * @param {Site} site
 */
function latestIn(cameras, site) {
  const marks = cameras.flatMap(({ status }) => (status?.state === 'LIVE' ? status.watermarkSeconds ?? [] : []));
  return marks.length > 0 ? Math.min(...marks) : site.latestSeconds ?? -Infinity;
}

/**
 * @param {Camera[]} cameras
 * @param {Site} site
 * @param {string} zone
 */
function totals(cameras, site, zone) {
  const inView = site.zones.find(({ id }) => id === zone);
  const liveCameras = count(cameras.filter((camera) => camera.status?.state === 'LIVE').length);
  return tiles([
    ['Groups in view', count(inView?.groupCount ?? 0)],
    ['People in view', count(inView?.personCount ?? 0)],
    ['Identities kept', count(site.identityCount)],
    ['Cameras live', html('span', {}, liveCameras, html('small', {}, ` of ${count(cameras.length)}`))],
  ]);
}

function legend() {
  return html('span', { class: 'legend' },
    html('span', { class: 'badge colour-0' }, 3), 'Group', html('span', { class: 'dot colour-lone' }), 'Lone person');
}

/**
 * @param {Plan} plan
 * @param {Flow} flow
 */
function walkway(plan, flow) {
  const [from, to] = [plan.locate(flow.fromCamera), plan.locate(flow.toCamera)];
  const width = Math.min(12, 1 + Math.sqrt(Number(flow.groupCount)) * 1.5);
  return from && to && svg('polyline', { class: 'walkway', points: list([from.centre, to.centre]), 'stroke-width': width });
}

/**
 * @param {Context} context
 * @param {IdentityEvent} event
 */
function eventLine(context, event) {
  const cameras = [...new Set([event.handover?.fromCamera, event.camera])].flatMap((id) => (id ? cameraName(context, id) : []));
  return html('li', {},
    identityLink(event.identityId, event.size),
    html('time', {}, time(event.timeSeconds)),
    html('p', {}, html('strong', { class: event.type }, VERBS[event.type]), cameras.length === 1 ? ' in ' : ' ',
      cameras.join(' \u2192 ')));
}
