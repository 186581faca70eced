// Everything that a sender wrote reaches the page through here, as a text node.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child != null));
  return node;
}

const shown = new WeakMap();

/** Redraws a container only when its data has changed, so that a selection or an open section survives a refresh. */
export function redraw(container, data, draw) {
  const key = JSON.stringify(data);
  if (shown.get(container) !== key) {
    shown.set(container, key);
    container.replaceChildren(...draw(data));
  }
}

export const pill = (status, text = status.toLowerCase()) => element('span', { className: `pill ${status.toLowerCase()}` }, text);

export const line = (...children) => element('div', { className: 'line' }, ...children);

export const facts = (...children) => element('div', { className: 'line facts' }, ...children);

export const orElse = (items, text) => (items.length ? items : [element('li', { className: 'empty' }, text)]);

/** A class or a listener's default id, without its package. */
export const shortName = (name) => name.replace(/^([a-z][a-z0-9_]*\.)+(?=[A-Z])/, '');

export const count = (number) => number.toLocaleString();

export const events = (number) => `${count(number)} ${number === 1 ? 'event' : 'events'}`;

export function age(seconds) {
  const [size, unit] = [[86400, 'd'], [3600, 'h'], [60, 'min'], [1, 's']].find(([each]) => seconds >= each) ?? [1, 's'];
  return `${Math.floor(seconds / size)} ${unit}`;
}

export function time(iso) {
  const date = new Date(iso);
  const today = date.toDateString() === new Date().toDateString();
  return element('time', { dateTime: iso, title: iso }, today ? date.toLocaleTimeString() : date.toLocaleString());
}

let toastTimer;

export function toast(message) {
  const box = byId('toast');
  box.textContent = message;
  box.togglePopover(false);
  box.togglePopover(true);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => box.togglePopover(false), 5000);
}

export function confirmed(question) {
  const dialog = byId('confirm');
  byId('question').textContent = question;
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => resolve(dialog.returnValue === 'yes'), { once: true }));
}
