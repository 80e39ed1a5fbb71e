import { fromErrorRecord, toErrorRecord } from '@stepwell/model';
import { bridge, type Untyped } from './bridge.ts';
import { createSelf, type Self } from './self.ts';
import { createSystem, type System } from './system.ts';

type InputOf<Schema> = Schema extends { _zod: { output: infer Parsed } } ? Parsed : Schema;

/** What a flow's default export is called with. Give `typeof inputSchema`, or the input's own type. */
export interface Context<Input = Untyped> {
  self: Self;
  system: System;
  input: InputOf<Input>;
}

/** Called by the last line of a compiled flow. */
export function runFlow(flow: (context: Context) => unknown): void {
  bridge().register({
    async main({ id, input }) {
      const unheard = new Set<Promise<unknown>>();
      const output = await flow({ self: createSelf(id, unheard), system: createSystem(), input });
      await Promise.all(unheard);
      return output;
    },
    describeError: (thrown) => toErrorRecord(thrown, { stack: true }),
    reviveError: fromErrorRecord,
  });
}
