import { dirname } from 'node:path';
import { isPlainObject } from '@stepwell/model';
import { isMap, pick } from '../graph/value.ts';
import type { Reader } from '../readers/reader.ts';

const reading = () => import('./read-blueprint.ts');

export const blueprintReader: Reader = {
  format: 'blueprint',
  recognises: ({ document }) =>
    isPlainObject(document) && ('tosca_definitions_version' in document || 'node_templates' in document),
  async gather(upload, { file, readFolder }) {
    return file ? { ...upload, files: new Map([...(await readFolder(dirname(file))), ...upload.files]) } : upload;
  },
  inherit: async (upload, earlier) => (await reading()).inheritedInputs(upload, earlier),
  read: async (upload) => (await reading()).readBlueprint(upload),
  functions: {
    'blueprint.merge': { runMarked: (values) => Object.fromEntries(values.filter(isMap).flatMap(Object.entries)) },
    'blueprint.choose': { run: ([choices, key]) => (pick(choices, [String(key)]) as string | undefined) ?? null },
  },
  adapters: {
    'blueprint.script': async (...args) => (await import('./operations/run-script.ts')).runScript(...args),
  },
};
