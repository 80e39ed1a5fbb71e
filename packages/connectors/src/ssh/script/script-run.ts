import { randomBytes } from 'node:crypto';
import { type Json, Shutdown, type TaskContext, TaskError } from '@stepwell/model';
import { pause } from '../../network/abortable.ts';
import { nameOf } from '../../network/address.ts';
import { CapturedStream } from '../../output/captured-stream.ts';
import { collectEnding, type Ending, type Streams } from '../../output/ending.ts';
import type { ConnectionPool } from '../connection/connection-pool.ts';
import type { SshInput } from '../schemas.ts';
import { LastingShell } from './lasting-shell.ts';
import { RemoteJob } from './remote-job.ts';
import { type Ended, type Prepared, readScriptState, type ScriptState } from './script-state.ts';

const SHORTEST_POLL_MS = 5;
const LONGEST_POLL_MS = 500;
const SAVE_INTERVAL_MS = 2000;
const START_LIMIT_MS = 60_000;
const CLEAN_UP_LIMIT_MS = 10_000;

/** One attempt at a script: it starts the script or finds it running, follows it to its end and cleans up. */
export class ScriptRun {
  readonly #input: SshInput;
  readonly #context: TaskContext;
  readonly #shell: LastingShell;
  #state: ScriptState | undefined;
  #savedAt = Date.now();

  constructor(pool: ConnectionPool, input: SshInput, context: TaskContext) {
    this.#input = input;
    this.#context = context;
    this.#shell = new LastingShell(pool, input, context);
    this.#state = readScriptState(context.state);
  }

  async run(): Promise<Ending> {
    const { signal, resumed } = this.#context;
    try {
      if (!resumed) await this.#dropEarlierAttempt();
      let state = this.#state ?? (await this.#save({ phase: 'named', id: randomBytes(12).toString('hex') }));
      if (state.phase === 'named') state = await this.#prepare(state.id);
      if (state.phase === 'prepared') state = await this.#follow(state);
      await this.#cleanUp();
      return judgeLoss(state.ending, this.#input);
    } catch (error) {
      const isCancelled = signal.aborted && !(signal.reason instanceof Shutdown);
      const hasFailedOnHost = error instanceof TaskError && error.code === 'SCRATCH_FOLDER_FAILED';
      if (isCancelled || hasFailedOnHost) await this.#cleanUp();
      else if (!signal.aborted && this.#state?.phase === 'prepared') {
        this.#context.log(
          'warn',
          `The script may still be running on ${nameOf(this.#input)}, in ${this.#state.folder}`,
        );
      }
      throw error;
    } finally {
      this.#shell.close();
    }
  }

  /** An attempt that failed for want of a connection may have left its script running. */
  async #dropEarlierAttempt(): Promise<void> {
    if (this.#state?.phase === 'prepared') {
      await this.#shell.connect(this.#context.signal);
      await this.#cleanUp();
    }
    this.#state = undefined;
  }

  async #prepare(id: string): Promise<Prepared> {
    const { signal } = this.#context;
    // A host that cannot be reached at all is a failure. Only a connection that drops later is waited for.
    await this.#shell.connect(signal);
    const folder = await this.#shell.persistently(signal, (shell) =>
      RemoteJob.makeFolder(shell, id, this.#input.tempFolder, signal),
    );
    return this.#save({ phase: 'prepared', id, folder, logged: { stdout: 0, stderr: 0 } });
  }

  async #follow(state: Prepared): Promise<Ended> {
    const { signal } = this.#context;
    const streams = {
      stdout: new CapturedStream('stdout', this.#context, state.logged.stdout),
      stderr: new CapturedStream('stderr', this.#context, state.logged.stderr),
    };
    try {
      const { exitCode, named } = await this.#shell.persistently(signal, async (shell) => {
        const job = new RemoteJob(shell, state, signal);
        await job.launch(this.#input);
        return (await this.#pollToEnd(job, streams)) ? job.result() : { exitCode: null, named: undefined };
      });
      const ending = await collectEnding(exitCode, streams, named);
      return await this.#save({ phase: 'ended', id: state.id, folder: state.folder, ending });
    } catch (error) {
      if (signal.reason instanceof Shutdown) await this.#saveLogPosition(streams).catch(() => {});
      throw error;
    } finally {
      streams.stdout.discard();
      streams.stderr.discard();
    }
  }

  /** Gives false if the script vanished before its end. */
  async #pollToEnd(job: RemoteJob, streams: Streams): Promise<boolean> {
    const startedAt = Date.now();
    for (let activeAt = startedAt; ; ) {
      const { status, newBytes } = await job.poll(streams);
      if (status === 'ended' || status === 'lost') return status === 'ended';
      if (status === 'starting' && Date.now() - startedAt > START_LIMIT_MS) return false;
      if (Date.now() - this.#savedAt >= SAVE_INTERVAL_MS) await this.#saveLogPosition(streams);
      if (newBytes > 64 * 1024) activeAt = Date.now();
      // A short script is noticed to end soon, and a long one costs its host little.
      const waitMs = Math.min(SHORTEST_POLL_MS + (Date.now() - activeAt) / 4, LONGEST_POLL_MS);
      await pause(waitMs, this.#context.signal);
    }
  }

  async #saveLogPosition({ stdout, stderr }: Streams): Promise<void> {
    const state = this.#state;
    if (state?.phase !== 'prepared') return;
    if (state.logged.stdout === stdout.loggedLines && state.logged.stderr === stderr.loggedLines) return;
    await this.#save({ ...state, logged: { stdout: stdout.loggedLines, stderr: stderr.loggedLines } });
  }

  /** Kills a script that has not ended and removes its folder. It has a time of its own, as it follows an abort. */
  async #cleanUp(): Promise<void> {
    const state = this.#state;
    if (!state || (state.phase === 'named' && !this.#shell.hasConnected)) return;
    const hasEnded = state.phase === 'ended' && state.ending.output.exitCode !== null;
    const signal = AbortSignal.timeout(CLEAN_UP_LIMIT_MS);
    try {
      const survivors = await this.#shell.persistently(signal, async (shell) => {
        const { id } = state;
        const { tempFolder } = this.#input;
        const folder =
          state.phase === 'named' ? await RemoteJob.makeFolder(shell, id, tempFolder, signal) : state.folder;
        const job = new RemoteJob(shell, { id, folder }, signal);
        const left = hasEnded ? [] : await job.kill();
        await job.remove();
        return left;
      });
      if (survivors.length > 0) throw new Error(`the account cannot kill the processes ${survivors.join(', ')}`);
    } catch (error) {
      if (state.phase === 'named') return;
      const cause = signal.aborted ? 'the host did not answer in time' : (error as Error).message;
      const left = hasEnded ? `${state.folder} was not removed from` : 'The script may still be running on';
      this.#context.log('warn', `${left} ${nameOf(this.#input)}: ${cause}`);
    }
  }

  async #save<State extends ScriptState>(state: State): Promise<State> {
    await this.#context.saveState(state as Json);
    this.#state = state;
    this.#savedAt = Date.now();
    return state;
  }
}

function judgeLoss(ending: Ending, input: SshInput): Ending {
  if (ending.output.exitCode !== null) return ending;
  throw new TaskError(
    `The script vanished from ${nameOf(input)} with no exit code, so it may or may not have done its work. ` +
      'The host may have restarted, killed it, emptied its scratch folder or run out of disk space',
    { code: 'SCRIPT_LOST', retryable: true, output: ending.output },
  );
}
