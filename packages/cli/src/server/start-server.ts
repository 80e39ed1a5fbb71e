import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { installTemporalRuntime, startEngine } from '@stepwell/engine';
import { createApp } from '@stepwell/server';
import { type SetUp, setUp, type Workspace } from '@stepwell/workspace';
import { packageVersion } from '../installation.ts';
import { readerSettings } from '../reader-settings.ts';
import { lockDataFolder } from './data-folder.ts';
import { logExecutions } from './execution-log.ts';
import { type Service, services } from './features.ts';
import { listen } from './listen.ts';
import { loadContent } from './load-content.ts';
import { createLogger } from './logger.ts';
import { openWorkspace } from './open-workspace.ts';
import { dataFolderOf, type ServerSettings } from './settings.ts';
import { Teardown } from './teardown.ts';
import { provideTemporal, type Temporal } from './temporal.ts';

export interface StartOptions {
  /** The first administrator's. Default: one is generated on the first start. */
  adminToken?: string;
  /** Tells of steps that take long. */
  progress(message: string): void;
  /** One more, beside those of every server. */
  service?: Service;
}

export interface RunningServer extends SetUp {
  url: string;
  workspace: Workspace;
  temporalAddress: string;
  /** Rejects if the server can no longer run flows. */
  running: Promise<void>;
  stop(): Promise<void>;
}

export const WORKER_FILES = {
  workflows: join(import.meta.dirname, 'workflows.js'),
  failureConverter: join(import.meta.dirname, 'failure-converter.cjs'),
};

/** Starts all that one server is. If a step fails, what was started before it is stopped again. */
export async function startServer(
  settings: ServerSettings,
  { adminToken, progress, service: extra }: StartOptions,
): Promise<RunningServer> {
  const logger = createLogger(settings.logLevel);
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const teardown = new Teardown(logger);
  const stop = () => teardown.run();

  try {
    teardown.push(lockDataFolder(dataFolderOf(settings)));
    const listener = await listen(settings.host, settings.port);
    teardown.push(listener.close);

    let temporal: Temporal | undefined;
    const workspace = await openWorkspace(
      { ...settings, publicUrl: settings.publicUrl ?? listener.url },
      logger,
      () => temporal?.endpoints() ?? [],
    );
    teardown.push(() => workspace.store.close(), logExecutions(workspace));
    temporal = await provideTemporal(settings, logger, progress);
    teardown.push(temporal.stop);

    installTemporalRuntime(logger);
    const { rollOverEvents, abandonExecutions, trustedProxies } = settings;
    const engine = await startEngine({
      workspace,
      temporal: temporal.location,
      files: WORKER_FILES,
      rollOverEvents,
      retention: { executionsMs: settings.retention, auditMs: settings.auditRetention },
      abandonExecutions,
    });
    // The API answers until the tasks have drained, so that callers who wait get their results.
    teardown.push(
      listener.close,
      () => stopping.abort(),
      () => engine.stop(settings.drainTime),
    );

    const access = await setUp(workspace, adminToken);
    await loadContent(workspace, settings, progress);
    for (const service of [...services, ...(extra ? [extra] : [])]) teardown.push(await service(workspace, settings));
    listener.serve(
      createApp({
        workspace,
        version: packageVersion(),
        builtFolder: import.meta.dirname,
        stopping: stopping.signal,
        checkEngine: engine.check,
        isDraining: () => teardown.hasBegun,
        trustedProxies,
        trees: readerSettings(settings),
      }),
    );
    return {
      ...access,
      url: listener.url,
      workspace,
      temporalAddress: temporal.location.address,
      running: engine.running,
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
