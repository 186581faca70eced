// The filters, the page and the open event are in the URL, so that a link can be shared and Back works.

export const current = () => Object.fromEntries(new URLSearchParams(location.search));

/** An empty value removes its parameter. The newer pages go into the history, for the button that leads back to them. */
export function go(changes, { replace = false, newer = history.state?.newer } = {}) {
  const query = new URLSearchParams(Object.entries({ ...current(), ...changes }).filter(([, value]) => value)).toString();
  if (query !== location.search.slice(1)) {
    history[replace ? 'replaceState' : 'pushState']({ newer }, '', location.pathname + (query && `?${query}`));
    dispatchEvent(new Event('popstate'));
  }
}

export function onChange(listener) {
  addEventListener('popstate', listener);
  listener();
}
