import { type Outcome, type Step, type TaskCommand, toErrorRecord } from '@stepwell/model';
import { FlowRun, type RunEnvironment, type Script, StalledError } from '@stepwell/sandbox';
import type { CallSite, FlowReport } from '@stepwell/workspace';
import {
  ApplicationFailure,
  CancellationScope,
  condition,
  continueAsNew,
  defineSignal,
  isCancellation,
  proxyActivities,
  proxyLocalActivities,
  proxySinks,
  setHandler,
  sleep,
  workflowInfo,
} from '@temporalio/workflow';
import { insist, LOCAL, REMOTE } from './activity-options.ts';
import { Alarm } from './alarm.ts';
import { type Activities, type FlowArguments, type FlowSinks, type TaskEnd, WAKE_SIGNAL } from './contract.ts';
import { FastLane } from './fast-lane.ts';
import { sendTask } from './send-task.ts';
import { modules, watchdog } from './thread-state.ts';

const remote = proxyActivities<Activities>(REMOTE);
const local = proxyLocalActivities<Activities>(LOCAL);
const sinks = proxySinks<FlowSinks>();

/** How long a roll-over waits for running tasks. Those that take longer are taken up again by the next run. */
const DRAIN_MS = 2000;

/** Hosts any flow. A cancel through Temporal itself is ignored: only the store says what should run. */
export function flowV1(start: FlowArguments | undefined, program: Script[] | Uint8Array | undefined): Promise<void> {
  if (!start || !program) throw ApplicationFailure.nonRetryable('Stepwell did not start this workflow');
  return CancellationScope.nonCancellable(async () => {
    const environment: RunEnvironment = { modules, now: () => Date.now(), realTime, watchdog };
    const { id, begin, resume } = start;
    const run = resume
      ? await FlowRun.restore({ ...resume.saved, snapshot: program as Uint8Array }, environment)
      : await FlowRun.create(
          { id, input: begin?.input, key: begin?.key ?? '', scripts: program as Script[] },
          environment,
        );
    if (begin?.paused) run.receive({ kind: 'pause' });
    await new FlowHost(start, run).host();
  });
}

function realTime(): number | undefined {
  const { unsafe } = workflowInfo();
  return unsafe.isReplayingHistoryEvents ? undefined : unsafe.now();
}

/** Carries a run's commands to activities, and their results and its inbox back. */
class FlowHost {
  readonly #start: FlowArguments;
  readonly #site: CallSite;
  readonly #run: FlowRun;
  readonly #startedAt: number;
  readonly #alarm = new Alarm((time) => this.#afterRoundTrip(() => this.#run.fireTimers(time)));
  readonly #tasks = new Map<number, CancellationScope>();
  #inboxPosition: number;
  #hasMail: boolean;
  #isReadingInbox = false;
  #isCalling = false;
  readonly #fastLane = new FastLane();
  #localBatches = 0;
  #wasOpen = false;
  #hasNews = false;
  /** The execution was ended from outside. */
  #isGone = false;
  #rollOverAt?: number;

