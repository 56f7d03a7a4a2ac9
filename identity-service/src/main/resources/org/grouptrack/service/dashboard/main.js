// The shell: picks the page from the address, keeps it fresh, and says when the service cannot be reached.

import { alertBar, alertsPage } from './alerts.js';
import * as api from './api.js';
import { camerasPage } from './cameras.js';
import { chartsPage } from './charts.js';
import { html, update } from './dom.js';
import { flowsPage } from './flows.js';
import { duration } from './format.js';
import { identityPage } from './identity.js';
import { live } from './live.js';
import { empty, loading } from './parts.js';
import { routesPage } from './routes.js';
import { search } from './search.js';

const REFRESH_MILLIS = 2000;

/** A replica checks itself against Kafka every few seconds, so this is several checks missed. */
const STALE_SECONDS = 20;

/** @type {Map<string, Page>} */
const PAGES = new Map([
  ['', live],
  ['alerts', alertsPage],
  ['identities', search],
  ['charts', chartsPage],
  ['flows', flowsPage],
  ['routes', routesPage],
  ['cameras', camerasPage],
]);

/**
 * @template {HTMLElement} E
 * @param {string} id
 * @param {new () => E} type
 */
function part(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`index.html has no ${id}`);
  }
  return element;
}

const main = part('page', HTMLElement);
const dialog = part('token-dialog', HTMLDialogElement);
const tokenInput = part('token', HTMLInputElement);
let current = new AbortController();
let pageTitle = document.title;

/**
 * The plan may hold a large picture, so it is fetched again only when it has changed.
 * @type {{ digest: string, plan: SitePlan } | undefined}
 */
let fetched;

/** @param {Site} site */
async function planOf(site) {
  if (fetched?.digest !== site.planDigest) {
    fetched = { digest: site.planDigest, plan: await api.plan() };
  }
  return fetched.plan;
}

/**
 * Puts the open alerts above the page, and their number in the tab's title.
 * @param {Site} site
 */
async function showOpenAlerts(site) {
  const { alerts, nextPageToken } = site.alertRules.length > 0 ? await api.alerts({ open: true }) : { alerts: [], nextPageToken: '' };
  const bar = part('open-alerts', HTMLElement);
  bar.hidden = site.alertRules.length === 0;
  bar.classList.toggle('raised', alerts.length > 0);
  update(bar, ...(alerts.length > 0 ? alertBar(alerts, nextPageToken !== '') : ['No open alerts']));
  document.title = `${alerts.length > 0 ? `(${alerts.length}) ` : ''}${pageTitle}`;
  return alerts;
}

/**
 * @param {string} state
 * @param {'good' | 'warn' | 'bad'} tone
 */
function report(state, tone, explanation = '') {
  const [connection, banner] = [part('connection', HTMLElement), part('banner', HTMLElement)];
  connection.className = `connection ${tone}`;
  update(connection, state);
  banner.hidden = !explanation;
  update(banner, explanation);
  main.classList.toggle('stale', tone === 'bad');
}

/** @param {string} hint */
function askForToken(hint) {
  update(part('token-hint', HTMLElement), `${hint} The browser keeps a token until you close this tab.`);
  tokenInput.value = '';
  dialog.showModal();
}

/** @type {Page} */
function unknownPage() {
  const content = [empty('No such page', html('a', { href: '#/' }, 'Go to the live plan'))];
  return { title: 'No such page', content, refresh: async () => {} };
}

