import { mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InvalidInputError, type TaskContext } from '@stepwell/model';
import { openNewFile } from '../fields/files.ts';
import { cleanScript, interpreterOf, variableText } from '../fields/script.ts';
import type { ScriptInput } from './schemas.ts';
import { MARK_VARIABLE } from './warden.ts';

/** Linux starts no program with a variable of more than 128 KB. */
const LONGEST_VARIABLE_BYTES = 100 * 1024;

export interface Launch {
  command: string[];
  cwd: string;
  env: Record<string, string>;
}

/** Writes the script into its scratch folder, and says how to start it. Of the worker's variables it gets only PATH. */
export async function prepareLaunch(
  input: ScriptInput,
  { folder, bin }: { folder: string; bin: string },
  context: TaskContext,
): Promise<Launch> {
  const script = cleanScript(input.script);
  const file = join(folder, 'script');
  const [home, temporary] = [join(folder, 'home'), join(folder, 'tmp')];
  await Promise.all([writeFile(file, script), mkdir(home), mkdir(temporary)]);
  await writeFiles(home, input, context);
  const cwd = input.cwd ?? home;
  if (!(await stat(cwd).catch(() => undefined))?.isDirectory()) {
    throw new InvalidInputError(`cwd: the worker has no folder ${cwd}`);
  }

  const program = interpreterOf(input.commandPrefix, script);
  const given = Object.fromEntries(Object.entries(input.env ?? {}).map(([name, value]) => [name, String(value)]));
  const env = {
    HOME: home,
    TMPDIR: temporary,
    LANG: 'C.UTF-8',
    ...variablesOf(input, context),
    ...given,
    PATH: `${bin}:${given.PATH ?? process.env.PATH ?? '/usr/bin:/bin'}`,
    STEPWELL_EXECUTION_ID: context.executionId,
    STEPWELL_ATTEMPT: String(context.attempt),
    [MARK_VARIABLE]: folder,
  };
  return { command: [...program, file, ...(input.args ?? []).map(String)], cwd, env };
}

async function writeFiles(folder: string, { files = {} }: ScriptInput, context: TaskContext): Promise<void> {
  for (const [path, file] of Object.entries(files)) {
    const { content, executable } = await openNewFile(file, context.files);
    try {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeFile(join(folder, path), content, { mode: executable ? 0o755 : 0o644 });
    } catch (error) {
      throw new InvalidInputError(`files: ${path} cannot be written (${(error as NodeJS.ErrnoException).code})`);
    }
  }
}

function variablesOf({ inputs = {} }: ScriptInput, context: TaskContext): Record<string, string> {
  const variables = Object.entries(inputs).flatMap(([name, value]) => {
    const text = variableText(value);
    if (!text.includes('\0') && Buffer.byteLength(text) <= LONGEST_VARIABLE_BYTES) return [[name, text]];
    context.log('warn', `The input ${name} is over 100 KB or holds a NUL, so only "ctx input ${name}" gives it`);
    return [];
  });
  return Object.fromEntries(variables);
}
