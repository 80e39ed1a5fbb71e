import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { type TaskContext, TaskError } from '@stepwell/model';
import { abortable } from '../network/abortable.ts';
import { CapturedStream } from '../output/captured-stream.ts';
import { collectEnding, judge, type Streams } from '../output/ending.ts';
import type { CtxState } from './ctx-commands.ts';
import { serveCtx } from './ctx-server.ts';
import { type Launch, prepareLaunch } from './launch.ts';
import type { ScriptInput, ScriptOutput } from './schemas.ts';
import { REPORT_TO_WARDEN, Warden } from './warden.ts';

/** The path of a socket has room for about 100 bytes. */
const LONGEST_TEMPORARY_FOLDER = 70;
const OUTPUT_DRAIN_MS = 2000;

type Script = ChildProcessByStdio<null, Readable, Readable>;

export async function runScript(input: ScriptInput, context: TaskContext): Promise<ScriptOutput> {
  const parent = Buffer.byteLength(tmpdir()) > LONGEST_TEMPORARY_FOLDER ? '/tmp' : tmpdir();
  const folder = await mkdtemp(join(parent, 'stepwell-script-'));
  const warden = await Warden.start(folder);
  const streams = { stdout: new CapturedStream('stdout', context), stderr: new CapturedStream('stderr', context) };
  const failing = new AbortController();
  const stop = AbortSignal.any([context.signal, failing.signal]);
  const state: CtxState = {
    context,
    inputs: input.inputs ?? {},
    outputs: {},
    fail: (error) => new Promise(() => failing.abort(error)),
  };
  let ctx: Awaited<ReturnType<typeof serveCtx>> | undefined;
  try {
    ctx = await serveCtx(folder, state);
    const launch = await prepareLaunch(input, { folder, bin: ctx.bin }, context);
    stop.throwIfAborted();
    const script = await start(launch, warden, streams);
    const wasStopped = await supervise(script, warden, stop, context, input.keepProcesses);

    const exitCode = script.exitCode ?? 128 + constants.signals[script.signalCode ?? 'SIGKILL'];
    const ending = await collectEnding(exitCode, streams);
    const output = { ...ending.output, exitCode, outputs: state.outputs };
    if (wasStopped) throw Object.assign(stop.reason, { output });
    return judge({ ...ending, output }, input);
  } finally {
    await warden.sweep();
    ctx?.close();
    streams.stdout.discard();
    streams.stderr.discard();
  }
}

async function start({ command, cwd, env }: Launch, warden: Warden, streams: Streams): Promise<Script> {
  try {
    const script = spawn('/bin/sh', [...REPORT_TO_WARDEN, ...command], {
      cwd,
      env,
      stdio: ['ignore', 'pipe', 'pipe', warden.pipe],
      detached: true,
    }) as Script;
    await once(script, 'spawn');
    script.stdout.on('data', (chunk) => streams.stdout.write(chunk));
    script.stderr.on('data', (chunk) => streams.stderr.write(chunk));
    return script;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'E2BIG' ? 'its arguments and variables are too large. Pass large values as files' : message;
    throw new TaskError(`The script could not be started: ${cause}`, { code: 'NOT_STARTED' });
  }
}

/** Waits for the script's end or the signal, and then ends whatever still runs. Gives whether the signal came first. */
async function supervise(
  script: Script,
  warden: Warden,
  stop: AbortSignal,
  context: TaskContext,
  keeps = false,
): Promise<boolean> {
  const closed = once(script, 'close').then(() => true);
  const wasStopped = await abortable(once(script, 'exit'), stop).then(
    () => false,
    () => true,
  );
  if (keeps && !wasStopped) await warden.keep();
  const { found, left } = await warden.sweep();
  if (!wasStopped && found.length > 0) {
    context.log('warn', `The script left processes running, and they were told to end: ${found.join(', ')}`);
  }
  if (left === undefined) {
    script.kill('SIGKILL');
    context.log('error', "The process that watches over the script was killed, so the script's children may still run");
  } else if (left.length > 0) {
    context.log('error', `Processes of the script could not be ended, and still run: ${left.join(', ')}`);
  }
  if (!(await Promise.race([closed, sleep(OUTPUT_DRAIN_MS, false, { ref: false })]))) {
    if (keeps && !wasStopped)
      context.log('warn', "A process that stays writes to the script's output, which is now closed. Redirect it");
    else context.log('error', 'A process of the script is out of reach and still runs: it holds the output open');
    script.stdout.destroy();
    script.stderr.destroy();
  }
  return wasStopped;
}