function route() {
  const [path = '', ...rest] = location.hash.replace(/^#\/?/, '').split('?');
  const [name = '', id = ''] = path.split('/');
  const query = new URLSearchParams(rest.join('?'));
  try {
    const page = name === 'identities' && id ? identityPage : PAGES.get(name) ?? unknownPage;
    return { name, id: decodeURIComponent(id), query, page };
  } catch {
    return { name, id, query, page: unknownPage };
  }
}

/** @param {string} target */
function go(target) {
  if (target === location.hash) {
    void open();
  } else {
    location.assign(target);
  }
}

/**
 * @param {unknown} failure
 * @returns {boolean} whether trying again can help
 */
function explain(failure) {
  const status = failure instanceof api.Failure ? failure.status : 'FAULT';
  if (status === 'UNAUTHENTICATED') {
    report('Locked', 'warn');
    part('open-alerts', HTMLElement).hidden = true;
    main.replaceChildren(empty('This service needs a token', 'Choose Token above to enter yours.'));
    askForToken(api.token() ? 'The service refused that token.' : 'This service needs a token.');
    return false;
  }
  if (status === 'UNAVAILABLE') {
    report('Catching up', 'warn', 'The service is catching up with Kafka. This page will fill in by itself.');
  } else if (status === 'OFFLINE') {
    report('Disconnected', 'bad', 'The service does not answer, so what you see may be out of date. Trying again.');
  } else {
    report('Error', 'bad', `${failure instanceof Error ? failure.message : 'Something failed'}. Trying again.`);
  }
  return true;
}

/** Shows the page at the current address, and refreshes it until another is opened. */
async function open() {
  current.abort();
  const controller = new AbortController();
  const { signal } = controller;
  current = controller;
  const { name, id, query, page } = route();
  for (const link of document.querySelectorAll('nav a')) {
    link.setAttribute('aria-current', link.getAttribute('data-page') === name ? 'page' : 'false');
  }
  // Keyboard users go on from the control that they used, if the new page has it too, or else from its top.
  const focused = main.contains(document.activeElement) ? document.activeElement?.getAttribute('name') ?? '' : undefined;
  main.replaceChildren(loading());
  /** @type {{context: Context, shown: ReturnType<Page>} | undefined} */
  let mounted;
  while (!signal.aborted) {
    try {
      const [site, cameras] = await Promise.all([api.site(), api.cameras()]);
      const [plan, openAlerts] = await Promise.all([planOf(site), showOpenAlerts(site)]);
      const known = { site, plan, openAlerts, cameras: new Map(cameras.map((camera) => [camera.id, camera])) };
      if (!mounted && !signal.aborted) {
        const context = { ...known, id, query, signal, go };
        mounted = { context, shown: page(context) };
        main.replaceChildren(...mounted.shown.content);
        const title = `${mounted.shown.title} \u00b7 ${site.displayName} \u00b7 GroupTrack`;
        document.title = document.title.replace(pageTitle, () => title);
        pageTitle = title;
        update(part('site', HTMLElement), site.displayName);
        if (focused !== undefined) {
          (document.getElementsByName(focused)[0] ?? main).focus();
        }
      }
      Object.assign(mounted?.context ?? {}, known);
      await mounted?.shown.refresh();
      if (site.stalenessSeconds > STALE_SECONDS) {
        report('Behind', 'warn', `The service has not been up to date with Kafka for ${duration(site.stalenessSeconds)}.`);
      } else {
        report('Connected', 'good');
      }
    } catch (failure) {
      if (!signal.aborted && !explain(failure)) {
        controller.abort();
      }
    }
    do {
      await new Promise((resolve) => setTimeout(resolve, REFRESH_MILLIS));
      // A tab in the background draws nothing, but its title still tells of alerts.
      if (document.hidden && mounted && !signal.aborted) {
        await showOpenAlerts(mounted.context.site).catch(() => {});
      }
    } while (document.hidden && !signal.aborted);
  }
}

part('skip', HTMLElement).addEventListener('click', () => main.focus());
part('token-button', HTMLElement).addEventListener('click', () => askForToken('Enter a token, or none to forget yours.'));
part('token-cancel', HTMLElement).addEventListener('click', () => dialog.close());
part('token-form', HTMLElement).addEventListener('submit', (event) => {
  event.preventDefault();
  api.setToken(tokenInput.value.trim());
  tokenInput.value = '';
  dialog.close();
  void open();
});
addEventListener('hashchange', () => void open());
void open();
