// Keeps each part of the page fresh. A slow part is asked less often, and holds up no other.

import { refreshCauses, refreshUnheard } from './causes.js';
import { refreshChart } from './chart.js';
import { refreshDetail } from './detail.js';
import { byId, toast } from './dom.js';
import { refreshEvents } from './events.js';
import { refreshListeners } from './listeners.js';
import { refreshOverview, refreshRejections } from './overview.js';

const PAUSE_MILLIS = 1500;
const problems = new Map();

async function keepFresh(refresh) {
  const start = performance.now();
  if (!document.hidden) {
    await refresh().then(() => problems.delete(refresh), (error) => problems.set(refresh, error.message));
    const [problem] = problems.values();
    byId('connection').textContent = problem ?? 'Live';
    byId('connection').className = `connection ${problem ? 'down' : 'up'}`;
  }
  setTimeout(() => keepFresh(refresh), Math.max(PAUSE_MILLIS, 10 * (performance.now() - start)));
}

byId('range').onchange = () => refreshChart().catch((error) => toast(error.message));
const changeable = [refreshOverview, refreshCauses, refreshListeners, refreshUnheard, refreshDetail];
addEventListener('changed', () => changeable.forEach((refresh) => refresh().catch((error) => toast(error.message))));
[...changeable, refreshChart, refreshEvents, refreshRejections].forEach(keepFresh);
