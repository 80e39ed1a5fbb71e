import { defineTask, parseInput } from '@stepwell/model';
import { pickFields } from '../fields/rules.ts';
import { proxyEndpoints } from '../http/proxy-choice.ts';
import { ROUTE_PINNED_FIELDS, ROUTE_SECRET_FIELDS } from '../http/schemas.ts';
import { psConnection, psInput, psOutput } from './schemas.ts';

const login = { host: 'win-1.example.com', username: 'EXAMPLE\\deploy', password: '...' };

export const psTask = defineTask({
  type: 'PS',
  description: 'Runs a PowerShell script on a Windows machine over WinRM',
  input: psInput,
  output: psOutput,
  secretFields: ['password', ...ROUTE_SECRET_FIELDS],
  pinnedFields: ['host', 'port', 'path', 'auth', 'username', ...ROUTE_PINNED_FIELDS],
  defaultTimeout: '1h',
  examples: [
    {
      title: 'Restart a service',
      input: { ...login, script: 'param($Name) Restart-Service -Name $Name', parameters: { Name: 'W3SVC' } },
    },
    {
      title: 'Read data as JSON',
      input: { ...login, script: 'Get-Volume | Select-Object DriveLetter, SizeRemaining | ConvertTo-Json' },
    },
    {
      title: 'Run an installer that may ask for a restart',
      input: {
        ...login,
        script: "exit (Start-Process msiexec '/i C:\\agent.msi /qn /norestart' -Wait -PassThru).ExitCode",
        expectExitCode: [0, 3010],
      },
    },
  ],
  endpoints: ({ host, port, proxy }) => [{ host, port }, ...proxyEndpoints(proxy)],
  isRepeatable: () => false,
  run: async (input, context) => (await import('./run-script.ts')).runScript(input, context),

  async check(stored, context) {
    const connection = parseInput(psConnection, pickFields(stored, psConnection.shape), 'PS connector');
    const { RemoteShell } = await import('./remote-shell.ts');
    return RemoteShell.use(
      connection,
      context,
      async () => `Signed in to ${connection.host} as ${connection.username}`,
    );
  },
});
