import { Badge } from '@mantine/core';
import type { RecordHeader } from '@stepwell/model';
import { useRecordTypes } from '../api/record-types.ts';
import { type FieldProps, useForm } from '../forms/field.ts';
import { ObjectField, VariantsField } from '../forms/object-fields.tsx';
import { fieldsOf, type Schema } from '../forms/schema.ts';
import { labelOf } from '../records/naming.ts';
import { defineView } from '../records/record-view.ts';
import { Time } from '../ui/time.tsx';

type Secret = RecordHeader & { kind: string; allowedHosts: string[] | null; vault: object | null };

/** The fields of one line that are typed out of sight. Keys and certificates have several. */
const HIDDEN = /^(token|\w+Token|secretKey|clientSecret|license\w*)$/;

export const secretView = defineView<Secret>({
  firstStep: 'Store a token or a password, and use it in a task as secret(NAME). No flow or log ever sees its value.',
  initial: { kind: 'token' },
  controls: { values: ValuesField },
  ownActions: ['session-keys'],
  columns: () => [
    { title: 'Kind', cell: ({ kind, vault }) => <Badge>{`${labelOf(kind)}${vault ? ', in Vault' : ''}`}</Badge> },
    {
      title: 'May go to',
      from: 'sm',
      cell: ({ allowedHosts }) => (allowedHosts ? allowedHosts.join(', ') || 'No host' : 'Any host'),
    },
    { title: 'Changed', width: 110, cell: ({ updatedAt }) => <Time at={updatedAt} /> },
  ],
});

function ValuesField(props: FieldProps) {
  const { kind, vault } = fieldsOf(useForm().root);
  const schema = useRecordTypes().secretKinds[String(kind)];
  if (!schema || vault) return null;
  const Control = schema.oneOf ? VariantsField : ObjectField;
  const known = (schema.oneOf ?? [schema]).flatMap(({ properties }) => Object.keys(properties ?? {}));
  // What was typed for another kind must not be sent along.
  const ownOf = (values: unknown) =>
    Object.fromEntries(Object.entries(fieldsOf(values)).filter(([name]) => known.includes(name)));
  return (
    <Control
      {...props}
      isRequired
      schema={{ ...concealed(schema), description: props.schema.description }}
      onChange={(values) => props.onChange(ownOf(values))}
    />
  );
}

function concealed(schema: Schema): Schema {
  if (schema.oneOf) return { oneOf: schema.oneOf.map(concealed) };
  const fields = Object.entries(schema.properties ?? {}).map(([name, field]) => [
    name,
    { ...field, writeOnly: HIDDEN.test(name) },
  ]);
  return { ...schema, properties: Object.fromEntries(fields) };
}
