import { createRequire } from 'node:module';
import { styleScalar } from '@stepwell/model';
import { type Command, Option } from 'commander';
import { OUTPUT_FORMATS, type OutputFormat, readConfig } from './client/config-file.ts';
import { escapeCommanding, printable } from './terminal.ts';
import { textOf } from './text-layout.ts';

export { table } from './text-layout.ts';

export interface OutputFlags {
  format?: OutputFormat;
}

export function formatFlag(): Option {
  const option = new Option('-o, --format <format>', 'how to print (default: text)').env('STEPWELL_FORMAT');
  const check = option.choices(OUTPUT_FORMATS).parseArg;
  return option.argParser((text) => check?.(text.toLowerCase(), undefined));
}

export function withOutputFlag(command: Command): Command {
  return command.addOption(formatFlag());
}

export function formatOf(flags: OutputFlags): OutputFormat {
  return flags.format ?? readConfig().format ?? 'text';
}

/**
 * Prints a command's result on stdout. `asText` words it for people; by default a list or a page becomes a table, and
 * an object a line for each field. Whatever it gives is made safe for the terminal, so it cannot hold colours.
 */
export function print<Value>(flags: OutputFlags, value: Value, asText: (value: Value) => string = textOf): void {
  const format = formatOf(flags);
  const text = format === 'text' ? printable(asText(value)) : format === 'json' ? toJson(value) : toYaml(value);
  if (text !== '') console.log(text);
}

export function toJson(value: unknown, indent = 2): string {
  return escapeCommanding(JSON.stringify(value ?? null, null, indent));
}

/** Without the last line end. Texts such as `no` and `08:15` are quoted, for readers that go by YAML 1.1. */
export function toYaml(value: unknown): string {
  // Loaded here, since it takes as long as the rest of a command.
  const { Document, visit }: typeof import('yaml') = createRequire(import.meta.url)('yaml');
  const document = new Document(value ?? null, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, {
    Scalar(_, scalar) {
      styleScalar(scalar);
      // Only double quotes can escape a character that would drive the terminal.
      if (typeof scalar.value === 'string' && printable(scalar.value) !== scalar.value) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  return escapeCommanding(document.toString({ lineWidth: 0, doubleQuotedAsJSON: true })).replace(/\n$/, '');
}
