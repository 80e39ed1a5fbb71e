import {
  ACTIVE_STATUSES,
  durationSchema,
  ENDED_STATUSES,
  InvalidInputError,
  isEnded,
  parseDuration,
} from '@stepwell/model';
import { EXECUTION_FILTERS, type ExecutionHead, type ExecutionQuery } from '@stepwell/store';
import { z } from 'zod';
import { assertAllowed } from '../access/actor.ts';
import { addRoleInput, grantsFor, removeRoleInput, roleToTake } from '../access/roles.ts';
import { numberCursor, readChoices, readFlag, readListQuery, toPage } from '../records/list-query.ts';
import { visibilityFor } from '../records/read.ts';
import { type Action, defineAction } from '../records/record-type.ts';
import { accessAction, NO_INPUT } from '../records/standard-actions.ts';
import type { Resource } from '../resource.ts';
import type { Scope } from '../scope.ts';
import { executionSchema } from './execution-schema.ts';
import { cancelled, forceEnd, requestStop } from './lifecycle.ts';
import { readLogs } from './logs.ts';
import { auditExecution, loadChanged, loadExecution, presentExecution, requireExecution } from './present.ts';
import { treeAction } from './tree.ts';

const FILTERS = [...EXECUTION_FILTERS, 'createdAfter', 'createdBefore', 'runs'] as const;
const SORTS = ['-createdAt', 'createdAt'];
const STATUSES: string[] = [...ACTIVE_STATUSES, ...ENDED_STATUSES];

/** Executions are read like records, and change only through actions. `more` are the actions of other features. */
export function executionResource(more: Record<string, Action<ExecutionHead>>): Resource<ExecutionHead> {
  return {
    type: 'execution',
    description: 'A flow, a task or a scheduler that has been started',
    isWrittenByServer: 'An execution cannot be saved or deleted. It changes only through actions, such as cancel',
    filters: FILTERS,
    sorts: SORTS,
    actions: { ...actions, ...more },
    get: async (scope, id) => loadExecution(scope, (await requireExecution(scope, id, 'read')).id),
    async list(scope, query) {
      const { filters, sort, limit, after } = readListQuery(query, { filters: FILTERS, sorts: SORTS });
      const page = { oldestFirst: sort === 'createdAt', after: numberCursor(after), limit: limit + 1 };
      const rows = await scope.tables.executions.list({ ...executionQuery(scope, filters), ...page });
      return toPage(rows, limit, presentExecution, (row) => row.seq);
    },
    async subjectOf(scope, id, { operation, mode }) {
      const execution = await requireExecution(scope, id, operation);
      return mode === 'write'
        ? ((await scope.tables.executions.locked(execution.id, execution.rootId)) ?? execution)
        : execution;
    },
  };
}

function executionQuery({ actor }: Scope, filters: Partial<Record<string, string[]>>): Omit<ExecutionQuery, 'limit'> {
  const { createdAfter, createdBefore, parentId, status, type, taskType, runs, ...where } = filters;
  const statuses = status && readChoices('status', status, STATUSES);
  const types = type && readChoices('type', type, executionSchema.shape.type.options);
  const taskTypes = taskType?.map((name) => name.toUpperCase());
  return {
    visibility: visibilityFor(actor, 'execution'),
    where: {
      ...where,
      status: statuses,
      type: types,
      taskType: taskTypes,
      parentId: parentId?.map((id) => (id === '' || id === 'null' ? null : id)),
    },
    withoutSpentSchedulers: !type && !where.id && !where.rootId,
    onlyRuns: readFlag('runs', runs),
    createdAfter: readTime('createdAfter', createdAfter?.[0]),
    createdBefore: readTime('createdBefore', createdBefore?.[0]),
  };
}

/** A time without a zone is in UTC, whichever zone the server is in. */
function readTime(name: string, given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  // In a URL, the + of a zone arrives as a space.
  const [, date = '', clock = '00:00', zone = 'Z'] =
    /^([\d-]{10})(?:[T ](\d\d?:[\d:.]{2,15})(Z|[-+ ]\d\d:?\d\d)?)?$/i.exec(given.trim()) ?? [];
  const time = Date.parse(`${date}T${clock.replace(/^\d:/, '0$&')}${zone.replace(' ', '+')}`);
  // `Date.parse` takes 31 February for a day in March.
  if (z.iso.date().safeParse(date).success && !Number.isNaN(time)) return time;
  throw new InvalidInputError(`${name} must be a time such as 2030-01-31T08:00:00Z`);
}

