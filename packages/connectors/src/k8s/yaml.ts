import { createRequire } from 'node:module';
import { InvalidInputError, yamlSlipIn } from '@stepwell/model';
import type { Document, ScalarTag } from 'yaml';
import { withoutEditorMarks } from '../fields/pasted-text.ts';

type Yaml = typeof import('yaml');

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
  const yaml: Yaml = createRequire(import.meta.url)('yaml');
  const lineCounter = new yaml.LineCounter();
  // The parser would count a byte-order mark as a column of the first line's indentation.
  const documents = yaml.parseAllDocuments(withoutEditorMarks(text), {
    customTags: (tags) => [...KUBECTL_SCALARS, ...tags],
    merge: true,
    // Its own check compares each key with every other.
    uniqueKeys: false,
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
    if (error) {
      const { line } = lineCounter.linePos(error.pos[0]);
      throw invalid(`${yamlSlipIn(text.split('\n')[line - 1] ?? '') ?? error.message} (line ${line})`);
    }
    const repeated = offsetOfRepeatedKey(document, yaml);
    if (repeated !== undefined) throw invalid(`a key is given twice (line ${lineCounter.linePos(repeated).line})`);
    try {
      const value: unknown = document.toJS({ reviver });
      return value === null ? [] : [value];
    } catch (aliasError) {
      throw invalid((aliasError as Error).message);
    }
  });
}

function offsetOfRepeatedKey(document: Document, { isScalar, visit }: Yaml): number | undefined {
  let offset: number | undefined;
  visit(document, {
    Map(_key, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) offset ??= key.range?.[0];
        seen.add(key.value);
      }
    },
  });
  return offset;
}
