import { Button } from '@mantine/core';
import { ShoppingCart } from 'lucide-react';
import { defineView } from '../records/record-view.ts';
import { referenceTo } from '../records/reference-fields.tsx';
import { Link } from '../ui/link.tsx';
import { orderPath, type Template } from './object.ts';

export const templateView = defineView<Template>({
  firstStep: 'Make one to let others order something, such as a test database, without holding its credentials.',
  ownActions: ['order'],
  controls: {
    ...Object.fromEntries(['onCreate', 'onUpdate', 'onDelete', 'observe'].map((hook) => [hook, referenceTo('flow')])),
    'orderableBy.users.*': referenceTo('user'),
    'orderableBy.roles.*': referenceTo('role'),
  },
  Actions: ({ record }) =>
    record.mayOrder && (
      <Button component={Link} to={orderPath(record.name)} leftSection={<ShoppingCart />}>
        Order
      </Button>
    ),
  columns: () => [
    { title: 'Lifetime', from: 'sm', cell: ({ lifetime, maxLifetime }) => lifetime ?? maxLifetime ?? 'Unlimited' },
    { title: 'Observed for drift', from: 'sm', cell: ({ observe }) => (observe ? 'Yes' : 'No') },
  ],
});
