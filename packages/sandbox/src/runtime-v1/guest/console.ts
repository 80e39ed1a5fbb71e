import type { LogLevel } from '@stepwell/model';
import { host } from './host.ts';

const LONGEST_LINE = 64 * 1024;

export function log(level: LogLevel, values: unknown[]): void {
  const text = format(values);
  const message = text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}… (cut at 64 KB)` : text;
  host('log', { level, message });
}

export function installConsole(): void {
  const at =
    (level: LogLevel) =>
    (...values: unknown[]) =>
      log(level, values);
  const [debug, info, warn, error] = [at('debug'), at('info'), at('warn'), at('error')];
  Object.assign(globalThis, { console: { log: info, info, table: info, dir: info, debug, trace: debug, warn, error } });
}

function format([first, ...rest]: unknown[]): string {
  const fill = (mark: string) => (rest.length > 0 ? show(rest.shift()) : mark);
  const head = typeof first === 'string' ? first.replace(/%[sdifoOj](?![0-9A-Fa-f]\b)/g, fill) : show(first);
  return [head, ...rest.map(show)].join(' ');
}

function show(value: unknown): string {
  if (value instanceof Error) {
    return `${value.name}: ${value.message}${value.cause instanceof Error ? ` (caused by ${String(value.cause)})` : ''}`;
  }
  if (typeof value !== 'object' || value === null) return String(value);
  try {
    return JSON.stringify(value, showInner) ?? String(value);
  } catch {
    return '[an object that refers to itself]';
  }
}

function showInner(_key: string, value: unknown): unknown {
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  return value instanceof Error || value instanceof RegExp || typeof value === 'bigint' ? String(value) : value;
}
