// Traffic and failures over time.

import { get } from './api.js';
import { byId, count, element, redraw } from './dom.js';

function bar(kind, value, top) {
  const node = element('i', { className: kind });
  node.style.height = value ? `max(2px, ${(100 * value) / top}%)` : '0';
  return node;
}

function columns(intervals) {
  const top = Math.max(1, ...intervals.map((each) => Math.max(each.received, each.failed)));
  return [
    element('span', { className: 'peak' }, count(top)),
    ...intervals.map(({ start, received, failed }) =>
      element('div', { title: `${new Date(start).toLocaleString()}\n${count(received)} received, ${count(failed)} failed` },
        bar('received', received, top), bar('failed', failed, top))),
  ];
}

export async function refreshChart() {
  const range = byId('range').value;
  const { intervals } = await get('/traffic', { range });
  const format = { weekday: range === 'week' ? 'short' : undefined, hour: 'numeric', minute: '2-digit' };
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((part) => intervals[Math.round(part * (intervals.length - 1))].start);
  redraw(byId('chart'), intervals, columns);
  redraw(byId('axis'), ticks, (all) => all.map((at) => element('span', {}, new Date(at).toLocaleString([], format))));
}
