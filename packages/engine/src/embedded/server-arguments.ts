export const HOST = '127.0.0.1';
/** The server always creates this one, and each further namespace would cost it a set of internal workers. */
export const NAMESPACE = 'default';
export const DATABASE_FILE = 'temporal.db';

/** The server ignores a name that it does not know, so check these against its source when the pin moves. */
export const DYNAMIC_CONFIG = {
  // There is one shard, and its queues are read 20 times a second by default, which caps a run at 20 steps a second.
  'history.transferProcessorMaxPollRPS': 2000,
  'history.timerProcessorMaxPollRPS': 2000,
  // No timer fires sooner than this after the timer queue was last read. The default is a second.
  'history.timerProcessorMaxTimeShift': '5ms',
  // After a crash, the server works through all that it did since these checkpoints. The default is 30 s.
  'history.transferProcessorUpdateAckInterval': '5s',
  'history.timerProcessorUpdateAckInterval': '5s',
  'system.enableEagerWorkflowStart': true,
  'system.enableActivityEagerExecution': true,
  // With one worker, more partitions only put tasks where nobody is polling.
  'matching.numTaskqueueReadPartitions': 1,
  'matching.numTaskqueueWritePartitions': 1,
  // The check would report this installation to Temporal's makers every day.
  'frontend.enableServerVersionCheck': false,
};

/** For a server whose working folder is its data folder. `mark` is how its command line is recognised later. */
export function serverArguments(port: number, mark: string): string[] {
  return [
    ...['server', 'start-dev', '--headless', '--ip', HOST, '--port', String(port)],
    // Relative, because the server puts this into a URI unescaped, where ?, # and % would change its meaning.
    ...['--db-filename', DATABASE_FILE],
    ...['--sqlite-pragma', 'journal_mode=WAL', '--sqlite-pragma', 'synchronous=FULL'],
    // No file of this name exists, so it also keeps the user's own environments from being read.
    ...['--env-file', mark, '--disable-config-file', '--disable-config-env'],
    // The printed configuration is the only portable way to learn the internal ports.
    ...['--log-config', '--color', 'never'],
    ...Object.entries(DYNAMIC_CONFIG).flatMap(([name, value]) => [
      '--dynamic-config-value',
      `${name}=${JSON.stringify(value)}`,
    ]),
  ];
}

/** Leaves out what would configure the server behind Stepwell's back, and Stepwell's own secrets. */
export function serverEnvironment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^(TEMPORAL|OTEL|STEPWELL)_/i.test(name)));
}
