import { timesFor, timesQuery } from '@stepwell/calendar';
import type { Tick } from '@stepwell/flow';
import { type Fields, parseInput } from '@stepwell/model';
import type { Execution } from '../execution.ts';
import type { Call } from './call.ts';

interface Reply {
  status?: number;
  headers: Record<string, string>;
  text?: string;
  base64?: string;
  contentType?: string;
}

export const triggerCalls: Record<string, Call> = {
  'webhook.respond': {
    run({ status = 200, headers, text, base64, contentType }: Reply, { world }) {
      if (world.response) return false;
      const body = contentType?.startsWith('application/json') ? JSON.parse(text ?? 'null') : text;
      world.response = { status, headers, body: base64 === undefined ? body : Buffer.from(base64, 'base64') };
      return true;
    },
  },
  'calendar.times': {
    run(args, { world: { clock }, flow }) {
      const query = parseInput(timesQuery, args, 'The arguments of calendar.times are not valid');
      const origin = Date.parse(String(schedulerInputOf(flow).activeSince));
      return timesFor(query, clock.now, Number.isNaN(origin) ? clock.start : origin);
    },
  },
  // The run that a tick starts is the root of a tree of its own, so the test only lists the tick.
  'schedule.tick': {
    run({ time, skip }: { time: string; skip?: string }, { world: { ticks }, flow, step }): Tick {
      const { lastTick, iteration: first = 1 } = schedulerInputOf(flow);
      const skipped = { scheduledAt: time, result: 'skipped', iteration: null, executionId: null } as const;
      const last = ticks.at(-1)?.scheduledAt ?? lastTick;
      if (Date.parse(time) <= Date.parse(String(last)))
        return { ...skipped, reason: `The schedule is at ${last} already` };

      const iteration = Number(first) + ticks.filter(({ result }) => result === 'started').length;
      const started = { scheduledAt: time, iteration, result: 'started', reason: null, executionId: step.id } as const;
      const tick = skip === undefined ? started : { ...skipped, reason: skip };
      ticks.push(tick);
      return tick;
    },
  },
};

function schedulerInputOf({ root }: Execution): Fields {
  return Object(root.origin.input);
}
