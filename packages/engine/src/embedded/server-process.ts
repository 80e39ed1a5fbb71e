import { createInterface } from 'node:readline';
import { waitUntilServing } from './namespace-probe.ts';
import { HOST, serverArguments, serverEnvironment } from './server-arguments.ts';
import { spawnTethered } from './tethered-process.ts';

/** One life of the server. */
export interface ServerProcess {
  pid: number | undefined;
  /** Filled from the configuration that the server prints before it listens. */
  ports: ReadonlySet<number>;
  /** Resolves with how it ended, once all its output is read. */
  ended: Promise<string>;
  /** Gives the server's version once it serves. Rejects if it ends first or takes too long. */
  ready(): Promise<string>;
  lastOutput(): string;
  stop(): Promise<void>;
}

export interface ServerProcessOptions {
  binary: string;
  folder: string;
  port: number;
  mark: string;
  writeLog(line: string): void;
}

const START_TIMEOUT_SECONDS = 60;
/** The server's writes are durable, so killing one that lingers loses nothing. */
const STOP_GRACE_MS = 3000;
const KEPT_LINES = 20;
const KEPT_LINE_LENGTH = 600;

const PORT_LINE = /^\s+(?:grpcPort|httpPort|listenAddress): (?:[\d.]+:)?([1-9]\d*)$/;
const VERSION_LINE = /^(?:Temporal )?CLI (\d.*)$/;
const CONFIGURATION_LINE = /^(?:[a-z]\w*:(?: \S+)?$| {4})/;

/** The server's errors name each layer that they passed through, and their cause only at the very end. */
function withoutMiddle(line: string): string {
  const half = KEPT_LINE_LENGTH / 2;
  return line.length > KEPT_LINE_LENGTH ? `${line.slice(0, half)} … ${line.slice(-half)}` : line;
}

export function spawnServer({ binary, folder, port, mark, writeLog }: ServerProcessOptions): ServerProcess {
  const child = spawnTethered(binary, serverArguments(port, mark), {
    cwd: folder,
    env: serverEnvironment(process.env),
  });
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(`could not be run (${error.message})`));
    child.once('close', (code, signal) => resolve(signal ? `was ended by ${signal}` : `exited with code ${code}`));
  });

  const ports = new Set([port]);
  const lastLines: string[] = [];
  let version = '';
  const announced = new Promise<void>((announce) => {
    const read = (line: string) => {
      const listening = PORT_LINE.exec(line)?.[1];
      if (listening) ports.add(Number(listening));
      // The server prints its version when all its services have started.
      version ||= VERSION_LINE.exec(line)?.[1] ?? '';
      if (version) announce();
      writeLog(line);
      // The configuration is long, and would bury the cause of a failure.
      if (CONFIGURATION_LINE.test(line) || !line) return;
      if (lastLines.push(withoutMiddle(line)) > KEPT_LINES) lastLines.shift();
    };
    for (const input of [child.stdout, child.stderr]) if (input) createInterface({ input }).on('line', read);
  });

  return {
    pid: child.pid,
    ports,
    ended,
    lastOutput: () => lastLines.join('\n'),
    async ready() {
      const probing = new AbortController();
      let timer: NodeJS.Timeout | undefined;
      const failure = await Promise.race([
        waitUntilServing(`${HOST}:${port}`, announced, probing.signal),
        ended,
        new Promise<string>((resolve) => {
          timer = setTimeout(resolve, START_TIMEOUT_SECONDS * 1000, `did not answer in ${START_TIMEOUT_SECONDS} s`);
        }),
      ]).finally(() => {
        clearTimeout(timer);
        probing.abort();
      });
      if (failure) throw new Error(`it ${failure}`);
      return version;
    },
    async stop() {
      child.kill('SIGTERM');
      const timer = setTimeout(() => child.kill('SIGKILL'), STOP_GRACE_MS);
      await ended;
      clearTimeout(timer);
    },
  };
}
