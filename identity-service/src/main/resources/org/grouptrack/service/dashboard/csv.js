// Saves rows as a CSV file in which text stays text when a spreadsheet opens it.

import { html } from './dom.js';
import { isDate } from './format.js';

/** @typedef {string | number | boolean | undefined} Cell */
/** @typedef {{ columns: string, rows: Cell[][], cut?: boolean }} Sheet the columns' names have spaces between */

/** What makes a spreadsheet run a cell as a formula, also in the full-width forms. */
const FORMULA = /^\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]/;

/** @param {Cell} cell */
function field(cell) {
  if (typeof cell !== 'string') {
    return String(cell ?? '');
  }
  const text = cell.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
  // Where the list separator is a semicolon, a formula could otherwise start behind one.
  const inert = text.split(';').map((part) => (FORMULA.test(part.replace(/^[\s"]*/, '')) ? `'${part}` : part)).join(';');
  return `"${inert.replaceAll('"', '""')}"`;
}

/**
 * An event time as an instant in UTC, or as seconds for a recording that counts from zero.
 * @param {number | undefined} seconds
 */
export function moment(seconds) {
  return seconds !== undefined && isDate(seconds) ? new Date(seconds * 1000).toISOString() : seconds;
}

/**
 * A button that fetches a sheet and saves it, and says so if that fails or the sheet is cut short.
 * @param {string} name of the file, without its ending
 * @param {() => Promise<Sheet>} load
 */
export function exportButton(name, load) {
  const note = html('span', { class: 'problem', role: 'status' });
  const button = html('button', { type: 'button' }, 'Export CSV');
  button.addEventListener('click', async () => {
    button.disabled = true;
    try {
      const { columns, rows, cut } = await load();
      const lines = [columns.split(' ').join(','), ...rows.map((row) => row.map(field).join(','))];
      // Without the byte order mark, Excel reads the file in a local code page.
      const href = URL.createObjectURL(new Blob([`\uFEFF${lines.join('\r\n')}\r\n`], { type: 'text/csv' }));
      html('a', { href, download: `${name}.csv` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      note.textContent = cut ? `Only the newest ${rows.length.toLocaleString()} were saved.` : '';
    } catch (failure) {
      note.textContent = `Nothing was saved: ${failure instanceof Error ? failure.message : 'something failed'}`;
    }
    button.disabled = false;
  });
  return html('span', { class: 'actions' }, note, button);
}
