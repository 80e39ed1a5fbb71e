import { posix } from 'node:path';
import { suggestion } from '@stepwell/model';
import { type Expression, fromContext, literal, mapOf, mapValues } from '../../graph/expression.ts';
import type { FlowOperation } from '../../graph/graph.ts';
import { asText } from '../../graph/value.ts';
import { hostOf, type Instance } from '../instances.ts';
import { shortNameOf } from '../language/interfaces.ts';
import { constantOf, entriesOf, isAbsent, partOf, type Term } from '../language/terms.ts';
import { flagOf } from '../language/written.ts';
import { connectorOf } from './hosts.ts';
import { hostIpOf, runtimePropertiesOf, type Site, sharedPropertiesOf } from './site.ts';

/** The fields of `puppet_config` that the bundle's flow takes as they are, with its names for them. */
const PASSED_ON = {
  environment: 'environment',
  server: 'server',
  server_port: 'serverPort',
  modules: 'modules',
  version: 'version',
  program: 'program',
  operations_tags: 'operationsTags',
  node_name_prefix: 'nodeNamePrefix',
  node_name_suffix: 'nodeNameSuffix',
};
const FIELDS = [
  ...Object.keys(PASSED_ON),
  ...['execute', 'manifest', 'manifests', 'download', 'tags', 'add_operation_tag', 'facts'],
];

/** A run of the Puppet bundle's flow on the instance's host. Nothing, if `puppet_config` gives this operation no work. */
export function puppetFlow(site: Site): FlowOperation | undefined {
  const { owner, mapping, findings, functions, view } = site;
  const config = entriesOf(owner.template.properties.puppet_config);
  const operation = shortNameOf(mapping.name);
  for (const [name, { at }] of Object.entries(config))
    if (!FIELDS.includes(name))
      findings.refuse(at, `This field of puppet_config is not supported${suggestion(name, FIELDS)}`);
  if (!config.server && !config.execute && !config.manifest && !config.manifests)
    return findings.refuse(owner.template.at, 'Puppet needs a property puppet_config with server, execute or manifest');

  const resolve = (term: Term) => functions.resolve(term, { ...view, SELF: owner });
  const work = config.server ? agentWork(config, operation) : standaloneWork(config, operation, site);
  if (!work) return undefined;
  const host = hostOf(owner);
  const connector = host && connectorOf(host, site);
  if (!connector)
    return findings.refuse(owner.template.at, 'Puppet runs over SSH, so it needs a host with agent_config.connector');

  const tags = config.tags?.kind === 'list' ? [...config.tags.items] : config.tags ? [config.tags] : [];
  const tagsOperations = constantOf(config.add_operation_tag);
  if (flagOf(tagsOperations) || tagsOperations === 1) tags.push(literal(`cloudify_operation_${operation}`));
  const passed = Object.entries(PASSED_ON).flatMap(([from, to]) =>
    isAbsent(config[from]) ? [] : [[to, config[from]]],
  );
  const input = mapOf({
    ...mapValues({ ...Object.fromEntries(passed), ...work, tags: { kind: 'list', items: tags } }, resolve),
    connector,
    operation: literal(operation),
    nodeId: literal(owner.id),
    install: literal(true),
    facts: mapOf({ ...mapValues(entriesOf(config.facts), resolve), cloudify: factsOf(site) }),
  });
  return { kind: 'flow', flow: 'puppet/run', input };
}

type Config = Record<string, Term>;

function agentWork(config: Config, operation: string): Config | undefined {
  return operation === 'start' || partOf(config.operations_tags, [operation]) ? {} : undefined;
}

function standaloneWork(config: Config, operation: string, { upload, findings }: Site): Config | undefined {
  const code = partOf(config.execute, [operation]);
  const manifest = partOf(config.manifest ?? config.manifests, [operation]);
  const { download } = config;
  if (!code && !manifest) return undefined;
  if (code && manifest) return findings.refuse(manifest.at, `${operation} has both code and a manifest. Give one`);
  const url = constantOf(download);
  if (typeof url === 'string' && !/^https?:\/\//.test(url))
    return findings.refuse(download?.at, 'An archive in the blueprint is not supported. Give its URL');

  const fetched = download && { download: mapOf({ url: download }) };
  if (code) return { ...fetched, execute: mapOf({ [operation]: withOurRepository(code) }) };
  if (download) return { ...fetched, manifests: mapOf({ [operation]: manifest as Term }) };
  const path = posix.normalize(asText(constantOf(manifest))).replace(/^\//, '');
  if (upload.files.has(path)) return { execute: mapOf({ [operation]: { kind: 'file', path } }) };
  return { manifests: mapOf({ [operation]: manifest as Term }) };
}

/** Only the host knows that folder, so the bundle sets the fact, under its own name. */
function withOurRepository(code: Term): Term {
  const text = constantOf(code);
  return typeof text === 'string' ? literal(text.replaceAll('cloudify_local_repo', 'stepwell_local_repo')) : code;
}

function factsOf(site: Site): Expression {
  const { owner, view, functions } = site;
  const of = (instance: Instance) => {
    const { puppet_config: _, ...properties } = entriesOf(sharedPropertiesOf(instance.template));
    return {
      node_id: literal(instance.id),
      node_name: literal(instance.template.id),
      host_ip: hostIpOf(instance, site),
      properties: functions.resolve(mapOf(properties), { SELF: instance }),
      runtime_properties: runtimePropertiesOf(instance),
    };
  };
  const related = [view.SOURCE, view.TARGET].find((instance) => instance && instance !== owner);
  const capabilities = owner.links.map(({ target }) => [target.template.id, runtimePropertiesOf(target)]);
  return mapOf({
    ...of(owner),
    deployment_id: fromContext('env_id'),
    blueprint_id: fromContext('project_id'),
    ...(related ? { related: mapOf(of(related)) } : { capabilities: mapOf(Object.fromEntries(capabilities)) }),
  });
}
