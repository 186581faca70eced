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

export const pill = (status) => element('span', { className: `pill ${status.toLowerCase()}` }, status.toLowerCase());

export const count = (number) => number.toLocaleString();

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
