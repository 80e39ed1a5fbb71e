import { setTimeout as sleep } from 'node:timers/promises';
import { parseDuration, TaskError } from '@stepwell/model';
import type { ExternalIdentity } from '@stepwell/store';
import { SYSTEM, type Workspace } from '@stepwell/workspace';
import { admit, openRenewal, sealRenewal, withdraw } from './accounts.ts';
import { lookUp } from './ldap/directory.ts';
import { discover, RelyingParty } from './oidc/relying-party.ts';
import type { Person, Provider } from './provider-spec.ts';
import { contacting, enabledProviders } from './providers.ts';

const LOOK_EVERY_MS = 5000;

/** Conclusive and without a person: the provider no longer knows them. */
type Answer = { person?: Person; isConclusive: boolean };

const NO_ANSWER: Answer = { isConclusive: false };

/** Keeps asking providers about their users, since somebody who has left never signs in again. Gives what stops it. */
export function startRechecks(workspace: Workspace): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const running = (async () => {
    while (!signal.aborted) {
      await recheckDue(workspace, signal).catch((error) =>
        workspace.logger.warn({ error }, 'Users could not be checked with their identity providers'),
      );
      await sleep(LOOK_EVERY_MS, undefined, { signal }).catch(() => {});
    }
  })();
  return () => {
    stopping.abort();
    return running;
  };
}

/** Every server does this. Each check is claimed first, since a refresh token may be good only once. */
export async function recheckDue(workspace: Workspace, stopping?: AbortSignal): Promise<void> {
  const { store, logger } = workspace;
  for (const provider of await enabledProviders(workspace)) {
    const warn = (error: Error) =>
      logger.warn(
        { provider: provider.name, reason: error.message },
        'A user could not be checked with their provider',
      );
    let isDown = false;
    const since = Date.now() - parseDuration(provider.spec.recheckEvery);
    for (const identity of await store.read.externalIdentities.due(provider.id, since)) {
      if (stopping?.aborted) return;
      if (!(await store.transaction((tables) => tables.externalIdentities.claimCheck(identity, Date.now())))) continue;
      const answer: Answer = isDown
        ? NO_ANSWER
        : await ask(workspace, provider, identity, stopping).catch((error) => {
            warn(error);
            // To wait for it once for each user would hold up the other providers.
            isDown = error instanceof TaskError && error.retryable;
            return NO_ANSWER;
          });
      if (answer !== NO_ANSWER || !stopping?.aborted) await conclude(workspace, provider, identity, answer).catch(warn);
    }
  }
}

async function ask(workspace: Workspace, provider: Provider, identity: ExternalIdentity, stopping?: AbortSignal) {
  const { oidc, ldap } = provider.spec;
  const renewal = openRenewal({ workspace }, identity);
  if (renewal === undefined) return NO_ANSWER;
  return contacting<Answer>(
    workspace,
    provider,
    async (contact) => {
      if (oidc) {
        const party = await RelyingParty.create(oidc, contact, await discover(oidc, contact));
        return party.refresh(identity.subject, renewal);
      }
      const person = ldap && (await lookUp(ldap, contact, renewal));
      return { person: person?.subject === identity.subject ? person : undefined, isConclusive: true };
    },
    { confidential: oidc && renewal, stopping },
  );
}

function conclude(workspace: Workspace, provider: Provider, asked: ExternalIdentity, { person, isConclusive }: Answer) {
  return workspace.write(SYSTEM, async (scope) => {
    const { externalIdentities, records, lock } = scope.tables;
    await lock('records');
    const identity = await externalIdentities.ofUser(asked.userId);
    // They have signed in, or lost their access, while the provider was being asked.
    if (!identity?.confirmedAt || identity.confirmedAt !== asked.confirmedAt) return;
    if (person) identity.renewal = sealRenewal(scope, identity.userId, person.renewal);
    await externalIdentities.put(identity);
    // After an edit, the answer may be about another directory.
    if ((await records.byId(provider.id))?.version !== provider.version) return;

    if ((await records.byId(identity.userId))?.deletedAt) await withdraw(scope, provider, identity, 'deleted');
    else if (isConclusive && person) await admit(scope, provider, person);
    else if (isConclusive) await withdraw(scope, provider, identity, 'the provider no longer vouches for them');
    else if (identity.confirmedAt + parseDuration(provider.spec.trustFor) <= Date.now())
      await withdraw(scope, provider, identity, 'not confirmed within trustFor');
  });
}
