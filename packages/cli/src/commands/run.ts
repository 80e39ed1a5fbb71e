import { type Command, InvalidArgumentError, Option } from 'commander';
import { clientCommand } from '../client/client-command.ts';
import { VALUE_SOURCES } from '../run/read-input.ts';
import type { RunFlags } from '../run/run-flow.ts';

export function runCommand(): Command {
  const description = 'Run a flow, and print its output as JSON. With no server running, a temporary one is started';
  const examples = [
    `flows/hello.ts --input '{"name": "Ada"}'`,
    'hello --input @input.yaml',
    "hello --at '2030-01-31 08:00' --detach",
  ];
  return clientCommand('run', description, examples)
    .argument('<flow>', "a TypeScript file, or a stored flow's name")
    .option('-i, --input <json>', `the input ${VALUE_SOURCES}`)
    .option('--timeout <duration>', 'how long it may run')
    .option('--delay <duration>', 'hold it for this long before it starts')
    .addOption(
      new Option('--at <time>', 'hold it until this time, which is local unless it names a zone').conflicts('delay'),
    )
    .option('--force', "start it whatever the flow's concurrency limit and maintenance mode say")
    .option('--idempotency-key <key>', 'given again, it shows the first execution and starts none', headerValue)
    .option('-d, --detach', "print the execution's id, and do not wait")
    .action(async (flow: string, flags: RunFlags) => (await import('../run/run-flow.ts')).runFlow(flow, flags));
}

/** An empty key, as from an unset variable, would guard against nothing. */
function headerValue(text: string): string {
  if (!/^[ -~]+$/.test(text) || text.trim() === '')
    throw new InvalidArgumentError('It must be letters, digits or punctuation from ASCII, and not empty.');
  return text;
}
