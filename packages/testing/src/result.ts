import type { Tick, Untyped } from '@stepwell/flow';
import type { EndedStatus, ErrorRecord, LogLevel } from '@stepwell/model';

/** Something that a flow asked for. Secrets show as `{{secret:NAME}}`. */
export interface RecordedCall {
  /** `task`, `flow`, or an operation such as `record.save` or `message.ask`. */
  op: string;
  /** Milliseconds since the start. */
  at: number;
  /** The name of the flow that asked. */
  by: string;
  /** Of a task or a child flow: how it ended, if it did. */
  status?: EndedStatus;
  [argument: string]: Untyped;
}

export interface LoggedLine {
  level: LogLevel;
  message: string;
  /** Milliseconds since the start. */
  at: number;
  by: string;
}

export interface FlowResult {
  status: EndedStatus;
  /** What `self.success`, `self.fail` or a cancel said. */
  message?: string;
  output: Untyped;
  /** Its `stack` names the lines of the TypeScript files. */
  error?: ErrorRecord;
  /** In their order. */
  calls: RecordedCall[];
  /** Those of `calls` that are tasks, each with `type`, `name`, `input`, `attempts` and `status`. */
  tasks: RecordedCall[];
  logs: LoggedLine[];
  /** What `self.respond` answered. */
  response?: { status: number; headers: Record<string, string>; body: Untyped };
  /** What `self.tick` recorded. */
  ticks: Tick[];
  /** The virtual milliseconds that it ran. */
  elapsed: number;
  /** As the flow left them. */
  settings: Record<string, Untyped>;
  files: Record<string, Buffer>;
  records: Record<string, Record<string, Untyped>>;
}
