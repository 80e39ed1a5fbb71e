import { type Expression, literal, mapOf, mapValues, rewrite } from '../graph/expression.ts';
import type { GraphNode, InlineModule, Operation } from '../graph/graph.ts';
import { fingerprintOf } from '../plan/node.ts';
import { digestOf } from '../readers/file-content.ts';
import type { UploadedFile } from '../readers/reader.ts';
import type { Findings } from './findings.ts';
import { foresee } from './foresee.ts';
import { call } from './functions.ts';
import { PLAN_VERB } from './implementation.ts';
import { operationsFor, readyOperations, type Site } from './operations.ts';
import { componentOutputsOf, secretKeysOf } from './outputs.ts';
import { filesIn } from './read-manifest.ts';
import type { ResolvedComponent, ResolvedStack } from './resolve.ts';
import { identityOf, nodeKeyOf } from './scope.ts';
import { PRINTED } from './shell.ts';
import { templatesOf } from './templates/templates.ts';
import { type Verb, verbsOf } from './verbs.ts';

/** The output by which others tell that an optional component is in place. */
const DEPLOYED = 'hub.deployed';

export interface BuiltComponent extends Site {
  verbs: Verb[];
  node: GraphNode & { module: InlineModule };
}

export function buildComponent(
  component: ResolvedComponent,
  resolved: ResolvedStack,
  findings: Findings,
): BuiltComponent {
  const { stack } = resolved;
  const { name, manifest, bindings, isOptional, needs, at } = component;
  const site = { stack, component, templates: templatesOf(component, resolved, findings) };
  const verbs = verbsOf(component, site.templates, stack, findings);
  const steps = new Map(verbs.map((verb) => [verb.name, operationsFor(verb, site)]));
  const ready = readyOperations(component.conditions);
  const operations: Record<string, Operation> = Object.assign({}, ...steps.values(), ready);
  const namesOf = (verb: string) => Object.keys(steps.get(verb) ?? {});

  const secretKeys = secretKeysOf(manifest);
  const fromResult = (...path: string[]): Expression => ({ kind: 'result', path, otherwise: literal({}) });
  const printed = call('stack.printed', [fromResult('outputs', PRINTED), literal(secretKeys)]);
  const { deploy } = operations;
  const raw = deploy && (deploy.kind === 'terraform' ? fromResult('outputs') : printed);
  const outputs = componentOutputsOf(manifest, { bindings, raw }, resolved.substitution, findings);
  if (deploy) {
    deploy.outputs = call('stack.ifSucceeded', [fromResult('exitCode'), mapOf(outputs)]);
    deploy.replacesOutputs = true;
    if (deploy.kind === 'terraform') deploy.secretOutputs = secretKeys;
  }
  const custom = verbs.map((verb) => verb.name).filter((verb) => !['deploy', 'undeploy', PLAN_VERB].includes(verb));
  for (const verb of custom) Object.assign(operations[verb] ?? {}, { outputs: mapOf({ [verb]: printed }) });
  // With nothing to run first, ready conditions would come before the outputs that they name.
  if (!deploy) for (const operation of Object.values(ready)) withOwnOutputs(operation, outputs);
  const known = mapValues(Object.fromEntries(component.values), (value) => foresee(value));
  if (!deploy) findings.attempt(() => foresee(mapOf(outputs), known));

  const create = [...namesOf('deploy'), ...Object.keys(ready)];
  const module: InlineModule = {
    operations,
    lifecycle: { create, destroy: namesOf('undeploy'), plan: namesOf(PLAN_VERB) },
    // To undeploy outside a deployment would leave the state untrue.
    verbs: { deploy: create, undeploy: [], 'post-undeploy': [] },
    outputs: { ...(!deploy && outputs), ...(isOptional && { [DEPLOYED]: literal(true) }) },
    revision: revisionOf(site, verbs),
  };
  const conditions = needs
    .filter((other) => other.isOptional)
    .map((other) => {
      const isDeployed: Expression = {
        kind: 'output',
        node: nodeKeyOf(other.name),
        path: [DEPLOYED],
        otherwise: literal(false),
      };
      return [`hub.needs.${other.name}`, call('stack.needs', [isDeployed, literal(other.name)], at)];
    });
  const inputs = Object.fromEntries([...conditions, ...component.values]);
  const edges = [...new Set(needs.map((other) => nodeKeyOf(other.name)))].map((to) => ({ to }));
  return { ...site, verbs, node: { ...identityOf(name), inputs, module, edges, optional: isOptional, at } };
}

function withOwnOutputs(operation: Operation, outputs: Record<string, Expression>): void {
  if (operation.kind !== 'task') return;
  operation.input = rewrite(operation.input, (part) =>
    part.kind === 'output' && part.node === undefined ? (outputs[String(part.path[0])] ?? part) : part,
  );
}

/** Its files and the hooks around `deploy`. All else that counts is among its inputs. */
function revisionOf({ stack, component }: Site, verbs: Verb[]): string {
  const digest = (file?: UploadedFile) => file && digestOf(file);
  const { before = [], after = [] } = verbs.find(({ name }) => name === 'deploy') ?? {};
  return fingerprintOf({
    files: Object.fromEntries(
      [...filesIn(stack.files, component.manifest.folder)].map(([path, file]) => [path, digestOf(file)]),
    ),
    hooks: [before, after].map((hooks) => hooks.map(({ path }) => digest(stack.files.get(path)))),
    variables: [...component.variables],
    isOptional: component.isOptional,
  });
}
