import { installTemporalRuntime, startEngine } from '@stepwell/engine';
import { createProbeApp } from '@stepwell/server';
import { packageVersion } from '../installation.ts';
import { logExecutions } from './execution-log.ts';
import { externalTemporal } from './external-temporal.ts';
import { listen } from './listen.ts';
import { createLogger } from './logger.ts';
import { openWorkspace } from './open-workspace.ts';
import type { WorkerSettings } from './settings.ts';
import { WORKER_FILES } from './start-server.ts';
import { stopRequested } from './stop-signal.ts';
import { Teardown } from './teardown.ts';

/** `stepwell worker`: runs the tasks of one group until it is told to stop. */
export async function work(settings: WorkerSettings): Promise<void> {
  const temporal = externalTemporal(settings);
  if (!settings.databaseUrl || !temporal) {
    throw new Error("A worker needs the servers' PostgreSQL and Temporal: give --database-url and --temporal-address");
  }
  const { group } = settings;
  const version = packageVersion();
  const stop = stopRequested();
  const logger = createLogger(settings.logLevel);
  const teardown = new Teardown(logger);
  try {
    const listener = await listen(settings.host, settings.port);
    teardown.push(listener.close);
    const workspace = await openWorkspace(settings, logger, () => [temporal.endpoint]);
    teardown.push(() => workspace.store.close(), logExecutions(workspace));
    const isDraining = () => teardown.hasBegun;
    // Before the engine, so that its metrics count the very first task.
    const app = createProbeApp({ workspace, version, isDraining, checkEngine: () => engine.check() });
    installTemporalRuntime(logger);
    const engine = await startEngine({ workspace, temporal: temporal.location, files: WORKER_FILES, group });
    teardown.push(() => engine.stop(settings.drainTime));
    listener.serve(app);

    console.log(`Stepwell ${version} is running the tasks of the group ${group}\nHealth and metrics: ${listener.url}`);
    await Promise.race([stop, engine.running]);
    logger.info({}, 'Stopping: running tasks may finish first');
  } finally {
    await teardown.run();
  }
}
