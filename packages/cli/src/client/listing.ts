import type { Fields, Page } from '@stepwell/model';
import { type Command, Option } from 'commander';
import { wholeNumber } from '../flags.ts';
import { formatOf, type OutputFlags, print } from '../output.ts';
import { note } from '../terminal.ts';
import type { ApiClient } from './api-client.ts';
import { repeated } from './assignments.ts';
import { spelledAs } from './catalog.ts';

export interface ListFlags extends OutputFlags {
  filter?: string[];
  limit: number;
  all?: boolean;
  after?: string;
}

const LARGEST_PAGE = 1000;

export function withFilterFlag(command: Command): Command {
  return command.option(
    '-f, --filter <field=value>',
    'only those that match; of several for one field, any may',
    repeated,
  );
}

export function withListFlags(command: Command): Command {
  return withFilterFlag(command)
    .option('-n, --limit <number>', 'how many at most', wholeNumber(1, 1_000_000), 100)
    .addOption(new Option('--all', 'however many there are').conflicts('limit'))
    .option('--after <cursor>', 'go on from the `next` of an earlier list');
}

export function queryOf(filters: string[] = [], known: readonly string[] = []): URLSearchParams {
  const query = new URLSearchParams();
  for (const filter of filters) {
    const [, field, value = ''] = /^([^=]+)=(.*)$/s.exec(filter) ?? [];
    if (!field) throw new Error(`--filter takes FIELD=VALUE, such as project=default, not "${filter}"`);
    query.append(spelledAs(known, field.trim()), value);
  }
  return query;
}

/** Reads as many pages as it takes, and gives them as one. */
export async function readList(
  client: ApiClient,
  route: string,
  filters: URLSearchParams,
  { limit, all, after }: Partial<ListFlags>,
): Promise<Page<Fields>> {
  const most = all || limit === undefined ? Infinity : limit;
  const list: Page<Fields> = { items: [], next: after ?? '' };
  while (list.next !== null && list.items.length < most) {
    const query = new URLSearchParams(filters);
    query.set('limit', String(Math.min(LARGEST_PAGE, most - list.items.length)));
    query.set('after', list.next);
    const page: Page<Fields> = await client.call('GET', `${route}?${query}`);
    list.items.push(...page.items);
    list.next = page.next;
  }
  return list;
}

export function printList(flags: OutputFlags, list: Page<Fields>, asText: (items: Fields[]) => string): void {
  print(flags, list, ({ items }) => asText(items));
  if (list.items.length === 0 && formatOf(flags) === 'text') note('There are none');
  if (list.next !== null) note(`These are the first ${list.items.length}. --all shows the rest too`);
}
