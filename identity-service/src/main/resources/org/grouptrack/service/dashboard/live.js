// The live page: the plan with moving groups, its replay, the totals and the latest events.

import * as api from './api.js';
import { address, fill, html, svg, update } from './dom.js';
import { count, people, time } from './format.js';
import { walked } from './layout.js';
import { cameraName, card, colour, empty, heading, identityAddress, identityLink, tiles, zoneOf } from './parts.js';
import { Plan, list, marker } from './plan.js';
import { DELAY_SECONDS, Player } from './player.js';

const TRAIL_SECONDS = 6;
const MOST_EVENTS = 40;

/** A scrubber moves many times a second, and only where it rests is worth asking for. */
const SETTLE_MILLIS = 120;

/** @type {Record<string, string>} */
const VERBS = {
  CREATED: 'First seen', HANDOVER: 'Found again', SPLIT: 'Split', MERGED: 'Merged', REUNITED: 'Reunited',
};

/** @type {Page} */
export function live(context) {
  const { zone, control } = zoneOf(context, '');
  const here = { zone: context.query.get('zone') ?? undefined };
  const chosenId = context.query.get('group') ?? '';
  /** @type {Identity | undefined} */
  let chosen;
  /** @type {Visit[]} */
  let visits = [];
  let requests = 0;
  /** @type {Flow[]} */
  let flows = [];
  let flowsDueMillis = 0;
  /** @type {Map<string, {trail: SVGElement, mark: SVGElement}>} */
  const drawn = new Map();
  const route = svg('g', { class: 'route' });

  const plan = new Plan(() => {
    update(plan.under, ...flows.map((flow) => walkway(plan, flow)));
    update(route, ...(chosen?.visits ?? []).map((visit) => svg('polyline', {
      class: `unseen ${colour(visit.identityId, chosen?.size ?? 1)}`, points: list(plan.project(visit.camera, walked(visit.path))),
    })));
    drawGroups();
  });
  let settling = 0;
  const player = new Player(Number.parseFloat(context.query.get('at') ?? ''), {
    ticked: drawGroups,
    moved() {
      drawGroups();
      clearTimeout(settling);
      settling = setTimeout(() => {
        if (!context.signal.aborted) {
          history.replaceState(null, '', address('', { ...here, at: player.following ? undefined : Math.floor(player.clock), group: chosenId }));
          // The shell's next refresh reports a failure.
          loadVisits().then(drawAll, () => {});
        }
      }, SETTLE_MILLIS);
    },
  }, context.signal);
  const [title, subtitle, following] = [html('span'), html('span'), html('span', { class: 'actions chosen-group' })];
  const figures = html('dl', { class: 'tiles' });
  const notice = html('p', { class: 'notice', hidden: true });
  const camerasHere = () => [...context.cameras.values()].filter((camera) => camera.zone === zone);
  plan.element.append(notice);
  plan.over.append(route);

  function drawGroups() {
    const { clock } = player;
    const current = visits.filter((visit) => visit.startSeconds <= clock && (clock <= visit.endSeconds + 0.5 || visit.open));
    const shown = context.site.sharedGround ? oneForEachIdentity(current, clock) : current;
    const stale = new Set(drawn.keys());
    for (const visit of shown) {
      const points = plan.project(visit.camera, walked(visit.path, clock - TRAIL_SECONDS, clock));
      const key = `${visit.id} ${visit.identityId} ${visit.size} ${chosen?.id}`;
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
    const inZone = oneForEachIdentity(current.filter((visit) => context.cameras.get(visit.camera)?.zone === zone), clock);
    // The counts are of what is drawn, unless that is only a part of a very large site.
    const partial = player.following && visits.length >= api.MOST_VISITS;
    update(figures, ...totals(camerasHere(), partial ? context.site.zones.find(({ id }) => id === zone) : headcount(inZone)));
  }

  /** @param {Visit} visit */
  function addGroup(visit) {
    const isChosen = visit.identityId === chosen?.id;
    const tint = `${colour(visit.identityId, visit.size)} ${isChosen ? 'chosen' : chosen ? 'other' : ''}`;
    const label = `${visit.identityLabel ? `${visit.identityLabel}: ` : ''}${people(visit.size)} in ${cameraName(context, visit.camera)}`;
    const radius = visit.size > 1 ? Math.min(13, 7 + visit.size) : 4.5;
    const trail = svg('polyline', { class: `trail ${tint}` });
    const mark = svg('a', { class: `group ${tint}`, href: identityAddress(visit.identityId), 'aria-label': label },
      svg('title', {}, label), isChosen && svg('circle', { class: 'halo', r: radius + 7 }), marker(visit.size, radius),
      isChosen && svg('text', { class: 'name', y: radius + 22 }, visit.identityLabel));
    plan.over.prepend(trail);
    plan.over.insertBefore(mark, isChosen ? null : plan.over.querySelector('.group.chosen'));
    return { trail, mark };
  }

  async function loadVisits() {
    const request = ++requests;
    const { clock } = player;
    const near = api.visits({ startSeconds: clock - 1, endSeconds: clock + 8 * DELAY_SECONDS + 2 * player.speed });
    const both = await Promise.all([near, player.following ? api.visits({ open: true }) : []]);
    if (request === requests) {
      visits = [...new Map(both.flat().map((visit) => [visit.id, visit])).values()];
    }
  }

  function drawAll() {
    plan.show(context, zone, player.following ? context.openAlerts : []);
    const cameras = camerasHere();
    const ended = cameras.length > 0 && cameras.every((camera) => camera.status?.state === 'ENDED');
    const text = Number(context.site.visitCount) === 0 ? 'No group has been seen yet.'
      : chosenId && !chosen ? 'That group has expired or been erased.'
        : ended && player.clock >= player.latest - DELAY_SECONDS ? 'The recording has ended. Go back to replay it.' : '';
    notice.hidden = !text;
    update(notice, text);
    update(title, player.following ? 'Live' : 'Replay');
    update(subtitle, player.following ? 'Who is in view. Each group keeps one anonymous name from camera to camera.'
      : 'The plan and the head counts show the past. The events and the alert bar are live.');
    update(following, ...(chosen ? [
      identityLink(chosen.id, chosen.label, chosen.size),
      html('button', { type: 'button', click: () => context.go(address('', { ...here, at: player.following ? undefined : Math.floor(player.clock) })) }, 'Show all'),
    ] : []));
  }

  const sitePlan = card('Site plan', plan.element, following, legend());
  sitePlan.append(player.element);
  return {
    title: 'Live',
    content: [heading(title, subtitle, control), figures, html('div', { class: 'columns' }, sitePlan, card('Latest events', feed(context, zone)))],
    async refresh() {
      chosen = chosenId ? await api.identityIfKept(chosenId) : undefined;
      player.update(latestIn(camerasHere(), context.site),
        (chosen?.visits ?? []).map((visit) => ({ start: visit.startSeconds, end: visit.endSeconds })), colour(chosen?.id ?? '', chosen?.size ?? 1));
      if (Number.isFinite(player.clock)) {
        await loadVisits();
        if (Date.now() > flowsDueMillis) {
          flows = await api.flows({ startSeconds: player.clock - 900, endSeconds: player.clock + 60 });
          flowsDueMillis = Date.now() + 10_000;
        }
      }
      drawAll();
    },
  };
}

/**
 * The latest events of a zone: those from just before the page was opened, and then each as it happens.
 * @param {Context} context
 * @param {string} zone
 */
function feed(context, zone) {
  const element = html('div', { class: 'feed', tabindex: 0, role: 'region', 'aria-label': 'Latest events' });
  /** @type {IdentityEvent[]} */
  let events = [];
  const draw = () => update(element, events.length > 0 ? html('ol', {}, ...events.slice(0, MOST_EVENTS).map((event) => eventLine(context, event)))
    : empty('Nothing yet', 'Arrivals, handovers, splits and merges appear here as they happen.'));
  draw();
  void api.watch(zone, (arrived) => {
    for (const event of arrived) {
      if (event.type in VERBS) {
        events = [event, ...events].slice(0, 2 * MOST_EVENTS);
      } else if (['RETIRED', 'ERASED', 'EXPIRED'].includes(event.type)) {
        events = events.filter((other) => other.identityId !== event.identityId);
      }
    }
    draw();
  }, context.signal);
  return element;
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

/** @param {Visit[]} visits one for each identity */
function headcount(visits) {
  return {
    groupCount: visits.length,
    loneCount: visits.filter(({ size }) => size === 1).length,
    personCount: visits.reduce((sum, { size }) => sum + size, 0),
  };
}

/**
 * @param {Camera[]} cameras
 * @param {Headcount} inView in which the API counts a lone person as a group of one
 */
function totals(cameras, inView = { groupCount: 0, loneCount: 0, personCount: 0 }) {
  const liveCameras = count(cameras.filter((camera) => camera.status?.state === 'LIVE').length);
  return tiles([
    ['People in view', count(inView.personCount)],
    ['Groups', count(inView.groupCount - inView.loneCount)],
    ['People alone', count(inView.loneCount)],
    ['Cameras live', html('span', {}, liveCameras, html('small', {}, ` of ${count(cameras.length)}`))],
  ]);
}

function legend() {
  return html('span', { class: 'legend' },
    html('span', { class: 'badge colour-0' }, 3), 'Group', html('span', { class: 'dot colour-lone' }), 'Person alone');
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
    identityLink(event.identityId, event.identityLabel, event.size),
    html('time', {}, time(event.timeSeconds)),
    html('p', {}, html('strong', { class: event.type }, VERBS[event.type]), cameras.length === 1 ? ' in ' : ' ',
      cameras.join(' \u2192 ')));
}
