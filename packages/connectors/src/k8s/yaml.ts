import { createRequire } from 'node:module';
import { InvalidInputError } from '@stepwell/model';
import type { ScalarTag } from 'yaml';
import { withoutEditorMarks } from '../fields/pasted-text.ts';

const scalar = (type: string, test: RegExp, resolve: (text: string) => unknown): ScalarTag => ({
  tag: `tag:yaml.org,2002:${type}`,
  default: true,
  test,
  resolve,
});

/** What kubectl keeps of YAML 1.1. The whole of that version would also turn dates, `22:22` and `.` into other things. */
const KUBECTL_SCALARS = [
  scalar('int', /^0[0-7]+$/, (text) => Number.parseInt(text, 8)),
  scalar('bool', /^(y|Y|yes|Yes|YES|on|On|ON)$/, () => true),
  scalar('bool', /^(n|N|no|No|NO|off|Off|OFF)$/, () => false),
];

/** The documents in a text, without the empty ones. An integer that a double cannot hold is a bigint. */
export function parseYaml(text: string, field: string): unknown[] {
  // Loaded on first use, but not by `import()`: a task's endpoints are asked for synchronously.
  const { LineCounter, parseAllDocuments }: typeof import('yaml') = createRequire(import.meta.url)('yaml');
  const lineCounter = new LineCounter();
  // The parser would count a byte-order mark as a column of the first line's indentation.
  const documents = parseAllDocuments(withoutEditorMarks(text), {
    customTags: (tags) => [...KUBECTL_SCALARS, ...tags],
    merge: true,
    intAsBigInt: true,
    lineCounter,
    // A pretty error quotes its line, which may hold a secret.
    prettyErrors: false,
    logLevel: 'error',
  });
  const invalid = (problem: string) => new InvalidInputError(`K8S input: ${field} is not valid YAML: ${problem}`);
  const reviver = (_key: unknown, value: unknown) =>
    typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;

  return documents.flatMap((document) => {
    const [error] = document.errors;
    if (error) throw invalid(`${error.message} (line ${lineCounter.linePos(error.pos[0]).line})`);
    try {
      const value: unknown = document.toJS({ reviver });
      return value === null ? [] : [value];
    } catch (aliasError) {
      throw invalid((aliasError as Error).message);
    }
  });
}
