import type { Ledger, Program } from '@stepwell/workspace';

const SOURCES = {
  walk: () => import('./flows/walk.ts?raw'),
  node: () => import('./flows/node.ts?raw'),
};

/** They are no records, since whoever could edit one would act with the roles of every module. */
export async function programFor(
  { tables, workspace }: Ledger,
  part: keyof typeof SOURCES,
  name: string,
  project: string,
) {
  const path = `deploy/${part}.ts`;
  const bundle = await workspace.bundles.compile({ [path]: (await SOURCES[part]()).default }, path);
  const bundleHash = await workspace.bundles.store(tables, bundle);
  const { runtime, schemas } = bundle;
  return {
    type: 'FLOW',
    id: null,
    name,
    project,
    flow: null,
    flowVersion: null,
    bundleHash,
    runtime,
    schemas,
  } satisfies Program;
}
