// Step: name the site, save it, and follow the check.

import { get, pause } from './api.js';
import { html } from './dom.js';
import { action, apply, attempt, buttons, card, count, field, form, input, inside, message, select, sentence } from './forms.js';

/** @type {Step} */
export function save(app, signal) {
  const site = app.site;
  const fault = message('bad');
  const report = html('div', { id: 'check', class: 'stack tight' });
  attempt(fault, async () => {
    for (let running = true; running && !signal.aborted; await pause(500)) {
      /** @type {CheckReport} */
      const check = await get('check');
      const lines = describe(check, site);
      if (report.textContent !== lines.map((line) => line.textContent).join('')) {
        report.replaceChildren(...lines);
      }
      running = check.state === 'RUNNING';
    }
  });

  const name = input('name', site.name, { required: true });
  const ground = select('ground', [['', 'Shared once every camera is calibrated'], ['shared', 'Shared by all cameras'], ['per-camera', 'Each camera has its own']], site.ground);
  const settings = [
    field('Name', name, 'A site that has run before starts afresh under a new name.'),
    field('Ground', ground, site.sharedGround
      ? 'Now shared: positions in different cameras are compared, and shown on the plan.'
      : 'Now each camera has its own. The site learns the routes between them while it runs, and shows no plan.'),
  ];
  const file = /^[\w./-]+$/.test(site.file) ? site.file : `'${site.file.replaceAll("'", "'\\''")}'`;
  return [
    html(
      'div',
      { class: 'split' },
      html(
        'div',
        { class: 'stack' },
        card('Check', inside(
          site.unsaved > 0 && message('warn', `${count(site.unsaved, 'change is', 'changes are')} not saved yet.`),
          report,
          fault,
          buttons(action('Save and check', fault, () => app.save(), { class: 'primary' })),
        )),
        card('Then start the site', inside(
          html('p', {}, 'End setup with Ctrl-C in its terminal, and run this. It prints the address of the dashboard. A site that is running already takes up changes when it is started again.'),
          html('code', { class: 'command' }, `./grouptrack run ${file} --data data`),
        )),
      ),
      card('Site', form('site-form', settings, 'Apply', () => apply(app, 'settings', { name: name.value, ground: ground.value }))),
    ),
  ];
}

/**
 * @param {CheckReport} check
 * @param {Site} site
 */
function describe(check, site) {
  const lines = check.lines.map((line) => {
    const [, id, kind, rest] = /^(?:([\w.-]+): )??(ok$|problem: |warning: )(.*)/.exec(line) ?? [];
    const camera = site.cameras.find((one) => one.id === id)?.name ?? id;
    const text = `${camera ? `${camera}: ` : ''}${kind === 'ok' ? 'all is well.' : sentence(rest ?? line)}`;
    return message(kind === 'ok' ? 'good' : kind === 'problem: ' ? 'bad' : 'warn', text);
  });
  const troubled = check.lines.some((line) => !line.endsWith(': ok'));
  const last = {
    NONE: `Saving writes ${site.file}, and then tries every camera.`,
    RUNNING: 'Saved. Each camera is now watched for about 15 seconds…',
    PASSED: `Saved, and the check has passed${troubled ? ', with warnings' : ''}.`,
    FAILED: `Saved, but the check has failed. ${lines.some((line) => line.matches('.bad')) ? 'Mend the problems above, and save again.' : sentence(check.failure)}`,
  };
  return [...lines, html('p', { role: 'status', class: check.state === 'FAILED' && 'problem' }, last[check.state])];
}
