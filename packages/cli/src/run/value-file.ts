import type { Json } from '@stepwell/model';
import { decodeSource, fileError, numeralProblem, type ReadNumeral, readYamlValue } from '@stepwell/workspace';
import { jsonValue } from '../client/typed-value.ts';

// For commands to load on demand. A dynamic import of the whole package would put all of it into this module's chunk.
export { decodeSource };

/** The value in a JSON or YAML file. In a module of its own, so that only a command that needs it loads the parser. */
export function readValueFile(content: Uint8Array, file: string, { isUntyped = false } = {}): Json {
  const text = decodeSource(content, file);
  // YAML would make something else of JSON whose quotes a shell has spoilt on its way into a pipe.
  const isMeantAsJson = !/\.(ya?ml|json)$/i.test(file) && /^\s*'?[{[]/.test(text);
  if (isMeantAsJson) return jsonValue(text, file);
  const refuse: ReadNumeral = (numeral) => {
    throw fileError({ file, line: numeral.line, message: numeralProblem(numeral) });
  };
  return readYamlValue(text, file, isUntyped ? refuse : undefined);
}

/** A file's text. One of a single line, such as a token, loses the line end that an editor or `echo` added. */
export function readTextFile(content: Uint8Array, file: string): string {
  const text = decodeSource(content, file);
  return /^[^\n]*\n*$/.test(text) ? text.replace(/\n+$/, '') : text;
}
