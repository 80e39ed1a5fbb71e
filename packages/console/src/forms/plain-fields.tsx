import { NumberInput, Select, Switch, Textarea, TextInput } from '@mantine/core';
import { useState } from 'react';
import { type FieldProps, useInputProps } from './field.ts';

/** Names of fields that tend to hold several lines, which an input of one line would join. */
const LONG_TEXT =
  /(^|\.)(script|text|body|sql|html|ca|key|cert|kubeconfig|manifest|base64|serviceAccount|\w*[cC]ertificate|(private|ssh)Key|notes?|comment)$/;

export const textOf = (value: unknown) => (value === undefined || value === null ? '' : String(value));

export function TextField(props: FieldProps) {
  const { schema, value, path, onChange } = props;
  const text = textOf(value);
  const [hadLines] = useState(text.includes('\n'));
  const input = {
    ...useInputProps(props),
    value: text,
    placeholder: textOf(schema.default) || (schema.format === 'date-time' ? '2030-01-31T08:00:00Z' : undefined),
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value || undefined),
    autoComplete: 'off',
  };
  if (hadLines || LONG_TEXT.test(path))
    return <Textarea {...input} autosize minRows={2} maxRows={16} spellCheck={false} />;
  const isHidden =
    schema.writeOnly || schema.format === 'password' || /(^|\.)(password|passphrase|token|pushSecret)$/.test(path);
  if (isHidden && !text.startsWith('{{')) return <TextInput {...input} type="password" autoComplete="new-password" />;
  return <TextInput {...input} type={schema.format === 'date' ? 'date' : 'text'} />;
}

export function NumberField(props: FieldProps) {
  const { schema, value, onChange } = props;
  // What is typed on the way to a number, such as "-" or "1.", is none yet.
  const [typed, setTyped] = useState<string | number>();
  return (
    <NumberInput
      {...useInputProps(props)}
      value={typed ?? (typeof value === 'number' ? value : '')}
      placeholder={textOf(schema.default)}
      allowDecimal={schema.type !== 'integer'}
      hideControls
      onChange={(given) => {
        setTyped(given);
        onChange(given === '' || Number.isNaN(Number(given)) ? undefined : Number(given));
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}

export function SwitchField(props: FieldProps) {
  const { required: _, ...input } = useInputProps(props);
  const isOn = Boolean(props.value ?? props.schema.default);
  return <Switch {...input} checked={isOn} onChange={({ target }) => props.onChange(target.checked)} />;
}

export function ChoiceField(props: FieldProps) {
  const { schema, value, isRequired, onChange } = props;
  const options = (schema.enum ?? [schema.const]).filter((option) => option !== null);
  return (
    <Select
      {...useInputProps(props)}
      data={[...new Set(options.map(String))]}
      value={value === undefined || value === null ? null : String(value)}
      placeholder={textOf(schema.default)}
      searchable={options.length > 8}
      allowDeselect={!isRequired && schema.default === undefined}
      onChange={(chosen) => onChange(options.find((option) => String(option) === chosen))}
    />
  );
}
