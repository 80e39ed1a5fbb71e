import { type DeploymentSet, type Difference, type Fields, isPlainObject } from '@stepwell/model';
import { type ApiClient, path } from '../client/api-client.ts';
import { printField } from '../client/record-views.ts';
import { formatOf, type OutputFlags, print, table, toYaml } from '../output.ts';
import { note } from '../terminal.ts';
import { environmentAnd } from './current.ts';

/** As text it is YAML, which `deploy` reads. */
export async function printManifest(
  client: ApiClient,
  words: string[],
  flags: OutputFlags & { field?: string },
): Promise<void> {
  const [environment, from = '.'] = environmentAnd(words, [0, 1], 'get manifest [PROJECT ENVIRONMENT] [DEPLOYMENT]');
  const { manifest, format, name } = await client.call<DeploymentSet>(
    'GET',
    path`/environment/${environment}/manifest?from=${from}`,
  );
  if (!manifest)
    throw new Error(
      `It was deployed from a ${format}, and has no manifest. To list its files: stepwell get set ${name}`,
    );
  if (flags.field === undefined) print(flags, manifest, toYaml);
  else printField(flags, manifest, flags.field);
}

export async function printDifferences(
  client: ApiClient,
  environment: string,
  { from, to }: { from: string; to: string },
  flags: OutputFlags,
) {
  const found = await client.call<{ items: Difference[] }>(
    'GET',
    path`/environment/${environment}/diff?from=${from}&to=${to}`,
  );
  const lines = (sign: string, value: unknown) =>
    value === undefined
      ? []
      : toYaml(value)
          .split('\n')
          .map((line) => `${sign}   ${line}`);
  print(flags, found, ({ items }) =>
    items.flatMap((item) => [item.path, ...lines('-', item.before), ...lines('+', item.value)]).join('\n'),
  );
  if (found.items.length === 0 && formatOf(flags) === 'text') note('They are the same');
}

interface AvailableType {
  type: string;
  description: string;
  outputSchema: Fields;
  rules: { module: string; resourceClass: string }[];
}

export async function printResourceTypes(client: ApiClient, environment: string, flags: OutputFlags): Promise<void> {
  const found = await client.call<{ items: AvailableType[] }>('GET', path`/environment/${environment}/resource-types`);
  const listed = (names: string[]) => [...new Set(names)].join(', ');
  const rowOf = ({ type, description, outputSchema: { properties }, rules }: AvailableType) => ({
    type,
    classes: listed(rules.map(({ resourceClass }) => resourceClass)),
    modules: listed(rules.map(({ module }) => module)),
    outputs: listed(isPlainObject(properties) ? Object.keys(properties) : []),
    description,
  });
  print(flags, found, ({ items }) => table(items.map(rowOf)));
}
