import { Command } from 'commander';
import { clientOf } from '../client/api-client.ts';
import { repeated } from '../client/assignments.ts';
import { type ClientFlags, clientCommand } from '../client/client-command.ts';
import { environmentAnd, PLACE } from '../deploy/current.ts';
import { withStartFlags } from '../deploy/start-flags.ts';
import type { WorkflowFlags } from '../deploy/workflows.ts';

const workflows = () => import('../deploy/workflows.ts');

export function workflowCommand(): Command {
  const list = clientCommand('list', "List the workflows of an environment's blueprint", ['shop production'])
    .usage('[options] [PROJECT ENVIRONMENT]')
    .argument('[words...]', PLACE)
    .action(async (words: string[], flags: ClientFlags) => {
      const [environment] = environmentAnd(words, [0], 'workflow list [PROJECT ENVIRONMENT]');
      await (await workflows()).listWorkflows(clientOf(flags), environment, flags);
    });

  const examples = [
    'shop production scale -s scalable_entity_name=web -s delta=2',
    'shop production heal -s node_instance_id=web_1 --queue',
    'execute_operation -s operation=backup -s operation_kwargs.keep:=7',
  ];
  const start = clientCommand('start', 'Run a workflow, and wait for its end', examples)
    .usage('[options] [PROJECT ENVIRONMENT] WORKFLOW')
    .argument('<words...>', PLACE)
    .option('-s, --set <name=value>', 'a parameter; NAME=@FILE reads a file, and NAME:=JSON takes JSON', repeated)
    .option('-i, --input <json>', 'all parameters; @FILE reads a JSON or YAML file')
    .option('--allow-custom-parameters', 'pass on parameters that the workflow does not declare')
    .action(async (words: string[], flags: WorkflowFlags) => {
      const [environment, name = ''] = environmentAnd(words, [1], 'workflow start [PROJECT ENVIRONMENT] WORKFLOW');
      await (await workflows()).startWorkflow(clientOf(flags), environment, name, flags);
    });

  const resume = clientCommand('resume', 'Go on from where the last deployment failed or was cancelled', [
    'shop production',
  ])
    .usage('[options] [PROJECT ENVIRONMENT]')
    .argument('[words...]', PLACE)
    .action(async (words: string[], flags: WorkflowFlags) => {
      const [environment] = environmentAnd(words, [0], 'workflow resume [PROJECT ENVIRONMENT]');
      await (await workflows()).resumeWorkflow(clientOf(flags), environment, flags);
    });

  const group = new Command('workflow')
    .description("Run the workflows of an environment's blueprint")
    .addHelpText('after', '\nExample:\n  stepwell workflow start shop prod heal -s node_instance_id=app_1-1');
  return group
    .addCommand(list)
    .addCommand(withStartFlags(start, 'refuse'))
    .addCommand(withStartFlags(resume, 'refuse'));
}
