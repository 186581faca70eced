// Calls to the endpoint that served this page, wherever it is mounted.

const base = location.pathname.replace(/\/dashboard$/, '');
const meta = (name) => document.querySelector(`meta[name="${name}"]`).content;

async function json(response) {
  const body = await response.json().catch(() => null);
  if (!response.ok || body === null) {
    const signedOut = response.redirected || response.status === 401;
    throw new Error(body?.message || (signedOut ? 'Signed out. Reload the page.' : `The server answered ${response.status}.`));
  }
  return body;
}

export const urlOf = (path) => base + path;

export async function get(path, parameters = {}) {
  const query = new URLSearchParams(parameters).toString();
  return json(await fetch(base + path + (query && `?${query}`), { headers: { Accept: 'application/json' } }));
}

export async function post(path, body = {}) {
  const header = meta('csrf-header');
  const send = (token) => fetch(base + path, {
    method: 'POST',
    headers: { Accept: 'application/json', 'Content-Type': 'application/json', ...(header && { [header]: token }) },
    body: JSON.stringify(body),
  });
  const response = await send(meta('csrf-token'));
  // Spring Security's set-up for single-page applications wants the cookie's value instead.
  const cookie = document.cookie.match(/(?:^|; )XSRF-TOKEN=([^;]+)/);
  return json(response.status === 403 && header && cookie ? await send(cookie[1]) : response);
}
