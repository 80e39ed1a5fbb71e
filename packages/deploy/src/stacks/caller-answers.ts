import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Fields } from '@stepwell/model';
import { decodeSource } from '@stepwell/workspace';
import type { Caller } from '../readers/reader.ts';
import { answersIn, answerTo, counts } from './answers.ts';
import { faultAt } from './findings.ts';
import type { Stack } from './load-stack.ts';
import { SAVED_VARIABLES } from './local-state.ts';
import { isAsked, isEmpty, isSecret, type Parameter, qualifiedName } from './parameters.ts';
import { readVariables } from './saved-variables.ts';
import { textOf } from './values.ts';

/**
 * The values of `fromEnv`, `fromFile` and prompts, as inputs. Only this reads them, and only on the caller's machine.
 * `home` is the stack's folder there.
 */
export async function answersFrom(caller: Caller, home: string, stack: Stack, inputs: Fields): Promise<Fields> {
  const given = answersIn(inputs, stack);
  const env = new Map([...(await savedVariables(home, stack)), ...Object.entries(caller.env)]);
  const answers = new Map<string, string>();
  for (const [key, parameter] of stack.parameters) {
    if (!isAsked(parameter) || answerTo(parameter, given) !== undefined) continue;
    let answer = env.get(parameter.fromEnv ?? '');
    if (!counts(answer, parameter)) answer = await fromFile(parameter, home, env);
    if (!counts(answer, parameter)) answer = await asked(parameter, caller);
    if (answer !== undefined) answers.set(key, answer);
  }
  return Object.fromEntries(answers);
}

/** A stack that names no variable is not held up by a file that serves something else. */
async function savedVariables(home: string, { parameters }: Stack): Promise<Map<string, string>> {
  const isUsed = [...parameters.values()].some(({ fromEnv, fromFile }) => fromEnv || fromFile?.startsWith('$'));
  const saved = isUsed && (await readFile(join(home, SAVED_VARIABLES)).catch(() => undefined));
  return saved ? readVariables(decodeSource(saved, SAVED_VARIABLES), SAVED_VARIABLES) : new Map();
}

async function fromFile({ fromFile: written, at }: Parameter, home: string, env: Map<string, string | undefined>) {
  const isRedirected = written?.startsWith('$');
  const path = isRedirected ? env.get(String(written).slice(1)) : written;
  if (!path) return undefined;
  const content = await readFile(isRedirected ? path : resolve(home, path)).catch((error) => {
    if (error.code === 'ENOENT' && !isRedirected) return undefined;
    throw faultAt(at, `fromFile: ${path} cannot be read (${error.code})`);
  });
  return content && decodeSource(content, path);
}

async function asked(parameter: Parameter, { ask }: Caller): Promise<string | undefined> {
  if (!ask || parameter.empty === 'allow') return undefined;
  const secret = isSecret(parameter);
  const brief = parameter.brief?.trim().split('\n')[0];
  const usual = !isEmpty(parameter.default) && `[${secret ? 'it has a default' : textOf(parameter.default)}]`;
  const question = [qualifiedName(parameter), brief && `(${brief})`, usual].filter(Boolean).join(' ');
  const answer = await ask(question.replace(/\p{Cc}/gu, ' '), { secret });
  // What is pasted often has a space at an end. Scripts and templates get values without it anyway.
  return answer.trim() || undefined;
}
