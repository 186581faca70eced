// The filtered, paged list of events, and the actions on all that match.

import { act } from './actions.js';
import { current, go, onChange } from './address.js';
import { get } from './api.js';
import { byId, element, events, pill, redraw, time, toast } from './dom.js';

const PAGE = 25;
const REST_MILLIS = 200;
const form = byId('filters');
const fields = [...form.elements];
const isTime = (field) => field.type === 'datetime-local';
let older;
let latestRequest = 0;

const filters = () => Object.fromEntries(Object.entries(current()).filter(([name]) => fields.some((field) => field.name === name)));

function row(event) {
  return element('tr', { onclick: () => go({ event: event.number }) },
    element('td', {}, pill(event.status)),
    element('td', {}, element('button', { className: 'link', title: event.type }, event.type)),
    element('td', {}, event.tenant ? `${event.provider} / ${event.tenant}` : event.provider),
    element('td', {}, element('code', {}, event.id.slice(0, 200))),
    element('td', {}, time(event.receivedAt)));
}

function draw(found, searchedTo, searching) {
  const page = found.slice(0, PAGE);
  older = found.length > PAGE ? page.at(-1).number : null;
  redraw(byId('rows'), page, (all) => all.map(row));
  byId('no-events').hidden = page.length > 0 || searching;
  byId('newer').disabled = !current().before;
  byId('older').disabled = !older;
  const reached = searchedTo?.receivedAt ? [' back to ', time(searchedTo.receivedAt)] : [];
  const progress = searchedTo ? [searching ? 'Searching, so far' : 'Searched', ...reached] : ['Searched to the oldest event'];
  byId('searched').replaceChildren(...(current().text ? progress : []));
}

/** A search for text goes on, step by step, until the page is full or another list is wanted. */
async function load() {
  const request = ++latestRequest;
  const found = [];
  for (let { before } = current(); ;) {
    const { events: more, searchedTo } = await get('/events', { ...filters(), limit: PAGE + 1 - found.length, ...(before && { before }) });
    if (request !== latestRequest) {
      return;
    }
    found.push(...more);
    const searching = Boolean(searchedTo) && found.length <= PAGE;
    draw(found, searchedTo, searching);
    if (!searching) {
      return;
    }
    before = searchedTo.number;
    await new Promise((resolve) => setTimeout(resolve, REST_MILLIS));
  }
}

/** A search is too costly to repeat every few seconds. */
export const refreshEvents = async () => current().text || load();

const reload = () => load().catch((error) => toast(error.message));

/** The URL has instants, so that a link means the same in every time zone. */
function localTime(iso) {
  const date = new Date(iso);
  return Number.isNaN(+date) ? '' : new Date(date - date.getTimezoneOffset() * 60000).toISOString().slice(0, 16);
}

let shown;
onChange(() => {
  const { event, ...list } = current();
  if (JSON.stringify(list) !== shown) {
    shown = JSON.stringify(list);
    fields.forEach((field) => { field.value = isTime(field) ? localTime(list[field.name]) : list[field.name] ?? ''; });
    reload();
  }
});
addEventListener('changed', reload);

let typing;
let typedInto;
form.addEventListener('input', ({ target }) => {
  clearTimeout(typing);
  typing = setTimeout(() => {
    const values = fields.map((field) => [field.name, isTime(field) && field.value ? new Date(field.value).toISOString() : field.value]);
    // One step back undoes a whole word, and not its last letter.
    go({ ...Object.fromEntries(values), before: null }, { replace: typedInto === target && target.type === 'search', newer: [] });
    typedInto = target;
  }, 200);
});
form.addEventListener('focusout', () => { typedInto = null; });
form.addEventListener('submit', (submit) => submit.preventDefault());

const newerPages = () => history.state?.newer ?? [];
byId('older').onclick = () => go({ before: older }, { newer: [...newerPages(), current().before] });
byId('newer').onclick = () => go({ before: newerPages().at(-1) }, { newer: newerPages().slice(0, -1) });
for (const tile of document.querySelectorAll('.tile')) {
  tile.onclick = () => go({ status: current().status === tile.dataset.status ? null : tile.dataset.status, before: null }, { newer: [] });
}

function repairAll(action, question) {
  // What has just been typed counts, although it is not in the URL yet.
  const typed = fields.filter((field) => field.type === 'search').map((field) => [field.name, field.value]);
  const chosen = Object.entries({ ...filters(), ...Object.fromEntries(typed) }).filter(([, value]) => value);
  const scope = chosen.map(([name, value]) => `${name} ${value}`).join(', ');
  act({
    path: `/events/${action}`,
    body: scope ? Object.fromEntries(chosen) : { type: '*' },
    question: question(scope ? `every event with ${scope}` : 'EVERY event in the inbox'),
    done: (answer) => `Queued ${events(answer.events)}.`,
  });
}

byId('retry-all').onclick = () => repairAll('retry', (scope) => `Retry the failed listeners of ${scope}?`);
byId('replay-all').onclick = () =>
  repairAll('replay', (scope) => `Replay ${scope}? Listeners that have succeeded will run again.`);
