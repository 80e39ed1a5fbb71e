import { Badge, Tabs } from '@mantine/core';
import type { AnyRecord } from '@stepwell/model';
import { useParams } from '@tanstack/react-router';
import { GitBranch, Package } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { AccessList } from '../access/access-list.tsx';
import { AuditList } from '../access/audit-list.tsx';
import { useApi } from '../api/queries.ts';
import type { TypeDeclaration } from '../api/record-types.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { RelationsButton } from '../catalog/relations-button.tsx';
import { NotFound } from '../shell/dead-ends.tsx';
import { Commit } from '../ui/commit.tsx';
import { useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { DepartureNotice, EditReport, useDeparted } from './edited-record.tsx';
import { listPath, pluralOf, wordsOf } from './naming.ts';
import { RecordForm } from './record-form.tsx';
import { RecordMenu } from './record-menu.tsx';
import { type RecordProps, type Tab, useDeclaration } from './record-view.ts';
import { Versions } from './versions.tsx';
import { useView } from './views.ts';

export function RecordPage() {
  const declaration = useDeclaration();
  const { name } = useParams({ strict: false });
  const record = useApi<AnyRecord>(declaration && pathOf(declaration.type, name));
  const [isEdited, setEdited] = useState(false);
  const departed = useDeparted(record, isEdited);
  if (!declaration) return <NotFound />;
  return (
    <EditReport value={setEdited}>
      <Loaded query={departed ? { data: departed, error: null, refetch: record.refetch } : record}>
        {(loaded) => <RecordTabs record={loaded} declaration={declaration} hasDeparted={departed !== undefined} />}
      </Loaded>
    </EditReport>
  );
}

interface RecordTabsProps extends RecordProps {
  declaration: TypeDeclaration;
  hasDeparted: boolean;
}

function RecordTabs({ record, declaration, hasDeparted }: RecordTabsProps) {
  const { type, actions } = declaration;
  const view = useView(type);
  const can = useCan();
  const [url, setUrl] = useUrlState();
  const Form = view.EditForm ?? RecordForm;
  const panelsOf = (tabs: Tab[] = []) => {
    const offered = tabs.filter(({ needs }) => !needs || can('read', needs));
    return Object.fromEntries(offered.map(({ label, Content }) => [label, <Content key={label} record={record} />]));
  };
  const panels: Record<string, ReactNode> = {
    ...panelsOf(view.tabs),
    ...(!view.hasNoForm && { Fields: <Form declaration={declaration} view={view} record={record} /> }),
    ...panelsOf(view.lastTabs),
    ...(actions.some(({ name }) => name === 'versions') && {
      Versions: <Versions record={record} declaration={declaration} />,
    }),
    ...(can('read', 'role') && { Access: <AccessList record={record} /> }),
    ...(can('read', 'audit', record) && { Audit: <AuditList query={{ recordId: record.id }} /> }),
  };
  const labels = Object.keys(panels);
  const tab = labels.find((label) => label.toLowerCase() === url.tab) ?? labels[0] ?? '';

  return (
    <>
      <PageHeader
        title={record.name}
        trail={[{ label: pluralOf(type), to: listPath(type) }]}
        description={record.description}
        badges={
          <>
            <Badge c="dimmed" title="Version">
              v{record.version}
            </Badge>
            {type !== 'project' && (
              <Badge c="dimmed" title="Project">
                {record.project}
              </Badge>
            )}
          </>
        }
      >
        {view.Actions && <view.Actions record={record} />}
        <RelationsButton type={type} name={record.name} />
        <RecordMenu record={record} declaration={declaration} ownActions={view.ownActions} />
      </PageHeader>
      {hasDeparted ? <DepartureNotice record={record} /> : <Origin record={record} />}
      <Tabs value={tab} onChange={(label) => setUrl({ tab: label?.toLowerCase() })} keepMounted={false}>
        <Tabs.List mb="md">
          {labels.map((label) => (
            <Tabs.Tab key={label} value={label}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {labels.map((label) => (
          <Tabs.Panel key={label} value={label}>
            {panels[label]}
          </Tabs.Panel>
        ))}
      </Tabs>
    </>
  );
}

function Origin({ record: { source, bundle, recordType } }: RecordProps) {
  if (bundle && recordType !== 'bundle') {
    return (
      <Notice tone="muted" icon={Package}>
        It is part of the bundle <b>{bundle}</b>, whose next upgrade overwrites it. Clone it to change it.
      </Notice>
    );
  }
  if (!source) return null;
  if (source.owner.type === 'object') {
    return (
      <Notice tone="muted">
        It belongs to the object <b>{source.owner.name}</b>, and is removed with it.
      </Notice>
    );
  }
  return (
    <Notice tone="running" icon={GitBranch}>
      It comes from <span className="mono">{source.path}</span> in the {wordsOf(source.owner.type)}{' '}
      <b>{source.owner.name}</b>
      {source.commit && (
        <>
          , at commit <Commit hash={source.commit} />
        </>
      )}
      . Edits made here will be overwritten by the next sync.
    </Notice>
  );
}
