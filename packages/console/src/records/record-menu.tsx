import { ActionIcon, Menu, Text, TextInput } from '@mantine/core';
import type { AnyRecord } from '@stepwell/model';
import { Copy, Ellipsis, Trash2, Zap } from 'lucide-react';
import { useState } from 'react';
import type { ActionDeclaration, TypeDeclaration } from '../api/record-types.ts';
import { pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { JsonView } from '../code/json-view.tsx';
import { initialValue } from '../forms/schema.ts';
import { SchemaForm } from '../forms/schema-form.tsx';
import { DialogForm, useConfirm, useDialogs } from '../ui/dialogs.tsx';
import { useGo } from '../ui/link.tsx';
import { labelOf, listPath, recordPath } from './naming.ts';
import { type RecordProps, useMay } from './record-view.ts';

/** The tabs and the form do these. */
const STANDARD = ['clone', 'restore', 'access', 'versions', 'add-role', 'remove-role'];

interface RecordMenuProps extends RecordProps {
  declaration: TypeDeclaration;
  ownActions?: string[];
}

export function RecordMenu({ record, declaration: { type, isWritable, actions }, ownActions = [] }: RecordMenuProps) {
  const may = useMay(record);
  const mayClone = useCan()('create', type) && isWritable && type !== 'bundle' && !ownActions.includes('clone');
  const mayDelete = may('delete') && isWritable && !ownActions.includes('delete');
  const { open } = useDialogs();
  const confirm = useConfirm();
  const go = useGo();
  const others = actions.filter(
    ({ name, operation }) => ![...STANDARD, ...ownActions].includes(name) && may(operation),
  );
  const remove = () =>
    confirm(`Delete ${record.name}?`, {
      verb: 'Delete',
      children:
        type === 'bundle'
          ? 'All its records move to the trash with it.'
          : 'It moves to the trash, from where it can be restored.',
      submit: (send) => send('DELETE', pathOf(type, record.id), { version: record.version }),
      done: 'Moved to the trash',
      onDone: () => go(listPath(type), { ignoreBlocker: true }),
    });
  if (!mayClone && !mayDelete && others.length === 0) return null;

  return (
    <Menu>
      <Menu.Target>
        <ActionIcon variant="default" size={32} aria-label="More actions">
          <Ellipsis />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={180}>
        {others.map((action) => (
          <Menu.Item
            key={action.name}
            leftSection={<Zap />}
            onClick={() =>
              open({ title: labelOf(action.name), size: 'lg', content: <ActionForm record={record} action={action} /> })
            }
          >
            {labelOf(action.name)}
          </Menu.Item>
        ))}
        {mayClone && (
          <Menu.Item
            leftSection={<Copy />}
            onClick={() => open({ title: `Clone ${record.name}`, content: <CloneForm record={record} /> })}
          >
            Clone
          </Menu.Item>
        )}
        {mayDelete && (
          <Menu.Item c="var(--failure)" leftSection={<Trash2 />} onClick={remove}>
            Delete
          </Menu.Item>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}

function CloneForm({ record: { id, recordType: type, name: original } }: RecordProps) {
  const [name, setName] = useState(`${original}-copy`);
  const go = useGo();
  return (
    <DialogForm
      verb="Clone"
      submit={(send) => send<AnyRecord>('POST', pathOf(type, id, 'clone'), { body: { name: name.trim() } })}
      onDone={(clone) => go(recordPath(type, clone.name))}
    >
      <TextInput
        label="Name of the clone"
        required
        data-autofocus
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
    </DialogForm>
  );
}

/** Any action, from its declaration. */
function ActionForm({ record, action }: RecordProps & { action: ActionDeclaration }) {
  const [input, setInput] = useState(() => initialValue(action.schema));
  const { open } = useDialogs();
  const label = labelOf(action.name);
  return (
    <DialogForm
      verb={label}
      submit={(send) => send('POST', pathOf(record.recordType, record.id, action.name), { body: input })}
      onDone={(result) =>
        open({ title: `${label}: done`, size: 'lg', content: <JsonView title="Result" value={result} /> })
      }
    >
      {(error) => (
        <>
          <Text size="sm">{action.description}</Text>
          <SchemaForm schema={action.schema} label="Input" value={input} onChange={setInput} error={error} />
        </>
      )}
    </DialogForm>
  );
}
