// One event: its listeners' attempts, its payload and headers, and the actions on it.

import { act } from './actions.js';
import { current, go, onChange } from './address.js';
import { get, urlOf } from './api.js';
import { byId, element, pill, redraw, time, toast } from './dom.js';
import { formatted } from './payload.js';

const drawer = byId('detail');
let number;

const section = (title, ...content) => element('section', {}, element('h3', {}, title), ...content);

const facts = (entries) => element('dl', {}, ...entries
  .filter(([, value]) => value != null)
  .flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]));

function attempt({ number: nth, finishedAt, error }) {
  const heading = [`Attempt ${nth} · `, time(finishedAt), ' · '];
  return error == null
    ? element('p', { className: 'attempt' }, ...heading, 'succeeded')
    : element('details', { className: 'attempt' },
      element('summary', {}, ...heading, element('span', { className: 'error' }, error.split('\n')[0])),
      element('pre', {}, error));
}

function listener({ id, status, nextAttemptAt, attempts }, running) {
  const run = running.find((each) => each.listener === id);
  return element('div', { className: 'listener' },
    element('div', { className: 'line' }, pill(status), element('code', { title: id }, id)),
    ...attempts.map(attempt),
    run && element('p', { className: 'attempt' }, `Attempt ${run.attempt} · running since `, time(run.runningSince)),
    nextAttemptAt && element('p', { className: 'attempt' }, 'Next attempt at ', time(nextAttemptAt)));
}

function sections({ summary, headers, body, bodyTruncated, listeners, running }) {
  const none = (text) => element('p', { className: 'empty' }, text);
  return [
    facts([
      ['Event id', summary.id],
      ['Provider', summary.provider],
      ['Tenant', summary.tenant],
      ['Occurred', summary.occurredAt && time(summary.occurredAt)],
      ['Received', time(summary.receivedAt)],
      ['Number', String(summary.number)],
    ]),
    section('Listeners', ...(listeners.length ? listeners.map((each) => listener(each, running)) : [none('None has been given this event.')])),
    section(bodyTruncated ? 'Payload (its start)' : 'Payload', body == null ? none('Erased.') : formatted(body)),
    section('Headers', facts(Object.entries(headers))),
  ];
}

async function load() {
  const event = await get(`/events/${number}`);
  const { status, type } = event.summary;
  if (event.summary.number !== number) {
    return;
  }
  byId('detail-title').textContent = type;
  redraw(byId('detail-status'), status, () => [pill(status)]);
  redraw(byId('detail-body'), event, sections);
  byId('download').href = urlOf(`/events/${number}/body`);
  byId('download').hidden = event.body == null;
  byId('retry').disabled = !event.listeners.some((each) => each.status === 'DEAD' || (each.nextAttemptAt && each.attempts.length));
  byId('replay').disabled = status === 'PENDING' || event.body == null;
  byId('discard').disabled = status !== 'PENDING' && status !== 'DEAD';
}

export const refreshDetail = async () => drawer.open && load();

onChange(() => {
  const { event } = current();
  number = /^\d+$/.test(event) ? Number(event) : undefined;
  if (number === undefined) {
    drawer.close();
  } else {
    load().then(() => number === undefined || drawer.open || drawer.showModal(), (error) => toast(error.message));
  }
});

const repair = (action, done, question) => act({ path: `/events/${number}/${action}`, question, done: () => done });

byId('retry').onclick = () => repair('retry', 'Retry queued.');
byId('replay').onclick = () => repair('replay', 'Replay queued.', 'Run every listener again, also those that have succeeded?');
byId('discard').onclick = () => repair('discard', 'Discarded.', 'Give up on the unfinished listeners of this event?');
byId('close').onclick = () => drawer.close();
drawer.addEventListener('click', ({ target, offsetX }) => {
  if (target === drawer && offsetX < 0) {
    drawer.close();
  }
});
drawer.addEventListener('close', () => {
  if (number !== undefined) {
    go({ event: null });
  }
});
