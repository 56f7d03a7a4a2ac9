// Step: add, change and remove cameras, see their pictures, and fetch models for them.

import { get, route } from './api.js';
import { html } from './dom.js';
import { action, apply, buttons, cameraChoices, card, field, form, input, inside, item, message, select } from './forms.js';
import { LivePicture } from './live.js';

/** In place of the chosen camera's id, which cannot hold a space. */
const NEW = 'new camera';

/** @type {Step} */
export function cameras(app, signal) {
  const all = app.site.cameras;
  const camera = app.camera === NEW ? undefined : (all.find((one) => one.id === app.camera) ?? all[0]);
  const choices = cameraChoices(app, all, camera);
  const add = () => {
    app.camera = NEW;
    app.show();
  };
  choices.append(html('button', { 'id': 'add-camera', 'type': 'button', 'aria-pressed': String(!camera), 'click': add }, '+ Add a camera'));
  const encrypted = camera !== undefined && /^(rtsps|https):/i.test(camera.address);
  const settings = cameraForm(app, camera);
  const picture = camera
    ? new LivePicture(camera, signal).element
    : html('div', { class: 'card empty' }, html('h2', {}, 'No picture yet'), html('p', {}, "Enter the camera's address. Its picture then appears here, and stays on this machine."));
  return [
    all.length > 0 && choices,
    html(
      'div',
      { class: 'split' },
      html('div', { class: 'stack' }, picture, encrypted && certificate(app, camera), models(app, camera, settings.use)),
      card(camera ? 'Settings' : 'New camera', settings.element),
    ),
  ];
}

/**
 * @param {App} app
 * @param {Camera | undefined} camera
 */
function cameraForm(app, camera) {
  const isVideo = !camera || camera.address !== '';
  const name = input('name', camera?.name, { required: true, placeholder: 'Main gate' });
  const zone = input('zone', camera?.zone ?? 'main');
  const address = input('address', camera?.address, { required: true, placeholder: 'rtsp://192.168.1.20/stream' });
  const user = input('user', camera?.user);
  const kept = Boolean(camera?.password) && !camera?.variable;
  const password = input('password', '', { type: 'password', autocomplete: 'new-password', placeholder: kept ? 'unchanged' : '' });
  const variable = input('variable', camera?.variable, { placeholder: 'GATE_PASSWORD' });
  const detector = modelChoice(app.site, 'detector', camera, 'None: whatever moves');
  const embedder = modelChoice(app.site, 'embedder', camera, 'None: colours only');
  const submit = async () => {
    const before = app.site.cameras.length;
    await app.change('camera', {
      id: camera?.id ?? '',
      name: name.value,
      zone: zone.value,
      address: isVideo ? address.value : '',
      user: user.value,
      password: password.value,
      variable: variable.value,
      detector: detector.value(),
      embedder: embedder.value(),
    });
    app.camera = camera?.id ?? app.site.cameras[before]?.id ?? '';
    app.show();
  };
  const videoFields = [
    field('Address', address, "From the camera's manual, or the path of a recording."),
    html('div', { class: 'side-by-side' }, field('User', user), field('Password', password)),
    camera?.exposed
      ? message('warn', 'The password stands in the site file. Apply moves it to a file of its own.')
      : html('p', { class: 'hint' }, 'The password goes to a file that only you can read, not into the site file.'),
    field('Detector: finds people', detector.element),
    field('Embedder: knows them again', embedder.element),
  ];
  const more = html(
    'details',
    { open: Boolean(camera?.variable) },
    html('summary', {}, 'More'),
    inside(
      field('Zone', zone, 'People can walk between the cameras of one zone.'),
      isVideo && field('Password in an environment variable', variable, 'Its name. It must be set wherever GroupTrack starts.'),
      camera !== undefined && html('p', { class: 'hint' }, `Its id in the site file is ${camera.id}.`),
    ),
  );
  const other = message('plain', 'Its source is not one address or recording, so change that in the site file.');
  return {
    element: form('camera-form', [field('Name', name), ...(isVideo ? videoFields : [other]), more], camera ? 'Apply' : 'Add camera', submit, (fault) => [
      camera !== undefined && action('Remove camera', fault, () => apply(app, 'camera/remove', { id: camera.id }), { class: 'danger' }),
    ]),
    /** @param {Model} model */
    use: (model) => (model.role === 'detector' ? detector : embedder).offer(model),
  };
}

