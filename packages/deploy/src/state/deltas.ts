import { randomBytes } from 'node:crypto';
import type { DeltaContent } from '@stepwell/model';
import { requireRecord, type Scope } from '@stepwell/workspace';

export function newDeltaName(project: string): string {
  return `${project}/${randomBytes(10).toString('hex')}`;
}

/** The change that a request gives, or names. */
export async function deltaOf(scope: Scope, given: string | Partial<DeltaContent>): Promise<Partial<DeltaContent>> {
  return typeof given === 'string' ? (await requireRecord<DeltaContent>(scope, 'delta', given, 'read')).spec : given;
}
