type LogMethod = (fields: object, message: string) => void;

/** The server's own log, as opposed to an execution's. A pino logger fits. */
export interface Logger {
  debug: LogMethod;
  info: LogMethod;
  warn: LogMethod;
  error: LogMethod;
}
