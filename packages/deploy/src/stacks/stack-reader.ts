import { type Fields, isPlainObject } from '@stepwell/model';
import type { Reader, Upload } from '../readers/reader.ts';
import { STACK_FUNCTIONS } from './functions.ts';

const kindOf = ({ kind }: Fields) => (typeof kind === 'string' ? kind.trim().toLowerCase() : '');

/** hubctl's `hub.yaml`, or one `hub-component.yaml` by itself. */
export const stackReader: Reader = {
  format: 'stack',
  recognises: ({ name, document }) =>
    isPlainObject(document) &&
    (['stack', 'component', 'application'].includes(kindOf(document)) || name === 'hub.yaml'),
  gather: async (upload, caller) => (await import('./gather.ts')).gatherStack(upload, caller),
  read: async (upload) => (await import('./stack-graph.ts')).readStack(upload),
  functions: STACK_FUNCTIONS,
};

/** The stack as it is resolved, for people to read. */
export const elaborateStack = async (upload: Upload) => (await import('./elaborate.ts')).elaborate(upload);
