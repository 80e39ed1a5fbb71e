import { Box, Button, Group, Stack } from '@mantine/core';
import { Braces, TextCursorInput } from 'lucide-react';
import { useRef, useState } from 'react';
import { ApiError } from '../api/request.ts';
import { ListField, MapField } from './collection-fields.tsx';
import { type FieldProps, FormContext, type FormSettings, useForm } from './field.ts';
import { JsonField } from './json-field.tsx';
import { ObjectField, VariantsField } from './object-fields.tsx';
import { ChoiceField, NumberField, SwitchField, TextField } from './plain-fields.tsx';
import { type Schema, shapeOf } from './schema.ts';

const CONTROLS = {
  choice: ChoiceField,
  switch: SwitchField,
  number: NumberField,
  text: TextField,
  object: ObjectField,
  variants: VariantsField,
  list: ListField,
  map: MapField,
  json: JsonField,
};

interface SchemaFormProps {
  schema: Schema;
  value: unknown;
  onChange(value: unknown): void;
  /** What the value as a whole is called. */
  label: string;
  /** Of the last try to send it. */
  error?: Error | null;
  controls?: FormSettings['controls'];
  /** Offers to edit the whole value as JSON. */
  offersJson?: boolean;
}

/** The fields of a JSON Schema. It belongs inside a form element. */
export function SchemaForm({ schema, value, onChange, label, error, controls = {}, offersJson }: SchemaFormProps) {
  const [showsJson, setShowsJson] = useState(false);
  const issues = error instanceof ApiError ? error.issues : [];
  const Whole = showsJson ? JsonField : Field;
  const fields = useRef<HTMLDivElement>(null);
  /** A text that stands for no value yet has no place in the other view, so it must be mended first. */
  function switchView() {
    const inputs = fields.current?.querySelectorAll<HTMLInputElement>('input, textarea') ?? [];
    const unread = [...inputs].find(({ validity }) => validity.customError);
    if (unread) unread.reportValidity();
    else setShowsJson(!showsJson);
  }
  return (
    <FormContext value={{ issues, root: value, controls, Field }}>
      <Stack gap="xs">
        <Box ref={fields}>
          <Whole
            schema={{ ...schema, description: undefined }}
            value={value}
            onChange={onChange}
            path=""
            label={label}
          />
        </Box>
        {offersJson && (showsJson || shapeOf(schema, value).control !== 'json') && (
          <Group>
            <Button
              variant="subtle"
              h={26}
              px={6}
              fz="xs"
              leftSection={showsJson ? <TextCursorInput /> : <Braces />}
              onClick={switchView}
            >
              {showsJson ? 'Edit as a form' : 'Edit as JSON'}
            </Button>
          </Group>
        )}
      </Stack>
    </FormContext>
  );
}

function Field(props: FieldProps) {
  const { controls } = useForm();
  const [isTypingJson, setTypingJson] = useState(false);
  const { control, schema, isNullable } = shapeOf(props.schema, props.value);
  const pattern = props.path.replace(/\.\d+(?=\.|$)/g, '.*');
  const Own = Object.hasOwn(controls, pattern) ? controls[pattern] : undefined;
  const Control = Own ?? CONTROLS[isTypingJson ? 'json' : control];

  function onChange(value: unknown) {
    // The control must not change under the fingers, when what is typed happens to fit another.
    if (Control === JsonField) setTypingJson(true);
    const needsNull = isNullable && (props.isRequired || props.schema.default !== undefined);
    props.onChange(value === undefined && needsNull ? null : value);
  }
  const isRequired = props.isRequired && !isNullable && props.schema.default === undefined;
  const isAlwaysThere = !isNullable && props.schema.default !== undefined && ['object', 'variants'].includes(control);
  return <Control {...props} schema={schema} onChange={onChange} isRequired={isRequired || isAlwaysThere} />;
}
