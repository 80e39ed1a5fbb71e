import {
  assertValueLimits,
  type Fields,
  isPlainObject,
  LIMITS,
  LOG_FULL_MESSAGE,
  type LogLevel,
} from '@stepwell/model';

export interface JournalLine {
  /** Counts an execution's lines, so that a workflow task that runs twice stores them once. */
  number: number;
  time: number;
  level: LogLevel;
  message: string;
}

export interface Progress {
  lines: JournalLine[];
  /** The fields set with `setOutput`, if they changed. */
  output?: Fields;
  /** What the flow waits for, or null while it runs. Left out if that has not changed. */
  waitsFor?: string | null;
}

export interface JournalState {
  lineCount: number;
  logBytes: number;
  outputs: [string, unknown][];
  waitsFor?: string | null;
}

/** What a run has to show while it goes on: its log, its output so far and what it waits for. */
export class Journal {
  readonly state: JournalState;
  #lines: JournalLine[] = [];
  #outputChanged = false;

  constructor(state: JournalState = { lineCount: 0, logBytes: 0, outputs: [] }) {
    this.state = state;
  }

  log(time: number, line: { level: LogLevel; message: string }): void {
    const { state } = this;
    if (this.#isFull()) return;
    this.#lines.push({ number: state.lineCount++, time, ...line });
    state.logBytes += line.message.length;
    if (this.#isFull()) this.#lines.push({ number: state.lineCount, time, level: 'warn', message: LOG_FULL_MESSAGE });
  }

  setOutput(field: unknown): void {
    const { key, value = null } = isPlainObject(field) ? field : ({} as Fields);
    const outputs = [...new Map(this.state.outputs).set(String(key), value)];
    assertValueLimits(Object.fromEntries(outputs), 'The output');
    this.state.outputs = outputs;
    this.#outputChanged = true;
  }

  /** The final output: a returned object is laid over the fields that were set, and anything else replaces them. */
  outputWith(returned: unknown): unknown {
    if (this.state.outputs.length === 0) return returned ?? null;
    if (returned !== undefined && !isPlainObject(returned)) return returned;
    return { ...Object.fromEntries(this.state.outputs), ...returned };
  }

  takeProgress(waitsFor: string | null): Progress | undefined {
    const waitChanged = waitsFor !== this.state.waitsFor;
    if (this.#lines.length === 0 && !this.#outputChanged && !waitChanged) return undefined;
    const progress: Progress = { lines: this.#lines };
    if (this.#outputChanged) progress.output = Object.fromEntries(this.state.outputs);
    if (waitChanged) progress.waitsFor = waitsFor;
    this.#lines = [];
    this.#outputChanged = false;
    this.state.waitsFor = waitsFor;
    return progress;
  }

  #isFull(): boolean {
    return this.state.lineCount >= LIMITS.logLines || this.state.logBytes >= LIMITS.logBytes;
  }
}
