import { createMongoAbility, type MongoAbility, subject } from '@casl/ability';
import type { Operation, Permission } from '@stepwell/model';

/** What a permission is checked against. */
export interface Target {
  type: string;
  project: string;
  bundle?: string | null;
}

// CASL's own words for "any" are `manage` and `all`, which could be the name of a type.
const ANY = '*';

/** What a set of permissions allows. */
export class Rights {
  readonly permissions: Permission[];
  readonly #ability: MongoAbility;

  constructor(permissions: Permission[]) {
    this.permissions = permissions;
    this.#ability = createMongoAbility(permissions.flatMap(toRules), { anyAction: ANY, anySubjectType: ANY });
  }

  allows(operation: Operation, { type, project, bundle }: Target): boolean {
    return this.#ability.can(operation, subject(type, { project, inBundle: Boolean(bundle) }));
  }

  /** The same rules as a filter for SQL. */
  reach(operation: Operation, type: string): 'all' | { projects: string[]; bundled: boolean } {
    const conditions = this.#ability.rulesFor(operation, type).map((rule) => rule.conditions);
    if (conditions.includes(undefined)) return 'all';
    return {
      projects: conditions.flatMap((condition) => (condition?.project ? [String(condition.project)] : [])),
      bundled: conditions.some((condition) => condition?.inBundle === true),
    };
  }

  /** The first of these permissions that allows something which these rights do not. */
  firstLacking(permissions: Permission[]): Permission | undefined {
    const parts = ['project', 'type', 'operation'] as const;
    return permissions.find(
      (wanted) => !this.permissions.some((own) => parts.every((part) => !own[part] || own[part] === wanted[part])),
    );
  }
}

export function describePermission({ operation, type, project }: Permission): string {
  return `${operation ?? 'any operation'} on ${type ?? 'any type'} in ${project ? `project "${project}"` : 'any project'}`;
}

function toRules({ project, type = ANY, operation }: Permission) {
  const action = operation ?? ANY;
  const own = { action, subject: type, conditions: project ? { project } : undefined };
  // A permission on bundles, in all projects, extends to all that is in a bundle.
  return type === 'bundle' && !project ? [own, { action, subject: ANY, conditions: { inBundle: true } }] : [own];
}
