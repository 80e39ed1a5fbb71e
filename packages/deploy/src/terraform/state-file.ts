import { createHmac } from 'node:crypto';
import { appendFile, lstat, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ConflictError, TaskError } from '@stepwell/model';
import { SYSTEM, type Workspace } from '@stepwell/workspace';
import { findResource, lockEnvironment, type Resource } from '../state/resources.ts';
import { putRecord, putSealed, readSealed } from '../state/server-records.ts';

export interface TerraformState {
  outputs?: Record<string, { value: unknown; sensitive?: boolean }>;
  resources?: unknown[];
}

/**
 * A node's state on the worker's disk, where Terraform writes it after each resource. The folder is the node's own and
 * outlives a worker that is killed, so what Terraform wrote as it was stopped is found by the next run there.
 */
export class StateFile {
  readonly path: string;
  readonly #workspace: Workspace;
  readonly #folder: string;
  /** Absent if changes are not to be kept. */
  readonly #resource?: Resource;
  /** The blob that the store had when this last looked. */
  #storedId: string | null;
  #storedText = '';

  private constructor(workspace: Workspace, folder: string, resource?: Resource) {
    this.#workspace = workspace;
    this.#folder = folder;
    this.#resource = resource;
    this.#storedId = resource?.blobId ?? null;
    this.path = join(folder, 'terraform.tfstate');
  }

  /** The caller holds the node's lease, and read the resource after it got that. */
  static async open(workspace: Workspace, resource: Resource | undefined, isKept: boolean): Promise<StateFile> {
    const folder =
      resource && isKept ? await ownFolder(workspace, resource) : await mkdtemp(join(tmpdir(), 'stepwell-plan-'));
    const file = new StateFile(workspace, folder, isKept ? resource : undefined);
    const blobId = resource?.blobId ?? null;
    file.#storedText = blobId === null ? '' : await readSealed({ tables: workspace.store.read, workspace }, blobId);
    // What was left here is newer than the store, unless the store has since had a state from elsewhere.
    const history = (await readFile(file.#historyPath, 'utf8').catch(() => '')).split('\n');
    if (history.includes(String(blobId)) && (await file.read())) await file.save();
    else await writeFile(file.path, file.#storedText, { mode: 0o600 });
    await appendFile(file.#historyPath, `${file.#storedId}\n`);
    return file;
  }

  /** The ids of the stored states that the file here descends from. */
  get #historyPath(): string {
    return join(this.#folder, 'history');
  }

  /** Undefined if there is none, or Terraform is in the middle of writing it. */
  async read(): Promise<{ text: string; state: TerraformState } | undefined> {
    try {
      const text = await readFile(this.path, 'utf8');
      return { text, state: JSON.parse(text) };
    } catch {
      return undefined;
    }
  }

  /** Stores it if it has changed. */
  async save(): Promise<void> {
    const [workspace, own] = [this.#workspace, this.#resource];
    const text = own && (await this.read())?.text;
    if (!own || text === undefined || text === this.#storedText) return;
    const blobId = crypto.randomUUID();
    await appendFile(this.#historyPath, `${blobId}\n`);
    await workspace.write(SYSTEM, async (scope) => {
      const { environment, key } = own.spec;
      await lockEnvironment(scope, environment);
      const resource = await findResource(scope, environment, key);
      if (resource?.id !== own.id || resource.blobId !== this.#storedId)
        throw new ConflictError(`The state of ${key} was changed by another run, so this one's is not stored`);
      await putRecord(scope, { ...resource, blobId: await putSealed(scope, text, blobId) });
      if (this.#storedId) await scope.tables.blobs.remove(this.#storedId);
    });
    [this.#storedId, this.#storedText] = [blobId, text];
  }

  remove(): Promise<void> {
    return rm(this.#folder, { recursive: true, force: true });
  }
}

async function ownFolder(workspace: Workspace, { id }: Resource): Promise<string> {
  const name = createHmac('sha256', workspace.keys.deriveLasting('terraform folder'))
    .update(id)
    .digest('hex')
    .slice(0, 32);
  const folder = join(tmpdir(), `stepwell-state-${name}`);
  await mkdir(folder, { mode: 0o700, recursive: true });
  const found = await lstat(folder);
  if (found.isDirectory() && found.uid === process.getuid?.() && (found.mode & 0o077) === 0) return folder;
  throw new TaskError(`The folder ${folder} is not this worker's alone, so no state is put into it`, {
    code: 'NOT_STARTED',
  });
}
