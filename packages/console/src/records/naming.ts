import { pathOf, queryString } from '../api/request.ts';

const SPELLINGS: Record<string, string> = {
  url: 'URL',
  id: 'ID',
  tls: 'TLS',
  ca: 'CA',
  json: 'JSON',
  ssh: 'SSH',
  git: 'Git',
  api: 'API',
  arn: 'ARN',
  sql: 'SQL',
};

/** `known_host`, `renew-key` and `hostKey` as words within a sentence. */
export function wordsOf(name: string): string {
  const words = name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[\s_-]+/);
  return words.map((word) => (Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : word)).join(' ');
}

export function labelOf(name: string): string {
  return wordsOf(name).replace(/^./, (first) => first.toUpperCase());
}

const plural = (word: string) => `${word.replace(/(?<![aeiou])y$/, 'ie')}s`;

export function pluralOf(type: string): string {
  return plural(labelOf(type));
}

export function sectionOf(type: string): string {
  return plural(type).replaceAll('_', '-');
}

export function listPath(type: string): string {
  return pathOf(sectionOf(type));
}

export function recordPath(type: string, nameOrId: string): string {
  return pathOf(type === 'message' ? 'inbox' : sectionOf(type), nameOrId);
}

export function newRecordPath(type: string): string {
  return pathOf('new', sectionOf(type));
}

export function relationsPath({ type, name }: { type: string; name: string }): string {
  return `/catalog/relations${queryString({ root: `${type}:${name}` })}`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString()} ${count === 1 ? noun : plural(noun)}`;
}
