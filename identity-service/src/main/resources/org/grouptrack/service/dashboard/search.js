// The search page. Its address holds the filters, under the API's own names.

import * as api from './api.js';
import { exportButton, moment as instant } from './csv.js';
import { address, html, update } from './dom.js';
import { duration, isDate, time } from './format.js';
import { cameraName, card, chip, empty, heading, identityLink, loading, select, table } from './parts.js';

const FILTERS = ['search', 'camera', 'startSeconds', 'endSeconds', 'minSize', 'maxSize', 'minCameras', 'present'];
const PAGE_SIZE = 50;
const MOST_CAMERAS_SHOWN = 5;

/** @type {Page} */
export function search(context) {
  const filters = Object.fromEntries(FILTERS.map((name) => [name, context.query.get(name) ?? '']));
  const pageToken = context.query.get('pageToken') ?? '';
  const results = html('div', { class: 'scroll' }, loading());
  const pager = html('span', { class: 'actions' });

  return {
    title: 'Search',
    content: [
      heading('Search', 'Groups and people alone by name, id, camera, time and size, newest first.'),
      form(context, filters),
      card('Identities', results, pager, exportButton('identities', () => sheet(filters))),
    ],
    // Rows that moved under the pointer would be hard to click, so a page with results is not refreshed.
    async refresh() {
      if (results.querySelector('table')) {
        return;
      }
      try {
        const page = await api.identities({ ...filters, pageToken, pageSize: PAGE_SIZE });
        update(results, page.identities.length > 0 ? rows(context, page.identities)
          : Object.values(filters).some(Boolean) ? empty('No identity matches', 'Try a wider time or fewer filters.')
            : empty('No identities yet', 'They appear as soon as a camera sees someone.'));
        update(pager,
          pageToken !== '' && html('a', { class: 'button', href: address('identities', filters) }, 'Newest'),
          page.nextPageToken !== ''
            && html('a', { class: 'button', href: address('identities', { ...filters, pageToken: page.nextPageToken }) }, 'Older'));
      } catch (failure) {
        if (!(failure instanceof api.Failure && failure.status === 'INVALID_ARGUMENT')) {
          throw failure;
        }
        update(results, empty('This search cannot be run', failure.message));
      }
    },
  };
}

/**
 * @param {Context} context
 * @param {Record<string, string>} filters
 */
function form(context, filters) {
  const dates = isDate(context.site.latestSeconds ?? Date.now() / 1000);
  /** @type {(label: string, control: HTMLElement) => HTMLElement} */
  const field = (label, control) => html('label', {}, label, control);
  /** @type {(name: string) => HTMLElement} */
  const number = (name) => html('input', { name, type: 'number', min: 1, placeholder: 'Any', value: filters[name] });
  /** @type {(name: string) => HTMLElement} */
  const moment = (name) => html('input', dates
    ? { name, type: 'datetime-local', step: 1, value: localText(Number.parseFloat(filters[name] ?? '')) }
    : { name, type: 'number', step: 'any', placeholder: 'Seconds', value: filters[name] });
  /** @type {[string, string][]} */
  const cameras = [...context.cameras.values()].map((camera) => [camera.id, camera.displayName]);

  const element = html('form', { class: 'card filters', role: 'search' },
    field('Name or id', html('input', { name: 'search', type: 'search', placeholder: 'amber falcon 42', value: filters.search })),
    field('Camera', select('camera', [['', 'Any'], ...cameras], filters.camera ?? '')),
    field('From', moment('startSeconds')),
    field('Until', moment('endSeconds')),
    field('Size from', number('minSize')),
    field('Size to', number('maxSize')),
    field('Cameras from', number('minCameras')),
    field('In view', select('present', [['', 'Either'], ['true', 'Now'], ['false', 'No longer']], filters.present ?? '')),
    html('button', { class: 'primary' }, 'Search'),
    html('a', { class: 'button', href: address('identities') }, 'Clear'));
  element.addEventListener('submit', (event) => {
    event.preventDefault();
    const values = [...new FormData(element)].map(([name, value]) =>
      [name, dates && name.endsWith('Seconds') && value ? Date.parse(String(value)) / 1000 : value]);
    context.go(address('identities', Object.fromEntries(values)));
  });
  return element;
}

/** @param {number} seconds */
function localText(seconds) {
  if (!isDate(seconds)) {
    return '';
  }
  const offsetMillis = new Date(seconds * 1000).getTimezoneOffset() * 60_000;
  return new Date(seconds * 1000 - offsetMillis).toISOString().slice(0, 19);
}

/**
 * @param {Context} context
 * @param {Identity[]} identities
 */
function rows(context, identities) {
  return table(['Identity', '#Size', 'Journey', 'First seen', '#Seen over', 'State'], identities.map((identity) => {
    const cameras = identity.visits.map((visit) => visit.camera).filter((camera, i, all) => camera !== all[i - 1]);
    const names = cameras.slice(0, MOST_CAMERAS_SHOWN).map((camera) => cameraName(context, camera));
    return [
      identityLink(identity.id, identity.label, identity.size),
      identity.size,
      names.join(' \u2192 ') + (cameras.length > names.length ? ` and ${cameras.length - names.length} more` : ''),
      time(identity.firstSeenSeconds),
      duration(identity.lastSeenSeconds - identity.firstSeenSeconds),
      states(identity),
    ];
  }));
}

/** @param {Record<string, string>} filters */
async function sheet(filters) {
  const identities = await api.allIdentities(filters);
  return {
    columns: 'identity label state size present first_seen last_seen visits cameras',
    rows: identities.map((identity) => [identity.id, identity.label, identity.state.toLowerCase(), identity.size, identity.present,
      instant(identity.firstSeenSeconds), instant(identity.lastSeenSeconds), identity.visitCount, identity.cameras.join(' ')]),
    cut: identities.length >= api.MOST_RECORDS,
  };
}

/** @param {Identity} identity */
export function states(identity) {
  return html('span', { class: 'chips' },
    identity.state === 'PROVISIONAL' ? chip('Provisional', 'warn') : chip('Final', 'plain'),
    identity.present && chip('In view', 'good'));
}
