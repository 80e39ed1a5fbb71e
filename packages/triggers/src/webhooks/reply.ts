import { InvalidInputError } from '@stepwell/model';
import type { ExecutionHead, Store } from '@stepwell/store';
import { defineCall } from '@stepwell/workspace';
import { z } from 'zod';

/** What a flow answers its caller with. */
export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: Buffer;
}

/** They frame the message, or would act on the console, whose origin the reply shares. */
const RESERVED_HEADERS = new Set([
  ...['connection', 'content-length', 'keep-alive', 'te', 'trailer', 'transfer-encoding', 'upgrade'],
  ...['alt-svc', 'clear-site-data', 'nel', 'report-to', 'service-worker-allowed', 'set-cookie'],
  ...['strict-transport-security', 'x-accel-redirect', 'x-sendfile'],
]);

const replySchema = z.object({
  status: z.int().min(200).max(599).default(200),
  headers: z
    .record(
      z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, 'is not the name of an HTTP header'),
      z.string().regex(/^[\t -~]{0,8192}$/, 'must be one line of ASCII text'),
    )
    .default({}),
  text: z.string().optional(),
  base64: z.base64().optional(),
  contentType: z.string().optional(),
});

const blobOf = (executionId: string) => `reply:${executionId}`;

/** The first reply in a tree stands. It goes through the store, since the caller may wait at another server. */
export const respondCall = defineCall({
  args: replySchema,
  mode: 'write',
  isHeldByPause: true,
  async run({ tables, execution }, { status, text, base64, contentType, ...given }) {
    const named = Object.entries(given.headers).map(([name, value]) => [name.toLowerCase(), value] as const);
    const reserved = named.find(([name]) => RESERVED_HEADERS.has(name));
    if (reserved) throw new InvalidInputError(`A flow may not set the header ${reserved[0]}`);
    const root = await tables.executions.head(execution.rootId);
    if (root?.triggerType !== 'webhook' || root.details.hasReplied || root.endedAt !== null) return false;

    const head = JSON.stringify({ status, headers: { 'content-type': contentType, ...Object.fromEntries(named) } });
    const body = base64 === undefined ? Buffer.from(text ?? '') : Buffer.from(base64, 'base64');
    await tables.blobs.put(blobOf(root.id), root.id, Buffer.concat([Buffer.from(`${head}\n`), body]));
    await tables.executions.update(root, { details: { ...root.details, hasReplied: true } });
    return true;
  },
});

export async function replyOf(store: Store, execution: ExecutionHead): Promise<Reply | undefined> {
  if (!execution.details.hasReplied) return undefined;
  const bytes = await store.read.blobs.get(blobOf(execution.id));
  const split = bytes.indexOf('\n');
  return { ...JSON.parse(bytes.toString('utf8', 0, split)), body: bytes.subarray(split + 1) };
}
