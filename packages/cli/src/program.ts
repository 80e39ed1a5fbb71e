import { Command } from 'commander';
import { actionCommand } from './commands/action.ts';
import { adminCommand } from './commands/admin.ts';
import { apiCommand } from './commands/api.ts';
import { applyCommand } from './commands/apply.ts';
import { approvalsCommand } from './commands/approvals.ts';
import { approveCommand } from './commands/approve.ts';
import { auditCommand } from './commands/audit.ts';
import { backupCommand } from './commands/backup.ts';
import { bundleCommand } from './commands/bundle.ts';
import { cancelCommand } from './commands/cancel.ts';
import { catalogCommand } from './commands/catalog.ts';
import { checkCommand } from './commands/check.ts';
import { completeCommand, completionCommand } from './commands/completion.ts';
import { configCommand } from './commands/config.ts';
import { createCommand } from './commands/create.ts';
import { deleteCommand, undeleteCommand } from './commands/delete.ts';
import { deployCommand, destroyCommand, diffCommand, operateCommand, resourceTypesCommand } from './commands/deploy.ts';
import { devCommand } from './commands/dev.ts';
import { doctorCommand } from './commands/doctor.ts';
import { downloadCommand } from './commands/download.ts';
import { eventCommand } from './commands/event.ts';
import { exportCommand } from './commands/export.ts';
import { getCommand } from './commands/get.ts';
import { importCommand } from './commands/import.ts';
import { inboxCommand } from './commands/inbox.ts';
import { initCommand } from './commands/init.ts';
import { listCommand } from './commands/list.ts';
import { locksCommand } from './commands/locks.ts';
import { loginCommand, logoutCommand } from './commands/login.ts';
import { logsCommand } from './commands/logs.ts';
import { maintenanceCommand } from './commands/maintenance.ts';
import { orderCommand } from './commands/order.ts';
import { pauseCommand, resumeCommand } from './commands/pause.ts';
import { pipelineCommand } from './commands/pipeline.ts';
import { respondCommand } from './commands/respond.ts';
import { restoreCommand } from './commands/restore.ts';
import { retryCommand } from './commands/retry.ts';
import { runCommand } from './commands/run.ts';
import { scheduleCommand } from './commands/schedule.ts';
import { scoreCommand } from './commands/score.ts';
import { elaborateCommand } from './commands/stacks.ts';
import { startCommand } from './commands/start.ts';
import { syncCommand } from './commands/sync.ts';
import { typesCommand } from './commands/types.ts';
import { updateCommand } from './commands/update.ts';
import { uploadCommand } from './commands/upload.ts';
import { versionCommand } from './commands/version.ts';
import { webhookCommand } from './commands/webhook.ts';
import { workerCommand } from './commands/worker.ts';
import { workflowCommand } from './commands/workflow.ts';
import { explainUsageErrors } from './usage-errors.ts';

/** As `stepwell --help` lists them. Each is declared in commands/, and loads what is heavy only when it runs. */
const GROUPS: Record<string, [declare: () => Command, summary: string][]> = {
  'Run flows:': [
    [runCommand, 'Run a flow, and print its output'],
    [logsCommand, "Print or follow an execution's log"],
    [retryCommand, 'Run an execution again from where it failed'],
    [cancelCommand, 'Stop an execution'],
    [pauseCommand, 'Hold an execution before its next step'],
    [resumeCommand, 'Let a paused execution go on'],
    [eventCommand, 'Send an event to an execution'],
    [inboxCommand, 'List the messages that wait for you'],
    [respondCommand, 'Answer a message'],
    [locksCommand, 'List who holds and who waits for a lock'],
    [webhookCommand, "See and replay a webhook's calls"],
    [scheduleCommand, 'See when a schedule runs, and what it did'],
  ],
  'Write flows:': [
    [initCommand, 'Make a repository for flows'],
    [devCommand, 'Serve a working tree, and reload it on save'],
    [checkCommand, 'Validate a folder or a file, with no server'],
    [syncCommand, 'Sync Git configs now'],
    [importCommand, "Save a folder's records on the server"],
    [exportCommand, 'Write a project as a folder'],
    [bundleCommand, 'Install, upgrade and remove bundles'],
  ],
  'Work with records:': [
    [listCommand, 'List records or executions'],
    [getCommand, 'Print records in full'],
    [createCommand, 'Create a record'],
    [updateCommand, 'Change fields of a record'],
    [applyCommand, 'Create or replace the records in files'],
    [deleteCommand, 'Move records to the trash'],
    [undeleteCommand, 'Take a record out of the trash'],
    [actionCommand, "Run one of a record's actions"],
    [typesCommand, 'List the types, or describe one'],
    [uploadCommand, 'Store a file'],
    [downloadCommand, 'Fetch a stored file'],
  ],
  'Run a server:': [
    [startCommand, 'Serve the API and the console, and run flows'],
    [workerCommand, 'Run the tasks of one group'],
    [doctorCommand, 'Check the machine, the database and Temporal'],
    [backupCommand, "Copy a server's data"],
    [restoreCommand, 'Make a data folder from a backup'],
    [adminCommand, 'Recover access, or rotate the key'],
    [maintenanceCommand, 'Switch maintenance mode'],
    [auditCommand, 'Print the audit log'],
  ],
  'Deploy:': [
    [deployCommand, 'Make an environment match a file'],
    [diffCommand, 'Compare two deployments or environments'],
    [operateCommand, "Run an operation on an environment's resources"],
    [workflowCommand, "Run a blueprint's workflows"],
    [destroyCommand, "Destroy an environment's resources"],
    [resourceTypesCommand, 'List what a manifest can ask for'],
    [scoreCommand, 'Write, check and deploy Score files'],
    [pipelineCommand, 'Check, save and run pipelines'],
    [elaborateCommand, 'Print a stack as it is resolved'],
  ],
  'Order and approve:': [
    [catalogCommand, 'Find what you may order or run'],
    [orderCommand, 'Order an object from a template'],
    [approvalsCommand, 'List the requests that wait for approval'],
    [approveCommand, 'Decide on a request'],
  ],
  'Connect:': [
    [loginCommand, 'Sign in to a server'],
    [logoutCommand, 'Forget the token for a server'],
    [configCommand, "Show or change this command's settings"],
    [apiCommand, 'Send any request to the API'],
    [completionCommand, "Print a shell's completion script"],
    [versionCommand, 'Print the versions of command and server'],
  ],
};

export function createProgram(version: string): Command {
  const program = new Command('stepwell')
    .description('Durable operations automation, written as TypeScript flows')
    .version(version)
    .configureHelp({ subcommandTerm: (command) => command.name() });
  for (const [heading, commands] of Object.entries(GROUPS))
    for (const [declare, summary] of commands) program.addCommand(declare().summary(summary).helpGroup(heading));
  program.commandsGroup('More:').helpCommand('help [command]', "Show a command's flags and examples");
  return explainUsageErrors(program.addCommand(completeCommand(), { hidden: true }));
}
