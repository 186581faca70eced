// The totals, the providers and the rejections.

import { get } from './api.js';
import { byId, count, element, redraw, time, toast } from './dom.js';

function age(seconds) {
  const [size, unit] = [[86400, 'd'], [3600, 'h'], [60, 'min'], [1, 's']].find(([each]) => seconds >= each) ?? [1, 's'];
  return `${Math.floor(seconds / size)} ${unit}`;
}

async function copy(code) {
  getSelection().selectAllChildren(code);
  try {
    await navigator.clipboard.writeText(code.textContent);
    toast('URL copied.');
  } catch {
    toast('The URL is selected. Copy it with your keyboard.');
  }
}

function provider([name, { url, counts }]) {
  const total = Object.values(counts).reduce((sum, each) => sum + each, 0);
  const address = element('code', { title: url ?? '' }, url ?? 'no longer configured');
  return element('li', {},
    element('div', { className: 'line' },
      element('strong', {}, name),
      counts.DEAD ? element('span', { className: 'pill dead' }, `${count(counts.DEAD)} dead`) : null,
      element('small', {}, `${count(total)} ${total === 1 ? 'event' : 'events'}`)),
    element('div', { className: 'line' }, address,
      url && element('button', { className: 'quiet', onclick: () => copy(address) }, 'Copy')));
}

function rejection({ time: at, provider: name, status, reason }) {
  return element('li', {},
    element('div', { className: 'line' },
      element('span', { className: 'pill dead' }, String(status)), element('strong', {}, name), element('small', {}, time(at))),
    element('p', {}, reason));
}

const orElse = (items, text) => (items.length ? items : [element('li', { className: 'empty' }, text)]);

export async function refreshOverview() {
  const { providers, backlogAgeSeconds, writable } = await get('');
  const total = (status) => Object.values(providers).reduce((sum, each) => sum + each.counts[status], 0);
  for (const tile of document.querySelectorAll('.tile')) {
    tile.querySelector('strong').textContent = count(total(tile.dataset.status));
    tile.classList.toggle('some', total(tile.dataset.status) > 0);
  }
  byId('backlog-age').textContent = total('PENDING') ? `oldest is ${age(backlogAgeSeconds)} old` : 'nothing is waiting';
  byId('read-only').hidden = writable;
  document.body.classList.toggle('writable', writable);
  redraw(byId('providers'), Object.entries(providers), (all) => orElse(all.map(provider), 'None is configured.'));
  redraw(byId('filters').elements.provider, Object.keys(providers), (names) => {
    const chosen = byId('filters').elements.provider.value;
    return [new Option('All', ''), ...names.map((name) => new Option(name, name, false, name === chosen))];
  });
}

export async function refreshRejections() {
  const { rejections } = await get('/rejections');
  redraw(byId('rejections'), rejections, (all) => orElse(all.map(rejection), 'None since start-up.'));
}
