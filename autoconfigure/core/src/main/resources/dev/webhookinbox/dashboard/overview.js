// The totals, the providers and the rejections.

import { pauseButton } from './actions.js';
import { current } from './address.js';
import { get } from './api.js';
import { age, byId, count, element, events, facts, line, orElse, pill, redraw, time, toast } from './dom.js';

async function copy(code) {
  getSelection().selectAllChildren(code);
  try {
    await navigator.clipboard.writeText(code.textContent);
    toast('URL copied.');
  } catch {
    toast('The URL is selected. Copy it with your keyboard.');
  }
}

function provider({ name, url, counts, lastEventAt, paused }) {
  const total = Object.values(counts).reduce((sum, each) => sum + each, 0);
  const address = element('code', { title: url ?? '' }, url ?? 'no longer configured');
  return element('li', {},
    line(element('strong', {}, name),
      paused ? pill('PAUSED') : null,
      counts.DEAD ? pill('DEAD', `${count(counts.DEAD)} dead`) : null,
      pauseButton(paused, name, `/providers/${name}`)),
    facts(element('span', {}, events(total), ...(lastEventAt ? [', the last at ', time(lastEventAt)] : []))),
    line(address, url && element('button', { className: 'quiet', onclick: () => copy(address) }, 'Copy')));
}

function rejection({ time: at, provider: name, status, reason }) {
  return element('li', {},
    line(pill('DEAD', String(status)), element('strong', {}, name), element('small', {}, time(at))),
    element('p', {}, reason));
}

export async function refreshOverview() {
  const { providers, backlogAgeSeconds, writable, paused } = await get('');
  const total = (status) => Object.values(providers).reduce((sum, each) => sum + each.counts[status], 0);
  for (const tile of document.querySelectorAll('.tile')) {
    tile.querySelector('strong').textContent = count(total(tile.dataset.status));
    tile.classList.toggle('some', total(tile.dataset.status) > 0);
  }
  byId('backlog-age').textContent = total('PENDING') ? `oldest is ${age(backlogAgeSeconds)} old` : 'nothing is waiting';
  byId('read-only').hidden = writable;
  document.body.classList.toggle('writable', writable);
  const isPaused = (name) => paused.some((scope) => scope.kind === 'PROVIDER' && scope.name === name);
  const list = Object.entries(providers).map(([name, each]) => ({ ...each, name, paused: isPaused(name) }));
  redraw(byId('providers'), list, (all) => orElse(all.map(provider), 'None is configured.'));
  redraw(byId('filters').elements.provider, Object.keys(providers), (names) => {
    const chosen = current().provider;
    return [new Option('All', ''), ...names.map((name) => new Option(name, name, false, name === chosen))];
  });
}

export async function refreshRejections() {
  const { rejections } = await get('/rejections');
  redraw(byId('rejections'), rejections, (all) => orElse(all.map(rejection), 'None since start-up.'));
}
