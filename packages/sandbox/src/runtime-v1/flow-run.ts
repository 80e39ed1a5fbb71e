import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import {
  type CallCommand,
  type Command,
  type FlowStart,
  type InboxMessage,
  InvalidInputError,
  idFromHash,
  type Outcome,
  STOP_CHILDREN,
  type Step,
  type StepResult,
  type TaskCommand,
} from '@stepwell/model';
import { ExecutionKey } from './execution-key.ts';
import { readCommand, readLogLine, readOutcome } from './guest-input.ts';
import { createIntl } from './host-intl.ts';
import { Journal, type JournalState, type Progress } from './journal.ts';
import { computeLimitError } from './limit-errors.ts';
import { type PendingStep, PendingSteps } from './pending-steps.ts';
import type { GuestEvent, IntlRequest, Script } from './protocol.ts';
import { Vm, type VmEnvironment } from './vm.ts';
import { modulesFor } from './wasm.ts';

export type RunEnvironment = Pick<VmEnvironment, 'modules' | 'now' | 'realTime' | 'watchdog'>;

export interface RunStart extends FlowStart {
  /** The execution's secret key, as hex. */
  key: string;
  scripts: Script[];
}

interface RunState {
  id: string;
  key: string;
  nextPosition: number;
  /** What the guest has yet to load. */
  scripts: Script[];
  /** What the guest has yet to be told. */
  events: GuestEvent[];
  /** The guest's clock never goes back, and never shows a time before that of a timer that fired. */
  clock: number;
  paused: boolean;
  /** Set once the execution is ending. */
  outcome?: Outcome;
  /** Whether the outcome came from outside, and so stands against any later one. */
  stoppedFromOutside?: boolean;
  /** While set, the steps before this position are being stopped and later ones are held back. */
  fence?: number;
  swept?: boolean;
}

/** All that a run needs to go on elsewhere. */
export interface SavedRun {
  state: RunState;
  steps: PendingStep[];
  journal: JournalState;
  randomBlocksUsed: number;
  snapshot: Uint8Array;
}

/** How much the guest may compute in one `advance`, well inside the time that Temporal gives a workflow task. */
const EFFORT_PER_ADVANCE = 1000;
/** Effort does not count the time inside built-ins, and a workflow task that takes 10 s would be tried for ever. */
const LONGEST_ADVANCE_MS = 6000;
const WATCHED_TOGETHER_MS = 200;
const EFFORT_PER_HISTORY = 8000;

/**
 * One execution of a flow: results in, commands out. It does no I/O and keeps no time of its own, so the same calls
 * always lead to the same commands, in a workflow and in a unit test alike.
 */
export class FlowRun {
  #vm!: Vm;
  readonly #state: RunState;
  readonly #steps: PendingSteps;
  readonly #journal: Journal;
  readonly #key: ExecutionKey;
  readonly #intl = createIntl();
  readonly #environment: RunEnvironment;

  private constructor(environment: RunEnvironment, state: RunState, saved?: SavedRun) {
    this.#environment = environment;
    this.#state = state;
    this.#steps = new PendingSteps(saved?.steps);
    this.#journal = new Journal(saved?.journal);
    this.#key = new ExecutionKey(state.key, saved?.randomBlocksUsed);
  }

  static async create({ id, input, key, scripts }: RunStart, environment: RunEnvironment): Promise<FlowRun> {
    const events: GuestEvent[] = [{ kind: 'start', id, input }];
    const run = new FlowRun(environment, {
      id,
      key,
      events,
      scripts: [...scripts],
      nextPosition: 0,
      clock: environment.now(),
      paused: false,
    });
    run.#vm = await Vm.create({ ...run.#vmEnvironment(), modules: modulesFor(environment.modules, scripts) });
    return run;
  }

  static async restore(saved: SavedRun, environment: RunEnvironment): Promise<FlowRun> {
    const run = new FlowRun(environment, saved.state, saved);
    run.#vm = await Vm.restore(saved.snapshot, run.#vmEnvironment());
    return run;
  }

