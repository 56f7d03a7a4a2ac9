// Alerts: their page, their table, and the bar that shows the open ones on every page.

import * as api from './api.js';
import { exportButton, moment } from './csv.js';
import { address, html, update } from './dom.js';
import { count, duration, people, time } from './format.js';
import { cameraName, card, chip, chooser, empty, heading, identityLink, loading, table } from './parts.js';

const PAGE_SIZE = 50;
const MOST_IN_BAR = 3;

/** A replay starts this long before its alert, to show how it came about. */
const LEAD_SECONDS = 5;

/** @type {Page} */
export function alertsPage(context) {
  const rules = context.site.alertRules;
  const filters = { rule: context.query.get('rule') ?? '', open: context.query.get('open') ?? '' };
  const pageToken = context.query.get('pageToken') ?? '';
  const title = heading('Alerts', 'One alert for each time that a rule of the site file was met, the latest first.',
    rules.length > 0 && chooser('Rule', [['', 'All'], ...rules.map(({ name }) => /** @type {[string, string]} */ ([name, name]))],
      filters.rule, (rule) => address('alerts', { ...filters, rule })),
    rules.length > 0 && chooser('State', [['', 'Either'], ['true', 'Open'], ['false', 'Ended']], filters.open,
      (open) => address('alerts', { ...filters, open })));
  if (rules.length === 0) {
    const none = html('div', { class: 'card' }, empty('No rules', 'Add them under "alerts" in the site file, and restart the service.'));
    return { title: 'Alerts', content: [title, none], refresh: async () => {} };
  }
  const rows = html('div', { class: 'scroll' }, loading());
  const pager = html('span', { class: 'actions' });
  return {
    title: 'Alerts',
    content: [
      title,
      card('Alerts', rows, pager, exportButton('alerts', () => sheet(filters))),
      card('Rules', table(['Rule', 'Looks for', 'Where'], rules.map((rule) => [rule.name, sought(rule), place(context, rule) || 'Anywhere']))),
    ],
    async refresh() {
      const page = await api.alerts({ ...filters, pageToken, pageSize: PAGE_SIZE });
      update(rows, page.alerts.length > 0 ? alertTable(context, page.alerts) : empty('No alerts', 'They appear here as soon as a rule is met.'));
      update(pager,
        pageToken !== '' && html('a', { class: 'button', href: address('alerts', filters) }, 'Newest'),
        page.nextPageToken !== '' && html('a', { class: 'button', href: address('alerts', { ...filters, pageToken: page.nextPageToken }) }, 'Older'));
    },
  };
}

/**
 * @param {Context} context
 * @param {Alert[]} alerts
 */
export function alertTable(context, alerts) {
  return table(['Rule', 'State', 'Where', 'Who', 'Raised', '#Lasted', ''], alerts.map((alert) => [
    html('strong', {}, alert.rule),
    alert.endSeconds === undefined ? chip('Open', 'bad') : chip('Ended', 'plain'),
    place(context, alert),
    alert.identityId ? identityLink(alert.identityId, alert.identityLabel, alert.peakPersonCount)
      : `${alert.endSeconds === undefined ? '' : 'Up to '}${people(alert.peakPersonCount)}`,
    time(alert.raisedSeconds),
    alert.endSeconds === undefined ? '' : duration(alert.endSeconds - alert.startSeconds),
    html('a', { href: replayAddress(alert) }, 'Replay'),
  ]));
}

/**
 * The open alerts in one line.
 * @param {Alert[]} alerts
 * @param {boolean} more whether there are more than these
 */
export function alertBar(alerts, more) {
  return [
    html('a', { class: 'total', href: address('alerts', { open: 'true' }) },
      `${count(alerts.length)}${more ? '+' : ''} open ${alerts.length === 1 ? 'alert' : 'alerts'}`),
    ...alerts.slice(0, MOST_IN_BAR).map((alert) => html('a', { href: replayAddress(alert) },
      html('strong', {}, alert.rule), ` ${alert.identityLabel || people(alert.personCount)}, ${time(alert.raisedSeconds)}`)),
  ];
}

/** @param {Alert} alert */
function replayAddress(alert) {
  return address('', { zone: alert.zone, at: alert.raisedSeconds - LEAD_SECONDS, group: alert.identityId });
}

/**
 * @param {Context} context
 * @param {{ area: string, camera: string }} where
 */
function place(context, { area, camera }) {
  return area || cameraName(context, camera);
}

/** @param {AlertRule} rule */
function sought({ kind, personCount, longerThanSeconds, limitedHours }) {
  const who = kind === 'CROWD' ? `More than ${people(personCount - 1)}` : personCount > 1 ? `A group of ${personCount} or more` : 'Anybody';
  return `${who}${longerThanSeconds > 0 ? `, for over ${duration(longerThanSeconds)}` : ''}${limitedHours ? ', at set hours' : ''}`;
}

/** @param {import('./api.js').Query} filters */
async function sheet(filters) {
  const alerts = await api.allAlerts(filters);
  return {
    columns: 'rule state area camera people peak start raised end label identity alert',
    rows: alerts.map((alert) => [alert.rule, alert.state.toLowerCase(), alert.area, alert.camera, alert.personCount, alert.peakPersonCount,
      moment(alert.startSeconds), moment(alert.raisedSeconds), moment(alert.endSeconds), alert.identityLabel, alert.identityId, alert.id]),
    cut: alerts.length >= api.MOST_RECORDS,
  };
}
