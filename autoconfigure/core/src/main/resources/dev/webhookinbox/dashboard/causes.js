// What is failing and why, and the types that arrive with no listener.

import { actionButton } from './actions.js';
import { go } from './address.js';
import { get } from './api.js';
import { byId, count, element, events, facts, line, pill, redraw, shortName, time } from './dom.js';

function group({ listener, cause, dead, retrying, firstAt, lastAt, sample, error }) {
  // Events that fail after this was drawn are not part of what the reader has decided on.
  const body = { listener, cause, before: sample + 1 };
  return element('li', {},
    line(element('strong', { title: cause }, shortName(cause)),
      dead ? pill('DEAD', `${count(dead)} dead`) : null,
      retrying ? pill('PENDING', `${count(retrying)} retrying`) : null),
    element('p', { className: 'error' }, error.slice(cause.length + 2)),
    facts(element('span', { title: listener }, 'in ', element('b', {}, shortName(listener))),
      element('span', {}, 'from ', time(firstAt), ' to ', time(lastAt)),
      element('span', { className: 'buttons' },
        element('button', { className: 'quiet sample', onclick: () => go({ event: sample }) }, 'Sample'),
        actionButton('Retry', { path: '/failures/retry', body, done: (answer) => `Queued ${events(answer.events)}.` }),
        actionButton('Discard', {
          path: '/failures/discard',
          body,
          question: `Give up on every event on which ${listener} has failed with ${shortName(cause)}?`,
          done: (answer) => `Discarded ${events(answer.events)}.`,
        }))));
}

export async function refreshCauses() {
  const { groups, examined, failed } = await get('/failures');
  byId('causes-card').hidden = groups.length === 0;
  byId('causes-note').textContent = examined < failed ? `among the newest ${count(examined)} of ${count(failed)}` : '';
  redraw(byId('causes'), groups, (all) => all.map(group));
}

function unheard({ provider, type, events: number, lastAt, listeners }) {
  return element('li', {},
    line(element('strong', {}, type), element('small', {}, events(number))),
    facts(element('span', {}, `${provider}, last at `, time(lastAt)),
      listeners.length ? pill('DONE', 'has a listener now') : null,
      actionButton('Replay', {
        path: '/unheard/replay',
        body: { provider, type },
        question: `Give every ${type} from ${provider} that had no listener to today's listeners?`,
        done: (answer) => `Queued ${events(answer.events)}.`,
      })));
}

export async function refreshUnheard() {
  const { types, complete } = await get('/unheard');
  byId('unheard-card').hidden = types.length === 0;
  byId('unheard-note').textContent = complete ? '' : 'the newest only';
  redraw(byId('unheard'), types, (all) => all.map(unheard));
}
