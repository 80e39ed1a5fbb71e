import { styleText } from 'node:util';
import { formatIssue, formatIssues, type Issue } from '@stepwell/model';
import type { ShownLine } from './client/follow.ts';

type Style = Parameters<typeof styleText>[0];

/** Colours text for a terminal, unless NO_COLOR says otherwise. */
export function paint(style: Style, text: string, stream: NodeJS.WriteStream = process.stderr): string {
  const isColoured = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return isColoured ? styleText(style, text, { validateStream: false }) : text;
}

/** Control characters, and those that turn the direction of the text after them. */
const COMMANDING = /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a flow or a remote system must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(COMMANDING, (character) => {
    const code = character.charCodeAt(0);
    if (character === '\r') return '';
    return code > 0xff ? unicodeEscape(character) : `\\x${code.toString(16).padStart(2, '0')}`;
  });
}

/** The same for JSON and for YAML in double quotes, whose readers get the characters back. */
export function escapeCommanding(text: string): string {
  return text.replace(COMMANDING, unicodeEscape);
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Where the message lists several issues, each gets a line. */
export function formatError({ message, stack, issues = [] }: Error & { issues?: Issue[] }): string {
  const lines = issues.map((issue) => `\n  ${formatIssue(issue).replaceAll('\n', ' ')}`).join('');
  const text = issues.length > 1 ? message.replace(` ${formatIssues(issues)}`, () => lines) : message;
  const isDebugging = /^(1|true|yes|on)$/i.test(process.env.STEPWELL_DEBUG ?? '');
  return `${paint('red', 'Error:')} ${printable(isDebugging ? String(stack) : text)}`;
}

/** A remark beside the result. It goes to stderr, so that stdout holds the result alone. */
export function note(text: string, style: Style = 'reset'): void {
  console.error(paint(style, printable(text)));
}

/** The lines of other executions than `id` carry their label or name. */
export function formatLogLine(
  { at, level, message, executionId, executionName, label = executionName }: ShownLine,
  id: string,
  stream: NodeJS.WriteStream,
): string {
  const parts = [paint('dim', new Date(at).toTimeString().slice(0, 8), stream)];
  if (executionId !== id) parts.push(paint('cyan', `[${printable(label)}]`, stream));
  if (level === 'warn' || level === 'error')
    parts.push(paint(level === 'warn' ? 'yellow' : 'red', `${level}:`, stream));
  return [...parts, printable(message)].join(' ');
}
