import { compiledOf, findRecord, type Ledger, openRecord } from '@stepwell/workspace';
import type { Module, ProviderSpec, ResourceTypeSpec, RuleSpec } from '../records/module-spec.ts';
import { fingerprintOf } from './node.ts';
import { type Rule, rulesFor, type Whereabouts } from './rules.ts';

/** A module with the records that it needs. */
export interface Offer {
  module: Module;
  type: ResourceTypeSpec & { description: string };
  /** By the module's local names. */
  providers: Record<string, ProviderSpec & { name: string }>;
  /** Changes with all that decides what the module makes. */
  revision: string;
}

/** What the platform offers to one environment. It is read with no check of rights: rules are what grant it. */
export interface Catalog {
  /** By resource type, the most specific first. */
  rules: Map<string, Rule[]>;
  /** By the module's name. */
  offers: Map<string, Offer>;
  group: string | null;
}

export async function allRules({ tables }: Ledger): Promise<Rule[]> {
  const records = await tables.records.list({ type: 'rule' });
  return records.map(({ name, spec, derived }) => ({ ...(spec as RuleSpec), ...derived, name }));
}

/** `inUse` names the modules of what is live, which may have lost their rules. */
export async function loadCatalog(ledger: Ledger, where: Whereabouts, inUse: string[] = []): Promise<Catalog> {
  const holding = rulesFor(await allRules(ledger), where);
  const rules = new Map<string, Rule[]>();
  for (const rule of holding) {
    if (rule.resourceType) rules.set(rule.resourceType, [...(rules.get(rule.resourceType) ?? []), rule]);
  }
  const offers = new Map<string, Offer>();
  for (const name of new Set([...holding.flatMap(({ module }) => module ?? []), ...inUse])) {
    const record = await findRecord(ledger.tables, 'module', name);
    if (record) offers.set(name, await offerOf(ledger, openRecord(ledger, record)));
  }
  return { rules, offers, group: holding.find(({ group }) => group)?.group ?? null };
}

export async function offerOf({ tables }: Ledger, module: Module): Promise<Offer> {
  const { roles: _, timeout: __, operations: ___, ...spec } = module.spec;
  const typeRecord = await findRecord(tables, 'resource_type', spec.resourceType);
  const type = {
    outputSchema: {},
    developerAccessible: true,
    ...typeRecord?.spec,
    description: typeRecord?.description ?? '',
  };
  const providers: Offer['providers'] = {};
  for (const [local, name] of Object.entries(spec.terraform?.providers ?? {})) {
    const provider = await findRecord(tables, 'provider', name);
    if (provider) providers[local] = { ...(provider.spec as ProviderSpec), name };
  }
  const flow = spec.flow === undefined ? undefined : await findRecord(tables, 'flow', spec.flow);
  const revision = fingerprintOf({
    kind: 'value',
    value: [spec, providers, flow && compiledOf(flow).bundleHash, type.outputSchema],
  });
  return { module, type, providers, revision };
}
