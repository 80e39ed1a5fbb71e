import type { CallCommand, Step, TaskCommand } from '@stepwell/model';

export interface PendingStep extends Step {
  /**
   * - `queued`: not handed out yet. A timer stays so until it fires.
   * - `sent`: an activity has it.
   * - `deferred`: a call that was accepted, and whose result comes through the inbox.
   */
  state: 'queued' | 'sent' | 'deferred';
  /** When a timer fires, or a task that failed may be tried again. */
  due?: number;
  /** Queued again by a roll-over, while its attempt may still be running. */
  wasSent?: boolean;
  /** The size of the command. */
  bytes: number;
}

/** Temporal allows 2,000 pending activities, and 4 MB for all that one workflow task sends. */
const TASKS_AT_ONCE = 500;
const CALLS_IN_A_BATCH = 100;
const BYTES_AT_ONCE = 32 * 1024 * 1024;

/** The commands that have no result yet. */
export class PendingSteps {
  readonly #steps = new Map<number, PendingStep>();
  readonly #readyTasks = new Set<PendingStep>();
  readonly #readyCalls = new Set<PendingStep>();
  readonly #timed = new Set<PendingStep>();
  readonly #sentTasks = new Set<PendingStep>();

  /** `saved` steps that an activity had are handed out again; the repeat finds the first attempt by its id. */
  constructor(saved: PendingStep[] = []) {
    for (const step of saved) this.add(step.state === 'sent' ? { ...step, state: 'queued', wasSent: true } : step);
  }

  get size(): number {
    return this.#steps.size;
  }

  all(): IterableIterator<PendingStep> {
    return this.#steps.values();
  }

  add(step: PendingStep): void {
    this.#steps.set(step.position, step);
    if (step.state === 'queued') this.#queueOf(step).add(step);
  }

  get(position: number): PendingStep | undefined {
    return this.#steps.get(position);
  }

  remove(position: number): boolean {
    const step = this.#steps.get(position);
    if (!step) return false;
    this.#queueOf(step).delete(step);
    this.#sentTasks.delete(step);
    return this.#steps.delete(position);
  }

  /** Puts a task back, to be handed out again at `due`. */
  postpone(position: number, due: number): void {
    const step = this.#steps.get(position);
    if (!step) return;
    this.#sentTasks.delete(step);
    this.#timed.add(Object.assign(step, { state: 'queued', due, wasSent: false }));
  }

  takeTasks(mayGo: (step: PendingStep) => boolean): Step<TaskCommand>[] {
    const tasks = take(this.#readyTasks, TASKS_AT_ONCE - this.#sentTasks.size, mayGo);
    for (const task of tasks) this.#sentTasks.add(task);
    return tasks.map(toStep<TaskCommand>);
  }

  /** The next calls in order, as far as `mayGo` allows. */
  takeCalls(mayGo: (step: PendingStep) => boolean): Step<CallCommand>[] {
    return take(this.#readyCalls, CALLS_IN_A_BATCH, mayGo).map(toStep<CallCommand>);
  }

  nextDue(): number | undefined {
    let earliest: number | undefined;
    for (const { due = 0 } of this.#timed) earliest = Math.min(due, earliest ?? due);
    return earliest;
  }

  /** Readies the tasks that are due again, and removes and gives the timers that are due, earliest first. */
  takeDueTimers(now: number): PendingStep[] {
    const due = [...this.#timed].filter((step) => (step.due ?? 0) <= now);
    due.sort((a, b) => (a.due ?? 0) - (b.due ?? 0) || a.position - b.position);
    for (const step of due) {
      this.remove(step.position);
      if (step.command.kind === 'task') this.add({ ...step, due: undefined });
    }
    return due.filter((step) => step.command.kind === 'timer');
  }

  #queueOf(step: PendingStep): Set<PendingStep> {
    if (step.due !== undefined) return this.#timed;
    return step.command.kind === 'task' ? this.#readyTasks : this.#readyCalls;
  }
}

function take(queue: Set<PendingStep>, most: number, mayGo: (step: PendingStep) => boolean): PendingStep[] {
  const taken: PendingStep[] = [];
  let bytes = 0;
  for (const step of queue) {
    if (taken.length >= most || bytes >= BYTES_AT_ONCE || !mayGo(step)) break;
    queue.delete(step);
    step.state = 'sent';
    taken.push(step);
    bytes += step.bytes;
  }
  return taken;
}

function toStep<Kind extends TaskCommand | CallCommand>({ id, position, command }: PendingStep): Step<Kind> {
  return { id, position, command: command as Kind };
}
