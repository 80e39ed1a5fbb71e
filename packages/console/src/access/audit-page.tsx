import { Group, Select } from '@mantine/core';
import { useRecordTypes } from '../api/record-types.ts';
import { labelOf } from '../records/naming.ts';
import { useUrlState } from '../ui/link.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { AuditList } from './audit-list.tsx';

export function AuditPage() {
  const [{ who, action, type, name }, setUrl] = useUrlState();
  const types = ['execution', ...useRecordTypes().items.map((declaration) => declaration.type)];
  return (
    <>
      <PageHeader title="Audit log" description="Who did what, and what was refused" />
      <Group gap="xs">
        <SearchBox label="User's exact name" value={who} onChange={(text) => setUrl({ who: text })} />
        <SearchBox label="Action, such as delete" value={action} onChange={(text) => setUrl({ action: text })} />
        <SearchBox label="Record's exact name" value={name} onChange={(text) => setUrl({ name: text })} />
        <Select
          aria-label="Type"
          placeholder="Any type"
          clearable
          data={types.map((value) => ({ value, label: labelOf(value) }))}
          value={type ?? null}
          onChange={(chosen) => setUrl({ type: chosen ?? undefined })}
        />
      </Group>
      <AuditList query={{ actorName: who, action: action?.trim().toLowerCase().replaceAll(' ', '-'), type, name }} />
    </>
  );
}
