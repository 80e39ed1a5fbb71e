import { assertJsonLimits, InternalError, LIMITS, toErrorRecord } from '@stepwell/model';
import { JSException, type JSValueHandle, QuickJS, type QuickJSOptions } from 'quickjs-wasi';
import { prelude } from '../generated/prelude.js';
import type { Watchdog } from '../watchdog.ts';
import { computeLimitError, memoryLimitError, stackLimitError } from './limit-errors.ts';
import { FLOW_SCRIPT, type GuestEvent, type Script } from './protocol.ts';
import type { WasmModules } from './wasm.ts';

export interface VmEnvironment {
  modules: WasmModules;
  /** The time that the guest sees. */
  now(): number;
  fillRandom(bytes: Uint8Array): void;
  /** Real time, for the computing limit. Undefined while replaying, when the turn is known to have kept the limit. */
  realTime(): number | undefined;
  watchdog: Watchdog;
  /** Answers the guest. `text` is `argument` as it was serialised. */
  serve(method: string, argument: unknown, text: string): unknown;
}

const LABELS: Record<string, string> = { send: "A call's input", end: 'The output', setOutput: 'The output' };

/** Below what the native stack can take for ordinary calls, so that the guest gets a RangeError with a traceback. */
const STACK_BYTES = 384 * 1024;

/** A snapshot that stays in this process, and is restored with one copy fewer. */
export type Image = ReturnType<QuickJS['snapshot']>;

/** QuickJS checks the time every 10,000 operations, and one operation may be a sort of a million items. */
const WATCHDOG_MS = LIMITS.computeMs + 2000;
const MOST_LIBRARIES = 24;

/**
 * One QuickJS VM, under the limits. A method throws a LimitExceededError when one trips, and the VM is then spent.
 */
export class Vm {
  /** A measure of the work done so far that replays alike. One unit is about 10,000 operations. */
  effort = 0;
  #quickjs!: QuickJS;
  readonly #environment: VmEnvironment;
  #turn = { started: 0, checked: 0, longestGap: 0 };
  #overtime = false;
  #lastReply?: JSValueHandle;

  private constructor(environment: VmEnvironment) {
    this.#environment = environment;
  }

  static async create(environment: VmEnvironment): Promise<Vm> {
    const vm = new Vm(environment);
    const quickjs = await QuickJS.create(vm.#options());
    vm.#quickjs = quickjs;
    quickjs.newFunction('__host', vm.#answer).consume((host) => quickjs.setProp(quickjs.global, '__host', host));
    vm.load({ name: 'stepwell', code: prelude });
    return vm;
  }

  static async restore(snapshot: Uint8Array | Image, environment: VmEnvironment): Promise<Vm> {
    const vm = new Vm(environment);
    const image = 'memory' in snapshot ? snapshot : QuickJS.deserializeSnapshot(snapshot);
    vm.#quickjs = await QuickJS.restore(image, vm.#options());
    vm.#quickjs.registerHostCallback('__host', vm.#answer);
    return vm;
  }

  image(): Image {
    return this.#quickjs.snapshot();
  }

  snapshot(): Uint8Array {
    return QuickJS.serializeSnapshot(this.image());
  }

  /**
   * Runs work in which the flow's own code takes turns, and stops it after a few seconds whatever it does.
   * Each use starts a thread, so one should cover several turns.
   */
  watched<Result>(work: () => Result): Result {
    const { realTime, watchdog } = this.#environment;
    return realTime() === undefined ? work() : watchdog(WATCHDOG_MS, () => withoutStack(computeLimitError()), work);
  }

  /** Runs a script. What it throws is thrown as a plain Error. */
  load({ name, code }: Script): void {
    const { bytecode } = this.#environment.modules;
    this.#takeTurn(() => {
      if (name === FLOW_SCRIPT) return this.#quickjs.evalCode(code, name).dispose();
      const compiled = bytecode.get(code) ?? this.#quickjs.compile(code, name);
      if (bytecode.size >= MOST_LIBRARIES) bytecode.clear();
      bytecode.set(code, compiled);
      this.#quickjs.evalBytecode(compiled).dispose();
    });
  }

  /** The value of an expression, as text. */
  evaluate(expression: string): string {
    return this.#takeTurn(() => this.#quickjs.evalCode(expression, 'stepwell').consume((value) => value.toString()));
  }

  isInFinally(): boolean {
    return this.evaluate('__stepwell.isInFinally()') === 'true';
  }

