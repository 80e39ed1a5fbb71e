import { type TaskContext, TaskError } from '@stepwell/model';
import { messageText } from './commit.ts';
import { DEPTH_FOR_ONE } from './history.ts';
import { planAndPush } from './push.ts';
import type { RemoteGit } from './remote-process.ts';
import { fetchCommit, type RemoteRefs, TAGS } from './remote-refs.ts';
import type { InputOf } from './schemas.ts';

export async function tagCommit(
  git: RemoteGit,
  first: RemoteRefs,
  { ref: target, author, tag, message, force }: InputOf<'tag'>,
  context: TaskContext,
) {
  const name = tag.startsWith(TAGS) ? tag.slice(TAGS.length) : tag;
  const ref = `${TAGS}${name}`;
  const commit = await fetchCommit(git, first, target, DEPTH_FOR_ONE);
  const tagger = `${author.name} <${author.email}> ${Math.floor(Date.now() / 1000)} +0000`;
  const head = `object ${commit}\ntype commit\ntag ${name}\ntagger ${tagger}\n\n`;
  const id = message ? await git.text(['mktag'], { input: `${head}${messageText(message)}` }) : commit;

  return planAndPush(git, first, context, async (listed) => {
    const present = listed.refs.get(ref)?.commit;
    if (present === commit) return { commit };
    if (present && !force) {
      const exists = `The tag ${name} exists already, at ${present.slice(0, 12)}. To move it, set force: true`;
      throw new TaskError(exists, { code: 'TAG_EXISTS' });
    }
    return { commit, update: { ref, id } };
  });
}
