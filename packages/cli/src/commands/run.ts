import { Command } from 'commander';
import { withConnectionFlags } from '../client/connection.ts';
import type { RunFlags } from '../run/run-flow.ts';

export function runCommand(): Command {
  return withConnectionFlags(new Command('run'))
    .description('Run a flow, and print its output as JSON. With no server running, a temporary one is started')
    .argument('<flow>', "a TypeScript file, or a stored flow's name")
    .option('-i, --input <json>', 'the input as JSON; @FILE reads a JSON or YAML file, and - standard input')
    .option('--timeout <duration>', 'how long it may run')
    .option('-d, --detach', "print the execution's id, and do not wait")
    .addHelpText(
      'after',
      `\nExamples:\n  stepwell run flows/hello.ts --input '{"name": "Ada"}'\n  stepwell run hello --input @input.yaml`,
    )
    .action(async (flow: string, flags: RunFlags) => (await import('../run/run-flow.ts')).runFlow(flow, flags));
}
