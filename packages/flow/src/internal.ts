// `stepwell/internal`, for the flows that ship with Stepwell. It is no part of what a release promises.
import type { CallCommand, Fields } from '@stepwell/model';
import { call } from './bridge.ts';

/** For the flows that carry out deployments and pipelines. The server answers their calls to no other. */
export function callServer<Value>(op: string, args: Fields = {}, traits: Pick<CallCommand, 'child'> = {}) {
  return call<Value>(op, args, traits);
}
