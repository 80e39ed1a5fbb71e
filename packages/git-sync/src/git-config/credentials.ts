import { parseRemoteUrl, REMOTE_SECRET_FIELDS, type RemoteInput, remoteFields } from '@stepwell/connectors';
import { type Fields, InvalidInputError, replaceUnsignedReferences, StepwellError, TaskError } from '@stepwell/model';
import { credentialsIn, type Scope, SecretUse } from '@stepwell/workspace';
import type { FetchOptions } from '../trees/fetch-tree.ts';

export const CREDENTIALS = { secretFields: [...REMOTE_SECRET_FIELDS, 'pushSecret'] };

const FETCH_TIMEOUT_MS = 10 * 60_000;
/** A page of GitLab, GitHub, Gitea or Bitbucket, as a browser shows it. What comes before is the repository. */
const PAGE_URL = /^(https?:\/\/[^/]+\/[^/]+\/.+?)\/(?:-|tree|blob|commits?|src|releases)\/(?!.*\.git$)/;

/** The fields that say where a repository is and how to sign in to it. Null stands for none. */
export function remoteOf(fields: Fields): RemoteInput {
  const entries = Object.keys(remoteFields).flatMap((field) =>
    fields[field] === null ? [] : [[field, fields[field]]],
  );
  return Object.fromEntries(entries);
}

/** Moves a login out of the URL, so that the URL can be shown and stored as it is. */
export function withBareUrl<Remote extends Fields & { url: string }>(remote: Remote): Remote {
  if (remote.url.includes('{{secret:'))
    throw new InvalidInputError('url: cannot hold a secret. Give it as password or token');
  const address = parseRemoteUrl(remote.url, { allowLocal: true });
  if (address.kind === 'local' || !(address.password || (address.kind === 'http' && address.username))) return remote;
  const { name: url, username, password } = address;
  if (password) return { ...remote, url, username, password, token: undefined };
  // With no password anywhere, the user name is itself a token.
  return remote.password || remote.token ? { ...remote, url, username } : { ...remote, url, token: username };
}

export function isLocal(url: string): boolean {
  return parseRemoteUrl(url, { allowLocal: true }).kind === 'local';
}

/**
 * Gives `work` the remote with its secrets filled in, and the rules of where they may go. No credential is in what it
 * throws. `authority` says whether the actor needs the right to use the secrets, or whoever saved them had it.
 */
export async function withCredentials<Result>(
  scope: Scope,
  given: RemoteInput,
  { authority, signal: stop }: { authority: 'actor' | 'record'; signal?: AbortSignal },
  work: (remote: RemoteInput, options: Omit<FetchOptions, 'directory'>) => Promise<Result>,
): Promise<Result> {
  const { actor, workspace } = scope;
  const use = new SecretUse(scope);
  const timeout = AbortSignal.timeout(FETCH_TIMEOUT_MS);
  try {
    for (const credential of credentialsIn(CREDENTIALS, given)) use.masker.add(credential);
    const remote = await use.resolve(given, replaceUnsignedReferences, authority);
    const network = workspace.networkPolicy(use.limits);
    const endpoints = isLocal(remote.url) ? [] : workspace.taskType('GIT').endpoints(remote);
    for (const { host } of endpoints) network.assertHostAllowed(host);
    if (use.limits.length > 0) await workspace.write(actor, (writing) => use.audit(writing, { url: given.url }));
    return await work(remote, {
      network,
      signal: stop ? AbortSignal.any([stop, timeout]) : timeout,
      addSecret: (value) => use.masker.add(value),
      allowLocal: true,
    });
  } catch (error) {
    if (timeout.aborted) throw new StepwellError(`${given.url} was not read within 10 minutes`);
    const [, repository] = PAGE_URL.exec(given.url) ?? [];
    // Only a hint, since a repository may really have such a path.
    if (repository && error instanceof TaskError)
      error.message += `. If that is a page of a repository, give ${repository} as url, and the branch as ref`;
    if (error instanceof Error && !(error instanceof DOMException)) {
      error.message = use.masker.text(error.message);
      error.stack = use.masker.text(error.stack ?? '');
    }
    throw error;
  }
}
