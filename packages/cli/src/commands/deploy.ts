import { Command, InvalidArgumentError, Option } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { repeated } from '../client/assignments.ts';
import { type ClientFlags, clientCommand, withExamples } from '../client/client-command.ts';
import { OUTPUT_FORMATS } from '../client/config-file.ts';
import { withConnectionFlags } from '../client/connection.ts';
import { environmentAnd, PLACE } from '../deploy/current.ts';
import type { DeployFlags, OperateFlags } from '../deploy/deploy.ts';
import { type DestroyFlags, destroy } from '../deploy/destroy.ts';
import { printDifferences, printResourceTypes } from '../deploy/sets.ts';
import { withStartFlags } from '../deploy/start-flags.ts';
import { formatFlag } from '../output.ts';
import { parametersFlag } from './stacks.ts';

/** The flags of any command that ends in `deployRequest`. */
export function withDeployFlags(command: Command): Command {
  return withStartFlags(withConnectionFlags(command))
    .option('--dry-run', 'show the plan, and store and start nothing')
    .addOption(
      new Option('--plan-only', 'also ask each module what it would do, and change nothing').conflicts('dryRun'),
    )
    .option('--no-prompt', 'do not ask. With no terminal, it takes this to destroy anything')
    .addOption(
      new Option('--output <file>', 'write the outputs, with their secrets, to this file; - prints them')
        .argParser(outputFile)
        .conflicts(['dryRun', 'planOnly', 'detach']),
    )
    .addOption(formatFlag());
}

function outputFile(file: string): string {
  if (!OUTPUT_FORMATS.some((format) => format === file.toLowerCase())) return file;
  throw new InvalidArgumentError(
    `It names a file here. For the format give -o ${file.toLowerCase()}, and for a file of that name ./${file}`,
  );
}

export function deployCommand(): Command {
  const examples = [
    'shop development manifest.yaml',
    'shop production environment://development --output -',
    'shop production deployment://+1',
    'deployment://HEAD --drop-workload cart',
  ];
  return withDeployFlags(withExamples(new Command('deploy'), examples))
    .description('Make an environment match a file, another environment or an earlier deployment')
    .usage('[options] [PROJECT ENVIRONMENT] SOURCE')
    .argument(
      '<words...>',
      `${PLACE}. SOURCE is a file, -, environment://NAME, deployment://HEAD|+N|NUMBER|ID, set://NAME or delta://NAME`,
    )
    .option('-i, --input <json>', 'inputs, for a format that takes any; @FILE reads a JSON or YAML file')
    .addOption(parametersFlag())
    .option('--drop-workload <name>', 'leave this workload out', repeated)
    .option('--reapply [node...]', 'update all nodes, or these, even if nothing changed')
    .option('--replace <node>', 'destroy this node and create it anew', repeated)
    .action(async (words: string[], flags: DeployFlags) => {
      const [environment, source = ''] = environmentAnd(words, [1], 'deploy [PROJECT ENVIRONMENT] SOURCE');
      await (await import('../deploy/deploy.ts')).deploy(clientOf(flags), environment, source, flags);
    });
}

export function diffCommand(): Command {
  return clientCommand('diff', 'Show how the manifests of two deployments or environments differ', [
    '+1',
    'shop production . environment://staging',
  ])
    .usage('[options] [PROJECT ENVIRONMENT] FROM [TO]')
    .argument('<words...>', `${PLACE}. FROM and TO are a dot for the newest deployment, +N, a number, or as for deploy`)
    .action(async (words: string[], flags: ClientFlags) => {
      const [environment, from = '', to = '.'] = environmentAnd(words, [1, 2], 'diff [PROJECT ENVIRONMENT] FROM [TO]');
      await printDifferences(clientOf(flags), environment, { from, to }, flags);
    });
}

export function operateCommand(): Command {
  return withStartFlags(
    clientCommand('operate', "Run a named operation on an environment's resources", [
      'shop production backup --node shared.db',
    ]),
  )
    .usage('[options] [PROJECT ENVIRONMENT] OPERATION')
    .argument('<words...>', PLACE)
    .option('--node <key>', 'only on this node, by key or id', repeated)
    .option('-i, --input <json>', "the operation's arguments; @FILE reads a JSON or YAML file")
    .addOption(
      new Option('--order <order>', 'along the edges, against them, or neither').choices([
        'forward',
        'backward',
        'any',
      ]),
    )
    .action(async (words: string[], flags: OperateFlags) => {
      const [environment, operation = ''] = environmentAnd(words, [1], 'operate [PROJECT ENVIRONMENT] OPERATION');
      await (await import('../deploy/deploy.ts')).operate(clientOf(flags), environment, operation, flags);
    });
}

export function destroyCommand(): Command {
  return withStartFlags(
    clientCommand('destroy', 'Destroy all resources of an environment, and keep it and its history', ['shop preview']),
  )
    .usage('[options] [PROJECT ENVIRONMENT]')
    .argument('[words...]', PLACE)
    .option('--no-prompt', 'do not ask')
    .action(async (words: string[], flags: ClientFlags & DestroyFlags) => {
      await destroy(clientOf(flags), environmentAnd(words, [0], 'destroy [PROJECT ENVIRONMENT]')[0], flags);
    });
}

export function resourceTypesCommand(): Command {
  return clientCommand('resource-types', 'List what a manifest can ask for in an environment', ['shop development'])
    .usage('[options] [PROJECT ENVIRONMENT]')
    .argument('[words...]', PLACE)
    .action(async (words: string[], flags: ClientFlags) => {
      const [environment] = environmentAnd(words, [0], 'resource-types [PROJECT ENVIRONMENT]');
      await printResourceTypes(clientOf(flags), environment, flags);
    });
}
