import { signReference } from '@stepwell/model';
import { decodeText, type Ledger } from '@stepwell/workspace';
import type { Surroundings } from '../graph/evaluate.ts';
import type { Expression } from '../graph/expression.ts';
import { unpack, type Values } from '../graph/value.ts';
import { type BoundNode, own } from '../plan/node.ts';
import { expressionFunctions } from '../readers/readers.ts';
import type { FileFields } from '../readers/upload.ts';
import { type DeploymentRecord, settingOf } from './deployments.ts';
import { referenceSigner } from './environments.ts';
import { findResource, inputsOf, outputsOf, type Resource } from './resources.ts';
import { loadSet } from './sets.ts';
import { sharedOutputs } from './shared-outputs.ts';

export interface Ground {
  environmentId: string;
  context: Values;
  variables: Values;
  files?: FileFields;
}

/** What is the same for all nodes, whether they are planned or run. */
export function commonSurroundings(
  ledger: Pick<Ledger, 'workspace'>,
  { environmentId, context, variables, files }: Ground,
) {
  return {
    self: '',
    context,
    variables,
    functions: expressionFunctions(),
    textOf(path) {
      const file = own(files, path);
      return typeof file === 'object' ? decodeText(Buffer.from(file.base64, 'base64'), path) : file;
    },
    referenceTo: (secret, module) => signReference(secret, referenceSigner(ledger, environmentId, module)),
  } satisfies Partial<Surroundings>;
}

export function aroundNode<Around extends Pick<Surroundings, 'context'>>(around: Around, node: BoundNode) {
  return {
    ...around,
    self: node.key,
    context: { ...around.context, res_type: node.type, res_class: node.class, res_id: node.id },
  };
}

/** The state as it is now, as far as these expressions, which are all of their trees, look at it. */
export async function liveSurroundings(
  ledger: Ledger,
  deployment: DeploymentRecord,
  set: string | null,
  expressions: Expression[],
) {
  const { environmentId, context, variables } = settingOf(deployment);
  const resources = new Map<string, Resource | undefined>();
  for (const part of expressions) {
    const key = part.kind === 'output' || part.kind === 'input' ? part.node : undefined;
    if (key !== undefined && !resources.has(key))
      resources.set(key, await findResource(ledger, deployment.spec.environment, key));
  }
  const files = expressions.some(({ kind }) => kind === 'file')
    ? (await loadSet(ledger, set)).upload?.files
    : undefined;
  const from = (read: (resource: Resource) => Values) => (key: string) => {
    const resource = resources.get(key);
    return resource && read(resource);
  };
  return {
    ...commonSurroundings(ledger, { environmentId, context, variables: unpack(variables), files }),
    outputsOf: from(outputsOf),
    inputsOf: from(inputsOf),
    shared: await sharedOutputs(ledger, deployment.project, expressions),
  } satisfies Surroundings;
}
