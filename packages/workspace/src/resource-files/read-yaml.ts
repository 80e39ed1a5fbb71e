import { CURLY_QUOTES, IN_CURLY_QUOTES, type Json, LIMITS, NO_BREAK_SPACE, yamlSlipIn } from '@stepwell/model';
import { fileError } from '@stepwell/sandbox';
import {
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Pair,
  parseAllDocuments,
  visit,
  type YAMLError,
  type YAMLMap,
} from 'yaml';
import { mapSpellings, type ReadNumeral, Spelling, usualReading } from './numerals.ts';
import { assertBounded, linkAliases } from './yaml-aliases.ts';

export interface YamlDocument {
  value: Json;
  /** The value, for a reader that knows better than the keys do whether `1.10` is a text. */
  valueWith(readNumeral: ReadNumeral): Json;
  /** The line of the key at this path, or of the nearest one above it that exists. */
  lineOf(path: string[]): number;
}

const EXPLANATIONS: Partial<Record<YAMLError['code'], string>> = {
  DUPLICATE_KEY: 'This key is given twice, and only one value can count',
  TAB_AS_INDENT: 'YAML is indented with spaces, not tabs',
  TAG_RESOLVE_FAILED: 'Tags such as this are not supported. If the ! is part of a text, put the text in quotes',
  RESOURCE_EXHAUSTION: `It is nested deeper than the limit of ${LIMITS.nesting} levels`,
};

const NOT_JSON = 'JSON has no comments, and takes only numbers, true, false and null without quotes';

/**
 * Reads YAML or JSON, leaving out empty documents. Always by YAML 1.2, so `08:15` and `no` are text.
 * `firstLine` is where the text starts, if it is part of a larger file.
 */
export function readYamlDocuments(text: string, file: string, firstLine = 1): YamlDocument[] {
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0) => Math.max(1, lineCounter.linePos(offset).line) + firstLine - 1;
  const options = {
    lineCounter,
    schema: 'core',
    merge: true,
    intAsBigInt: true,
    prettyErrors: false,
    resolveKnownTags: false,
  };
  // The library's own check for duplicate keys compares each with every other.
  const documents = parseAllDocuments(text, { ...options, uniqueKeys: false, stringKeys: false });

  return documents.flatMap((document) => {
    const refuse = (offset: number | undefined, message: string) => fileError({ file, line: lineAt(offset), message });
    const problem = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (problem) {
      const line = text.split('\n')[lineAt(problem.pos[0]) - firstLine] ?? '';
      throw refuse(problem.pos[0], yamlSlipIn(line) ?? EXPLANATIONS[problem.code] ?? problem.message);
    }
    if (
      document.contents === null ||
      (isScalar(document.contents) && document.contents.source === '' && document.contents.value === null)
    )
      return [];
    const { hasSpellings } = makePlain(document, /\.json$/i.test(file), refuse);
    if (text.includes('&')) linkAliases(document);
    try {
      const value = document.toJS({ maxAliasCount: 1000 });
      assertBounded(value, text.length + LIMITS.valueBytes);
      const offsetOf = offsetFinder(document);
      const lineOf = (path: string[]) => lineAt(offsetOf(path));
      const valueWith = (read: ReadNumeral): Json =>
        hasSpellings ? mapSpellings(value, (spelling, path) => read(spelling.at(path, lineOf(path)))) : value;
      return [{ value: valueWith(usualReading), valueWith, lineOf }];
    } catch (error) {
      const message = (error as Error).message;
      throw refuse(
        document.range[0],
        /alias count|circular/i.test(message) ? 'Its aliases expand without bound' : message,
      );
    }
  });
}

/** A file that holds one value, such as a setting. Empty is null. */
export function readYamlValue(text: string, file: string, readNumeral?: ReadNumeral): Json {
  const [first, second] = readYamlDocuments(text, file);
  if (second)
    throw fileError({
      file,
      line: second.lineOf([]),
      message: 'A second document starts here, and the file is one value',
    });
  if (!first) return null;
  return readNumeral ? first.valueWith(readNumeral) : first.value;
}

/** Leaves only what JSON can hold, with every digit of an integer kept, and the spellings of numerals. */
function makePlain(
  document: Document,
  isJson: boolean,
  refuse: (offset: number | undefined, message: string) => Error,
): { hasSpellings: boolean } {
  let hasSpellings = false;
  visit(document, {
    Map(_, map) {
      const keys = new Set<string>();
      for (const { key } of map.items) {
        const offset = isNode(key) ? key.range?.[0] : map.range?.[0];
        if (!isScalar(key))
          throw refuse(offset, 'A key must be plain text. If this is a text that starts with {, put it in quotes');
        if (typeof key.value === 'symbol') continue;
        // As it is written, so that the key 1.10 does not become 1.1.
        if (typeof key.value !== 'string') key.value = key.source ?? String(key.value);
        if (keys.has(String(key.value))) throw refuse(offset, `${EXPLANATIONS.DUPLICATE_KEY}: ${key.value}`);
        keys.add(String(key.value));
      }
    },
    Scalar(_, scalar) {
      const { value } = scalar;
      const bare = scalar.type === 'PLAIN' && typeof value === 'string' ? value : undefined;
      if (bare && /^(-?|\S+:)\u00a0/.test(bare)) throw refuse(scalar.range?.[0], NO_BREAK_SPACE);
      // As YAML, `1 // one` and `1 2` would be texts.
      if (bare && isJson) throw refuse(scalar.range?.[0], /^[‘“„]/.test(bare) ? CURLY_QUOTES : NOT_JSON);
      if (bare && IN_CURLY_QUOTES.test(bare))
        throw refuse(scalar.range?.[0], `${CURLY_QUOTES}, around them if they belong to the text`);
      if (typeof value === 'bigint') scalar.value = Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
      // YAML 1.2 reads 0644 as 644 and YAML 1.1 as 420, and as a postcode it is neither.
      if (typeof value === 'bigint' && /^[-+]?0\d/.test(scalar.source ?? '')) scalar.value = scalar.source;
      if (typeof value === 'number' && !Number.isFinite(value)) {
        throw refuse(
          scalar.range?.[0],
          `${scalar.source} is no number that JSON can hold. If it is a text, put it in quotes`,
        );
      }
      if (isJson || typeof scalar.value !== 'number' || scalar.source === String(scalar.value)) return;
      scalar.value = new Spelling(scalar.source ?? '', scalar.value);
      hasSpellings = true;
    },
  });
  return { hasSpellings };
}

/** The library finds a key by going through all of its mapping, so each mapping is indexed on first use. */
function offsetFinder({ contents }: Document): (path: string[]) => number | undefined {
  const indexes = new Map<YAMLMap, Map<unknown, Pair>>();
  function entryOf(node: unknown, name: string): { key: unknown; value: unknown } | undefined {
    if (isSeq(node)) return { key: node.items[Number(name)], value: node.items[Number(name)] };
    if (!isMap(node)) return undefined;
    const index = indexes.get(node) ?? new Map(node.items.map((pair) => [isScalar(pair.key) && pair.key.value, pair]));
    indexes.set(node, index);
    return index.get(name);
  }
  return (path) => {
    let [offset, node]: [number | undefined, unknown] = [contents?.range?.[0], contents];
    for (const name of path) {
      const entry = entryOf(node, name);
      if (!isNode(entry?.key)) break;
      [offset, node] = [entry.key.range?.[0], entry.value];
    }
    return offset;
  };
}
