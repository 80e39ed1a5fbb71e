import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { parse } from 'yaml';
import { ROOT, temporaryFolder } from '../support/command.ts';

const COMPOSE_TEXT = readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8');

export function makeEnv(folder = temporaryFolder()) {
  execFileSync('sh', [join(ROOT, 'docker', 'make-env.sh')], { cwd: folder, stdio: 'pipe' });
  return parseEnv(readFileSync(join(folder, '.env'), 'utf8'));
}

/** The services, with variables filled in as Compose does it. */
export function servicesWith(variables) {
  const filled = COMPOSE_TEXT.replace(/\$\{(\w+):([?-])([^}]*)\}/g, (_, name, mode, text) => {
    if (mode === '?' && !variables[name]) throw new Error(`${name} is missing`);
    return variables[name] ?? text;
  });
  return parse(filled, { merge: true, schema: 'failsafe' }).services;
}
