import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/command.ts';

const inDocs = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...inDocs.map((name) => `docs/${name}`)].sort();

/** A page's code blocks. `marks` are the words after the language, such as `run` or `file=flows/a.ts`. */
export function examplesIn(page) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^( *)```(.*)\n([\s\S]*?)^ *```/gm)].map(({ 1: indent, 2: info, 3: code, index }) => {
    const [language, ...marks] = info.split(' ');
    return {
      page,
      place: `${page}:${text.slice(0, index).split('\n').length}`,
      language,
      marks: Object.fromEntries(marks.map((mark) => [mark.split('=')[0], mark.split('=')[1] ?? true])),
      code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
    };
  });
}

export const EXAMPLES = PAGES.flatMap(examplesIn);
