import { InvalidInputError } from '@stepwell/model';

/** A year comes first or a month has its name, as in a certificate or a header. `01/02/2030` could be either day. */
const UNMISTAKABLE = /^\d{4}-\d\d-\d\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b.*\b\d{4}\b/i;
/** In 1973. A smaller number is more likely a duration, or seconds since 1970. */
const EARLIEST_MILLISECONDS = 1e11;

/** Milliseconds since 1970. A text without a zone is read as UTC. `taker` names the method in the error. */
export function readTime(time: unknown, taker: string): number {
  const text = typeof time === 'string' ? time.trim() : '';
  const isMoment = time instanceof Date || (typeof time === 'number' && time >= EARLIEST_MILLISECONDS);
  const due = isMoment ? new Date(time).getTime() : UNMISTAKABLE.test(text) ? Date.parse(text) : Number.NaN;
  if (!Number.isNaN(due)) return due;
  throw new InvalidInputError(`${taker} takes a Date or a time such as '2030-01-31T08:00:00Z', not ${time}`);
}
