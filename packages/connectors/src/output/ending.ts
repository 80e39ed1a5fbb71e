import { TaskError } from '@stepwell/model';
import { z } from 'zod';
import { type SshInput, type SshOutput, sshOutput } from '../ssh/schemas.ts';
import type { CapturedStream, StreamName } from './captured-stream.ts';
import type { NamedOutputs } from './named-outputs.ts';

const LONGEST_QUOTED_LINE = 500;

/** All that is known once a script or command has ended. `problem` says what could not be collected. */
export const endingSchema = z.object({ output: sshOutput, problem: z.string().optional() });
export type Ending = z.output<typeof endingSchema>;
export type Streams = Record<StreamName, CapturedStream>;

export async function collectEnding(
  exitCode: number | null,
  streams: Streams,
  named: NamedOutputs = { outputs: {} },
): Promise<Ending> {
  const stdout = await streams.stdout.finish();
  const stderr = await streams.stderr.finish();
  const problem = stdout.problem ?? stderr.problem ?? named.problem;
  return {
    output: {
      exitCode,
      stdout: stdout.text,
      stderr: stderr.text,
      outputs: named.outputs,
      ...(stdout.file && { stdoutFile: stdout.file }),
      ...(stderr.file && { stderrFile: stderr.file }),
    },
    ...(problem && { problem }),
  };
}

/** Gives the output, or throws the failure that it amounts to. */
export function judge<Output extends Pick<SshOutput, 'exitCode' | 'stderr'>>(
  { output, problem }: { output: Output; problem?: string },
  { expectExitCode, command }: Pick<SshInput, 'expectExitCode' | 'command'>,
): Output {
  const subject = command === undefined ? 'The script' : 'The command';
  const { exitCode } = output;
  if (exitCode !== null && expectExitCode !== 'any' && ![expectExitCode].flat().includes(exitCode)) {
    // A shell begins its complaint with the script's temporary path, which would crowd out the cause.
    const lastLine = (output.stderr.trimEnd().split('\n').at(-1) ?? '').replace(
      /^\S*\/stepwell-\S+: (line )?(?=\d+: )/,
      'line ',
    );
    const detail = lastLine && lastLine.length <= LONGEST_QUOTED_LINE ? `: ${lastLine}` : '';
    throw new TaskError(`${subject} exited with code ${exitCode}${detail}`, {
      code: 'EXIT_CODE',
      retryable: true,
      output,
    });
  }
  if (problem) throw new TaskError(`${subject} ran to its end, but ${problem}`, { code: 'BAD_OUTPUT', output });
  return output;
}
