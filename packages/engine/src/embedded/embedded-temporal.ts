import { once } from 'node:events';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Endpoint, Logger } from '@stepwell/model';
import { finishDatabase, prepareDatabase } from './database-origin.ts';
import { endLeftoverServer, markOf } from './leftover-server.ts';
import { reasonOf } from './reason.ts';
import { HOST, NAMESPACE } from './server-arguments.ts';
import { openServerLog } from './server-log.ts';
import { type ServerProcess, spawnServer } from './server-process.ts';

export interface EmbeddedTemporal {
  /** `127.0.0.1:PORT`. It stays the same when the server is started again. */
  address: string;
  namespace: string;
  /** Every port that the server listens on. The internal ones change when it is started again, so ask each time. */
  endpoints(): Endpoint[];
  /** Resolves once the server is gone. May be called more than once. */
  stop(): Promise<void>;
}

export interface EmbeddedTemporalOptions {
  binary: string;
  /** Created if need be. The caller must hold a lock on it. */
  folder: string;
  logger: Logger;
}

const PORT_ATTEMPTS = 5;
const PORT_TAKEN = /address already in use|only one usage of each socket address/i;
const FIRST_RESTART_DELAY_MS = 100;
const MAX_RESTART_DELAY_MS = 5000;
/** A server that served this long was not crashing in a loop, so the back-off starts afresh. */
const STABLE_AFTER_MS = 10_000;

/** Runs a Temporal server on a SQLite file in `folder`, and keeps it running. Resolves once it serves. */
export async function startEmbeddedTemporal(options: EmbeddedTemporalOptions): Promise<EmbeddedTemporal> {
  const { logger } = options;
  const [binary, folder] = [resolve(options.binary), resolve(options.folder)];
  const [pidFile, logFile] = [join(folder, 'temporal.pid'), join(folder, 'temporal.log')];
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const mark = await markOf(folder);
  await endLeftoverServer(pidFile, mark, logger);

  const writeLog = openServerLog(logFile, logger);
  const stopping = new AbortController();
  let server: ServerProcess;

  async function launch(port: number): Promise<void> {
    const madeBy = await prepareDatabase(folder);
    stopping.signal.throwIfAborted();
    server = spawnServer({ binary, folder, port, mark, writeLog });
    try {
      await writeFile(`${pidFile}.new`, `${server.pid}\n`);
      await rename(`${pidFile}.new`, pidFile);
      const version = await server.ready();
      await finishDatabase(folder, version);
      if (madeBy && madeBy !== version) {
        logger.warn({ madeBy, version }, 'Another version of Temporal made this database, and it is never migrated');
      }
    } catch (error) {
      await server.stop();
      await rm(pidFile, { force: true });
      const origin = madeBy ? ` Its database was made by Temporal CLI ${madeBy}.` : '';
      throw new Error(
        `The embedded Temporal server (${binary}) did not start: ${reasonOf(error)}.${origin} ` +
          `The end of ${logFile}:\n${server.lastOutput() || '(nothing)'}`,
      );
    }
  }

  async function launchOnFreePort(): Promise<number> {
    for (let attempt = 1; ; attempt++) {
      const port = await freePort();
      try {
        await launch(port);
        return port;
      } catch (error) {
        if (attempt === PORT_ATTEMPTS || !PORT_TAKEN.test(reasonOf(error))) throw error;
        logger.debug({ port }, 'Another process took a port of the embedded Temporal server; trying others');
      }
    }
  }

  async function keepRunning(port: number): Promise<void> {
    const { signal } = stopping;
    let failures = 0;
    while (!signal.aborted) {
      const servingSince = performance.now();
      const how = await server.ended;
      if (signal.aborted) return;
      logger.error({ output: server.lastOutput() }, `The embedded Temporal server ${how}; starting it again`);
      if (performance.now() - servingSince > STABLE_AFTER_MS) failures = 0;
      while (!signal.aborted) {
        try {
          await sleep(Math.min(FIRST_RESTART_DELAY_MS * 2 ** failures++, MAX_RESTART_DELAY_MS), undefined, { signal });
          await launch(port);
          logger.info({ temporalPid: server.pid }, 'The embedded Temporal server is running again');
          break;
        } catch (error) {
          if (!signal.aborted) logger.error({ failures }, reasonOf(error));
        }
      }
    }
  }

  const port = await launchOnFreePort();
  const supervision = keepRunning(port);
  let stopped: Promise<void> | undefined;

  async function stop(): Promise<void> {
    stopping.abort();
    await Promise.all([server.stop(), supervision]);
    await rm(pidFile, { force: true });
  }

  return {
    address: `${HOST}:${port}`,
    namespace: NAMESPACE,
    endpoints: () => [...server.ports].map((listening) => ({ host: HOST, port: listening })),
    stop: () => (stopped ??= stop()),
  };
}

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, HOST);
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), 'close');
  return port;
}
