// The service's JSON API. The token lives in this tab's session storage, and travels in a header only.

const TOKEN_KEY = 'grouptrack-token';

/** A list stops at about this many records, which keeps the browser responsive on the largest sites. */
export const MOST_RECORDS = 10_000;
export const MOST_VISITS = 2000;

/** How far back in the topic a watch starts, so that a page that has just opened has events to show. */
const RECENT_RECORDS = 400;

/** A refusal by the service; its status is a gRPC code's name, or OFFLINE when nothing answered. */
export class Failure extends Error {
  /**
   * @param {string} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export function token() {
  return sessionStorage.getItem(TOKEN_KEY) ?? '';
}

/** @param {string} value */
export function setToken(value) {
  sessionStorage.setItem(TOKEN_KEY, value);
}

/** @typedef {Record<string, string | number | boolean | undefined>} Query */

/**
 * @param {string} method
 * @param {string} path
 * @param {Query} query
 * @param {AbortSignal} signal
 */
async function request(method, path, query, signal = AbortSignal.timeout(15_000)) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '');
  const parameters = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  const response = await fetch(`v1/${path}${given.length > 0 ? `?${parameters}` : ''}`, {
    method,
    headers: token() ? { Authorization: `Bearer ${token()}` } : {},
    signal,
  }).catch(() => undefined);
  if (response?.ok) {
    return response;
  }
  const body = await response?.json().catch(() => undefined);
  throw new Failure(body?.error?.status ?? 'OFFLINE', body?.error?.message ?? 'The service does not answer.');
}

/**
 * @param {string} path
 * @param {Query} query
 */
async function get(path, query = {}) {
  return (await request('GET', path, query)).json();
}

/**
 * Follows a list's pages, up to a limit.
 * @param {string} name the list's path, which is usually its field in the response too
 * @param {Query} query
 */
async function all(name, query, limit = MOST_RECORDS, field = name) {
  const records = [];
  let pageToken = '';
  do {
    const page = await get(name, { ...query, pageSize: 1000, pageToken });
    records.push(...page[field]);
    pageToken = page.nextPageToken;
  } while (pageToken && records.length < limit);
  return records;
}

/** @type {() => Promise<Site>} */
export const site = () => get('site');

/** @type {() => Promise<Camera[]>} */
export const cameras = () => all('cameras', {});

/** @type {(query: Query) => Promise<CameraLayout[]>} */
export const routes = (query) => all('routes', query, MOST_RECORDS, 'cameras');

/** @type {(query: Query) => Promise<Flow[]>} */
export const flows = (query) => all('flows', query);

/** @type {(query: Query) => Promise<Visit[]>} */
export const visits = (query) => all('visits', query, MOST_VISITS);

/** @type {(query: Query) => Promise<{identities: Identity[], nextPageToken: string}>} */
export const identities = (query) => get('identities', query);

/** @type {(query: Query) => Promise<Identity[]>} */
export const allIdentities = (query) => all('identities', query);

/** @type {(query: Query) => Promise<{alerts: Alert[], nextPageToken: string}>} */
export const alerts = (query) => get('alerts', query);

/** @type {(query: Query) => Promise<Alert[]>} */
export const allAlerts = (query) => all('alerts', query);

/** @type {(query: Query) => Promise<Counts[]>} */
export const allCounts = (query) => all('counts', query);

/** @type {() => Promise<SitePlan>} */
export const plan = () => get('plan');

/** @type {(id: string) => Promise<Identity | undefined>} */
export const identityIfKept = (id) => get(`identities/${encodeURIComponent(id)}`).catch((failure) => {
  if (!(failure instanceof Failure && failure.status === 'NOT_FOUND')) {
    throw failure;
  }
});

/** @type {(id: string) => Promise<Response>} */
export const erase = (id) => request('DELETE', `identities/${encodeURIComponent(id)}`, {});

/**
 * Hands over recent events and then new ones until the signal aborts, resuming after each break. EventSource cannot send a token.
 * @param {string} zone
 * @param {(events: IdentityEvent[]) => void} listener
 * @param {AbortSignal} signal
 */
export async function watch(zone, listener, signal) {
  let resumeToken = '';
  let recent = RECENT_RECORDS;
  while (!signal.aborted) {
    try {
      const response = await request('GET', 'events', { zone, resumeToken, recent }, signal);
      const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
      let unfinished = '';
      for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
        const lines = (unfinished + chunk.value).split('\n');
        unfinished = lines.pop() ?? '';
        const messages = lines.filter((line) => line.startsWith('data: ')).map((line) => JSON.parse(line.slice('data: '.length)));
        resumeToken = messages.findLast((message) => message.resumeToken)?.resumeToken ?? resumeToken;
        listener(messages.flatMap((message) => message.event ?? []));
      }
    } catch (failure) {
      if (failure instanceof Failure && failure.status === 'OUT_OF_RANGE') {
        [resumeToken, recent] = ['', 0];
      }
    }
    await new Promise((resolve) => setTimeout(resolve, 2000));
  }
}
