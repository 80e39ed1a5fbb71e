/** Checks a golden configuration, and commits it to a Git repository as JSON. */
import { type Context, z } from 'stepwell/flow';
import { loadGolden, RETRY } from '../../lib/golden.ts';
import { gitPlace, goldenSource } from '../../lib/inputs.ts';

export const inputSchema = z.strictObject({
  golden: goldenSource,
  to: gitPlace.describe('The file to write'),
  message: z.string().min(1).default('Update the golden configuration').describe("The commit's message"),
  from: z.string().min(1).optional().describe('Where to start the branch, if it does not exist yet'),
  basedOn: z.string().min(1).optional().describe('A commit. It fails if the file has changed since'),
});

export default async function ({ self, system, input: { golden, to, ...options } }: Context<typeof inputSchema>) {
  const { document } = await loadGolden(self, system, golden);
  const { connector, ref, path } = to;
  const files = { [path]: `${JSON.stringify(document, null, 2)}\n` };
  const { commit, changed } = await self.task(
    'GIT',
    { connector, ...(ref && { ref }), action: 'commit', ...options, files },
    RETRY,
  );
  return { commit: commit?.sha, changed };
}
