// Talks to the setup command, with the key that the address's one-time token is traded for.

const STORED = 'grouptrack-setup';
let key = '';

/** Trades the token, unless this browser has done so before. */
export async function signIn() {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const [usedToken, usedKey] = (localStorage.getItem(STORED) ?? '').split(' ');
  if (usedToken === token && usedKey) {
    key = usedKey;
    return;
  }
  key = (await post(route('session', { token }))).key;
  localStorage.setItem(STORED, `${token} ${key}`);
}

/**
 * @param {string} name
 * @param {Record<string, string | number | boolean>} parameters
 */
export function route(name, parameters) {
  return `${name}?${new URLSearchParams(Object.entries(parameters).map(([one, value]) => [one, String(value)]))}`;
}

/**
 * Sends a request. A refusal is thrown, with the command's own words.
 * @param {string} path
 * @param {RequestInit} options
 */
export async function request(path, options = {}) {
  const response = await fetch(`api/${path}`, { ...options, headers: { Authorization: `Bearer ${key}` } }).catch(() => {
    throw new Error('setup does not answer. If it has ended, start it again and open the address that it prints');
  });
  if (!response.ok) {
    const answer = await response.json().catch(() => undefined);
    throw new Error(answer?.error?.message ?? `setup answered with status ${response.status}`);
  }
  return response;
}

/** @param {string} path */
export async function get(path) {
  return (await request(path)).json();
}

/**
 * @param {string} path
 * @param {unknown} [body] a file, or a value for JSON
 */
export async function post(path, body) {
  return (await request(path, { method: 'POST', body: body instanceof Blob ? body : JSON.stringify(body) })).json();
}

/** @param {number} milliseconds */
export function pause(milliseconds) {
  return new Promise((resolve) => {
    setTimeout(resolve, milliseconds);
  });
}
