// Lays out a payload without JSON.parse's result, which would round long numbers and drop repeated names.

import { element } from './dom.js';

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{[]\s*[}\]]|[{}[\],:]|[^\s{}[\],:"]+/g;
const MAX_INDENT = 40;

function isJson(text) {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

export function formatted(text) {
  if (!isJson(text)) {
    return element('pre', {}, /^[^\s=&]+=\S*$/.test(text) ? text.replaceAll('&', '\n&') : text);
  }
  const pre = element('pre', {});
  const tokens = text.match(TOKEN);
  let depth = 0;
  const line = () => `\n${'  '.repeat(Math.min(depth, MAX_INDENT))}`;
  tokens.forEach((token, index) => {
    if (token === '{' || token === '[') {
      depth++;
      pre.append(token + line());
    } else if (token === '}' || token === ']') {
      depth--;
      pre.append(line() + token);
    } else if (token === ',' || token === ':') {
      pre.append(token === ',' ? `,${line()}` : ': ');
    } else {
      const kind = tokens[index + 1] === ':' ? 'name' : token.startsWith('"') ? 'string' : 'literal';
      pre.append(element('span', { className: kind }, token));
    }
  });
  return pre;
}
