import type { Command } from 'commander';
import { actionCommand } from './action.ts';
import { apiCommand } from './api.ts';
import { applyCommand } from './apply.ts';
import { approvalsCommand, approveCommand } from './approvals.ts';
import { auditCommand } from './audit.ts';
import { catalogCommand } from './catalog.ts';
import { completeCommand, completionCommand } from './completion.ts';
import { configCommand } from './config.ts';
import { deployCommand, destroyCommand, diffCommand, operateCommand, resourceTypesCommand } from './deploy.ts';
import { downloadCommand, uploadCommand } from './files.ts';
import { getCommand } from './get.ts';
import { listCommand } from './list.ts';
import { loginCommand, logoutCommand } from './login.ts';
import { maintenanceCommand } from './maintenance.ts';
import { orderCommand } from './objects.ts';
import { pipelineCommand } from './pipeline.ts';
import { createCommand, updateCommand } from './save.ts';
import { scheduleCommand } from './schedule.ts';
import { scoreCommand } from './score.ts';
import { elaborateCommand } from './stacks.ts';
import { deleteCommand, undeleteCommand } from './trash.ts';
import { typesCommand } from './types.ts';
import { versionCommand } from './version.ts';
import { webhookCommand } from './webhook.ts';
import { workflowCommand } from './workflow.ts';

const GROUPS = {
  'Records:': [
    ...[typesCommand, listCommand, getCommand, createCommand, updateCommand, applyCommand],
    ...[deleteCommand, undeleteCommand, actionCommand, uploadCommand, downloadCommand],
  ],
  'Self-service:': [catalogCommand, orderCommand, approvalsCommand, approveCommand],
  'Deployments:': [
    deployCommand,
    diffCommand,
    operateCommand,
    workflowCommand,
    destroyCommand,
    resourceTypesCommand,
    scoreCommand,
    pipelineCommand,
    elaborateCommand,
  ],
  'Triggers:': [webhookCommand, scheduleCommand],
  'The server:': [auditCommand, maintenanceCommand, apiCommand],
  'This command:': [loginCommand, logoutCommand, configCommand, completionCommand, versionCommand],
};

/** Adds the commands that serve every record type, and those that set up the client. */
export function withClientCommands(program: Command): Command {
  for (const [heading, commands] of Object.entries(GROUPS))
    for (const command of commands) program.addCommand(command().helpGroup(heading));
  return program.addCommand(completeCommand(), { hidden: true });
}
