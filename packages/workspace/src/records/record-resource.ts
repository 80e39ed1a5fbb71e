import type { AnyRecord } from '@stepwell/model';
import type { Resource } from '../resource.ts';
import type { Scope } from '../scope.ts';
import { filtersOf, listRecords, RECORD_SORTS } from './list-records.ts';
import { assertMay, findInTrash, notFound, openRecord, presentRecord, requireRecord } from './read.ts';
import type { OpenRecord, RecordType } from './record-type.ts';
import { standardActions } from './standard-actions.ts';

export function recordResource(recordType: RecordType): Resource<OpenRecord> {
  const { type, description } = recordType;
  const withLive = async (scope: Scope, shown: AnyRecord) => ({ ...shown, ...(await recordType.live?.(scope, shown)) });
  return {
    type,
    description,
    recordType,
    isWrittenByServer: recordType.isWrittenByServer,
    filters: filtersOf(recordType),
    sorts: RECORD_SORTS,
    actions: { ...standardActions(recordType), ...recordType.actions },
    async list(scope, query) {
      const page = await listRecords(scope, recordType, query);
      return { ...page, items: await Promise.all(page.items.map((shown) => withLive(scope, shown))) };
    },
    get: async (scope, selector) =>
      withLive(scope, presentRecord(scope, recordType, await requireRecord(scope, type, selector, 'read'))),
    async subjectOf(scope, selector, { operation, onTrash }) {
      if (!onTrash) return requireRecord(scope, type, selector, operation);
      const record = await findInTrash(scope.tables, type, selector);
      if (!record) throw notFound(type, selector, ' in the trash');
      assertMay(scope.actor, operation, record);
      return openRecord(scope, record);
    },
  };
}
