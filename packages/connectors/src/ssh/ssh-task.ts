import { defineTask, parseInput } from '@stepwell/model';
import { judge } from '../output/ending.ts';
import { ConnectionPool } from './connection/connection-pool.ts';
import { endpointsOf, TARGET_PINNED_FIELDS, TARGET_SECRET_FIELDS, targetSchema } from './connection/target.ts';
import { runCommand } from './run-command.ts';
import { sshInput, sshOutput, sudoFields } from './schemas.ts';
import { RemoteShell, usesSudo } from './script/remote-shell.ts';
import { ScriptRun } from './script/script-run.ts';
import { readScriptState } from './script/script-state.ts';

const login = { host: 'web-1.example.com', username: 'deploy', key: "the private key's text" };

export function createSshTask(pool = new ConnectionPool()) {
  return defineTask({
    type: 'SSH',
    description: 'Runs a script on a host over SSH, or one command on a device with no shell',
    input: sshInput,
    output: sshOutput,
    secretFields: [...TARGET_SECRET_FIELDS, 'sudoPassword'],
    pinnedFields: TARGET_PINNED_FIELDS,
    defaultTimeout: '1h',
    examples: [
      {
        title: 'Restart a service as root',
        input: { ...login, sudo: true, script: 'systemctl restart "$UNIT"', env: { UNIT: 'nginx' } },
      },
      {
        title: 'Return named outputs',
        input: { ...login, script: 'echo "kernel=$(uname -r)" >> "$STEPWELL_OUTPUT"' },
      },
      {
        title: 'Run Python behind a jump host, with pinned host keys',
        input: {
          ...login,
          hostKey: 'SHA256:8Xq0cJ1v3mYw5kHn7tRb2dLs9fPa4gUe6iOz0yNxVcE',
          jump: {
            ...login,
            host: 'bastion.example.com',
            hostKey: 'SHA256:Zr4nT8wq1LkC6vBy0sDf3hJm5pXa7eGu9oIi2tKdWbQ',
          },
          commandPrefix: 'python3',
          script: 'import shutil\nprint(shutil.disk_usage("/").free)',
        },
      },
      {
        title: 'Ask a network switch',
        input: { host: 'switch-1.example.com', username: 'admin', password: 'the password', command: 'show version' },
      },
    ],
    endpoints: endpointsOf,
    isRepeatable: ({ command }, state) => command === undefined && (state === null || !!readScriptState(state)),

    async run(input, context) {
      const ending =
        input.command === undefined ? new ScriptRun(pool, input, context).run() : runCommand(pool, input, context);
      return judge(await ending, input);
    },

    async check(stored, context) {
      const input = parseInput(targetSchema.extend(sudoFields), stored, 'SSH connector');
      const signedIn = await pool.check(input, context);
      if (!usesSudo(input)) return signedIn;
      (await RemoteShell.open(pool, input, context)).close();
      return `${signedIn}, and sudo works`;
    },
  });
}
