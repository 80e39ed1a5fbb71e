import { appendFileSync, renameSync, statSync } from 'node:fs';
import type { Logger } from '@stepwell/model';
import { reasonOf } from './reason.ts';

const MAX_BYTES = 5 * 1024 * 1024;

/** Gives a function that appends a line to `path`. A full file becomes `path.1`, replacing the one before it. */
export function openServerLog(path: string, logger: Logger, maxBytes = MAX_BYTES): (line: string) => void {
  let failing = false;
  return (line) => {
    try {
      if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) >= maxBytes) renameSync(path, `${path}.1`);
      appendFileSync(path, `${line}\n`);
      failing = false;
    } catch (error) {
      if (!failing) logger.warn({ path, reason: reasonOf(error) }, "Cannot write the embedded Temporal server's log");
      failing = true;
    }
  };
}
