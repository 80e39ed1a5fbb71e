import { Command, Option } from 'commander';
import { repeated } from '../client/assignments.ts';
import { withExamples } from '../client/client-command.ts';
import { withOutputFlag } from '../output.ts';

export function parametersFlag(): Option {
  return new Option('--parameters <file>', 'a parameter file for a stack; a later one wins').argParser(repeated);
}

export function elaborateCommand(): Command {
  return withOutputFlag(withExamples(new Command('elaborate'), ['hub.yaml --parameters production.yaml']))
    .description('Print a hubctl stack as it is resolved, with no server')
    .argument('[file]', "the stack's manifest", 'hub.yaml')
    .option('-i, --input <json>', 'values of parameters, by name; @FILE reads a JSON or YAML file')
    .addOption(parametersFlag())
    .action(async (file, flags) => (await import('../deploy/elaborate.ts')).elaborate(file, flags));
}
