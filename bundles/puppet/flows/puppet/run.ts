/** Runs Puppet on a host for one operation: the agent if there is a `server`, and else `puppet apply`. */
import { type Context, LimitExceededError, type Self, type System } from 'stepwell/flow';
import { factVariables } from '../../lib/facts.ts';
import { type RunInput, runInput } from '../../lib/input.ts';
import { outcomeOf } from '../../lib/outcome.ts';
import { planOf } from '../../lib/plan.ts';
import { scriptFor } from '../../lib/script.ts';

/** It travels inside the script, as base64. */
const LARGEST_ARCHIVE = 8 * 1024 * 1024;

export const inputSchema = runInput;

export default async function ({ self, system, input }: Context<typeof inputSchema>) {
  const { connector, nodeId, noop, timeout } = input;
  const { operation, mode, isIdle, code, manifest, tags, options } = planOf(input);
  const facts = factVariables(input.facts, { operation, execution_id: self.id, node_id: nodeId }, input.context);
  if (isIdle) return { operation, mode, skipped: true, changed: false };

  const script = scriptFor(mode, input.download && (await archiveOf(self, system, input.download)));
  const env = {
    ...facts,
    SW_PROGRAM: input.program,
    SW_INSTALL: input.install,
    SW_VERSION: input.version ?? '',
    SW_OPTIONS: options.join(' '),
    SW_NODE: nodeId ?? 'default',
    SW_ENVIRONMENT: input.environment ?? 'production',
    SW_MODULES: input.modules.map(moduleLine).join('\n'),
    SW_MANIFEST: manifest ?? '',
    SW_CODE: code ?? '',
  };
  // Unlike the agent, puppet apply takes no lock of its own.
  const ran = await self.lock(`puppet/${connector}`.slice(0, 200), {}, () =>
    self.task(
      'SSH',
      { connector, commandPrefix: '/bin/sh', script, env, expectExitCode: 'any' },
      { name: `puppet ${operation}`, timeout },
    ),
  );

  const { failure, ...outcome } = outcomeOf(ran);
  const output = { operation, mode, skipped: false, noop, tags, exitCode: ran.exitCode, ...outcome };
  for (const [key, value] of Object.entries(output)) self.setOutput(key, value);
  return failure === undefined ? output : self.fail(failure);
}

function moduleLine(wanted: RunInput['modules'][number]): string {
  if (typeof wanted === 'string') return `any ${wanted}`;
  return 'archive' in wanted ? `archive ${wanted.archive}` : `${wanted.version} ${wanted.name}`;
}

async function archiveOf(self: Self, system: System, source: NonNullable<RunInput['download']>): Promise<string> {
  const fetchToFile = async (url: string) =>
    String((await self.task('REST', { url, parseAs: 'file' }, { retry: { tries: 3 } })).file?.name);
  const file = system.file('file' in source ? source.file : await fetchToFile(source.url));
  if ((await file.load('size')) > LARGEST_ARCHIVE)
    throw new LimitExceededError('The download is larger than the limit of 8 MB');
  // The sandbox has this method natively; the type library does not yet.
  return ((await file.readBytes()) as Uint8Array & { toBase64(): string }).toBase64();
}
