import { Button, Menu, TextInput } from '@mantine/core';
import type { Page } from '@stepwell/model';
import { CalendarPlus, ScanSearch, ShoppingCart, Trash2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { useChange } from '../api/changes.ts';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { TriggeredRuns } from '../executions/execution-list.tsx';
import { listPath } from '../records/naming.ts';
import { RecordForm } from '../records/record-form.tsx';
import { defineView, type FormProps, type RecordProps, useMay } from '../records/record-view.ts';
import { DialogForm, useConfirm, useDialogs } from '../ui/dialogs.tsx';
import { Link, useGo } from '../ui/link.tsx';
import { Notice } from '../ui/notice.tsx';
import { lookOfStatus, Status } from '../ui/status.tsx';
import { Time } from '../ui/time.tsx';
import { attributeControls } from './attribute-controls.ts';
import { type OrderedObject, orderPath, type Template } from './object.ts';
import { ObjectStatus } from './object-status.tsx';

export const objectView = defineView<OrderedObject>({
  isForAll: true,
  firstStep: 'What you order from a template appears here.',
  ownActions: ['retry', 'observe', 'extend', 'reveal', 'repair', 'abandon', 'delete', 'clone'],
  ListActions: OrderMenu,
  NewForm: () => (
    <Notice tone="muted" action={<OrderMenu />}>
      An object is ordered from a template.
    </Notice>
  ),
  EditForm: ObjectForm,
  Actions: ObjectActions,
  tabs: [
    { label: 'Status', Content: ObjectStatus },
    { label: 'Hooks', needs: 'execution', Content: TriggeredRuns },
  ],
  columns: () => [
    { title: 'Status', width: 140, cell: ({ status }) => <Status look={lookOfStatus(status)} /> },
    { title: 'Template', from: 'sm', cell: ({ template }) => template },
    { title: 'Owner', from: 'md', cell: ({ owner }) => owner },
    { title: 'Expires', from: 'sm', width: 120, cell: ({ expiresAt }) => (expiresAt ? <Time at={expiresAt} /> : '–') },
  ],
});

function OrderMenu() {
  const { data } = useApi<Page<Template>>('/object_template', { limit: 1000 });
  const offered = data?.items.filter(({ mayOrder }) => mayOrder) ?? [];
  if (offered.length === 0) return null;
  return (
    <Menu>
      <Menu.Target>
        <Button leftSection={<ShoppingCart />}>Order</Button>
      </Menu.Target>
      <Menu.Dropdown mah={400} style={{ overflowY: 'auto' }}>
        {offered.map(({ id, name }) => (
          <Menu.Item key={id} component={Link} to={orderPath(name)}>
            {name}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

/** Its owner may have lost the right to read it. */
function useTemplate(object: OrderedObject | undefined): Template | undefined {
  const query = { name: object?.template };
  return useApi<Page<Template>>(object && '/object_template', query).data?.items[0];
}

/** The usual form, with the template's schema for the attributes. */
function ObjectForm({ declaration, record }: FormProps<OrderedObject>) {
  const template = useTemplate(record);
  const controls = useMemo(() => template && attributeControls(template), [template]);
  const isOwnerChosen = useCan()('reveal', 'object', record);
  const { properties = {} } = declaration.schema;
  const attributes = template?.orderSchema.properties?.attributes ?? properties.attributes ?? {};
  const expiresAt = { ...properties.expiresAt, description: 'When it is deleted. Null: never' };
  const schema = {
    ...declaration.schema,
    properties: { ...properties, attributes, expiresAt },
    required: ['attributes', 'expiresAt'],
  };
  const hidden = ['name', 'template', ...(isOwnerChosen ? [] : ['owner', 'project'])];
  return (
    <RecordForm declaration={{ ...declaration, schema }} view={{ hidden, controls }} record={record && { ...record }} />
  );
}

function ObjectActions({ record }: RecordProps<OrderedObject>) {
  const { id, name, status, expiresAt, deletion } = record;
  const may = useMay(record);
  const template = useTemplate(record);
  const can = useCan();
  const { open } = useDialogs();
  const confirm = useConfirm();
  const go = useGo();
  const observe = useChange((send) => send('POST', pathOf('object', id, 'observe')), { done: 'It is being observed' });
  const remove = () =>
    confirm(`Delete ${name}?`, {
      verb: 'Delete',
      children: 'What was made for it is removed, with all that it holds. That cannot be undone.',
      submit: (send) => send('DELETE', pathOf('object', id), { version: record.version }),
      done: 'It is being deleted',
      onDone: () => go(listPath('object'), { ignoreBlocker: true }),
    });
  const abandon = () =>
    confirm(`Abandon ${name}?`, {
      verb: 'Abandon',
      children: 'Only the record is deleted. Whatever was made for it stays, and nothing looks after it any more.',
      submit: (send) => send('POST', pathOf('object', id, 'abandon')),
      onDone: () => go(listPath('object'), { ignoreBlocker: true }),
    });
  if (status === 'DELETE_FAILED' && may('delete') && template && can('update', 'object_template', template)) {
    return (
      <Button variant="default" onClick={abandon}>
        Abandon
      </Button>
    );
  }
  if (deletion) return null;
  return (
    <>
      {may('update') && template?.observe && ['READY', 'DRIFTED'].includes(status) && (
        <Button
          variant="default"
          leftSection={<ScanSearch />}
          loading={observe.isPending}
          onClick={() => observe.mutate()}
        >
          Observe now
        </Button>
      )}
      {may('update') && expiresAt && (
        <Button
          variant="default"
          leftSection={<CalendarPlus />}
          onClick={() => open({ title: `Keep ${name} longer`, content: <ExtendForm record={record} /> })}
        >
          Extend
        </Button>
      )}
      {may('delete') && (
        <Button variant="default" leftSection={<Trash2 />} onClick={remove}>
          Delete
        </Button>
      )}
    </>
  );
}

function ExtendForm({ record }: RecordProps<OrderedObject>) {
  const [by, setBy] = useState('1d');
  return (
    <DialogForm verb="Extend" submit={(send) => send('POST', pathOf('object', record.id, 'extend'), { body: { by } })}>
      <TextInput
        label="By"
        description="Such as 8h or 3d"
        required
        data-autofocus
        value={by}
        onChange={({ target }) => setBy(target.value)}
      />
    </DialogForm>
  );
}
