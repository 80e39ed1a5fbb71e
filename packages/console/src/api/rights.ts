import type { Operation, Permission } from '@stepwell/model';

export interface Place {
  /** Null: in every project at once. */
  project: string | null;
  bundle?: string | null;
}

/** Decides only what is offered; the server checks again. With no place, one project in which it is allowed is enough. */
export function allows(permissions: Permission[], operation: Operation, type: string, place?: Place): boolean {
  return permissions.some((permission) => {
    if (permission.operation && permission.operation !== operation) return false;
    // A permission on bundles, in all projects, extends to all that is in a bundle.
    if (permission.type === 'bundle' && !permission.project && place?.bundle) return true;
    if (permission.type && permission.type !== type) return false;
    return !permission.project || !place || permission.project === place.project;
  });
}
