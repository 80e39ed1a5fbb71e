import { decode, encode, type Schema } from '../schema.ts';
import { Table } from './table.ts';

/** Ties a user to a person at an identity provider. */
export interface ExternalIdentity {
  userId: string;
  providerId: string;
  /** The provider's lasting id for the person. */
  subject: string;
  groups: string[];
  /** Encrypted: what it takes to ask the provider about them again. */
  renewal: string | null;
  /** When the provider last vouched for them. Null while their access is withdrawn. */
  confirmedAt: number | null;
  checkedAt: number;
}

export class ExternalIdentityTable extends Table {
  /** Takes the place of whatever the user or the subject was tied to. */
  async put(identity: ExternalIdentity): Promise<void> {
    const row = { ...identity, subject: encode(identity.subject), groups: encode(identity.groups) };
    await this.remove(row.userId);
    await this.db
      .insertInto('externalIdentity')
      .values(row)
      .onConflict((conflict) => conflict.columns(['providerId', 'subject']).doUpdateSet(row))
      .execute();
  }

  async ofUser(userId: string): Promise<ExternalIdentity | undefined> {
    const row = await this.#all().where('userId', '=', userId).executeTakeFirst();
    return row && fromRow(row);
  }

  async bySubject(providerId: string, subject: string): Promise<ExternalIdentity | undefined> {
    const select = this.#all().where('providerId', '=', providerId).where('subject', '=', encode(subject));
    const row = await select.executeTakeFirst();
    return row && fromRow(row);
  }

  async ofProvider(providerId: string): Promise<ExternalIdentity[]> {
    return (await this.#all().where('providerId', '=', providerId).execute()).map(fromRow);
  }

  /** Those with access that have not been checked since `time`, the longest unchecked first. */
  async due(providerId: string, time: number): Promise<ExternalIdentity[]> {
    const select = this.#all().where('providerId', '=', providerId).where('confirmedAt', 'is not', null);
    return (await select.where('checkedAt', '<=', time).orderBy('checkedAt').execute()).map(fromRow);
  }

  /** Says whether this server is the one to make the check that is due. */
  async claimCheck({ userId, checkedAt }: ExternalIdentity, now: number): Promise<boolean> {
    const update = this.db.updateTable('externalIdentity').set({ checkedAt: now }).where('userId', '=', userId);
    return (await update.where('checkedAt', '=', checkedAt).executeTakeFirstOrThrow()).numUpdatedRows > 0;
  }

  async remove(userId: string): Promise<void> {
    await this.db.deleteFrom('externalIdentity').where('userId', '=', userId).execute();
  }

  #all() {
    return this.db.selectFrom('externalIdentity').selectAll();
  }
}

function fromRow(row: Schema['externalIdentity']): ExternalIdentity {
  return { ...row, subject: decode(row.subject), groups: decode(row.groups) };
}
