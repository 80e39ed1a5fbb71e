import type { Feature } from '../feature.ts';
import { TooManyRequestsError } from '../sign-in/throttle.ts';

/** How long one count serves. */
const FRESH_MS = 500;
const RETRY_AFTER_MS = 2000;

/**
 * Refuses new runs from people and webhooks while `limit` flows are due and have not begun, so that an overload ends
 * in refusals and not in an ever longer wait. What runs already may still start children, and schedules still fire.
 */
export function backlogLimit(limit: number): Feature {
  let last = { at: 0, counted: 0, acceptedSince: 0 };
  return {
    async onAccepted({ actor, tables }, { type, parentId, held }) {
      if (type !== 'FLOW' || parentId !== null || held || !['user', 'webhook'].includes(actor.type)) return;
      const mayHaveFilled = last.counted < limit && last.counted + last.acceptedSince >= limit;
      if (mayHaveFilled || Date.now() - last.at > FRESH_MS) {
        // The new one is stored already, and is no part of the backlog.
        const counted = (await tables.executions.countReady(limit + 1)) - 1;
        last = { at: Date.now(), counted, acceptedSince: 0 };
      }
      if (last.counted >= limit) {
        const message = `The server is overloaded: ${limit} executions are waiting to begin. Try again shortly`;
        throw new TooManyRequestsError(message, RETRY_AFTER_MS);
      }
      last.acceptedSince++;
    },
  };
}