/**
 * A choice between no model, a fetched one and a file.
 * @param {Site} site
 * @param {'detector' | 'embedder'} role
 * @param {Camera | undefined} camera
 * @param {string} none
 */
function modelChoice(site, role, camera, none) {
  const file = 'a file';
  const fetched = site.models.filter((model) => model.role === role && model.fetched).map((model) => model.name);
  const chosen = camera ? camera[role] : (fetched[0] ?? '');
  const names = [...new Set([...fetched, chosen])].filter((name) => name !== '');
  const list = select(role, [['', none], ...names.map((name) => /** @type {[string, string]} */ ([name, name])), [file, 'An ONNX file…']], chosen);
  const path = input(`${role}-file`, '', { 'hidden': true, 'placeholder': `${role}.onnx`, 'aria-label': `The ${role}'s path` });
  list.addEventListener('change', () => {
    path.hidden = list.value !== file;
  });
  return {
    element: html('span', { class: 'stack tight' }, list, path),
    value: () => (list.value === file ? path.value : list.value),
    /** Lists a model that has just been fetched, and chooses it unless another is chosen. @param {Model} model */
    offer(model) {
      if (!names.includes(model.name)) {
        list.add(html('option', { value: model.name }, model.name), 1);
      }
      list.value ||= model.name;
    },
  };
}

/**
 * @param {App} app
 * @param {Camera | undefined} camera
 * @param {(model: Model) => void} use
 */
function models(app, camera, use) {
  const fault = message('bad');
  const news = message('good');
  const done = () => html('span', { class: 'chip good' }, 'Fetched');
  /** @param {Model} model */
  const row = (model) => {
    const button = action('Fetch', fault, async () => {
      button.textContent = 'Fetching…';
      await app.change(route('model', { name: model.name })).finally(() => {
        button.textContent = 'Fetch';
      });
      button.replaceWith(done());
      use(model);
      news.textContent = `${model.name} is ready. ${camera ? 'Choose it for each camera, and press Apply.' : 'New cameras will use it.'}`;
    }, { 'data-model': model.name });
    const from = model.from.startsWith('http') ? new URL(model.from).host : model.from;
    const detail = `${model.description}. ${(model.bytes / 1e6).toFixed(1)} MB from ${from}. Licence: ${model.licence}. Trained on ${model.trainingData}.`;
    return item(`${model.name}, ${model.role === 'detector' ? 'a detector' : 'an embedder'}`, detail, model.fetched ? done() : button);
  };
  const element = card(
    'Models',
    html('ul', { class: 'items' }, ...app.site.models.map(row)),
    inside(html('p', { class: 'hint' }, 'A detector also finds people who stand still or walk in a crowd. An embedder helps to know a person again in another camera. Nothing is downloaded until you ask.'), fault, news),
  );
  element.id = 'models';
  return element;
}

/**
 * How an encrypted camera proves who it is.
 * @param {App} app
 * @param {Camera} camera
 */
function certificate(app, camera) {
  const fault = message('bad');
  const shown = html('div', { class: 'stack' });
  /** @param {string} pem */
  const trust = (pem) => apply(app, 'certificate', { camera: camera.id, pem });
  const look = async () => {
    /** @type {ShownCertificate} */
    const found = await get(route('certificate', { camera: camera.id }));
    shown.replaceChildren(
      html('p', {}, `Issued to ${found.subject} by ${found.issuer}, until ${found.expires}. Its SHA-256 fingerprint is:`),
      html('code', { class: 'command' }, found.sha256),
      html('p', {}, "Compare it with the one on the camera's own settings page. Whoever holds this certificate will be given the password."),
      buttons(action('Trust this certificate', fault, () => trust(found.pem), { class: 'primary' })),
    );
  };
  const trusted = camera.certificate.toLowerCase() || (/^https/i.test(camera.address) ? 'system' : 'unchecked');
  const bySystem = trusted === 'system';
  const state = trusted === 'unchecked'
    ? message('warn', "The camera's certificate is not checked, so anyone on the network could pose as it and get its password.")
    : html('p', {}, bySystem
      ? 'The certificate must come from an authority that this machine trusts. Most cameras make their own, which you can trust instead.'
      : `Only the certificate in ${camera.certificate} is trusted.`);
  const element = card('Certificate', inside(
    state,
    buttons(action("Show the camera's certificate", fault, look), !bySystem && action("Use this machine's authorities", fault, () => trust(''))),
    shown,
    fault,
  ));
  element.id = 'certificate';
  return element;
}
