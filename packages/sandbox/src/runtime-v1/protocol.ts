import type { Command, FlowStart, LogLevel, Outcome, StepResult } from '@stepwell/model';

export const RUNTIME = 1;

/** What the host tells the guest. */
export type GuestEvent =
  | ({ kind: 'start' } & FlowStart)
  | { kind: 'result'; position: number; result: StepResult }
  /** Throw the ending signal into all that waits for a command from before this position. */
  | { kind: 'unwind'; before: number }
  /** Throw it into the flow's own promises too, since nothing is left that could settle them. */
  | { kind: 'sweep' };

export type IntlClass =
  'DateTimeFormat' | 'NumberFormat' | 'RelativeTimeFormat' | 'ListFormat' | 'PluralRules' | 'Collator' | 'DisplayNames';

export interface IntlRequest {
  subject: string;
  method: string;
  locales?: unknown;
  options?: unknown;
  args: unknown[];
}

/** What the guest may ask of the host. The types say what an honest guest sends; the host checks. */
export interface HostMethods {
  send(command: Command): { id: string; position: number };
  drop(position: number): void;
  log(line: { level: LogLevel; message: string }): void;
  setOutput(field: { key: string; value: unknown }): void;
  end(outcome: Outcome): void;
  sign(text: string): string;
  intl(request: IntlRequest): unknown;
}

/** What the flow's own code is called in the sandbox's stacks. All other scripts are libraries. */
export const FLOW_SCRIPT = 'flow:bundle';

/** One file of code for the VM. Its name appears in stacks. */
export interface Script {
  name: string;
  code: string;
}
