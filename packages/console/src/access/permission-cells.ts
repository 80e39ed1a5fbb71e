import type { Permission } from '@stepwell/model';

const PARTS = ['project', 'type', 'operation'] as const;

const isSame = (a: Permission, b: Permission) => PARTS.every((part) => (a[part] ?? null) === (b[part] ?? null));

/** A cell of the grid is one permission. It is `implied` if another, with more left out, gives it anyway. */
export function stateOf(permissions: Permission[], cell: Permission): 'granted' | 'implied' | 'none' {
  const covering = permissions.filter((own) => PARTS.every((part) => !own[part] || own[part] === cell[part]));
  if (covering.some((own) => !isSame(own, cell))) return 'implied';
  return covering.length > 0 ? 'granted' : 'none';
}

/** The others stay as they are, so that ticking and unticking a whole row loses nothing. */
export function withCell(permissions: Permission[], cell: Permission, isGranted: boolean): Permission[] {
  const others = permissions.filter((own) => !isSame(own, cell));
  return isGranted ? [...others, cell] : others;
}
