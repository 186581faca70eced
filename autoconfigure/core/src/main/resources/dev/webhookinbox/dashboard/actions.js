// The buttons that change something. They are hidden unless the endpoint is writable.

import { post } from './api.js';
import { confirmed, element, toast } from './dom.js';

/** Asks first if there is a question, reports the outcome, and has the page refreshed. */
export async function act({ path, body, question, done }) {
  if (!question || await confirmed(question)) {
    try {
      toast(done(await post(path, body)));
      dispatchEvent(new Event('changed'));
    } catch (error) {
      toast(error.message);
    }
  }
}

export const actionButton = (label, action) =>
  element('button', { className: `quiet write ${label.toLowerCase()}`, onclick: () => act(action) }, label);

export const pauseButton = (paused, name, path, body) => actionButton(paused ? 'Resume' : 'Pause', {
  path: `${path}/${paused ? 'resume' : 'pause'}`,
  body,
  done: () => (paused ? `Resumed ${name}.` : `Paused ${name}. Its events are still stored, and wait.`),
});
