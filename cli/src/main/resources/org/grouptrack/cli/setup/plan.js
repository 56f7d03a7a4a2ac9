// Step: load the plan's picture, and set its scale from a known distance.

import { post, route } from './api.js';
import { html } from './dom.js';
import { action, apply, attempt, buttons, card, field, form, input, inside, message } from './forms.js';
import { VIEW, decode, planPicture } from './ground.js';
import { Viewer, cornersOf, middleOf } from './viewer.js';

/** The command has the same limit. Asking here spares a long upload. */
const MOST_MIB = 10;

/** @type {Step} */
export function plan(app) {
  const stored = app.site.plan;
  const fault = message('bad');
  const work = html('div', { class: 'stack' });
  const chooser = input('plan', '', { type: 'file', accept: '.png,.jpg,.jpeg,.svg' });
  chooser.addEventListener('change', () =>
    attempt(fault, async () => {
      const file = chooser.files?.[0];
      if (!file) {
        return;
      }
      const tooLarge = file.size > MOST_MIB << 20;
      const content = tooLarge ? undefined : new Blob([await file.arrayBuffer()]);
      chooser.value = '';
      if (!content) {
        throw new Error(`the plan is too large: the limit is ${MOST_MIB} MiB`);
      }
      /** @type {Size & { type: string }} */
      const found = await post('plan/try', content);
      work.replaceChildren(scaling(app, await decode(content.slice(0, content.size, found.type)), found, content));
    }),
  );
  if (stored) {
    attempt(fault, async () => {
      const picture = await planPicture();
      if (work.childElementCount === 0) {
        work.append(scaling(app, picture, stored));
      }
    });
  }
  return [
    html('div', { id: 'plan-file', class: 'card' }, inside(
      field(stored ? 'Another picture' : 'Picture of the site from above', chooser, `A floor plan, a map or an aerial photograph: PNG, JPEG or SVG, up to ${MOST_MIB} MiB.`),
      fault,
      stored !== null && buttons(action('Remove the plan', fault, () => apply(app, 'plan/remove'), { class: 'danger' })),
    )),
    work,
  ];
}

/**
 * @param {App} app
 * @param {CanvasImageSource} picture
 * @param {Size} size
 * @param {Blob} [content] of a picture that the site does not have yet
 */
function scaling(app, picture, { width, height }, content) {
  const stored = content ? null : app.site.plan;
  const placed = app.site.areas.length > 0 || app.site.cameras.some((camera) => camera.size);
  /** @type {Point[]} */
  let ends = [];
  const prompt = message('plain');
  const distance = input('distance', '', { type: 'number', min: 0, step: 'any' });
  const scale = input('scale', stored?.scale, { type: 'number', min: 0, step: 'any' });
  const u = input('u', stored?.origin?.x, { type: 'number', step: 'any', placeholder: '0' });
  const v = input('v', stored?.origin?.y, { type: 'number', step: 'any', placeholder: String(height) });
  const carry = html('input', { type: 'checkbox', name: 'carry', checked: true });
  const viewer = new Viewer('plan', 'The plan');
  const whole = { left: 0, top: 0, width, height };
  const origin = () => ({ x: u.valueAsNumber || 0, y: v.value === '' ? height : v.valueAsNumber });

  const measure = () => {
    const [from, to] = ends;
    const pixels = from && to ? Math.hypot(to.x - from.x, to.y - from.y) : 0;
    if (pixels > 0 && distance.valueAsNumber > 0) {
      scale.value = (distance.valueAsNumber / pixels).toPrecision(6);
    }
    const metres = scale.valueAsNumber;
    const extent = metres > 0 ? `The plan is ${(width * metres).toFixed(1)} m wide and ${(height * metres).toFixed(1)} m high. ` : '';
    const next = ['Click two places whose distance you know, far apart.', 'Now click the other place.', distance.value ? '' : 'Enter their distance.'];
    prompt.textContent = extent + (stored && ends.length === 0 ? 'To measure it again, click two places.' : next[ends.length]);
    viewer.redraw();
  };
  viewer.element.classList.add('paper');
  viewer.frame(whole);
  viewer.handles = () => ends;
  viewer.onDragged = measure;
  viewer.onClick = (point, handle) => {
    if (!handle) {
      ends = [...(ends.length < 2 ? ends : []), point];
      measure();
    }
  };
  viewer.layers.push(() => {
    viewer.line(cornersOf(whole), '#0000', 1, '#fff');
    viewer.picture(picture, whole);
    viewer.mark(origin(), '#6b778c', 4);
    viewer.label(origin(), '0, 0', '#6b778c');
    viewer.line(ends, VIEW, 3);
    ends.forEach((end) => viewer.mark(end, VIEW));
    if (ends.length === 2 && distance.value) {
      viewer.label(middleOf(ends), `${distance.value} m`, VIEW, true);
    }
  });
  [distance, u, v].forEach((control) => control.addEventListener('input', measure));
  scale.addEventListener('input', () => {
    distance.value = '';
    ends = [];
    measure();
  });
  measure();

  const submit = () => {
    if (!(scale.valueAsNumber > 0)) {
      throw new Error('click two places on the plan, and enter their distance');
    }
    const zero = u.value || v.value ? { u: origin().x, v: origin().y } : undefined;
    return apply(app, route('plan', { scale: scale.value, carry: carry.checked, ...zero }), content);
  };
  const fields = [
    prompt,
    field('Distance between the two places, in metres', distance),
    placed && stored !== null && html('label', { class: 'inline' }, carry, 'Keep calibrations and areas where they are on the plan'),
    placed && !stored && message('warn', 'Calibrations and areas keep their metres. If they do not match this picture, set its origin under More, or make them again.'),
    html('details', {}, html('summary', {}, 'More'), inside(
      field('Metres in one pixel', scale),
      html('div', { class: 'side-by-side' }, field('Origin: pixels from the left', u), field('and from the top', v)),
    )),
  ];
  return html(
    'div',
    { class: 'split' },
    card(stored ? stored.picture : 'New plan, not in use until it has a scale', viewer.element),
    card('Scale', form('scale-form', fields, stored ? 'Apply' : 'Use this plan', submit)),
  );
}
