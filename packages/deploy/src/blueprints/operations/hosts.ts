import type { Expression } from '../../graph/expression.ts';
import { asText } from '../../graph/value.ts';
import { hostOf, type Instance } from '../instances.ts';
import { isHost, type Template } from '../language/templates.ts';
import { constantOf, entriesOf, isAbsent } from '../language/terms.ts';
import { type Findings, flagOf } from '../language/written.ts';
import type { Site } from './site.ts';

const agentOf = ({ properties }: Template) => entriesOf(properties.agent_config);

function installMethodOf(host: Template): unknown {
  const isSwitchedOff = flagOf(constantOf(host.properties.install_agent)) === false;
  return constantOf(agentOf(host).install_method) ?? (isSwitchedOff ? 'none' : 'remote');
}

export function checkHost(template: Template, findings: Findings): void {
  if (!isHost(template)) return;
  const { install_method: method, key } = agentOf(template);
  if (!['none', 'remote'].includes(asText(installMethodOf(template))))
    findings.refuse(
      method?.at,
      'Agents are not supported. With "remote" scripts run over SSH, and with "none" on the worker',
    );
  const text = constantOf(key);
  if (typeof text === 'string' && text !== '' && !text.includes('\n'))
    findings.refuse(key?.at, 'A key is not read from a path. Store it as a secret, and give { get_secret: NAME }');
}

/** The host on which an operation runs, or nothing for the worker. */
export function placeOf({ mapping: { executor, at, name }, owner, findings }: Site): Instance | undefined {
  const host = hostOf(owner);
  if (executor === 'central_deployment_agent') return undefined;
  if (executor === 'host_agent')
    return host ?? findings.refuse(at, `${name} is to run on a host, and ${owner.template.id} is contained in none`);
  // A host's own operations are those that bring it into being.
  return host && host !== owner && installMethodOf(host.template) === 'remote' ? host : undefined;
}

export function connectorOf(host: Instance, { functions }: Site): Expression | undefined {
  const { connector } = agentOf(host.template);
  return connector && !isAbsent(connector) ? functions.resolve(connector, { SELF: host }) : undefined;
}

/** The fields of an SSH task that reach a host. */
export function loginOf(host: Instance, site: Site): Record<string, Expression> {
  const { functions, findings } = site;
  const { id, at, properties } = host.template;
  if (constantOf(properties.os_family) === 'windows')
    findings.refuse(site.mapping.at, `It would run on ${id}, and scripts on Windows hosts are not supported`);
  const connector = connectorOf(host, site);
  if (connector) return { connector };

  const { user, port, key, password, host_key: hostKey } = agentOf(host.template);
  if (isAbsent(user) || (isAbsent(key) && isAbsent(password))) {
    const needs = 'a connector, or a user with a key or a password';
    findings.refuse(
      at,
      `Scripts run on it over SSH, since agents are not supported. So its agent_config needs ${needs}`,
    );
  }
  const fields = Object.entries({ username: user, port, key, password, hostKey }).flatMap(([name, term]) => {
    if (!term || isAbsent(term) || constantOf(term) === '') return [];
    const value = functions.resolve(term, { SELF: host });
    return [
      [name, ['key', 'password'].includes(name) && value.kind === 'value' ? { kind: 'hidden', of: value } : value],
    ];
  });
  return { host: functions.attribute(host, ['ip']), ...Object.fromEntries(fields) };
}

export function variablesOf(host: Instance, { functions }: Site): Record<string, Expression> {
  const { env } = agentOf(host.template);
  return env && !isAbsent(env) ? { env: functions.resolve(env, { SELF: host }) } : {};
}
