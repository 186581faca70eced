// Each listener, with its backlog and what it is running.

import { pauseButton } from './actions.js';
import { go } from './address.js';
import { get } from './api.js';
import { byId, count, element, facts, line, orElse, pill, redraw, shortName, time } from './dom.js';

const SHOWN_RUNS = 3;

const run = ({ number, runningSince }) => facts(
  element('span', {}, 'running since ', time(runningSince)),
  element('button', { className: 'quiet', onclick: () => go({ event: number }) }, `Event ${number}`));

function listener({ id, types, providers, paused, pending, dead, waitingSince, running }) {
  const source = providers.length ? ` from ${providers.join(', ')}` : '';
  const item = element('li', {},
    line(element('strong', { title: id }, ...shortName(id).split(/(?=#)/).flatMap((part) => [part, element('wbr')])),
      paused ? pill('PAUSED') : null,
      dead ? pill('DEAD', `${count(dead)} dead`) : null,
      pauseButton(paused, shortName(id), '/listeners', { listener: id })),
    facts(types.length ? types.join(', ') + source : 'not on this instance'),
    pending ? facts(pill('PENDING', `${count(pending)} pending`), waitingSince && element('span', {}, 'oldest from ', time(waitingSince))) : null,
    ...running.slice(0, SHOWN_RUNS).map(run),
    running.length > SHOWN_RUNS ? facts(`and ${count(running.length - SHOWN_RUNS)} more running`) : null);
  item.dataset.listener = id;
  return item;
}

export async function refreshListeners() {
  const { listeners } = await get('/listeners');
  redraw(byId('listeners'), listeners, (all) => orElse(all.map(listener), 'There is none.'));
}
