import type { Json } from '@stepwell/model';
import { decodeSource, readYamlValue } from '@stepwell/workspace';

/** The value in a JSON or YAML file. In a module of its own, so that only a command that needs it loads the parser. */
export function readValueFile(content: Uint8Array, file: string): Json {
  return readYamlValue(decodeSource(content, file), file);
}
