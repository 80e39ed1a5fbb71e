import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/command.ts';

function textOf(folder, wanted) {
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((path) => wanted.test(path));
  return files.map((path) => readFileSync(join(ROOT, folder, path), 'utf8')).join('\n');
}

/** The variables and the error codes that the manual names, as long as the code has them too. */
export function* nameFacts() {
  const code = readdirSync(join(ROOT, 'packages'))
    .map((name) => textOf(join('packages', name, 'src'), /(?<!\.test|\.fixture)\.ts$/))
    .join('\n');

  // Where one is read or set, and not where a message names it. Those of flags are the commands' facts.
  const variables = new Set(
    code.match(/(?<=\w\.|\$\{?|env:|')STEPWELL_\w+\b(?! )|(?<=\w\.|\{ )STEPWELL_\w+|STEPWELL_\w+(?=[:=])/g),
  );
  for (const name of textOf('docs', /\.md$/).match(/STEPWELL_\w+/g)) if (variables.has(name)) yield ['variables', name];
  const codes = new Set(code.match(/(?<=')[A-Z][A-Z_]+(?=')/g));
  const firstCells = textOf('docs/tasks', /\.md$/)
    .match(/^\| `[^|]+/gm)
    .join();
  for (const name of firstCells.match(/(?<=`)[A-Z][A-Z_]+(?=`)/g)) if (codes.has(name)) yield ['codes', name];
}
