/** Runs a Score workload's command once, on the worker, in place of a cluster. */
import type { Context, ModuleInput } from 'stepwell/flow';

export default async function ({ self, input }: Context<ModuleInput>) {
  if (input.action === 'destroy') return;
  const { command, variables } = input.params.containers.main;
  const { stdout } = await self.task('SCRIPT', { script: 'exec "$@"', args: command, env: variables });
  return { printed: stdout };
}
