// The first script in every VM. The build bundles it into text; nothing imports it.
import type { Bridge, ErrorRecord, FlowStart } from '@stepwell/model';
import type { GuestEvent } from '../protocol.ts';
import { drop, send, settle, unwindBefore } from './commands.ts';
import { installConsole, log } from './console.ts';
import {
  beginEnding,
  enterFinally,
  fixOutcome,
  isEnding,
  isInFinally,
  isSignal,
  leaveFinally,
  SIGNAL,
} from './ending.ts';
import { host, reviveErrorsWith } from './host.ts';
import { installIntl } from './intl.ts';
import { explainMissingGlobal } from './missing-globals.ts';
import { installPromises, rejectOpenPromises } from './promises.ts';
import { installRandom } from './random.ts';
import { installTimers } from './timers.ts';

type Program = Parameters<Bridge['register']>[0];

const { parse } = JSON;
let program: Program;

function onUncaught(thrown: unknown): void {
  if (isSignal(thrown)) return;
  explainMissingGlobal(thrown);
  if (isEnding()) log('error', ['While the execution was ending:', thrown]);
  else fixOutcome({ status: 'ENDED_ERROR', error: describe(thrown) });
}

function describe(thrown: unknown): ErrorRecord {
  if (thrown instanceof RangeError && thrown.message === 'Maximum call stack size exceeded') {
    const message = 'The flow passed the limit of the call stack. Look for a function that calls itself without end';
    return { name: 'LimitExceededError', message, stack: thrown.stack };
  }
  return program.describeError(thrown);
}

async function run(start: FlowStart): Promise<void> {
  try {
    fixOutcome({ status: 'ENDED_SUCCESS', output: await program.main(start) });
  } catch (thrown) {
    onUncaught(thrown);
  }
}

function receive(text: string): void {
  const event: GuestEvent = parse(text);
  if (event.kind === 'start') void run(event);
  else if (event.kind === 'result') settle(event.position, event.result);
  else if (event.kind === 'sweep') rejectOpenPromises();
  else {
    beginEnding();
    unwindBefore(event.before);
  }
}

const bridge: Bridge = {
  send,
  drop,
  log,
  setOutput: (key, value) => host('setOutput', { key: String(key), value }),
  sign: (text) => host('sign', text),
  end(outcome) {
    fixOutcome(outcome);
    throw SIGNAL;
  },
  register(registered) {
    program = registered;
    reviveErrorsWith(registered.reviveError);
  },
};

function pass(thrown: unknown): void {
  if (isSignal(thrown)) throw SIGNAL;
  explainMissingGlobal(thrown);
}

Object.defineProperty(globalThis, '__stepwell', {
  value: Object.freeze({ ...bridge, receive, pass, enterFinally, leaveFinally, isInFinally }),
});
Error.stackTraceLimit = 24;
// When garbage is collected differs from one replay to the next, so it must not show.
for (const name of ['WeakRef', 'FinalizationRegistry']) Reflect.deleteProperty(globalThis, name);
installPromises();
installTimers(onUncaught);
installConsole();
installIntl();
installRandom();
