import { createHash, randomUUID } from 'node:crypto';
import { isPlainObject, parseDuration } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { type Scope, SYSTEM, saveRecord, startFlow, TooManyRequestsError, UploadedContent } from '@stepwell/workspace';
import { groupByName, type WebhookCall } from './call.ts';
import type { Upload } from './forms.ts';
import type { ReadBody } from './read-body.ts';
import type { Webhook } from './webhook-spec.ts';

export interface RunRequest {
  /** Of the delivery's own record. */
  id: string;
  /** Without credentials. */
  call: WebhookCall;
  read: ReadBody;
  uniqueKey?: string;
}

/** Accepts the execution for a call, with its files. The scope's actor is the webhook. */
export async function startRun(scope: Scope, webhook: Webhook, { id, call, read, uniqueKey }: RunRequest) {
  const { method, path, query, headers } = call;
  const { body, rawBody } = read;
  const uploads = read.uploads.map((upload, index) => ({
    ...upload,
    name: `deliveries/${id}/${index + 1}`,
    contentType: /^[ -~]{1,100}\/[ -~]{1,99}$/.test(upload.contentType)
      ? upload.contentType
      : 'application/octet-stream',
  }));
  const files = groupByName(
    uploads.map(({ field, name, filename, contentType, bytes }) => [
      field,
      { name, filename, contentType, size: bytes.length },
    ]),
  );
  const input =
    webhook.spec.input === 'body' ? bodyAsInput(read, files) : { method, path, query, headers, body, rawBody, files };

  const started = await startFlow(scope, { flow: webhook.spec.flow, input, uniqueKey });
  if (started.isNew) for (const upload of uploads) await storeUpload(scope, started.execution, upload);
  return started;
}

/** Throws once the webhook has had its share, so that the transaction keeps nothing. */
export async function countAgainstLimit({ tables }: Scope, { id, spec: { rateLimit } }: Webhook): Promise<void> {
  if (!rateLimit) return;
  const [now, windowMs] = [Date.now(), parseDuration(rateLimit.per)];
  const { startedAt, calls } = await tables.deliveries.countCall(id, now, windowMs);
  if (calls <= rateLimit.limit) return;
  const message = `The webhook takes ${rateLimit.limit} calls in ${rateLimit.per}, and has had them`;
  throw new TooManyRequestsError(message, Math.max(1, startedAt + windowMs - now));
}

/** The files of a form stand among its fields, and a body that is a file stands for itself. */
function bodyAsInput({ body, uploads }: ReadBody, files: Record<string, unknown>): unknown {
  const isWhole = uploads.length === 1 && uploads[0]?.isWhole;
  if (isWhole) return body ?? files.body;
  return isPlainObject(body) ? { ...body, ...files } : (body ?? (uploads.length > 0 ? files : {}));
}

async function storeUpload(scope: Scope, execution: ExecutionHead, upload: Upload & { name: string }): Promise<void> {
  const { name, contentType, bytes } = upload;
  const content = new UploadedContent(randomUUID(), bytes.length, createHash('sha256').update(bytes).digest('hex'));
  await scope.tables.blobs.put(content.blobId, null, bytes);
  const owner = { type: 'execution', id: execution.id, name: execution.name };
  await saveRecord({ ...scope, actor: { ...scope.actor, rights: SYSTEM.rights } }, scope.workspace.recordType('file'), {
    mode: 'create',
    fields: { name, contentType, content, project: execution.project },
    keeper: { bundle: null, source: { owner, path: '' } },
  });
}
