import type { SyncReport } from '@stepwell/git-sync';
import { clientOf, path } from '../client/api-client.ts';
import type { ClientFlags } from '../client/client-command.ts';
import { print } from '../output.ts';
import { changeLines, issueLines } from './report.ts';

/** `stepwell sync`: exits 0 only if all of each commit is live. */
export async function sync(name: string | undefined, flags: ClientFlags): Promise<void> {
  const client = clientOf(flags);
  const { items } =
    name === undefined
      ? await client.call<{ items: SyncReport[] }>('PATCH', '/git_config')
      : { items: [await client.call<SyncReport>('POST', path`/git_config/${name}/sync`)] };
  print(flags, { items }, () => items.flatMap(linesOf).join('\n') || 'There is no enabled git_config');
  if (items.some(({ result }) => result !== 'synced')) process.exitCode = 1;
}

function linesOf({ name, result, commit, counts, changes, conflicts, errors }: SyncReport): string[] {
  const numbers = Object.entries(counts).flatMap(([what, count]) => (count > 0 ? [`${what} ${count}`] : []));
  return [
    ...changeLines(changes),
    ...issueLines('conflict', conflicts),
    ...issueLines('error', errors),
    `${name}: ${[`${result}${commit ? ` at ${commit.slice(0, 12)}` : ''}`, ...numbers].join(', ')}`,
  ];
}
