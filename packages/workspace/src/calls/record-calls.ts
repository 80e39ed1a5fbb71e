import {
  assertValueLimits,
  type Fields,
  InvalidInputError,
  ResourceNotFoundError,
  suggestion,
  withoutSignatures,
} from '@stepwell/model';
import { z } from 'zod';
import { readFileText, readWholeFile } from '../file-content.ts';
import { findRecord, headerOf, notFound } from '../records/read.ts';
import { deleteRecord } from '../records/trash.ts';
import { saveRecord } from '../records/write.ts';
import { actionOf, runAction } from '../resource.ts';
import { keepReplaced, replacedByNext } from '../retry/replaced-values.ts';
import type { StepIdentity } from '../retry/trace.ts';
import { type Call, type CallScope, defineCall } from './call.ts';

const fields = z.record(z.string(), z.unknown());
const target = z.object({ type: z.string(), name: z.string() });

function changeOf(deed: string, { type, name }: z.output<typeof target>, input?: Fields): StepIdentity {
  return { label: `${deed} ${type} ${name}`, what: [deed, type, name], input };
}

function saveCall(mode: 'merge' | 'update'): Call {
  return defineCall({
    args: target.extend({ fields, ifVersion: z.int().optional() }),
    mode: 'write',
    isHeldByPause: true,
    identity: ({ fields: input, ...record }) => changeOf('save', record, input),
    async run(scope, { type, name, fields: given, ifVersion }) {
      const request = { mode, selector: name, fields: withoutSignatures(given), ifVersion };
      const before = type === 'setting' ? await findRecord(scope.tables, type, name) : undefined;
      const saved = headerOf((await saveRecord(scope, scope.workspace.recordType(type), request)).record);
      if (type === 'setting') await keepReplaced(scope, saved, before ? { value: before.spec.value } : null);
      return saved;
    },
  });
}

async function loadAsOfStep(scope: CallScope, type: string, name: string): Promise<Fields> {
  const record = (await scope.workspace.resource(type).get(scope, name)) as Fields;
  const replaced = type === 'setting' ? await replacedByNext(scope, changeOf('save', { type, name })) : undefined;
  if (replaced === null) throw notFound(type, name);
  return { ...record, ...replaced };
}

/** What `system` does. */
export const recordCalls: Record<string, Call> = {
  'record.load': defineCall({
    args: target.extend({ field: z.string().optional() }),
    mode: 'read',
    async run(scope, { type, name, field }) {
      const resource = scope.workspace.resource(type);
      const record = await loadAsOfStep(scope, type, name);
      if (field === undefined) return record;
      const known = Object.keys({ ...resource.recordType?.spec.shape, ...record });
      if (known.includes(field)) return { [field]: record[field] };
      throw new InvalidInputError(`A ${type} has no field "${field}"${suggestion(field, known)}`);
    },
  }),
  'record.exists': defineCall({
    args: target,
    mode: 'read',
    async run(scope, { type, name }) {
      try {
        return Boolean(await loadAsOfStep(scope, type, name));
      } catch (error) {
        if (error instanceof ResourceNotFoundError) return false;
        throw error;
      }
    },
  }),
  'record.list': defineCall({
    args: z.object({ type: z.string(), filter: fields }),
    mode: 'read',
    async run(scope, { type, filter }) {
      const page = await scope.workspace.resource(type).list(scope, filter);
      assertValueLimits(page, 'The page (a lower limit would help)');
      return page;
    },
  }),
  'record.save': saveCall('merge'),
  'record.update': saveCall('update'),
  'record.delete': defineCall({
    args: target,
    mode: 'write',
    isHeldByPause: true,
    identity: (record) => changeOf('delete', record),
    run: (scope, { type, name }) => deleteRecord(scope, scope.workspace.recordType(type), name),
  }),
  'record.action': defineCall({
    args: target.extend({ action: z.string(), input: fields }),
    mode: ({ type, action }, workspace) => actionOf(workspace.resource(type), action).mode,
    isHeldByPause: true,
    identity: ({ action, input, ...record }) => changeOf(action, record, input),
    run: (scope, { type, name, action, input }) =>
      runAction(scope, scope.workspace.resource(type), name, action, withoutSignatures(input)),
  }),
  'file.readText': defineCall({
    args: target.extend({ encoding: z.string().optional() }),
    mode: 'read',
    run: (scope, { name, encoding }) => readFileText(scope, name, encoding),
  }),
  'file.readBytes': defineCall({
    args: target,
    mode: 'read',
    run: async (scope, { name }) => (await readWholeFile(scope, name, 4 / 3)).bytes.toString('base64'),
  }),
};