  constructor(start: FlowArguments, run: FlowRun) {
    this.#start = start;
    this.#site = { id: start.id, rootId: start.rootId };
    this.#run = run;
    this.#startedAt = start.resume?.startedAt ?? Date.now();
    this.#inboxPosition = start.resume?.inboxPosition ?? 0;
    this.#hasMail = start.resume !== undefined;
    setHandler(defineSignal(WAKE_SIGNAL), () =>
      this.#afterRoundTrip(() => {
        this.#hasMail = true;
      }),
    );
  }

  async host(): Promise<void> {
    const run = this.#run;
    for (let rounds = 0; !this.#isGone; rounds++) {
      this.#hasNews = false;
      this.#advance();
      const { outcome } = run;
      const report = this.#report();
      if (outcome) return void (await insist(() => local.endFlow(report, outcome)));

      // Not before a few rounds have made progress, or a wide flow could do nothing but roll over.
      if (rounds > 3 && this.#isHistoryLong()) this.#rollOverAt ??= Date.now() + DRAIN_MS;
      if (this.#rollOverAt === undefined) this.#dispatch();
      this.#store(report);
      if (this.#rollOverAt !== undefined) {
        if (this.#isDrained(this.#rollOverAt)) return this.#rollOver();
        if (this.#rollOverAt > Date.now()) this.#alarm.setFor(this.#rollOverAt);
      }

      if (run.isBehind) await sleep(1);
      else await condition(() => this.#hasNews);
    }
  }

  #dispatch(): void {
    if (!this.#isCalling) void this.#serveCalls();
    const steps = this.#run.takeTasks();
    const mayBeQuick = steps.length > 0 && steps.every(({ command }) => command.reads);
    const patienceMs = mayBeQuick ? this.#fastLane.enter(this.#run.nextDue()) : 0;
    if (patienceMs > 0) void this.#tryTasks(steps, patienceMs);
    else for (const step of steps) void this.#runTask(step);
    if (this.#hasMail && !this.#isReadingInbox) void this.#readInbox();
    this.#alarm.setFor(this.#run.nextDue());
  }

  /** A run of reads waits for the disk once, before the workflow task that holds their results completes. */
  #store(report: FlowReport): void {
    const isOpen = this.#localBatches > 0;
    if (report.progress) sinks.flow.progress(report, isOpen);
    if (this.#wasOpen && !isOpen) sinks.flow.sync();
    this.#wasOpen = isOpen;
  }

  async #tryTasks(steps: Step<TaskCommand>[], patienceMs: number): Promise<void> {
    this.#localBatches++;
    const ends = new Map(await insist(() => local.tryTasks({ ...this.#site, steps, patienceMs })));
    for (const [position, end] of ends) this.#endTask(position, end);
    for (const step of steps) if (!ends.has(step.position)) void this.#runTask(step);
    this.#after(() => this.#localBatches--);
  }

  #endTask(position: number, end: TaskEnd): void {
    if ('result' in end) this.#run.settle(position, { value: end.result });
    else this.#run.postpone(position, end.retryAt);
  }

  async #runTask(step: Step<TaskCommand>): Promise<void> {
    this.#fastLane.close();
    const { id: parentId, rootId } = this.#site;
    const scope = new CancellationScope();
    this.#tasks.set(step.position, scope);
    try {
      this.#endTask(step.position, await scope.run(() => sendTask({ rootId, parentId, step })));
    } catch (error) {
      if (!isCancellation(error)) throw error;
    }
    this.#afterRoundTrip(() => this.#tasks.delete(step.position));
  }

  async #serveCalls(): Promise<void> {
    const steps = this.#run.takeCalls();
    if (steps.length === 0) return;
    const isLocal = steps.every(({ command }) => command.reads) && this.#fastLane.enter() > 0;
    if (!isLocal) this.#fastLane.close();
    this.#isCalling = true;
    // An activity answers as many as fit into one result.
    while (steps.length > 0 && !this.#isGone) {
      const answers = await insist(() => (isLocal ? local.serveReads : remote.serveCalls)(this.#site, steps));
      for (const answer of answers) {
        const { position } = steps.shift() as Step;
        if ('gone' in answer) this.#isGone = true;
        else if ('deferred' in answer) this.#run.defer(position);
        else this.#run.settle(position, answer);
      }
    }
    if (!isLocal) this.#fastLane.reopen();
    this.#after(() => {
      this.#isCalling = false;
    });
  }

  async #readInbox(): Promise<void> {
    this.#hasMail = false;
    this.#isReadingInbox = true;
    const answer = await insist(() => local.readInbox(this.#site, this.#inboxPosition));
    if ('gone' in answer) this.#isGone = true;
    else {
      this.#hasMail ||= answer.more;
      this.#inboxPosition += answer.messages.length;
      for (const message of answer.messages) {
        // A task that was ended from outside may have no worker that would ever answer.
        if (message.kind === 'result') this.#tasks.get(message.position)?.cancel();
        this.#run.receive(message);
      }
    }
    this.#after(() => {
      this.#isReadingInbox = false;
    });
  }

  /** Makes a change, and lets the loop look at it. */
  #after(change: () => void): void {
    change();
    this.#hasNews = true;
  }

  /** The same, for what can only arrive in a new workflow task. */
  #afterRoundTrip(change: () => void): void {
    this.#fastLane.reopen();
    this.#after(change);
  }

  #isHistoryLong(): boolean {
    const { historyLength, continueAsNewSuggested } = workflowInfo();
    return continueAsNewSuggested || historyLength >= this.#start.rollOverEvents || this.#run.isCostlyToReplay;
  }

  #isDrained(deadline: number): boolean {
    const isBusy = this.#isCalling || this.#isReadingInbox || this.#localBatches > 0;
    return !isBusy && (this.#tasks.size === 0 || Date.now() >= deadline);
  }

  #rollOver(): Promise<never> {
    const { snapshot, ...saved } = this.#run.save();
    const resume = { saved, inboxPosition: this.#inboxPosition, startedAt: this.#startedAt };
    return continueAsNew({ ...this.#site, rollOverEvents: this.#start.rollOverEvents, resume }, snapshot);
  }

  #report(): FlowReport {
    return { ...this.#site, startedAt: this.#startedAt, progress: this.#run.takeProgress() };
  }

  /** A limit need not trip at the same point on replay, so it fails the workflow with no further command. */
  #advance(): void {
    try {
      this.#run.advance();
    } catch (thrown) {
      // This fails only the workflow task, which Temporal tries again.
      if (thrown instanceof StalledError) throw thrown;
      const outcome: Outcome = { status: 'ENDED_ERROR', error: toErrorRecord(thrown, { stack: true }) };
      sinks.flow.spent(this.#report(), outcome);
      throw ApplicationFailure.nonRetryable(outcome.error?.message, 'FlowSpent', outcome);
    }
  }
}
