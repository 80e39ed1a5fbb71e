import type { AnyRecord } from '@stepwell/model';
import { createContext, useContext, useEffect, useState } from 'react';
import { useApi } from '../api/queries.ts';
import { ApiError, pathOf } from '../api/request.ts';
import { TextLink } from '../ui/link.tsx';
import { Notice } from '../ui/notice.tsx';
import { recordPath } from './naming.ts';

export const EditReport = createContext((_isEdited: boolean) => {});

/** Tells the record's page that its form holds something that is not saved. */
export function useEditReport(isEdited: boolean): void {
  const report = useContext(EditReport);
  useEffect(() => {
    report(isEdited);
    return () => report(false);
  }, [report, isEdited]);
}

/** The record that is being edited, as it was last read, once its address leads to none or to another. */
export function useDeparted(
  { data, error }: { data: AnyRecord | undefined; error: Error | null },
  isEdited: boolean,
): AnyRecord | undefined {
  const [last, setLast] = useState(data);
  const isSame = last?.id === data?.id;
  if (last !== data && (isSame || !isEdited)) setLast(data);
  const isRefused = error instanceof ApiError && [403, 404].includes(error.status);
  return isEdited && (isRefused || !isSame) ? last : undefined;
}

export function DepartureNotice({ record: { id, recordType, name } }: { record: AnyRecord }) {
  const { data, error } = useApi<AnyRecord>(pathOf(recordType, id));
  if (error) {
    return (
      <Notice tone="failure" title="It was deleted while you were editing it, or you may no longer see it">
        Your changes are still here, and cannot be saved. Copy what you need. A deleted record can be restored from the
        trash.
      </Notice>
    );
  }
  if (!data || data.name === name) return null;
  return (
    <Notice tone="failure" title="It was renamed while you were editing it">
      Your changes are still here, and cannot be saved. Copy what you need, and edit{' '}
      <TextLink to={recordPath(recordType, data.name)}>{data.name}</TextLink>.
    </Notice>
  );
}
