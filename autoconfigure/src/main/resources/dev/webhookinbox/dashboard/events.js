// The filtered, paged list of events, and the actions on all that match.

import { get, post } from './api.js';
import { openDetail } from './detail.js';
import { byId, confirmed, count, element, pill, redraw, time, toast } from './dom.js';

const PAGE = 25;
const form = byId('filters');
let cursors = [];
let page = [];
let latestRequest = 0;

function filters() {
  return Object.fromEntries([...new FormData(form)]
    .filter(([, value]) => value !== '')
    .map(([name, value]) => [name, name === 'since' || name === 'until' ? new Date(value).toISOString() : value]));
}

function row(event) {
  return element('tr', { onclick: () => openDetail(event.number) },
    element('td', {}, pill(event.status)),
    element('td', {}, element('button', { className: 'link', title: event.type }, event.type)),
    element('td', {}, event.tenant ? `${event.provider} / ${event.tenant}` : event.provider),
    element('td', {}, element('code', {}, event.id.slice(0, 200))),
    element('td', {}, time(event.receivedAt)));
}

export async function refreshEvents() {
  const request = ++latestRequest;
  const { events } = await get('/events', { ...filters(), limit: PAGE + 1, ...(cursors.length && { before: cursors.at(-1) }) });
  if (request === latestRequest) {
    page = events.slice(0, PAGE);
    redraw(byId('rows'), page, (all) => all.map(row));
    byId('no-events').hidden = page.length > 0;
    byId('newer').disabled = cursors.length === 0;
    byId('older').disabled = events.length <= PAGE;
  }
}

function show(newCursors) {
  cursors = newCursors;
  refreshEvents().catch((error) => toast(error.message));
}

async function repairAll(action, question) {
  const chosen = filters();
  const scope = Object.entries(chosen).map(([name, value]) => `${name} ${value}`).join(', ');
  if (await confirmed(question(scope ? `every event with ${scope}` : 'EVERY event in the inbox'))) {
    try {
      const { events } = await post(`/events/${action}`, scope ? chosen : { type: '*' });
      toast(`Queued ${count(events)} ${events === 1 ? 'event' : 'events'}.`);
    } catch (error) {
      toast(error.message);
    }
  }
}

let typing;
form.addEventListener('input', () => {
  clearTimeout(typing);
  typing = setTimeout(() => show([]), 200);
});
form.addEventListener('submit', (submit) => submit.preventDefault());
byId('older').onclick = () => show([...cursors, page.at(-1).number]);
byId('newer').onclick = () => show(cursors.slice(0, -1));
byId('retry-all').onclick = () => repairAll('retry', (scope) => `Retry the failed listeners of ${scope}?`);
byId('replay-all').onclick = () =>
  repairAll('replay', (scope) => `Replay ${scope}? Listeners that have succeeded will run again.`);
for (const tile of document.querySelectorAll('.tile')) {
  tile.onclick = () => {
    form.elements.status.value = form.elements.status.value === tile.dataset.status ? '' : tile.dataset.status;
    show([]);
  };
}
