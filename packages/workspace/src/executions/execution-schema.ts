import { ACTIVE_STATUSES, ENDED_STATUSES, type Execution } from '@stepwell/model';
import { z } from 'zod';
import { actorReferenceSchema } from '../access/actor.ts';
import { roleAssignmentSchema } from '../access/roles.ts';

const time = z.iso.datetime();

const errorSchema = z.looseObject({
  name: z.string().describe('Its class, such as `DependencyFailedError`'),
  message: z.string().describe('What happened'),
  stack: z.string().optional().describe("The traceback, in the lines of the flow's source"),
  cause: z.unknown().optional().describe('The error behind it, in the same form'),
});

const triggerSchema = z.object({
  type: z.string().describe('Such as `user`, `webhook` or `schedule`'),
  id: z.string().describe('Of that user or record'),
  scheduledAt: z.string().optional().describe('When a schedule meant it to start'),
  iteration: z.int().optional().describe("Its number among a schedule's runs, from 1"),
});

/** An execution as a reader sees it. */
export const executionSchema = z.object({
  id: z.uuid().describe('What routes and commands find it by'),
  name: z.string().describe("The flow's name or the task's type, unless the caller gave another. Not unique"),
  type: z.enum(['FLOW', 'TASK', 'SCHEDULER']).describe('What it runs'),
  status: z.enum([...ACTIVE_STATUSES, ...ENDED_STATUSES]).describe('One that starts with ENDED is final'),
  statusMessage: z.string().nullable().describe('What it waits for, or why it ended'),
  flow: z.string().nullable().describe('The name of its flow. Null for a task, a scheduler or an unsaved script'),
  flowVersion: z.int().nullable().describe('The version that it is pinned to'),
  commit: z.string().nullable().describe('The Git commit that the flow came from'),
  taskType: z.string().nullable().describe('Of a task, such as `REST`'),
  project: z.string().describe("Its flow's project, which permissions go by"),
  parentId: z.uuid().nullable().describe('The execution that started it. Null for a root'),
  rootId: z.uuid().describe('The top of its tree'),
  key: z.string().nullable().describe('The `key` option, by which a retry recognises the step'),
  detached: z.boolean().describe('Whether it may outlive its parent'),
  attempt: z.int().describe('How many times a task has been tried'),
  calledFrom: z.string().nullable().describe("The place in the parent's source, as file:line:column"),
  retryOf: z.uuid().nullable().describe('The execution whose finished steps it reuses'),
  reusedFrom: z.uuid().nullable().describe('Set if it did not run, because that execution had succeeded in its place'),
  roles: z.array(roleAssignmentSchema).describe('The roles that it was given'),
  trigger: triggerSchema.describe('What started the root of its tree'),
  input: z.unknown().optional().describe('A list leaves `input`, `output` and `error` out where they are over 16 KB'),
  output: z.unknown().optional().describe('What it returned, or has set so far'),
  error: errorSchema.nullable().optional().describe('Why it failed'),
  createdBy: actorReferenceSchema.describe('Who or what started it'),
  createdAt: time.describe('When it was accepted'),
  startedAt: time.nullable().describe('When it left the queue'),
  endedAt: time.nullable().describe('Null while it has not ended'),
} satisfies Record<keyof Execution, z.ZodType>);
