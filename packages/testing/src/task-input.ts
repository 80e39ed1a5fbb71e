import {
  type Fields,
  InvalidInputError,
  mergeDeeply,
  parseInput,
  replaceSignedReferences,
  replaceUnsignedReferences,
  type SecretReference,
  suggestion,
  type TaskRequest,
  type TaskType,
} from '@stepwell/model';
import type { World } from './world.ts';

export interface ResolvedTask {
  task: TaskType;
  /** With the connector's fields, the secrets' values and the defaults. */
  input: unknown;
  /** The values to mask in what comes back. */
  secrets: string[];
}

/** Does what a worker does before it runs a task, and throws what that would. */
export function resolveTask(world: World, { type, input: { connector: name, ...written } }: TaskRequest): ResolvedTask {
  const connector = name === undefined ? undefined : world.records.require('connector', String(name));
  const wanted = type ?? String(connector?.type);
  const task = world.taskTypes.get(wanted);
  if (!task) {
    const hint = suggestion(wanted, world.taskTypes.keys()) || ". A plugin's types go into the test's `plugins`";
    throw new InvalidInputError(`There is no task type "${wanted}"${hint}`);
  }
  if (connector && connector.type !== task.type) {
    throw new InvalidInputError(`The connector "${connector.name}" is for ${connector.type}, not ${task.type}`);
  }

  const secrets: string[] = [];
  const reveal = (reference: SecretReference) => {
    const value = valueOfSecret(world, reference);
    if (reference.field !== 'username') secrets.push(value);
    return value;
  };
  // A server issues a reference anew for each flow that it is passed to. Here the first signature stays good.
  const call = world.signers.reduce((input, sign) => replaceSignedReferences(input, sign, reveal), written);
  const stored = connector && replaceUnsignedReferences(connector.input as Fields, reveal);
  const merged = stored ? (task.merge ?? mergeDeeply)(stored, call) : call;
  return { task, secrets, input: parseInput(task.input, merged, `The input of ${task.type} is not valid`) };
}

function valueOfSecret(world: World, { name, field }: SecretReference): string {
  const values = world.records.require('secret', name).values as Record<string, string>;
  const chosen = field || Object.keys(values).find((key) => key !== 'username') || '';
  const value = values[chosen] ?? values['*'];
  if (value === undefined) throw new InvalidInputError(`The secret "${name}" has no field "${field}"`);
  return value;
}
