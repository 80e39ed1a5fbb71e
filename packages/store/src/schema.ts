import type { Generated, Kysely } from 'kysely';

/**
 * JSON text. All free text is stored so too, because PostgreSQL takes no NUL character in `text` and neither store
 * keeps a lone surrogate.
 */
type Encoded = string;
/** Milliseconds since the epoch. */
type Time = number;

export interface Schema {
  record: {
    id: string;
    type: string;
    name: string;
    project: string;
    bundle: string | null;
    version: number;
    sourceId: string | null;
    blobId: string | null;
    createdAt: Time;
    updatedAt: Time;
    deletedAt: Time | null;
    createdBy: Encoded;
    updatedBy: Encoded;
    source: Encoded;
    description: Encoded;
    sealed: string | null;
    derived: Encoded;
    spec: Encoded;
  };
  recordField: { recordId: string; field: string; value: Encoded };
  recordReference: { recordId: string; type: string; name: string };
  recordVersion: { recordId: string; version: number; content: Encoded };
  runCount: { status: string; hour: Time; project: string; flow: string; count: number; last: number };
  execution: {
    seq: Generated<number>;
    id: string;
    type: string;
    flow: string | null;
    flowVersion: number | null;
    bundleHash: string | null;
    taskType: string | null;
    project: string;
    parentId: string | null;
    rootId: string;
    position: number | null;
    depth: number;
    detached: number;
    status: string;
    held: number;
    attempt: number;
    owner: string | null;
    fence: number;
    deadline: Time | null;
    keyNumber: number;
    uniqueKey: string | null;
    queueKey: string | null;
    triggerType: string;
    triggerId: string;
    createdAt: Time;
    startedAt: Time | null;
    endedAt: Time | null;
    name: Encoded;
    statusMessage: Encoded;
    createdBy: Encoded;
    grants: Encoded;
    details: Encoded;
    sealed: string | null;
    error: Encoded;
    input: Encoded;
    output: Encoded;
  };
  inbox: { executionId: string; number: number; signalled: number; message: Encoded };
  waiter: { seq: Generated<number>; subject: string; executionId: string; position: number };
  step: {
    id: string;
    executionId: string;
    position: number;
    matchedId: string | null;
    trace: Encoded;
    answer: Encoded;
  };
  lockClaim: {
    seq: Generated<number>;
    name: string;
    executionId: string;
    position: number;
    capacity: number;
    held: number;
    createdAt: Time;
  };
  event: { seq: Generated<number>; id: string; executionId: string; name: Encoded; taken: number; payload: Encoded };
  log: {
    id: Generated<number>;
    executionId: string;
    rootId: string;
    number: number | null;
    time: Time;
    level: string;
    message: Encoded;
  };
  blob: { id: string; owner: string | null; size: number | null; createdAt: Time };
  blobChunk: { blobId: string; number: number; data: Uint8Array };
  lease: { name: string; owner: string; expiresAt: Time };
  token: {
    id: string;
    userId: string;
    kind: string;
    hash: string;
    name: Encoded;
    madeWith: string | null;
    lifetime: number | null;
    createdAt: Time;
    expiresAt: Time | null;
  };
  externalIdentity: {
    userId: string;
    providerId: string;
    subject: Encoded;
    groups: Encoded;
    renewal: string | null;
    confirmedAt: Time | null;
    checkedAt: Time;
  };
  audit: {
    id: Generated<number>;
    time: Time;
    action: string;
    actorId: string;
    type: string | null;
    recordId: string | null;
    project: string | null;
    name: Encoded;
    actorName: Encoded;
    actorType: string;
    detail: Encoded;
  };
  delivery: {
    seq: Generated<number>;
    id: string;
    webhookId: string;
    refused: number;
    keptBytes: number;
    summary: Encoded;
    request: Encoded;
    body: Uint8Array | null;
  };
  rateWindow: { webhookId: string; startedAt: Time; calls: number };
  scheduleState: { scheduleId: string; enabled: number; executionId: string | null; state: Encoded };
  tick: { scheduleId: string; number: number; content: Encoded };
  deploymentJob: { deploymentId: string; number: number; content: Encoded; sealed: string | null };
  property: { name: string; value: Encoded };
}

export type Database = Kysely<Schema>;

export function encode(value: unknown): Encoded {
  return JSON.stringify(value) ?? 'null';
}

export function decode<Value>(text: Encoded): Value {
  return JSON.parse(text);
}

/** Splits a list so that one statement stays below both stores' limits on parameters. */
export function inBatches<Item>(items: Item[], size = 500): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}
