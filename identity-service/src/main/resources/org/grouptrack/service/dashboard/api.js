// The service's JSON API. The token lives in this tab's session storage, and travels in a header only.

const TOKEN_KEY = 'grouptrack-token';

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
 * Follows a list's pages, up to a limit that keeps the browser responsive on the largest sites.
 * @param {string} name the list's path, and its field in the response
 * @param {Query} query
 */
async function all(name, query, limit = 10_000) {
  const records = [];
  let pageToken = '';
  do {
    const page = await get(name, { ...query, pageSize: 1000, pageToken });
    records.push(...page[name]);
    pageToken = page.nextPageToken;
  } while (pageToken && records.length < limit);
  return records;
}

/** @type {() => Promise<Site>} */
export const site = () => get('site');

/** @type {() => Promise<Camera[]>} */
export const cameras = () => all('cameras', {});

/** @type {(query: Query) => Promise<Flow[]>} */
export const flows = (query) => all('flows', query);

/** @type {(query: Query) => Promise<Visit[]>} */
export const visits = (query) => all('visits', query, 2000);

/** @type {(query: Query) => Promise<{identities: Identity[], nextPageToken: string}>} */
export const identities = (query) => get('identities', query);

/** @type {(id: string) => Promise<Identity>} */
export const identity = (id) => get(`identities/${encodeURIComponent(id)}`);

/** @type {(id: string) => Promise<Response>} */
export const erase = (id) => request('DELETE', `identities/${encodeURIComponent(id)}`, {});

/**
 * Hands over events until the signal aborts, resuming after each break. EventSource cannot send a token.
 * @param {string} zone
 * @param {(event: IdentityEvent) => void} listener
 * @param {AbortSignal} signal
 */
export async function watch(zone, listener, signal) {
  let resumeToken = '';
  while (!signal.aborted) {
    try {
      const response = await request('GET', 'events', { zone, resumeToken }, signal);
      const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
      let unfinished = '';
      for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
        const lines = (unfinished + chunk.value).split('\n');
        unfinished = lines.pop() ?? '';
        for (const line of lines.filter((each) => each.startsWith('data: '))) {
          const message = JSON.parse(line.slice('data: '.length));
          resumeToken = message.resumeToken ?? resumeToken;
          if (message.event) {
            listener(message.event);
          }
        }
      }
    } catch (failure) {
      if (failure instanceof Failure && failure.status === 'OUT_OF_RANGE') {
        resumeToken = '';
      }
    }
    await new Promise((resolve) => setTimeout(resolve, 2000));
  }
}
