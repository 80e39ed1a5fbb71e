import { shortNameOf } from '../language/interfaces.ts';
import type { Template } from '../language/templates.ts';
import { entriesOf, isAbsent } from '../language/terms.ts';
import type { Findings } from '../language/written.ts';
import { isPuppet } from './implementation.ts';

const STANDALONE = ['execute', 'manifest', 'manifests'];
const BY_OPERATION = [...STANDALONE, 'operations_tags'];

/** Names what a node gives Puppet that no run would look at. */
export function checkPuppet({ operations, relationships, properties }: Template, findings: Findings): void {
  const ofLinks = relationships.flatMap(({ operations: { source, target } }) => [...source, ...target]);
  const mappings = [...operations, ...ofLinks].filter(isPuppet);
  if (mappings.length === 0) return;
  for (const { at } of mappings.flatMap(({ inputs }) => Object.values(inputs)))
    findings.refuse(at, 'Puppet takes no inputs. Give this in the property puppet_config');

  const config = entriesOf(properties.puppet_config);
  const mapped = mappings.map(({ name }) => shortNameOf(name));
  for (const [field, value] of Object.entries(config)) {
    if (isAbsent(value) || ![...BY_OPERATION, 'facts'].includes(field)) continue;
    if (value.kind !== 'map') findings.refuse(value.at, 'must be a map whose names are known before anything runs');
    else if (config.server && STANDALONE.includes(field))
      findings.refuse(value.at, 'With server, the server says what to apply. Give one of the two');
    for (const [name, { at }] of Object.entries(field === 'facts' ? {} : entriesOf(value)))
      if (!mapped.includes(name))
        findings.warn(at, `It never runs, since no operation ${name} of the node is Puppet's`);
  }
}
