// The cameras page: each camera's health, lag and clock offset, those in trouble first.

import { address, html, update } from './dom.js';
import { count, duration, time, words } from './format.js';
import { card, chip, empty, heading, table, tiles } from './parts.js';

/** Three detection windows. One is normal, since cameras do not report at the same instant. */
const LAG_WARNING_SECONDS = 15;

/** Enough to change whether a walk between two cameras looks possible. */
const OFFSET_WARNING_SECONDS = 5;

/** With these the agent is still heard, so the time that it was last heard is not when the camera failed. */
const BLINDING = ['NO_PICTURES', 'PASSWORD_REFUSED'];

/** @type {Page} */
export function camerasPage(context) {
  const figures = html('dl', { class: 'tiles' });
  const rows = html('div', { class: 'scroll' });
  return {
    title: 'Cameras',
    content: [
      heading('Cameras', 'Lag is how far a camera is behind the foremost of its zone. A clock offset above zero is ahead.'),
      figures,
      card('Health', rows),
    ],
    async refresh() {
      const cameras = [...context.cameras.values()].sort((a, b) => Number(isInTrouble(b)) - Number(isInTrouble(a)));
      update(figures, ...tiles([
        ['Cameras', count(cameras.length)],
        ['Live', count(cameras.filter((camera) => camera.status?.state === 'LIVE').length)],
        ['Need attention', count(cameras.filter(isInTrouble).length)],
        ['Records rejected', count(cameras.reduce((sum, camera) => sum + Number(camera.status?.rejectedCount ?? 0), 0))],
      ]));
      update(rows, cameras.length === 0 ? empty('No cameras', 'Add them to the site file.') : table(
        ['Camera', 'Zone', 'Health', '#Groups', '#People', 'Reported up to', '#Lag', '#Clock offset', '#Rejected'],
        cameras.map(row)));
    },
  };
}

/** @param {Camera} camera */
function isInTrouble({ status, lagSeconds = 0 }) {
  return !status || !['LIVE', 'ENDED'].includes(status.state) || status.warning !== '' || lagSeconds > LAG_WARNING_SECONDS
    || Math.abs(status.clockOffsetSeconds ?? 0) > OFFSET_WARNING_SECONDS;
}

/** @param {Camera} camera */
function row(camera) {
  const { status } = camera;
  const state = status?.state ?? 'STATE_UNSPECIFIED';
  // A kind that the service does not know comes as a number, and only the warning tells of it.
  const kinds = (status?.problems ?? []).map(({ kind }) => String(kind)).filter((kind) => !/^\d|UNSPECIFIED/.test(kind));
  return [
    html('span', {},
      html('a', { href: address('identities', { camera: camera.id }) }, camera.displayName),
      camera.displayName !== camera.id && html('code', { class: 'aside' }, camera.id)),
    camera.zone,
    html('span', {},
      state === 'STATE_UNSPECIFIED' ? chip('Not heard from', 'bad')
        : chip(words(state), state === 'LIVE' ? 'good' : state === 'ENDED' ? 'plain' : 'bad'),
      ...kinds.map((kind) => html('span', {}, ' ', chip(words(kind), BLINDING.includes(kind) ? 'bad' : 'warn'))),
      state === 'IDLE' && !kinds.some((kind) => BLINDING.includes(kind)) && status?.lastHeardTime !== undefined
        && html('span', { class: 'aside' }, `since ${time(Date.parse(status.lastHeardTime) / 1000)}`),
      status?.warning ? html('p', { class: 'problem' }, status.warning) : false),
    count(camera.groupCount - camera.loneCount),
    count(camera.personCount),
    status?.watermarkSeconds === undefined ? '\u2013' : time(status.watermarkSeconds),
    measure(camera.lagSeconds, LAG_WARNING_SECONDS),
    measure(status?.clockOffsetSeconds, OFFSET_WARNING_SECONDS),
    count(status?.rejectedCount ?? 0),
  ];
}

/**
 * @param {number | undefined} seconds
 * @param {number} limit
 */
function measure(seconds, limit) {
  if (seconds === undefined) {
    return '\u2013';
  }
  return Math.abs(seconds) > limit ? chip(duration(seconds), 'warn') : duration(seconds);
}
