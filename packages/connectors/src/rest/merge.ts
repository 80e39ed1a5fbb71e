import { type Fields, InvalidInputError, isPlainObject, mergeDeeply } from '@stepwell/model';
import { appendQuery } from '../http/query.ts';
import { loginIn } from '../http/urls.ts';
import { lowerCaseNames } from './request-headers.ts';
import { BODY_FIELDS } from './schemas.ts';

/** Lays a call's input over a connector's. */
export function mergeRestInput(stored: Fields, call: Fields): Fields {
  const base = withLowerCaseHeaders(stored);
  // A body or a sign-in of another kind replaces the stored one, as the two cannot be mixed.
  if (BODY_FIELDS.some((field) => call[field] !== undefined)) {
    for (const field of BODY_FIELDS) if (call[field] === undefined) delete base[field];
  }
  if (isPlainObject(base.auth) && isPlainObject(call.auth) && (call.auth.type ?? base.auth.type) !== base.auth.type) {
    delete base.auth;
  }
  const merged = mergeDeeply(base, withLowerCaseHeaders(call));
  if (typeof stored.url === 'string' && typeof call.url === 'string') merged.url = joinUrl(stored.url, call.url.trim());
  return merged;
}

function withLowerCaseHeaders(input: Fields): Fields {
  return { ...input, ...(isPlainObject(input.headers) && { headers: lowerCaseNames(input.headers) }) };
}

// Joined as text, since the stored URL may still be a reference to a secret.
function joinUrl(stored: string, given: string): string {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(given)) return onSameOrigin(stored, given);
  const [base, storedQuery] = splitQuery(stored);
  const [path, query] = splitQuery(given);
  // Text from outside that a flow puts into a path must not climb out of the stored one.
  if (
    path
      .replace(/[\t\r\n]/g, '')
      .split(/[/\\]/)
      .some((segment) => /^(\.|%2e){2}\s*$/i.test(segment))
  ) {
    throw new InvalidInputError("url: a path that is appended to a connector's URL cannot hold '..'");
  }
  const joined = path ? `${base.replace(/\/+$/, '')}/${path.replace(/^\/+/, '')}` : base;
  return appendQuery(appendQuery(joined, storedQuery), query);
}

/** A whole URL, such as the link to a next page, may not take the connector's credentials elsewhere. */
function onSameOrigin(stored: string, given: string): string {
  const [home, url] = [URL.parse(stored), URL.parse(given)];
  if (!home || home.origin !== url?.origin) {
    throw new InvalidInputError("url: must be a path, or a URL with the same scheme, host and port as the connector's");
  }
  if (!loginIn(home) || loginIn(url)) return given;
  return Object.assign(url, { username: home.username, password: home.password }).href;
}

function splitQuery(url: string): [beforeQuery: string, query: string] {
  const [, beforeQuery = '', query = ''] = /^([^?#]*)(?:\?([^#]*))?/.exec(url.trim()) ?? [];
  return [beforeQuery, query];
}
