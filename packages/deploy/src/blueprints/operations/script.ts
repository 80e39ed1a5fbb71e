import { type Expression, fromContext, literal, mapOf } from '../../graph/expression.ts';
import type { TaskOperation } from '../../graph/graph.ts';
import type { Instance } from '../instances.ts';
import { isHost } from '../language/templates.ts';
import { loginOf, placeOf, variablesOf } from './hosts.ts';
import { hostIpOf, propertiesOf, runtimePropertiesOf, type Site } from './site.ts';

/** By the kind of job that the operation is a step of. */
const WORKFLOWS = {
  create: 'install',
  destroy: 'uninstall',
  update: 'update',
  unlink: 'update',
  run: 'execute_operation',
};
const PYTHON = literal(['python3', '-u']);

export function scriptTask(path: string, inputs: Expression, maxRetries: number, site: Site): TaskOperation {
  const host = placeOf(site);
  const place: Record<string, Expression> = host
    ? { ...loginOf(host, site), ...variablesOf(host, site), commandPrefix: PYTHON }
    : { commandPrefix: PYTHON, keepProcesses: literal(true) };
  return {
    kind: 'task',
    type: host ? 'SSH' : 'SCRIPT',
    adapter: 'blueprint.script',
    files: { uploaded: true },
    input: mapOf({ ...place, script: literal(path), inputs: mapOf({ inputs, context: contextOf(site, maxRetries) }) }),
  };
}

/** What `python/context.py` is made from. */
function contextOf(site: Site, maxRetries: number): Expression {
  const { SELF, SOURCE, TARGET } = site.view;
  const workflow = { kind: 'function', name: 'blueprint.choose', args: [literal(WORKFLOWS), fromContext('action')] };
  return mapOf({
    ...(SELF && { self: subjectOf(SELF, site, site.sendsRelationships) }),
    ...(SOURCE && TARGET && { source: subjectOf(SOURCE, site), target: subjectOf(TARGET, site) }),
    deployment: fromContext('env_id'),
    blueprint: fromContext('project_id'),
    execution: fromContext('deployment_id'),
    workflow: workflow as Expression,
    operation: literal(site.mapping.name),
    try: fromContext('try'),
    max_retries: literal(maxRetries),
  });
}

function subjectOf(instance: Instance, site: Site, withRelationships = false): Expression {
  const { id, type, hierarchy } = instance.template;
  const relationships = () =>
    instance.links.map(({ relationship, target }) => {
      const kind = { type: literal(relationship.type), type_hierarchy: literal(relationship.hierarchy) };
      return mapOf({ ...kind, target: subjectOf(target, site) });
    });
  return mapOf({
    node: mapOf({
      id: literal(id),
      type: literal(type),
      type_hierarchy: literal(hierarchy),
      properties: propertiesOf(instance, site),
    }),
    instance: mapOf({
      id: literal(instance.id),
      index: literal(instance.numbers.at(-1) ?? 1),
      is_host: literal(isHost(instance.template)),
      host_ip: hostIpOf(instance, site),
      runtime_properties: runtimePropertiesOf(instance),
      ...(withRelationships && { relationships: { kind: 'list', items: relationships() } }),
    }),
  });
}
