import type { ActiveResource, Fields, RecordHeader } from '@stepwell/model';
import { type Ledger, type OpenRecord, openRecord } from '@stepwell/workspace';
import { targetsOf } from '../graph/order.ts';
import { masked, type Packed, unpack, type Values } from '../graph/value.ts';
import { type BoundNode, edgeId, fingerprintOf, identityOf } from '../plan/node.ts';
import { putRecord } from './server-records.ts';

/** How a node was last defined, which is what destroys it once no graph has it. */
export interface Definition {
  node: BoundNode;
  /** The set that holds its files. */
  set: string | null;
  /** Its place in a graph that runs one node at a time. */
  position: number | null;
}

/** All that is known of a live node. It is stored encrypted; the record's other fields are a masked view of it. */
export interface NodeState extends Definition {
  inputs: Packed;
  outputs: Packed;
  generated: Record<string, string>;
  /** Its `create` has run to the end, and no `destroy` has begun. */
  isCreated: boolean;
  /** The edges whose operations have run. */
  linked: string[];
  /** The nodes that its earlier definitions needed. It may still use them until an update has run to the end. */
  formerNeeds?: string[];
  /** A lifecycle that has begun and not ended, with the steps that succeeded. */
  progress: { kind: string; done: string[] } | null;
}

export type ResourceSpec = Omit<ActiveResource, keyof RecordHeader> & { state: NodeState };
export type Resource = OpenRecord<ResourceSpec>;

/** Changes to the state of an environment take turns, and read it only once they have this. */
export function lockEnvironment({ tables }: Ledger, environment: string): Promise<void> {
  return tables.lock(`environment:${environment}`);
}

export async function findResource(ledger: Ledger, environment: string, key: string): Promise<Resource | undefined> {
  const record = await ledger.tables.records.byName('active_resource', `${environment}/${key}`);
  return record && openRecord(ledger, record);
}

/** By key. */
export async function resourcesOf(ledger: Ledger, environment: string): Promise<Map<string, Resource>> {
  const records = await ledger.tables.records.list({
    type: 'active_resource',
    fields: [['environment', [environment]]],
  });
  const resources = records.map((record) => openRecord<ResourceSpec>(ledger, record));
  resources.sort((a, b) => (a.spec.state.position ?? 0) - (b.spec.state.position ?? 0));
  return new Map(resources.map((resource) => [resource.spec.key, resource]));
}

export const outputsOf = ({ spec }: Resource): Values => unpack(spec.state.outputs);
export const inputsOf = ({ spec }: Resource): Values => unpack(spec.state.inputs);

/** What follows from the state. Of a module's inputs only the params are shown, since the rest is the platform's. */
export function viewOf(state: NodeState) {
  const { node } = state;
  const inputs = unpack(state.inputs);
  return {
    ...identityOf(node),
    state,
    module: node.binding?.module ?? null,
    rule: node.binding?.rule ?? null,
    dependsOn: targetsOf(node),
    inputs: masked<Fields>(node.binding ? (inputs.params ?? {}) : inputs),
    outputs: masked<Fields>(unpack(state.outputs)),
  };
}

export function saveResource(
  ledger: Ledger,
  resource: Resource,
  state: Partial<NodeState>,
  fields: Partial<ResourceSpec> = {},
) {
  return putRecord(ledger, resource, { ...viewOf({ ...resource.spec.state, ...state }), ...fields });
}

export function isRedefined({ spec: { state, status } }: Resource, { node, set, position }: Definition): boolean {
  const isSame =
    state.set === set &&
    state.position === position &&
    fingerprintOf(withoutPlace(state.node)) === fingerprintOf(withoutPlace(node));
  return !isSame || status === 'FAILED';
}

const withoutPlace = ({ at: _, ...node }: BoundNode) => node;

/** For a node that needs nothing done. Its edges or its `destroy` may be new all the same. */
export function redefine(ledger: Ledger, resource: Resource, { node, set, position }: Definition) {
  return saveResource(
    ledger,
    resource,
    { node, set, position, linked: node.edges.map(edgeId) },
    { status: 'READY', statusMessage: null },
  );
}
