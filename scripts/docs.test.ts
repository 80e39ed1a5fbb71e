import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { declarations } from './reference/declarations.ts';
import { referencePages } from './reference/pages.ts';

const ROOT = join(import.meta.dirname, '..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const prose = (path) => read(path).replace(/^```.*?^```/gms, '');

test('docs/reference is what `npm run reference` writes', async () => {
  const names = readdirSync(join(ROOT, 'docs/reference'), { recursive: true }).filter((name) => name.endsWith('.md'));
  expect(Object.fromEntries(names.map((name) => [name, read(`docs/reference/${name}`)]))).toEqual(
    await referencePages(),
  );
});

test('the type of `system` names every record type', async () => {
  const source = read('packages/flow/src/system.ts');
  const names = (await declarations()).resources.map(({ type }) => type.replace(/_(.)/g, (_, c) => c.toUpperCase()));
  expect(names).toContain('gitConfig');
  expect(names.filter((name) => !new RegExp(`[|=] '${name}'|^  ${name}[(:]`, 'm').test(source))).toEqual([]);
});

test('every link in the docs leads to a file, and to a heading in it', () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const anchorsOf = (path) => [...prose(path).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => anchorOf(heading));
  const docs = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  const links = ['README.md', 'CONTRIBUTING.md', ...docs.map((name) => `docs/${name}`)].flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
      page,
      target: file ? join(dirname(page), file) : page,
      anchor,
    })),
  );
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));

  expect(links.length).toBeGreaterThan(50);
  expect(links.filter(isBroken)).toEqual([]);
});
