import { type Ledger, newPassword, openRecord, SYSTEM, saveRecord } from '@stepwell/workspace';
import { type OrderedObject, progressOf } from './object-spec.ts';
import type { Template } from './template-spec.ts';

/*
 * A password that a flow made or returned would stand in its execution's rows. So the server makes it, as a secret
 * beside the template, and the hook only learns that secret's name.
 */

/** Makes those that it lacks, notes them in its progress, and gives their names. */
export async function provideSecrets(ledger: Ledger, object: OrderedObject, template: Template) {
  const { secrets } = progressOf(object);
  const names: Record<string, string> = {};
  for (const key of new Set([...Object.keys(secrets), ...template.spec.secrets])) {
    const secret = (await secretOf(ledger, object, key)) ?? (await makeSecret(ledger, object, template, key));
    secrets[key] = secret.id;
    names[key] = secret.name;
  }
  return names;
}

/** Only values that are stored here: one that was pointed at Vault is not the owner's to read. */
export async function secretValuesOf(ledger: Ledger, object: OrderedObject): Promise<Record<string, string>> {
  const values: Record<string, string> = {};
  for (const key of Object.keys(progressOf(object).secrets)) {
    const secret = await secretOf(ledger, object, key);
    const password = secret && openRecord<{ values?: { password: string } }>(ledger, secret).spec.values?.password;
    if (password) values[key] = password;
  }
  return values;
}

export async function removeSecrets({ tables }: Ledger, object: OrderedObject): Promise<void> {
  for (const id of Object.values(progressOf(object).secrets)) await tables.records.purge(id);
}

async function secretOf({ tables }: Ledger, object: OrderedObject, key: string) {
  const { secrets } = progressOf(object);
  const secret = Object.hasOwn(secrets, key) ? await tables.records.byId(String(secrets[key])) : undefined;
  return secret?.deletedAt === null ? secret : undefined;
}

async function makeSecret(ledger: Ledger, { type, id, name }: OrderedObject, template: Template, key: string) {
  const header = { name: `object/${id}/${key}`, description: `The ${key} of "${name}"`, project: template.project };
  const { record } = await saveRecord({ ...ledger, actor: SYSTEM }, ledger.workspace.recordType('secret'), {
    mode: 'create',
    fields: { ...header, kind: 'password', values: { password: newPassword() } },
    keeper: { bundle: null, source: { owner: { type, id, name }, path: '' } },
  });
  return record;
}
