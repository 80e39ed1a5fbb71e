import { type Command, Option } from 'commander';

export interface StartFlags {
  comment?: string;
  queue?: boolean;
  force?: boolean;
  detach?: boolean;
}

/** The flags of every command that starts a deployment. `usually` is what its action does while another one runs. */
export function withStartFlags(command: Command, usually: 'queue' | 'refuse' = 'queue'): Command {
  const mark = (how: typeof usually) => (how === usually ? ' (default)' : '');
  return command
    .option('-m, --comment <text>', 'a comment for the history')
    .option('--queue', `if another deployment runs, wait for its end${mark('queue')}`)
    .option('--no-queue', `if another deployment runs, fail${mark('refuse')}`)
    .addOption(new Option('--force', 'if another deployment runs, run beside it').conflicts('queue'))
    .option('-d, --detach', "print the deployment's id, and do not wait");
}

/** What those flags put into the action's input. */
export function startFields({ comment, queue, force }: StartFlags) {
  const asked = queue ? 'queue' : 'refuse';
  return { comment, whenBusy: force ? 'force' : queue === undefined ? undefined : asked };
}
