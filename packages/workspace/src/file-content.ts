import { createHash } from 'node:crypto';
import {
  type AnyRecord,
  formatBytes,
  InvalidInputError,
  LIMITS,
  LimitExceededError,
  type RecordSource,
  type StoredFile,
  TooLargeError,
} from '@stepwell/model';
import { decodeText } from '@stepwell/sandbox';
import { type Actor, assertAllowed, SYSTEM } from './access/actor.ts';
import { fileType, UploadedContent } from './record-types/file.ts';
import { findRecord, presentRecord, requireRecord } from './records/read.ts';
import type { OpenRecord } from './records/record-type.ts';
import { saveRecord } from './records/write.ts';
import type { Scope } from './scope.ts';
import type { Workspace } from './workspace.ts';

export interface FileUpload {
  /** A name or an id. */
  selector: string;
  content: AsyncIterable<Uint8Array>;
  contentType?: string;
  project?: string;
  ifVersion?: number;
  /** Makes it a file of that execution's tree, which needs no permission to write or read it, and is removed with it. */
  owner?: RecordSource['owner'];
}

export function describeFile({ name, spec, derived }: Pick<OpenRecord, 'name' | 'spec' | 'derived'>): StoredFile {
  return { name, size: Number(derived.size), contentType: String(spec.contentType) };
}

export async function readFile(scope: Scope, selector: string) {
  const file = await requireRecord(scope, 'file', selector, 'read');
  return {
    ...describeFile(file),
    version: file.version,
    content: scope.workspace.store.read.blobs.stream(String(file.blobId)),
  };
}

/** For a flow, which gets the content as one value. `growth` is how much larger that is than the bytes. */
export async function readWholeFile(
  scope: Scope,
  selector: string,
  growth = 1,
): Promise<StoredFile & { bytes: Buffer }> {
  const file = await requireRecord(scope, 'file', selector, 'read');
  const described = describeFile(file);
  if (described.size * growth > LIMITS.valueBytes) {
    throw new LimitExceededError(
      `The file "${file.name}" has ${formatBytes(described.size)}, and a flow can read ` +
        `${formatBytes(LIMITS.valueBytes / growth)} this way. Pass its name to a task instead`,
    );
  }
  return { ...described, bytes: await scope.tables.blobs.get(String(file.blobId)) };
}

export async function readFileText(scope: Scope, selector: string, encoding?: string): Promise<string> {
  const { name, bytes, contentType } = await readWholeFile(scope, selector);
  const charset = encoding ?? /charset="?([\w-]+)/i.exec(contentType)?.[1];
  if (!charset || (!encoding && /^utf-?8$/i.test(charset))) {
    return decodeText(bytes, name, "Name its encoding, as in readText('latin1'), or use readBytes()");
  }
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch {
    throw new InvalidInputError(`The file "${name}" cannot be read as ${charset}`);
  }
}

/** Stores a stream as a blob, for the `content` of a file that is about to be saved. */
export async function uploadContent(
  workspace: Workspace,
  content: AsyncIterable<Uint8Array>,
): Promise<UploadedContent> {
  const hash = createHash('sha256');
  let size = 0;
  async function* measured() {
    for await (const chunk of content) {
      size += chunk.length;
      if (size > LIMITS.fileBytes) throw fileTooLarge();
      hash.update(chunk);
      yield chunk;
    }
  }
  const { id } = await workspace.store.writeBlob(measured());
  return new UploadedContent(id, size, hash.digest('hex'));
}

export function fileTooLarge(): LimitExceededError {
  return new TooLargeError('The file', LIMITS.fileBytes);
}

/** Creates a file or replaces its content. Readers see the old content until the new one is whole. */
export async function writeFile(
  workspace: Workspace,
  actor: Actor,
  upload: FileUpload,
): Promise<{ file: AnyRecord; created: boolean }> {
  const { selector, contentType, project, ifVersion, owner } = upload;
  // Checked before the upload as well as after, so that nobody without the right can fill the store.
  await workspace.read(actor, async ({ tables }) => {
    const present = await findRecord(tables, 'file', selector);
    if (!owner)
      assertAllowed(
        actor,
        present ? 'update' : 'create',
        present ?? { type: 'file', project: project ?? actor.project },
      );
  });
  const content = await uploadContent(workspace, upload.content);
  const fields = { content, ...(contentType && { contentType }), ...(project && { project }) };
  const keeper = owner && { bundle: null, source: { owner, path: '' } };
  return workspace.write(owner ? { ...actor, rights: SYSTEM.rights } : actor, async (scope) => {
    const { record, result } = await saveRecord(scope, fileType, {
      mode: 'merge',
      selector,
      fields,
      ifVersion,
      keeper,
    });
    return { file: presentRecord(scope, fileType, record), created: result === 'created' };
  });
}
