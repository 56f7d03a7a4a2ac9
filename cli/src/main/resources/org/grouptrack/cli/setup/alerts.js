// Step: alert rules, and the webhook that is told of alerts.

import { html } from './dom.js';
import { action, apply, card, count, field, form, input, inside, item, message, select } from './forms.js';

/** @type {Step} */
export function alerts(app) {
  const site = app.site;
  const fault = message('bad');
  const editor = html('div', {}, ruleCard(app));
  /** @param {Rule} rule */
  const change = (rule) => {
    editor.replaceChildren(ruleCard(app, rule));
    editor.querySelector('input')?.focus();
  };
  /** @param {Rule} rule */
  const row = (rule) =>
    item(
      rule.name,
      describe(site, rule),
      action('Change', fault, () => change(rule)),
      action('Remove', fault, () => apply(app, 'rule/remove', { name: rule.name })),
    );
  const rules = site.rules.length > 0
    ? html('ul', { id: 'rules', class: 'items' }, ...site.rules.map(row))
    : inside(html('p', { class: 'muted' }, 'There are no rules yet, so there will be no alerts.'));
  return [html('div', { class: 'split even' }, editor, html('div', { class: 'stack' }, card('Rules', rules), fault, webhookCard(app)))];
}

/**
 * @param {Site} site
 * @param {Rule} rule
 */
function describe(site, rule) {
  const group = Number(rule.groupOf) > 1 ? `A group of ${rule.groupOf} or more` : 'Anyone';
  const camera = site.cameras.find((one) => one.id === rule.camera);
  return [
    rule.morePeopleThan ? `More than ${count(Number(rule.morePeopleThan), 'person', 'people')}` : group,
    rule.area ? ` in ${rule.area}` : ` in view of ${camera?.name ?? 'any camera'}`,
    rule.longerThan && `, for longer than ${rule.longerThan}`,
    rule.hours.length > 0 ? `, ${rule.hours.join(' and ')}` : '',
  ].join('');
}

/**
 * @param {App} app
 * @param {Rule} [rule]
 */
function ruleCard(app, rule) {
  const site = app.site;
  const name = input('name', rule?.name, { required: true, placeholder: 'Crowd at the gate' });
  const kind = select('kind', [['group', 'A group of at least'], ['crowd', 'More people in all than']], rule?.morePeopleThan ? 'crowd' : 'group');
  const people = input('people', rule ? rule.morePeopleThan || rule.groupOf || 1 : 4, { type: 'number', min: 0, required: true });
  /** @type {[string, string][]} */
  const places = [
    ['', 'In view of any camera'],
    ...site.areas.map((area) => /** @type {[string, string]} */ ([`area:${area.name}`, `In the area ${area.name}`])),
    ...site.cameras.map((camera) => /** @type {[string, string]} */ ([`camera:${camera.id}`, `In view of ${camera.name}`])),
  ];
  const place = select('place', places, rule?.area ? `area:${rule.area}` : `camera:${rule?.camera}`);
  const longer = input('longer', rule?.longerThan, { placeholder: 'at once' });
  const hours = input('hours', rule?.hours.join('; '), { placeholder: 'always' });
  const zone = input('time-zone', site.timeZone || Intl.DateTimeFormat().resolvedOptions().timeZone);
  /** @param {string} prefix */
  const placed = (prefix) => (place.value.startsWith(prefix) ? place.value.slice(prefix.length) : '');
  const submit = () => {
    if (kind.value === 'crowd' && place.value === '') {
      throw new Error('to count all people, choose an area or one camera');
    }
    return apply(app, 'rule', {
      was: rule?.name ?? '',
      timeZone: zone.value,
      rule: {
        name: name.value,
        area: placed('area:'),
        camera: placed('camera:'),
        groupOf: kind.value === 'group' ? people.value : '',
        morePeopleThan: kind.value === 'crowd' ? people.value : '',
        longerThan: longer.value,
        hours: hours.value.split(';').map((part) => part.trim()).filter((part) => part !== ''),
      },
    });
  };
  const fields = [
    field('Name', name, 'What the control room will read.'),
    html('div', { class: 'side-by-side wide-first' }, field('Alert on', kind), field('People', people)),
    field('Where', place),
    field('Only when it lasts longer than', longer, 'Such as 30s or 10m. Use it for a group that stays.'),
    html('div', { class: 'side-by-side' }, field('Only in these hours', hours, 'Such as Mon-Fri 22:00-06:00; Sat-Sun'), field('Time zone', zone, 'For all rules.')),
  ];
  const cancel = (/** @type {HTMLElement} */ fault) => [rule !== undefined && action('Cancel', fault, () => app.show())];
  return card(rule ? 'Change the rule' : 'New rule', form('rule-form', fields, rule ? 'Apply' : 'Add rule', submit, cancel));
}

/** @param {App} app */
function webhookCard(app) {
  const { webhook, webhookSecret } = app.site;
  const url = input('url', '', { type: 'url', required: !webhook, placeholder: webhook ? 'unchanged' : 'https://example.edu/alerts' });
  const secret = input('secret', '', { type: 'password', autocomplete: 'new-password', placeholder: webhookSecret ? 'unchanged' : 'none' });
  const variable = input('variable', /^\$\{env:(.*)}$/.exec(webhookSecret)?.[1], { placeholder: 'WEBHOOK_SECRET' });
  const fields = [
    webhook
      ? message('good', `Alerts are sent to ${webhook}, ${webhookSecret ? 'signed' : 'unsigned'}.`)
      : html('p', { class: 'muted' }, 'Alerts always appear on the dashboard. To tell another system too, give its address.'),
    field('Address', url),
    field('Secret', secret, 'It signs each message, so the receiver needs it too. It goes to a file that only you can read.'),
    html('details', { open: variable.value !== '' }, html('summary', {}, 'More'), inside(field('Secret in an environment variable', variable, 'Its name.'))),
  ];
  const submit = () => apply(app, 'webhook', { url: url.value, secret: secret.value, variable: variable.value });
  return card('Webhook', form('webhook-form', fields, webhook ? 'Apply' : 'Add webhook', submit, (fault) => [
    webhook !== '' && action('Remove webhook', fault, () => apply(app, 'webhook/remove'), { class: 'danger' }),
  ]));
}
