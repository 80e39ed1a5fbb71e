import { type TaskContext, TaskError } from '@stepwell/model';
import { CapturedStream } from '../output/captured-stream.ts';
import { collectEnding } from '../output/ending.ts';
import { commandLine, programFor } from './program.ts';
import { RemoteShell } from './remote-shell.ts';
import type { PsInput, PsOutput } from './schemas.ts';

const BYTE_ORDER_MARK = Buffer.from('\uFEFF');

export async function runScript(input: PsInput, context: TaskContext): Promise<PsOutput> {
  const streams = { stdout: new CapturedStream('stdout', context), stderr: new CapturedStream('stderr', context) };
  function write(name: keyof typeof streams, chunk: Buffer) {
    const isMarked = streams[name].size === 0 && chunk.subarray(0, 3).equals(BYTE_ORDER_MARK);
    streams[name].write(chunk.subarray(isMarked ? 3 : 0));
  }

  try {
    const exitCode = await RemoteShell.use(input, context, (shell) =>
      shell.run(commandLine(input), programFor(input), write),
    );
    const {
      output: { outputs: _, ...collected },
      problem,
    } = await collectEnding(exitCode, streams);
    const output = { ...collected, exitCode };
    assertExpected(output, input);
    if (problem) throw new TaskError(`The script has ended, but ${problem}`, { code: 'BAD_OUTPUT', output });
    return output;
  } finally {
    for (const stream of Object.values(streams)) stream.discard();
  }
}

function assertExpected(output: PsOutput, { expectExitCode }: PsInput): void {
  // Windows' codes are written both signed and unsigned.
  if (expectExitCode === 'any' || [expectExitCode].flat().some((code) => (code | 0) === output.exitCode)) return;
  // An error may span lines. Whole ones are quoted or none, since a cut could unmask part of a secret.
  const lastLines = output.stderr.trim().split(/\r?\n/).slice(-3).join('\n');
  const detail = lastLines && lastLines.length <= 1000 ? `: ${lastLines}` : '';
  throw new TaskError(`The script exited with code ${output.exitCode}${detail}`, {
    code: 'EXIT_CODE',
    retryable: true,
    output,
  });
}
