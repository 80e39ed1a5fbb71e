import type { Operation, Permission, RoleAssignment } from '@stepwell/model';
import { createContext, use } from 'react';
import { allows, type Place } from './rights.ts';

export interface Session {
  user: { id: string; name: string };
  roles: RoleAssignment[];
  permissions: Permission[];
  csrfToken: string;
  tokenId?: string;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('Nobody is signed in');
  return session;
}

export type Can = (operation: Operation, type: string, place?: Place) => boolean;

export function useCan(): Can {
  const { permissions } = useSession();
  return (operation, type, place) => allows(permissions, operation, type, place);
}
