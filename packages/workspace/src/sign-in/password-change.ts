import { ConflictError, PermissionDeniedError } from '@stepwell/model';
import type { OpenRecord } from '../records/record-type.ts';
import type { Scope } from '../scope.ts';
import { verifyPassword } from './passwords.ts';

/** A session that was left open, or a token that leaked, must not be enough to take an account for good. */
export async function assertMaySetPassword(
  { actor, tables, workspace }: Scope,
  user: Pick<OpenRecord, 'id' | 'name' | 'derived'>,
  password: string | null,
  currentPassword: string | undefined,
): Promise<void> {
  // It would go on working after the provider has shut them out.
  if (password !== null && (await tables.externalIdentities.ofUser(user.id)))
    throw new ConflictError(`"${user.name}" signs in through an identity provider, and so has no password here`);
  if (actor.id !== user.id || !user.derived.passwordHash) return;

  const succeeded = workspace.signIn.throttle.admit(user.id, `password change by ${user.id}`);
  // To give the same password again, as a file that is applied twice does, shows that one knows it.
  if (await verifyPassword(currentPassword ?? password ?? '', user.derived.passwordHash)) return succeeded();
  const message =
    currentPassword === undefined
      ? 'To change your own password, give the present one as currentPassword'
      : 'That is not your present password';
  throw new PermissionDeniedError(message, { issues: [{ path: 'currentPassword', message }] });
}
