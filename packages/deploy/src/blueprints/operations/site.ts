import { type Expression, literal, mapOf } from '../../graph/expression.ts';
import type { Upload } from '../../readers/reader.ts';
import type { Functions, Viewpoint } from '../functions.ts';
import { hostOf, type Instance } from '../instances.ts';
import type { Mapping } from '../language/interfaces.ts';
import { isHost, type Template } from '../language/templates.ts';
import { entriesOf, type Term } from '../language/terms.ts';
import type { Findings } from '../language/written.ts';

/** What is at hand while the graph is built. */
export interface Building {
  upload: Upload;
  functions: Functions;
  findings: Findings;
  /** Whether a script may ask for them. They bring the neighbours' properties along, so they are not sent idly. */
  sendsRelationships: boolean;
}

/** One operation of one instance, or of one link between two. */
export interface Site extends Building {
  mapping: Mapping;
  view: Viewpoint;
  /** Whose operation it is: in a relationship, the source or the target. */
  owner: Instance;
}

/** Without what signs in to a host, which no script needs and whose change is no reason to install anything anew. */
export function sharedPropertiesOf(template: Template): Term {
  const { agent_config: agent } = template.properties;
  if (!isHost(template) || agent?.kind !== 'map') return mapOf(template.properties);
  const { key: _, password: __, host_key: ___, ...rest } = entriesOf(agent);
  return mapOf({ ...template.properties, agent_config: mapOf(rest) });
}

export function propertiesOf(instance: Instance, { functions }: Building): Expression {
  return functions.resolve(sharedPropertiesOf(instance.template), { SELF: instance });
}

export function runtimePropertiesOf({ key }: Instance): Expression {
  return { kind: 'output', node: key, path: [], otherwise: literal({}) };
}

export function hostIpOf(instance: Instance, { functions }: Building): Expression {
  const host = hostOf(instance);
  return host ? functions.attribute(host, ['ip']) : literal(null);
}
