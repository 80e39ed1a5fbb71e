import { Badge, Button, Group, Select, TextInput } from '@mantine/core';
import type { RecordHeader } from '@stepwell/model';
import { Plus } from 'lucide-react';
import { useState } from 'react';
import { useChange } from '../api/changes.ts';
import { useApi } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { useSession } from '../api/session.ts';
import { type RecordProps, useMay } from '../records/record-view.ts';
import { Card, Remark } from '../ui/card.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { DialogForm, useConfirm, useDialogs } from '../ui/dialogs.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { useShowOnce } from '../ui/shown-once.tsx';
import { Time } from '../ui/time.tsx';

interface Token {
  id: string;
  kind: string;
  name: string;
  createdAt: string;
  expiresAt: string | null;
}

const KINDS: Record<string, string> = { session: 'Browser session', link: 'Sign-in link' };
const LIFETIMES = [
  { value: '7d', label: 'In 7 days' },
  { value: '30d', label: 'In 30 days' },
  { value: '90d', label: 'In 90 days' },
  { value: '365d', label: 'In a year' },
  { value: 'never', label: 'Never' },
];

export function Tokens({ record: user }: RecordProps<RecordHeader>) {
  const session = useSession();
  const mayManage = useMay(user)('update') || session.user.id === user.id;
  const tokens = useApi<{ items: Token[] }>(mayManage ? pathOf('user', user.id, 'tokens') : undefined);
  const { open } = useDialogs();
  if (!mayManage) return <Remark>Only this user, and those who may change them, see their tokens.</Remark>;

  const columns: Column<Token>[] = [
    {
      title: 'Name',
      cell: ({ id, name }) => (
        <>
          {name || 'Unnamed'} {id === session.tokenId && <Badge>This browser</Badge>}
        </>
      ),
    },
    { title: 'Kind', from: 'sm', cell: ({ kind }) => KINDS[kind] ?? 'API token' },
    { title: 'Created', from: 'sm', cell: ({ createdAt }) => <Time at={createdAt} /> },
    { title: 'Expires', cell: ({ expiresAt }) => (expiresAt ? <Time at={expiresAt} /> : 'Never') },
    { title: 'Actions', header: null, cell: (token) => <TokenActions userId={user.id} token={token} /> },
  ];
  const add = (
    <Button
      h={28}
      leftSection={<Plus />}
      onClick={() => open({ title: 'New API token', content: <TokenForm userId={user.id} /> })}
    >
      New token
    </Button>
  );
  return (
    <Card title="Tokens and sessions" aside={add}>
      <Loaded query={tokens}>
        {({ items }) =>
          items.length === 0 ? (
            <Remark>Make a token for the command line or a program.</Remark>
          ) : (
            <DataTable rows={items} columns={columns} keyOf={({ id }) => id} />
          )
        }
      </Loaded>
    </Card>
  );
}

function TokenActions({ userId, token: { id, kind, name, expiresAt } }: { userId: string; token: Token }) {
  const confirm = useConfirm();
  const renew = useChange((send) => send('POST', pathOf('user', userId, 'renew-token'), { body: { id } }), {
    done: 'Renewed',
  });
  const revoke = () =>
    confirm(`Revoke ${name || 'this token'}?`, {
      verb: 'Revoke',
      children: 'Whatever uses it is signed out at once.',
      submit: (send) => send('POST', pathOf('user', userId, 'revoke-token'), { body: { id } }),
    });
  return (
    <Group gap="xs" justify="end">
      {kind === 'api' && expiresAt && Date.parse(expiresAt) > Date.now() && (
        <Button variant="default" h={28} onClick={() => renew.mutate()}>
          Renew
        </Button>
      )}
      <Button variant="default" h={28} c="var(--failure)" onClick={revoke}>
        Revoke
      </Button>
    </Group>
  );
}

function TokenForm({ userId }: { userId: string }) {
  const [name, setName] = useState('');
  const [lifetime, setLifetime] = useState<string | null>('90d');
  const showOnce = useShowOnce();
  const body = { name: name.trim(), expiresIn: lifetime === 'never' ? null : lifetime };
  return (
    <DialogForm
      verb="Create"
      submit={(send) => send<{ token: string }>('POST', pathOf('user', userId, 'token'), { body })}
      onDone={({ token }) => showOnce('token', token)}
    >
      <TextInput
        label="Name"
        description="What it is for"
        required
        data-autofocus
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <Select label="Expires" data={LIFETIMES} allowDeselect={false} value={lifetime} onChange={setLifetime} />
    </DialogForm>
  );
}
