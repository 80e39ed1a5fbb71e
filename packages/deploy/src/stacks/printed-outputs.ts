import { Hidden, hide, isMap, reveal, type Value, type Values } from '../graph/value.ts';
import { looksSecret } from './parameters.ts';

/**
 * The outputs in the `key = value` lines that a script printed. `files` holds what a `file://` value points to, by the
 * number of its line. Each line has its own secret mark, so one secret does not make all of them so.
 */
export function printedOutputs(printed: Value, secretKeys: string[]): Values {
  const { lines, files } = isMap(printed) ? printed : ({} as Values);
  const found = new Map<string, { texts: Set<string>; isSecret: boolean }>();
  for (const [index, line] of (Array.isArray(lines) ? lines : []).entries()) {
    const [, key, value = ''] = /^(?!#)([^=]+)=(.*)$/s.exec(String(reveal(line)))?.map((part) => part.trim()) ?? [];
    if (!key) continue;
    const file = isMap(files) ? files[index + 1] : undefined;
    const entry = found.get(key) ?? { texts: new Set(), isSecret: secretKeys.includes(key) || looksSecret(key) };
    entry.texts.add(file === undefined ? unquoted(value) : trimmedIfOneLine(String(reveal(file))));
    entry.isSecret ||= line instanceof Hidden || file instanceof Hidden;
    found.set(key, entry);
  }
  const joined = [...found].map(([key, { texts, isSecret }]) => {
    const text = [...texts].join(',');
    return [key, isSecret && text ? hide(text) : text];
  });
  return Object.fromEntries(joined);
}

function unquoted(text: string): string {
  return /^".*"$/s.test(text) ? text.slice(1, -1).replaceAll('\\"', '"') : text;
}

function trimmedIfOneLine(text: string): string {
  return text.trim().includes('\n') ? text : text.trim();
}
