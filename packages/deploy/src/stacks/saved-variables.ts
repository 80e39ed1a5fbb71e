import { faultAt } from './findings.ts';

const NO_ENTRY = /\s*(?:#.*)?(?:\n|$)/y;
const NAME = /\s*(?:export\s+)?([\w.-]+)[^\S\n]*=/y;
const QUOTED = /[^\S\n]*(?:"((?:[^"\\]|\\[\s\S])*)"|'([^']*)')[^\S\n]*(?:#.*)?(?:\n|$)/y;
const BARE = /(?![^\S\n]*["'“”‘’„])(.*)(?:\n|$)/y;

/**
 * The variables of a `.env` file. Node's `parseEnv` differs from version to version: on Node 20 it drops the entry
 * after a line of spaces, and cuts a value at any `#`. An error never quotes the file, which holds secrets.
 */
export function readVariables(text: string, file: string): Map<string, string> {
  const variables = new Map<string, string>();
  let offset = 0;
  function take(pattern: RegExp): string[] | undefined {
    pattern.lastIndex = offset;
    const found = pattern.exec(text);
    offset += found?.[0].length ?? 0;
    return found?.slice(1);
  }
  const fault = (message: string) => faultAt({ file, line: text.slice(0, offset).split('\n').length }, message);

  while (offset < text.length) {
    if (take(NO_ENTRY)) continue;
    const [name] = take(NAME) ?? [];
    if (!name) throw fault('This line must be NAME=VALUE, or a comment that starts with #');
    const [double, single] = take(QUOTED) ?? [];
    const unescaped = double?.replace(/\\([n"\\$`])/g, (_, escaped) => (escaped === 'n' ? '\n' : escaped));
    const value = unescaped ?? single ?? take(BARE)?.[0]?.replace(/\s#.*/, '').trim();
    if (value === undefined) throw fault(`The quotes of ${name} must be straight ones, around all of its value`);
    variables.set(name, value);
  }
  return variables;
}
