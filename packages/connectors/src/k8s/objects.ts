export interface Condition {
  type?: string;
  status?: string;
  reason?: string;
  message?: string;
  observedGeneration?: number;
}

/** The parts of an object that the task itself reads. */
export interface KubeObject<Spec = unknown, Status = unknown> {
  apiVersion?: string;
  kind?: string;
  metadata?: {
    name?: string;
    generateName?: string;
    namespace?: string;
    uid?: string;
    generation?: number;
    creationTimestamp?: string;
    deletionTimestamp?: string;
    annotations?: Record<string, string>;
    managedFields?: unknown;
  };
  spec?: Spec;
  status?: Status & { conditions?: Condition[]; observedGeneration?: number };
}

export function conditionOf(object: KubeObject, type: string): Condition | undefined {
  const conditions = object.status?.conditions;
  return Array.isArray(conditions)
    ? conditions.find((found) => found.type?.toLowerCase() === type.toLowerCase())
    : undefined;
}

export function reasonOf({ reason, message }: Condition): string {
  return [reason, message].filter(Boolean).join(': ') || 'no reason is given';
}

/** Such as `Deployment web`. */
export function titleOf({ kind, metadata }: KubeObject): string {
  return `${kind} ${metadata?.name}`;
}

/** Drops the server's record of who owns which field, which is often half of an object. */
export function withoutManagedFields<Found extends KubeObject>(object: Found): Found {
  delete object.metadata?.managedFields;
  return object;
}
