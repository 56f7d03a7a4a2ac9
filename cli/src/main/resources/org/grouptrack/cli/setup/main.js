// The frame of the setup page: its steps, the draft of the site, and saving.

import { alerts } from './alerts.js';
import { get, post, signIn } from './api.js';
import { areas } from './areas.js';
import { calibrate } from './calibrate.js';
import { cameras } from './cameras.js';
import { html } from './dom.js';
import { count, sentence } from './forms.js';
import { ignore } from './ignore.js';
import { plan } from './plan.js';
import { save } from './save.js';

/** @type {{ id: string, name: string, title: string, lead: string, build: Step, done: (site: Site) => boolean }[]} */
const STEPS = [
  {
    id: 'cameras',
    name: 'Cameras',
    title: 'Add your cameras',
    lead: 'This is the only step that a site needs. A green box is a person, and an orange frame is a group.',
    build: cameras,
    done: (site) => site.cameras.length > 0,
  },
  {
    id: 'plan',
    name: 'Plan',
    title: 'Load a plan',
    lead: 'The dashboard shows groups on this picture, and you will calibrate the cameras against it.',
    build: plan,
    done: (site) => site.plan !== null,
  },
  {
    id: 'calibrate',
    name: 'Calibrate',
    title: 'Calibrate each camera',
    lead: 'Match about eight spots on the ground between the picture and the plan. GroupTrack then knows where people are, in metres.',
    build: calibrate,
    done: (site) => site.cameras.length > 0 && site.cameras.every((camera) => camera.inMetres),
  },
  {
    id: 'ignore',
    name: 'Ignore',
    title: 'Leave parts of a picture out',
    lead: 'If a poster, a screen, a mirror or a road gets boxes, draw round it. Most cameras need none.',
    build: ignore,
    done: (site) => site.cameras.some((camera) => camera.ignore.length > 0),
  },
  {
    id: 'areas',
    name: 'Areas',
    title: 'Name areas',
    lead: 'Alerts and charts can be about an area, such as an entrance or a square.',
    build: areas,
    done: (site) => site.areas.length > 0,
  },
  {
    id: 'alerts',
    name: 'Alerts',
    title: 'Say what to be told of',
    lead: 'A rule raises one alert for each occurrence, and ends it when that is over.',
    build: alerts,
    done: (site) => site.rules.length > 0,
  },
  {
    id: 'save',
    name: 'Save',
    title: 'Save and check',
    lead: 'The site file keeps its comments, and every setting that this page does not show.',
    build: save,
    done: () => false,
  },
];

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {unknown} trouble empty to say nothing */
function warn(trouble) {
  part('banner').textContent = sentence(trouble);
  part('banner').hidden = trouble === '';
}

/** @implements {App} */
class Page {
  camera = '';
  #leaving = new AbortController();

  /** @param {Site} site */
  constructor(site) {
    this.site = site;
  }

  /**
   * @param {string} route
   * @param {unknown} [body]
   */
  async change(route, body) {
    this.site = await post(route, body);
    this.#showFrame();
  }

  async save() {
    await this.change('save');
    if (location.hash === '#save') {
      this.show();
    }
    location.hash = 'save';
  }

  show() {
    const index = this.#index();
    const [step, next] = STEPS.slice(index);
    if (!step) {
      return;
    }
    this.#leaving.abort();
    this.#leaving = new AbortController();
    this.#showFrame();
    const content = [
      html('div', {}, html('h1', {}, step.title), html('p', { class: 'lead' }, step.lead)),
      ...step.build(this, this.#leaving.signal),
      next !== undefined && html('a', { class: 'button onward', href: `#${next.id}` }, `Next: ${next.name} →`),
    ];
    part('page').replaceChildren(...content.filter((node) => node !== false));
    part('page').focus({ preventScroll: true });
  }

  #index() {
    return Math.max(0, STEPS.findIndex((step) => `#${step.id}` === location.hash));
  }

  #showFrame() {
    const site = this.site;
    const links = STEPS.map((step, index) => {
      const done = step.done(site);
      const mark = html('span', { class: `step-mark ${done ? 'done' : ''}` }, done ? '✓' : index + 1);
      return html('a', { 'href': `#${step.id}`, 'aria-current': index === this.#index() && 'step' }, mark, step.name);
    });
    part('steps').replaceChildren(...links);
    part('unsaved').textContent = site.unsaved > 0 ? count(site.unsaved, 'unsaved change') : site.cameras.length > 0 ? 'All saved' : '';
    part('unsaved').classList.toggle('pending', site.unsaved > 0);
    part('undo').toggleAttribute('disabled', site.unsaved === 0);
    part('save').toggleAttribute('disabled', site.cameras.length === 0);
    warn(site.conflict);
  }
}

async function start() {
  await signIn();
  const page = new Page(await get('site'));
  part('save').addEventListener('click', () => page.save().catch(warn));
  part('undo').addEventListener('click', () => page.change('undo').then(() => page.show(), warn));
  addEventListener('hashchange', () => {
    page.show();
    scrollTo(0, 0);
  });
  page.show();
}

start().catch(warn);
