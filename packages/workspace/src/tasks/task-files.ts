import type { StoredFile, TaskFiles } from '@stepwell/model';
import type { Actor } from '../access/actor.ts';
import { describeFile, readFile, writeFile } from '../file-content.ts';
import { visibilityFor } from '../records/read.ts';
import type { Masker } from '../secrets/masker.ts';
import type { Workspace } from '../workspace.ts';

/** File records for a task, with its execution's rights. Secrets are masked in what it writes, and in the name. */
export function taskFiles(workspace: Workspace, actor: Actor, masker: Masker, attempt: number): TaskFiles {
  let unnamed = 0;
  return {
    read: (name) => workspace.read(actor, (scope) => readFile(scope, name)),
    async write(content, { name, contentType } = {}): Promise<StoredFile> {
      const owner =
        name === undefined ? { type: 'execution', id: actor.rootId ?? actor.id, name: actor.name } : undefined;
      const selector = name === undefined ? `executions/${actor.id}/${attempt}-${++unnamed}` : masker.text(name);
      const isMediaType = contentType !== undefined && /^[ -~]{1,100}\/[ -~]{1,99}$/.test(contentType);
      const upload = {
        selector,
        owner,
        content: masker.stream(content),
        contentType: isMediaType ? masker.text(contentType) : undefined,
      };
      const { file } = await writeFile(workspace, actor, upload);
      return { name: file.name, size: Number(file.size), contentType: String(file.contentType) };
    },
    async list(prefix) {
      const query = { type: 'file', namePrefix: prefix, visibility: visibilityFor(actor, 'file') };
      return (await workspace.store.read.records.list(query)).map(describeFile);
    },
  };
}
