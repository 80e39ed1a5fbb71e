import type { AnyRecord, Fields, RecordHeader } from '@stepwell/model';
import { useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import type { Send } from '../api/changes.ts';
import type { TypeDeclaration } from '../api/record-types.ts';
import { pathOf } from '../api/request.ts';
import { useSession } from '../api/session.ts';
import { fieldsOf, initialValue } from '../forms/schema.ts';
import { useGo, useUrlState } from '../ui/link.tsx';
import { recordPath } from './naming.ts';

/** The fields of a record that can be written. */
export function writableFields({ schema }: TypeDeclaration, record: RecordHeader): Fields {
  return Object.fromEntries(Object.entries(record).filter(([field]) => Object.hasOwn(schema.properties ?? {}, field)));
}

/**
 * A record while it is edited. Until the first edit it follows the stored one. From then on it remembers the version
 * that it began with, so that saving never overwrites another's change unseen.
 */
export function useDraft(declaration: TypeDeclaration, record: RecordHeader | undefined, initial: Fields = {}) {
  const { type, schema } = declaration;
  const [edit, setEdit] = useState<{ fields: Fields; version?: number }>();
  const [{ flow, tab }] = useUrlState();
  const client = useQueryClient();
  const go = useGo();
  const project = useOnlyProject(type);
  const fresh: Fields = {
    ...fieldsOf(initialValue(schema)),
    ...initial,
    ...(project && { project }),
    ...(flow && { flow }),
  };
  const fields = edit?.fields ?? (record ? writableFields(declaration, record) : fresh);

  return {
    fields,
    isEdited: edit !== undefined,
    change: (changed: unknown) => setEdit({ fields: fieldsOf(changed), version: edit?.version ?? record?.version }),
    discard: () => setEdit(undefined),
    save: (send: Send, body = fields) =>
      record
        ? send<AnyRecord>('PUT', pathOf(type, record.id), { body, version: edit?.version ?? record.version })
        : send<AnyRecord>('POST', pathOf(type), { body }),
    /** Shows what was saved, at its own address. What was typed in the meantime stays. */
    async settle(saved: AnyRecord, sent: Fields, firstTab?: string) {
      if (saved.name === record?.name) await client.invalidateQueries({ queryKey: [type] });
      setEdit((now) => (now && now.fields !== sent ? { ...now, version: saved.version } : undefined));
      if (saved.name === record?.name) return;
      const shownTab = record ? tab : firstTab;
      await go(`${recordPath(type, saved.name)}${shownTab ? `?tab=${shownTab}` : ''}`, {
        replace: true,
        ignoreBlocker: true,
      });
    },
  };
}

export type Draft = ReturnType<typeof useDraft>;

/** For a user who may not create this type in the default project, one in which they may. */
function useOnlyProject(type: string): string | undefined {
  const granting = useSession().permissions.filter(
    (own) => (own.type ?? type) === type && (own.operation ?? 'create') === 'create',
  );
  return granting.some(({ project = 'default' }) => project === 'default') ? undefined : granting[0]?.project;
}