  save(): SavedRun {
    return {
      state: this.#state,
      steps: [...this.#steps.all()],
      journal: this.#journal.state,
      randomBlocksUsed: this.#key.blocksUsed,
      snapshot: this.#vm.snapshot(),
    };
  }

  /**
   * Lets the guest act on what has happened. If `isBehind` afterwards, call it again in a new workflow task.
   * It throws when a limit trips or the flow's top level throws, and the run is then spent.
   */
  advance(): void {
    const state = this.#state;
    const elapsedSince = (start: number) => (this.#environment.realTime() ?? start) - start;
    const started = this.#environment.realTime() ?? 0;
    const limit = this.#vm.effort + EFFORT_PER_ADVANCE;
    const hasWork = () => {
      if (!state.paused && state.events.length === 0) this.#moveOnIfIdle();
      return this.isBehind && this.#vm.effort <= limit;
    };

    state.clock = Math.max(state.clock, this.#environment.now());
    // Real time decides only how the turns are grouped under watchdogs, never which of them happen.
    for (let goesOn = hasWork(); goesOn; ) {
      if (elapsedSince(started) > LONGEST_ADVANCE_MS) throw computeLimitError();
      const watchedFrom = this.#environment.realTime() ?? 0;
      this.#vm.watched(() => {
        for (const script of state.scripts.splice(0)) this.#vm.load(script);
        do {
          this.#vm.deliver(state.events.shift() as GuestEvent);
          goesOn = hasWork();
        } while (goesOn && elapsedSince(watchedFrom) < WATCHED_TOGETHER_MS);
      });
    }
  }

  get isBehind(): boolean {
    return this.#state.events.length > 0 && !this.#state.paused;
  }

  /** Set once the flow has ended and nothing of it is left running. */
  get outcome(): Outcome | undefined {
    const { outcome, swept, events } = this.#state;
    if (!outcome || !swept || events.length > 0 || this.#steps.size > 0) return undefined;
    return { ...outcome, output: this.#journal.outputWith(outcome.output) };
  }

  /** Whether so much has been computed, or passed in and out, that a snapshot is cheaper than doing it all again. */
  get isCostlyToReplay(): boolean {
    return this.#vm.effort > EFFORT_PER_HISTORY;
  }

  takeTasks(): Step<TaskCommand>[] {
    return this.#steps.takeTasks((step) => this.#mayGo(step));
  }

  /** Serve one batch to its end before you take the next, so that calls keep their order. */
  takeCalls(): Step<CallCommand>[] {
    return this.#steps.takeCalls((step) => this.#mayGo(step));
  }

  /** When `fireTimers` next has something to do. */
  nextDue(): number | undefined {
    return this.#steps.nextDue();
  }

  /** New log lines and output, and what the flow waits for if that changed. Undefined if there is nothing new. */
  takeProgress(): Progress | undefined {
    const [first] = this.#steps.all();
    // A first task's claim shows that the flow runs, which saves a write on the way to it.
    if (first?.command.kind === 'task' && this.#journal.state.waitsFor === undefined)
      this.#journal.state.waitsFor = null;
    return this.#journal.takeProgress(this.#waitsFor());
  }

  settle(position: number, result: StepResult): void {
    const isStopped = position < (this.#state.fence ?? 0);
    if (this.#steps.remove(position) && !isStopped) this.#state.events.push({ kind: 'result', position, result });
  }

  /** A call was accepted, and its result will come through the inbox. */
  defer(position: number): void {
    const step = this.#steps.get(position);
    if (!step) return;
    step.state = 'deferred';
    if (position < (this.#state.fence ?? 0) && !mustStopFirst(step)) this.#steps.remove(position);
  }

  /** A task failed, and is to be tried again at `due`. */
  postpone(position: number, due: number): void {
    if (position < (this.#state.fence ?? 0)) this.#steps.remove(position);
    else this.#steps.postpone(position, due);
  }

  fireTimers(time: number): void {
    this.#state.clock = Math.max(this.#state.clock, time);
    for (const { position } of this.#steps.takeDueTimers(time)) {
      this.#state.events.push({ kind: 'result', position, result: {} });
    }
  }

  receive(message: InboxMessage): void {
    const state = this.#state;
    if (message.kind === 'result') this.settle(message.position, message.result);
    else if (message.kind === 'pause') state.paused = !state.stoppedFromOutside;
    else if (message.kind === 'resume') state.paused = false;
    else if (!state.stoppedFromOutside) {
      Object.assign(state, { outcome: message.outcome, stoppedFromOutside: true, paused: false, swept: false });
      this.#stopSteps();
    }
  }

  #mayGo({ position }: PendingStep): boolean {
    return !this.#state.paused && position < (this.#state.fence ?? Infinity);
  }

  #end(outcome: Outcome): void {
    if (this.#state.outcome) return;
    this.#state.outcome = outcome;
    this.#stopSteps();
  }

  /** Stops all that is pending. The guest hears of it only once every child has stopped, and then all at once. */
  #stopSteps(): void {
    this.#state.events = [];
    const before = this.#state.nextPosition;
    const hasChildren = [...this.#steps.all()].some((step) => step.command.kind !== 'timer');
    for (const step of [...this.#steps.all()]) {
      if (!mustStopFirst(step)) this.#steps.remove(step.position);
    }
    if (hasChildren) this.#addStep({ kind: 'call', op: STOP_CHILDREN, args: { before } }, `stop ${before}`);
    this.#state.fence = this.#state.nextPosition;
  }

  #moveOnIfIdle(): void {
    const state = this.#state;
    if (state.fence !== undefined) {
      for (const { position } of this.#steps.all()) if (position < state.fence) return;
      state.events.push({ kind: 'unwind', before: state.fence });
      state.fence = undefined;
    } else if (this.#steps.size === 0 && !state.outcome) {
      const message = 'The flow awaits a promise that nothing is left to settle, so it would wait for ever';
      this.#end({ status: 'ENDED_ERROR', error: { name: 'ExecutionError', message } });
      this.#moveOnIfIdle();
    } else if (this.#steps.size === 0 && !state.swept) {
      state.swept = true;
      state.events.push({ kind: 'sweep' });
    } else if (this.#steps.size > 0 && state.outcome && !this.#vm.isInFinally()) {
      // The clean-up is over, and left something behind, such as the loser of a race.
      this.#stopSteps();
      this.#moveOnIfIdle();
    }
  }

  /** Null while something runs for the flow; otherwise the text for its status. */
  #waitsFor(): string | null {
    let text: string | undefined;
    for (const { command, state } of this.#steps.all()) {
      if (command.kind === 'task' || (command.kind === 'call' && (command.child || state !== 'deferred'))) return null;
      text ??= command.waitsFor;
    }
    return text ?? (this.#steps.size > 0 ? 'Waiting for a timer' : null);
  }

  #addStep(command: Command, text: string): { id: string; position: number } {
    const position = this.#state.nextPosition++;
    // With the key, so that no other flow can tell the id of a step to come and take it first.
    const { key, id: executionId } = this.#state;
    const id = idFromHash(bytesToHex(sha256(utf8ToBytes(`${key}:${executionId}:${position}:${text}`))));
    const due = command.kind === 'timer' ? command.due : undefined;
    this.#steps.add({ id, position, command, due, state: 'queued', bytes: text.length });
    return { id, position };
  }

  #serve(method: string, argument: unknown, text: string): unknown {
    switch (method) {
      case 'send':
        return this.#addStep(readCommand(argument), text);
      case 'drop':
        return this.#steps.get(Number(argument))?.command.kind === 'timer' && this.#steps.remove(Number(argument));
      case 'log':
        return this.#journal.log(this.#state.clock, readLogLine(argument));
      case 'setOutput':
        return this.#journal.setOutput(argument);
      case 'end':
        return this.#end(readOutcome(argument));
      case 'sign':
        return this.#key.sign(String(argument));
      case 'intl':
        return this.#intl(argument as IntlRequest);
      default:
        throw new InvalidInputError(`The sandbox has no method ${method}`);
    }
  }

  #vmEnvironment(): VmEnvironment {
    return {
      ...this.#environment,
      now: () => this.#state.clock,
      fillRandom: (bytes) => this.#key.fill(bytes),
      serve: (method, argument, text) => this.#serve(method, argument, text),
    };
  }
}

/** Whether a stopping flow waits for this step. A call that was made before the end still takes effect. */
function mustStopFirst({ command, state, wasSent }: PendingStep): boolean {
  if (command.kind === 'call') return state !== 'deferred' || command.child === true;
  return command.kind === 'task' && (state === 'sent' || wasSent === true);
}
