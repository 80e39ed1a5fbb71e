import { z } from 'zod';
import { assertHolds } from './access/actor.ts';
import { audit } from './audit.ts';
import { admitAfterMaintenance, MAINTENANCE_PROPERTY, type Maintenance } from './executions/admission.ts';
import type { Scope } from './scope.ts';

export const maintenanceSchema = z.strictObject({
  enabled: z.boolean().describe('While it is on, running executions finish, new ones queue and schedules skip'),
  message: z.string().max(2000).default('').describe('Why, for those who look'),
});

export async function setMaintenance(scope: Scope, maintenance: Maintenance): Promise<Maintenance> {
  const { actor, tables } = scope;
  assertHolds(actor, [{ type: 'maintenance', operation: 'update' }], 'switch maintenance mode');
  await tables.lock(MAINTENANCE_PROPERTY);
  await tables.properties.set(MAINTENANCE_PROPERTY, maintenance);
  await audit(scope, maintenance.enabled ? 'begin-maintenance' : 'end-maintenance');
  if (!maintenance.enabled) await admitAfterMaintenance(tables);
  return maintenance;
}
