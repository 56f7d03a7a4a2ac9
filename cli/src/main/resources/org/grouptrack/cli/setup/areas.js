// Step: draw and name areas of the ground.

import { html } from './dom.js';
import { action, apply, card, field, form, input, inside, item, message, select } from './forms.js';
import { groundViewer, paintViews } from './ground.js';
import { Outline } from './outline.js';
import { middleOf } from './viewer.js';

const AREA = '#8a46d8';

/** @type {Step} */
export function areas(app) {
  const site = app.site;
  const measured = site.cameras.filter((camera) => camera.inMetres);
  const viewer = groundViewer(site);
  const editor = html('div');
  const fault = message('bad');
  /** @type {Area | undefined} */
  let edited;
  viewer.layers.push(() => {
    paintViews(viewer, site.cameras);
    for (const area of site.areas.filter((one) => one !== edited)) {
      viewer.line(area.polygon, AREA, 2, `${AREA}33`);
      viewer.label(middleOf(area.polygon), area.name, AREA, true);
    }
  });
  const outline = new Outline(viewer, AREA);

  /** @param {Area} [area] */
  const edit = (area) => {
    edited = area;
    outline.set(structuredClone(area?.polygon ?? []));
    const name = input('name', area?.name, { required: true, placeholder: 'Library steps' });
    const counting = site.cameras.filter((one) => one.inMetres || one.id === area?.camera);
    /** @type {[string, string][]} */
    const options = counting.map((one) => [one.id, one.name]);
    const camera = select('camera', site.sharedGround ? [['', 'Every camera'], ...options] : options, area?.camera ?? '');
    const submit = () => apply(app, 'area', { was: area?.name ?? '', name: name.value, camera: camera.value, polygon: outline.polygon() });
    const fields = [
      message('plain', "Click the area's corners, one after another. Drag a corner to move it."),
      field('Name', name),
      field('Counted by', camera, site.sharedGround ? '' : 'The cameras do not share one ground, so an area belongs to one of them. Calibrate them all to change that.'),
    ];
    outline.onClosed = () => name.focus();
    editor.replaceChildren(card(area ? 'Change the area' : 'New area', form('area-form', fields, area ? 'Apply' : 'Add area', submit, () => [
      outline.undoButton,
      area !== undefined && action('Cancel', fault, () => edit()),
    ])));
  };
  if (measured.length > 0) {
    edit();
  } else {
    viewer.onClick = undefined;
    editor.append(card('New area', inside(
      html('p', {}, 'An area needs a calibrated camera. An alert for a whole camera needs neither.'),
      html('a', { href: '#calibrate' }, 'Calibrate a camera'),
    )));
  }

  /** @param {Area} area */
  const row = (area) =>
    item(
      area.name,
      `Counted by ${site.cameras.find((camera) => camera.id === area.camera)?.name ?? 'every camera'}`,
      action('Change', fault, () => edit(area)),
      action('Remove', fault, () => apply(app, 'area/remove', { name: area.name })),
    );
  const list = site.areas.length > 0 && card('Areas', html('ul', { id: 'areas', class: 'items' }, ...site.areas.map(row)));
  return [html('div', { class: 'split' }, card(site.plan ? 'Plan' : 'Ground, without a plan', viewer.element), html('div', { class: 'stack' }, editor, list, fault))];
}
