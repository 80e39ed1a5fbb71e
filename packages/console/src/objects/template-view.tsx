import { Button } from '@mantine/core';
import { ShoppingCart } from 'lucide-react';
import type { FieldProps } from '../forms/field.ts';
import { defineView } from '../records/record-view.ts';
import { ReferenceField } from '../records/reference-fields.tsx';
import { Link } from '../ui/link.tsx';
import { orderPath, type Template } from './object.ts';

const pickerOf = (type: string) => (props: FieldProps) => <ReferenceField {...props} type={type} />;

export const templateView = defineView<Template>({
  firstStep: 'Make one to let others order something, such as a test database, without holding its credentials.',
  ownActions: ['order'],
  controls: {
    ...Object.fromEntries(['onCreate', 'onUpdate', 'onDelete', 'observe'].map((hook) => [hook, pickerOf('flow')])),
    'orderableBy.users.*': pickerOf('user'),
    'orderableBy.roles.*': pickerOf('role'),
  },
  Actions: ({ record }) =>
    record.mayOrder && (
      <Button component={Link} to={orderPath(record.name)} leftSection={<ShoppingCart />}>
        Order
      </Button>
    ),
  columns: () => [
    { title: 'Lifetime', from: 'sm', cell: ({ lifetime, maxLifetime }) => lifetime ?? maxLifetime ?? 'Unlimited' },
    { title: 'Checked for drift', from: 'sm', cell: ({ observe }) => (observe ? 'Yes' : 'No') },
  ],
});
