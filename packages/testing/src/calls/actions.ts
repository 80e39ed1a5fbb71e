import { ConflictError, type Fields, toErrorRecord, withoutSignatures } from '@stepwell/model';
import { cancelled, type Execution } from '../execution.ts';
import { FlowExecution } from '../flow-execution.ts';
import { standInFor } from '../scenario.ts';
import type { World } from '../world.ts';
import { type Call, wait } from './call.ts';
import { shown, type Target } from './records.ts';

type Action = (world: World, target: Target, input: Fields) => unknown;

function onExecution(act: (execution: Execution, input: Fields, world: World) => void): Action {
  return (world, { name }, input) => {
    act(world.execution(name), input, world);
    return world.execution(name).toRecord();
  };
}

function tell(kind: 'pause' | 'resume'): Action {
  return onExecution((execution) => execution instanceof FlowExecution && execution.run.receive({ kind }));
}

/** Rights play no part in a test, so a change of them is only listed among the calls. */
const changeRights: Action = (world, { type, name }) =>
  type === 'execution' ? world.execution(name).toRecord() : shown(world.records.require(type, name));

/** The actions that need no stand-in, as `TYPE.ACTION` or, for any type, `ACTION`. */
const BUILT_IN = new Map<string, Action>([
  [
    'execution.cancel',
    onExecution((execution, { message = 'Cancelled', force }) =>
      execution[force ? 'end' : 'stop'](cancelled(String(message))),
    ),
  ],
  [
    'execution.event',
    onExecution((execution, { name, payload }, world) => world.mailboxes.send(execution, String(name), payload)),
  ],
  ['execution.pause', tell('pause')],
  ['execution.resume', tell('resume')],
  ['add-role', changeRights],
  ['remove-role', changeRights],
  ['add-permission', changeRights],
  [
    'clone',
    ({ records }, { type, name }, changes) => {
      const origin = records.require(type, name);
      const copy = String(changes.name ?? `${origin.name}-${records.all(type).length}`);
      if (records.find(type, copy)) throw new ConflictError(`There is already a ${type} named "${copy}"`);
      const content = type === 'file' && { base64: records.contentOf(origin).toString('base64') };
      return shown(records.save(type, copy, { ...origin, ...content, ...changes, name: copy }));
    },
  ],
]);

export const actionCall: Call = {
  async run(args: Target & { action: string; input: Fields }, scope) {
    const { world } = scope;
    const { type, name, action, input } = withoutSignatures(args);
    const key = `${type}.${action}`;
    const builtIn = BUILT_IN.get(key) ?? BUILT_IN.get(action);
    if (builtIn && !world.scenario.actions?.[key]) return builtIn(world, { type, name }, input);

    const played = await world.play(standInFor(world.scenario.actions, 'actions', key), { name, input });
    const result = 'error' in played ? { error: toErrorRecord(played.error) } : { value: played.value };
    return wait(scope, (answer) => world.clock.after(played.milliseconds, () => answer(result)));
  },
};
