import {
  type Fields,
  type Json,
  PermissionDeniedError,
  replaceSignedReferences,
  replaceUnsignedReferences,
  type SecretReference,
  signReference,
  unsignedReference,
  withoutSignatures,
} from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { audit, type Ledger, requireRecord, type Scope, SecretUse, signerFor } from '@stepwell/workspace';
import { Hidden, hide, mapLeaves, reveal, type Value } from '../graph/value.ts';
import { findJob, type OpenJob } from '../state/jobs.ts';

/*
 * No execution sees a secret of a deployment. It gets a reference, as `secret()` makes them, to a value in its job.
 */

type Sign = (text: string) => string;

const JOB_NAME = /^deployment\/([0-9a-f-]{36})\/(\d{1,9})$/;
const nameOf = ({ deploymentId, progress }: OpenJob) => `deployment/${deploymentId}/${progress.number}`;
const ANY_SIGNED = /(\{\{secret:[^:{}]+:[^:{}]*:[0-9a-f]{32}\}\})/;

/** Adds a secret to the job, which is still to be saved. */
export function keep(job: OpenJob, secret: Hidden): SecretReference {
  const { secrets } = job.work;
  const text = String(secret.value);
  if (!secrets.includes(text)) secrets.push(text);
  return { name: nameOf(job), field: String(secrets.indexOf(text)) };
}

/** A value as `receiver` gets it. Of the references to secret records, only those that `own` signed go on counting. */
export function handOver(ledger: Ledger, job: OpenJob, value: Value, own: Sign, receiver: ExecutionHead): Json {
  const sign = signerFor(ledger.workspace.keys, receiver);
  const passOn = (reference: string) => {
    const renewed = replaceSignedReferences(reference, own, (found) => signReference(found, sign));
    return renewed === reference ? withoutSignatures(reference) : renewed;
  };
  return mapLeaves(value, (leaf) => {
    if (typeof leaf !== 'string' && !(leaf instanceof Hidden)) return leaf;
    const pieces = String(reveal(leaf)).split(ANY_SIGNED);
    const piecewise = pieces.map((piece, index) => {
      if (index % 2 === 1) return passOn(piece);
      return leaf instanceof Hidden && piece ? signReference(keep(job, new Hidden(piece)), sign) : piece;
    });
    return piecewise.join('');
  }) as Json;
}

/** The job's secrets are for the executions below its node, and for no other in the tree. */
export async function secretValues(ledger: Ledger, name: string, caller: ExecutionHead): Promise<Fields | undefined> {
  const [, deploymentId, number] = JOB_NAME.exec(name) ?? [];
  if (deploymentId === undefined) return undefined;
  const job = await findJob(ledger, deploymentId, Number(number));
  for (let flow: ExecutionHead | undefined = caller; job && flow; ) {
    if (flow.id === job.progress.executionId) return { ...job.work.secrets };
    flow = flow.parentId === null ? undefined : await ledger.tables.executions.head(flow.parentId);
  }
  throw new PermissionDeniedError(
    'A secret of a deployment can be used only by the node that it was given to, while that runs',
  );
}

/**
 * Makes a value fit to store, by putting secrets in place of the references that `sign` vouches for. One to a secret
 * record stays a reference if `reissue` is given. Otherwise the actor must be allowed to reveal that record, since
 * whoever deploys can read what is stored.
 */
export async function takeBack(scope: Scope, job: OpenJob, value: Value, sign: Sign, reissue?: Sign): Promise<Value> {
  const known = new Map<string, string>();
  const wanted = new Map<string, SecretReference>();
  replaceSignedReferences(reveal(value), sign, (found) => {
    if (found.name !== nameOf(job) && !reissue) wanted.set(unsignedReference(found), found);
    return '';
  });
  for (const [reference, { name }] of wanted) {
    await audit(scope, 'reveal', await requireRevealable(scope, name), { as: job.progress.key });
    known.set(reference, await new SecretUse(scope).resolve(reference, replaceUnsignedReferences, 'record'));
  }
  return mapLeaves(value, (leaf) => {
    const plain = reveal(leaf);
    if (typeof plain !== 'string') return leaf;
    let isSecret = leaf instanceof Hidden;
    const text = replaceSignedReferences(plain, sign, (found) => {
      const secret =
        found.name === nameOf(job) ? job.work.secrets[Number(found.field)] : known.get(unsignedReference(found));
      isSecret ||= secret !== undefined;
      return secret ?? (reissue ? signReference(found, reissue) : unsignedReference(found));
    });
    return isSecret ? hide(text) : text;
  });
}

export async function requireRevealable(scope: Scope, name: string) {
  const secret = await requireRecord(scope, 'secret', name, 'reveal');
  if (secret.spec.kind === 'cloudAccount')
    throw new PermissionDeniedError(`"${name}" is a cloud account, which is never revealed`);
  return secret;
}
