// biome-ignore-all lint/suspicious/noArrayIndexKey: the rows of a list have nothing but their place
import { ActionIcon, Box, Button, Group, Input, Stack, TextInput } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type FieldProps, pathBelow, useForm, useInputProps } from './field.ts';
import { fieldsOf, initialValue, type Schema } from './schema.ts';

export function ListField(props: FieldProps) {
  const { schema, value, path, label, isRequired, onChange } = props;
  const { Field } = useForm();
  const items: unknown[] = Array.isArray(value) ? value : [];
  const itemSchema = schema.items ?? {};
  function remove(index: number) {
    const isGone = items.length === 1 && !isRequired && !Array.isArray(schema.default);
    onChange(isGone ? undefined : items.toSpliced(index, 1));
  }
  return (
    <Rows field={props} onAdd={() => onChange([...items, initialValue(itemSchema)])} onRemove={remove}>
      {items.map((item, index) => (
        <Field
          key={index}
          schema={itemSchema}
          path={pathBelow(path, index)}
          label={`${label} ${index + 1}`}
          hidesLabel
          isRequired
          value={item}
          onChange={(changed) => onChange(items.with(index, changed))}
        />
      ))}
    </Rows>
  );
}

type Entry = [name: string, value: unknown];

export function MapField(props: FieldProps) {
  const { schema, value, path, label, isRequired, onChange } = props;
  const { Field } = useForm();
  // A row that has no name yet, or another row's, has no place in the value.
  const [typed, setTyped] = useState<{ entries: Entry[]; stands: string }>();
  const entries = typed?.stands === JSON.stringify(fieldsOf(value)) ? typed.entries : Object.entries(fieldsOf(value));
  const valueSchema = schema.additionalProperties as Schema;

  function change(changed: Entry[]) {
    const fields = Object.fromEntries(
      changed.filter(([name]) => name !== '').map(([name, item]) => [name, item ?? '']),
    );
    setTyped({ entries: changed, stands: JSON.stringify(fields) });
    onChange(changed.length === 0 && !isRequired && schema.default === undefined ? undefined : fields);
  }
  return (
    <Rows
      field={props}
      onAdd={() => change([...entries, ['', initialValue(valueSchema)]])}
      onRemove={(index) => change(entries.toSpliced(index, 1))}
    >
      {entries.map(([name, item], index) => (
        <Group key={index} gap="xs" align="start" grow>
          <TextInput
            aria-label={`${label}: name ${index + 1}`}
            placeholder="Name"
            required
            value={name}
            error={entries.findLastIndex(([other]) => other === name) > index && 'A later row has this name too'}
            onChange={({ target }) => change(entries.with(index, [target.value, item]))}
          />
          <Field
            schema={valueSchema}
            path={pathBelow(path, name)}
            label={`${label}: value ${index + 1}`}
            hidesLabel
            value={item === '' ? undefined : item}
            onChange={(changed) => change(entries.with(index, [name, changed]))}
          />
        </Group>
      ))}
    </Rows>
  );
}

interface RowsProps {
  field: FieldProps;
  onAdd(): void;
  onRemove(index: number): void;
  children: ReactNode[];
}

function Rows({ field, onAdd, onRemove, children }: RowsProps) {
  const holdsObjects = field.schema.items?.type === 'object';
  return (
    <Input.Wrapper {...useInputProps(field)} role="group" aria-label={field.label} labelElement="div">
      <Stack gap={6} mt={6} mb={4} align="start">
        {children.map((row, index) => (
          <Group key={index} gap={4} wrap="nowrap" align="start" w="100%">
            <Box flex={1} miw={0} {...(holdsObjects && { className: 'card', p: 'sm' })}>
              {row}
            </Box>
            <ActionIcon mt={4} aria-label={`Remove ${field.label} ${index + 1}`} onClick={() => onRemove(index)}>
              <X />
            </ActionIcon>
          </Group>
        ))}
        <Button
          variant="default"
          h={28}
          px={8}
          fz="xs"
          leftSection={<Plus />}
          aria-label={`Add to ${field.label}`}
          onClick={onAdd}
        >
          Add
        </Button>
      </Stack>
    </Input.Wrapper>
  );
}