  /** Hands the guest an event, and lets it run until it waits again. */
  deliver(event: GuestEvent): void {
    const text = JSON.stringify(event);
    this.effort += text.length / 10_000;
    this.#takeTurn(() => {
      const quickjs = this.#quickjs;
      const receive = quickjs.global.getProp('__stepwell').consume((bridge) => bridge.getProp('receive'));
      const argument = quickjs.newString(text);
      quickjs.callFunction(receive, quickjs.undefined, argument).dispose();
      argument.dispose();
      receive.dispose();
    });
  }

  #takeTurn<Result>(work: () => Result): Result {
    const started = this.#environment.realTime() ?? 0;
    this.#turn = { started, checked: started, longestGap: 0 };
    try {
      const result = work();
      this.#runJobs();
      return result;
    } catch (error) {
      throw this.#explain(error);
    }
  }

  /** One by one, since `for (;;) await 0` never stays in one job for long enough to be interrupted. */
  #runJobs(): void {
    const wasm = this.#quickjs._getExports();
    for (let jobs = 1; !this.#overtime && wasm.qjs_is_job_pending(); jobs++) {
      if (wasm.qjs_execute_pending_job() < 0) throw new JSException(this.#quickjs.getException());
      if (jobs % 200 === 0) this.#isOvertime();
    }
    if (this.#overtime) throw computeLimitError();
  }

  #isOvertime(): boolean {
    this.effort++;
    this.#checkTime();
    return this.#overtime;
  }

  #checkTime(): void {
    const now = this.#environment.realTime();
    if (now === undefined) return;
    const turn = this.#turn;
    turn.longestGap = Math.max(turn.longestGap, now - turn.checked);
    turn.checked = now;
    // The longest gap is forgiven: a machine that stalled once is not the flow's fault.
    this.#overtime ||= now - turn.started - turn.longestGap > LIMITS.computeMs;
  }

  #explain(error: unknown): Error {
    if (!(error instanceof JSException)) {
      if (this.#overtime) return withoutStack(computeLimitError());
      // Recursion inside a built-in exhausts the native stack before QuickJS notices.
      if (error instanceof RangeError) return withoutStack(stackLimitError());
      return withoutStack(new InternalError(`The sandbox failed: ${toErrorRecord(error).message}`));
    }
    const { name, message, stack } = error;
    if (this.#overtime) return Object.assign(computeLimitError(), { stack });
    // With no memory left for an error object, QuickJS throws null.
    if (message === 'out of memory' || error.handle.isNull) return Object.assign(memoryLimitError(), { stack });
    return Object.assign(new Error(message), { name, stack });
  }

  readonly #answer = (method?: JSValueHandle, argument?: JSValueHandle): JSValueHandle => {
    const name = String(method?.toString());
    const text = String(argument?.toString());
    this.effort += text.length / 10_000;
    let reply: object;
    try {
      assertJsonLimits(text, LABELS[name] ?? 'A value', name === 'send' ? 3 : 1);
      reply = { value: this.#environment.serve(name, JSON.parse(text), text) };
    } catch (error) {
      reply = { error: toErrorRecord(error) };
    }
    // Work that the host does for the guest counts as the guest's, and its loop may not be interrupted for a while.
    this.#checkTime();
    return this.#reply(JSON.stringify(this.#overtime ? { error: toErrorRecord(computeLimitError()) } : reply));
  };

  /** The library copies the handle that a callback returns and leaves ours to us, so each is freed by the next. */
  #reply(text: string): JSValueHandle {
    this.#lastReply?.dispose();
    this.#lastReply = this.#quickjs.newString(text);
    return this.#lastReply;
  }

  #options(): QuickJSOptions {
    const { modules, now, fillRandom } = this.#environment;
    return {
      wasm: modules.wasm,
      extensions: modules.extensions,
      memoryLimit: LIMITS.memoryBytes,
      maxStackSize: STACK_BYTES,
      timezoneOffset: 0,
      interruptHandler: () => this.#isOvertime(),
      wasi: (memory) => ({
        clock_time_get(_clock: number, _precision: bigint, result: number) {
          new DataView(memory.buffer).setBigUint64(result, BigInt(Math.floor(now())) * 1_000_000n, true);
          return 0;
        },
        random_get(start: number, length: number) {
          fillRandom(new Uint8Array(memory.buffer, start, length));
          return 0;
        },
      }),
    };
  }
}

/** A stack of the host would mean nothing to the flow's author. */
function withoutStack(error: Error): Error {
  return Object.assign(error, { stack: '' });
}
