import type { LogLevel, TaskContext } from '@stepwell/model';

interface Message {
  type?: string;
  '@level'?: string;
  '@message'?: string;
  diagnostic?: { summary: string; detail?: string; range?: { filename: string; start: { line: number } } };
}

/** Logs what Terraform says with `-json`, but only the sentence of each message, since its other fields hold values. */
export class TerraformLog {
  readonly lines: string[] = [];
  readonly errors: string[] = [];
  readonly #log: TaskContext['log'];

  constructor(log: TaskContext['log']) {
    this.#log = log;
  }

  add(level: LogLevel, line: string): void {
    if (level !== 'info' || !line.startsWith('{')) {
      if (line.trim()) this.#log(level, line);
      return;
    }
    const { type, diagnostic, '@level': severity, '@message': sentence = '' } = parse(line);
    // Each variable is offered to the module, which need not take all.
    if (type === 'outputs' || !sentence || /^Values? for undeclared variable/.test(diagnostic?.summary ?? '')) return;
    const place = diagnostic?.range && `${diagnostic.range.filename}:${diagnostic.range.start.line}`;
    const text = diagnostic
      ? [place, diagnostic.summary, diagnostic.detail?.trim()].filter(Boolean).join(': ')
      : sentence;
    if (severity === 'error') this.errors.push(text);
    this.lines.push(text);
    this.#log(severity === 'error' || severity === 'warn' ? severity : 'info', text);
  }
}

function parse(line: string): Message {
  try {
    return JSON.parse(line);
  } catch {
    return {};
  }
}
