// The pieces that pages share.

import { address, html } from './dom.js';

/** @import { Child } from './dom.js' */

const COLOURS = 8;

/**
 * The class that gives an identity the same colour on every page. Lone people are grey, so that groups stand out.
 * @param {string} id
 * @param {number} size
 */
export function colour(id, size) {
  const hash = [...id].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 65_521, 0);
  return size > 1 ? `colour-${hash % COLOURS}` : 'colour-lone';
}

/** @param {string} id */
export function identityAddress(id) {
  return address(`identities/${encodeURIComponent(id)}`);
}

/**
 * @param {string} id
 * @param {string} label
 * @param {number} [size]
 */
export function identityLink(id, label, size) {
  const badge = size ? html('span', { class: `badge ${colour(id, size)}`, title: `Size ${size}` }, size) : false;
  return html('a', { class: 'identity', href: identityAddress(id) }, badge,
    html('span', {}, label !== '' && html('span', { class: 'spoken' }, label), html('code', { class: label !== '' && 'beside' }, id)));
}

/**
 * @param {Context} context
 * @param {string} id
 */
export function cameraName(context, id) {
  return context.cameras.get(id)?.displayName || id;
}

/**
 * @param {string} text
 * @param {'good' | 'warn' | 'bad' | 'plain'} tone
 */
export function chip(text, tone) {
  return html('span', { class: `chip ${tone}` }, text);
}

/**
 * @param {Child} title
 * @param {Child} subtitle
 * @param {Child[]} tools
 */
export function heading(title, subtitle, ...tools) {
  return html('div', { class: 'heading' },
    html('div', {}, html('h1', {}, title), html('p', { class: 'muted' }, subtitle)),
    html('div', { class: 'actions' }, ...tools));
}

/**
 * @param {string} title
 * @param {Child} body
 * @param {Child[]} tools
 */
export function card(title, body, ...tools) {
  return html('section', { class: 'card' }, html('header', {}, html('h2', {}, title), ...tools), body);
}

/** @param {[string, Child][]} figures */
export function tiles(figures) {
  return figures.map(([label, value]) => html('div', { class: 'tile' }, html('dt', {}, label), html('dd', {}, value)));
}

/**
 * @param {string} title
 * @param {Child[]} advice
 */
export function empty(title, ...advice) {
  return html('div', { class: 'empty' }, html('strong', {}, title), html('p', {}, ...advice));
}

export function loading() {
  return html('div', { class: 'empty', role: 'status' }, html('span', { class: 'spinner' }), html('p', {}, 'Loading'));
}

/**
 * On a phone each row becomes a block, in which the cells are named by their columns.
 * @param {string[]} columns a leading '#' marks a column of numbers
 * @param {Child[][]} rows
 */
export function table(columns, rows) {
  const kind = (/** @type {number} */ index) => columns[index]?.startsWith('#') && 'number';
  const head = columns.map((name, i) => html('th', { scope: 'col', class: kind(i) }, name.replace('#', '')));
  const body = rows.map((row) => html('tr', {}, ...row.map((cell, i) =>
    html('td', { class: kind(i), 'data-column': columns[i]?.replace('#', '') }, cell))));
  return html('table', {}, html('thead', {}, html('tr', {}, ...head)), html('tbody', {}, ...body));
}

/**
 * A horizontal bar; the ends are shares of the full width.
 * @param {number} from
 * @param {number} to
 * @param {string} kind
 */
export function bar(from, to, kind) {
  const element = html('span', { class: `bar-fill ${kind}` });
  element.style.left = `${(100 * Math.min(from, to)).toFixed(2)}%`;
  element.style.width = `${(100 * Math.abs(to - from)).toFixed(2)}%`;
  return element;
}

/**
 * @param {string} name
 * @param {[string, string][]} options values and their labels
 * @param {string} chosen
 */
export function select(name, options, chosen) {
  return html('select', { name }, ...options.map(([value, text]) => html('option', { value, selected: value === chosen }, text)));
}

/**
 * A choice that is part of the page's address.
 * @param {string} label
 * @param {[string, string][]} options
 * @param {string} chosen
 * @param {(value: string) => string} addressOf
 */
export function chooser(label, options, chosen, addressOf) {
  const choice = select(label, options, chosen);
  choice.addEventListener('change', () => location.assign(addressOf(choice.value)));
  return html('label', { class: 'inline' }, label, choice);
}

/**
 * The zone that a page with a plan shows, and the control that changes it where there are several.
 * @param {Context} context
 * @param {string} path
 */
export function zoneOf(context, path) {
  const zones = [...new Set([...context.cameras.values()].map((camera) => camera.zone))].sort();
  const zone = zones.find((each) => each === context.query.get('zone')) ?? zones[0] ?? '';
  const others = Object.fromEntries(context.query);
  const control = zones.length > 1
    && chooser('Zone', zones.map((each) => [each, each]), zone, (value) => address(path, { ...others, zone: value }));
  return { zone, control };
}
