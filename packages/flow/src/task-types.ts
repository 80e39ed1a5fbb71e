import type { BuiltInTasks } from '@stepwell/connectors';
import type { Untyped } from './bridge.ts';

/** Input and output by task type. A plugin adds its own through `declare module 'stepwell/flow'`. */
export interface Tasks extends BuiltInTasks {}

/** With a connector, whatever it stores may be left out. */
export type TaskInput<Type extends keyof Tasks> =
  (Tasks[Type]['input'] & { connector?: undefined }) | (Partial<Tasks[Type]['input']> & { connector: string });

export type TaskOutput<Type extends keyof Tasks> = Tasks[Type]['output'];

export type ConnectorInput<Type> = Type extends keyof Tasks ? Partial<Tasks[Type]['input']> : Record<string, unknown>;
export type ConnectorOutput<Type> = Type extends keyof Tasks ? Tasks[Type]['output'] : Untyped;
