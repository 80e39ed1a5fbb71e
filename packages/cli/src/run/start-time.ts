import { MachineZone, readInstant } from '@stepwell/calendar';
import { InvalidInputError } from '@stepwell/model';

/** Reads `--at`, and gives it in UTC. In a module of its own, so that only that flag loads the calendar. */
export function startTime(text: string): string {
  try {
    return new Date(readInstant(text, new MachineZone())).toISOString();
  } catch (error) {
    throw error instanceof InvalidInputError ? new InvalidInputError(`--at: ${error.message}`) : error;
  }
}
