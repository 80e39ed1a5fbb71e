import { findRecord, firstAdministrator, loadExecution, startFlow, watchExecution } from '@stepwell/workspace';
import { readLocalServer, writeLocalServer } from '../client/local-server.ts';
import { packageVersion } from '../installation.ts';
import type { Service } from './features.ts';
import { dataFolderOf, type ServerSettings } from './settings.ts';
import { signInLinkLines } from './sign-in-link.ts';
import { type RunningServer, startServer } from './start-server.ts';
import { stopRequested } from './stop-signal.ts';

/** `stepwell start`: serves until it is told to stop. */
export async function serve(settings: ServerSettings, service?: Service): Promise<void> {
  const adminToken = process.env.STEPWELL_ADMIN_TOKEN;
  const stop = stopRequested();
  const server = await startServer(settings, { adminToken, progress: console.error, service });
  try {
    const hello = server.isFirstStart && settings.flows ? await runHello(server) : undefined;
    const link = server.isFirstStart ? await firstSignInLink(server) : [];
    console.log([...(hello ? [hello, ''] : []), ...greeting(server, settings, adminToken, link)].join('\n'));
    await Promise.race([stop, server.running]);
    console.error('Stopping: running tasks may finish first');
  } finally {
    await server.stop();
  }
}

function greeting(
  server: RunningServer,
  settings: ServerSettings,
  adminToken: string | undefined,
  link: string[],
): string[] {
  const folder = dataFolderOf(settings);
  const token = server.token ?? (adminToken ? undefined : readLocalServer(folder)?.token);
  const file = writeLocalServer(folder, { url: server.url, token });
  const signIn = server.token
    ? [`Sign in as admin with this token, which is also in ${file}:`, `  export STEPWELL_TOKEN=${server.token}`]
    : [
        `Sign in as admin with the token in ${token ? file : 'STEPWELL_ADMIN_TOKEN'}, or recover with: stepwell admin reset`,
      ];
  return [
    `Stepwell ${packageVersion()} is listening on ${server.url}`,
    `Data: ${folder}`,
    `Temporal: ${server.temporalAddress}${settings.temporalAddress ? '' : ' (embedded)'}`,
    '',
    ...link,
    ...signIn,
  ];
}

async function firstSignInLink({ workspace }: RunningServer): Promise<string[]> {
  const administrator = await firstAdministrator(workspace);
  return administrator ? [...(await signInLinkLines(workspace, administrator.id, workspace.publicUrl)), ''] : [];
}

/** Shows on a first start that all of it works. */
async function runHello({ workspace }: RunningServer): Promise<string | undefined> {
  const { store } = workspace;
  const actor = await firstAdministrator(workspace);
  if (!actor || !(await findRecord(store.read, 'flow', 'hello'))) return undefined;
  try {
    const { execution } = await workspace.write(actor, (scope) => startFlow(scope, { flow: 'hello' }));
    await watchExecution(store, execution.id, AbortSignal.timeout(30_000));
    const { status, output } = await loadExecution({ tables: store.read }, execution.id);
    return `Ran the flow hello: ${status} ${JSON.stringify(output)}`;
  } catch (error) {
    return `Could not run the flow hello: ${(error as Error).message}`;
  }
}
