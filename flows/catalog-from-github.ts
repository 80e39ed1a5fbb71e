/**
 * Lists a GitHub organisation's public repositories in the catalog, and removes those that have gone.
 * ---
 * tags: [catalog, github]
 */
import { type Context, z } from 'stepwell/flow';

export const inputSchema = z.object({
  organisation: z.string().regex(/^[\w-]+$/),
  api: z.url().default('https://api.github.com'),
});

interface Repository {
  full_name: string;
  description: string | null;
  html_url: string;
  topics?: string[];
}

const PAGE_SIZE = 100;

export default async function ({ self, system, input }: Context<typeof inputSchema>) {
  const provider = `github/${input.organisation.toLowerCase()}`;
  const found = new Set<string>();
  for (let page = 1; ; page++) {
    const url = `${input.api}/orgs/${input.organisation}/repos`;
    const { json } = await self.task('REST', { url, query: { per_page: PAGE_SIZE, page } });
    const repositories = json as Repository[];
    for (const { full_name: name, description, html_url, topics = [] } of repositories) {
      const tags = topics.map((topic) => topic.split('-').filter(Boolean).join('-'));
      await system
        .catalogEntry(name)
        .save({ kind: 'repository', provider, description: description ?? '', url: html_url, tags });
      found.add(name);
    }
    if (repositories.length < PAGE_SIZE) break;
  }

  const removed: string[] = [];
  let after: string | null = null;
  do {
    const { items, next }: { items: { name: string }[]; next: string | null } = await system.list('catalog_entry', {
      provider,
      after,
    });
    removed.push(...items.map(({ name }) => name).filter((name) => !found.has(name)));
    after = next;
  } while (after);
  for (const name of removed) await system.catalogEntry(name).delete();
  return { listed: found.size, removed };
}