async function setGrants(scope: Scope, execution: ExecutionHead, grants: ExecutionHead['grants']) {
  await scope.tables.executions.update(execution, { grants });
  await auditExecution(scope, 'update', execution, { fields: ['roles'] });
  return loadChanged(scope, execution);
}

const access = accessAction();

const actions: Record<string, Action<ExecutionHead>> = {
  cancel: defineAction({
    description: 'Stops it and its children. `finally` blocks run, unless it is forced or the grace period runs out',
    input: z.strictObject({
      message: z.string().max(2000).optional().describe('Why. It becomes the `statusMessage`'),
      force: z.boolean().default(false).describe('Ends it at once'),
      grace: durationSchema().optional().describe("How long it may clean up. Default: the server's setting"),
    }),
    operation: 'update',
    mode: 'write',
    async run(scope, execution: ExecutionHead, { message, force, grace }) {
      const outcome = cancelled(message ?? `Cancelled by ${scope.actor.name}`);
      if (!isEnded(execution.status)) await auditExecution(scope, 'cancel', execution, { force });
      if (force) await forceEnd(scope, execution, outcome);
      else await requestStop(scope, execution, outcome, grace === undefined ? undefined : parseDuration(grace));
      return loadChanged(scope, execution);
    },
  }),
  logs: defineAction({
    description: 'Lists its log lines, oldest first. Pass the last `id` as `after` for later ones',
    input: z.strictObject({
      after: z.coerce.number().int().min(0).default(0).describe('The `id` of the last line that the caller has'),
      limit: z.coerce.number().int().min(1).max(10_000).default(1000).describe('How many lines at most'),
      children: z.union([z.boolean(), z.stringbool()]).default(false).describe('With the lines of its whole tree'),
    }),
    operation: 'read',
    mode: 'read',
    run: (scope, execution: ExecutionHead, options) => readLogs(scope, execution, options),
  }),
  tree: treeAction,
  source: defineAction({
    description: 'Gives the source files that it runs, as they were when it started. It also takes `read` on flows',
    input: NO_INPUT,
    operation: 'read',
    mode: 'read',
    async run({ actor, workspace }, { bundleHash, project, flow }: ExecutionHead) {
      assertAllowed(actor, 'read', { type: 'flow', project, name: flow ?? undefined });
      if (bundleHash === null) throw new InvalidInputError('A task has no source. Ask for that of its parent');
      const { path, files } = await workspace.bundles.load(bundleHash);
      return { path, files };
    },
  }),
  access: { ...access, run: (scope, { project }, input) => access.run(scope, { type: 'execution', project }, input) },
  'add-role': defineAction({
    description: 'Gives it a role. The caller must hold all the permissions of that role',
    input: addRoleInput,
    operation: 'update',
    mode: 'write',
    async run(scope, execution: ExecutionHead, role) {
      const added = await grantsFor(scope, [role]);
      const others = execution.grants.filter(({ roleId }) => roleId !== added[0]?.roleId);
      return setGrants(scope, execution, [...others, ...added]);
    },
  }),
  'remove-role': defineAction({
    description: 'Takes a role from it',
    input: removeRoleInput,
    operation: 'update',
    mode: 'write',
    async run(scope, execution: ExecutionHead, { name: selector }) {
      const name = await roleToTake(scope, execution.grants, selector);
      return setGrants(
        scope,
        execution,
        execution.grants.filter((grant) => grant.name !== name),
      );
    },
  }),
  permissions: defineAction({
    description: 'Lists all that its roles allow now',
    input: NO_INPUT,
    operation: 'read',
    mode: 'read',
    run: async ({ workspace }, execution: ExecutionHead) =>
      (await workspace.directory.execution(execution)).rights.permissions,
  }),
};
