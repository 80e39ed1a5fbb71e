import { Select, Switch, Textarea, TextInput } from '@mantine/core';
import { MASK } from '@stepwell/model';
import { type ClipboardEvent, type SyntheticEvent, useState } from 'react';
import { type FieldProps, useInputProps } from './field.ts';
import { readName, readNumber } from './readers.ts';
import { useTypedText } from './typed-text.ts';

/** Names of fields that tend to hold several lines. */
const LONG_TEXT =
  /(^|\.)(script|text|body|sql|html|ca|key|cert|kubeconfig|manifest|base64|serviceAccount|\w*[cC]ertificate|(private|ssh)Key|notes?|comment)$/;

const CREDENTIAL = /(^|\.)(password|sudoPassword|passphrase|token|sessionToken|secretKey|clientSecret|pushSecret)$/;

export const textOf = (value: unknown) => (value === undefined || value === null ? '' : String(value));

export function TextField(props: FieldProps) {
  const { schema, value, path, onChange } = props;
  const text = textOf(value);
  const [hadLines] = useState(text.includes('\n'));
  const [gotLines, setGotLines] = useState(false);
  const input = {
    ...useInputProps(props),
    value: text,
    placeholder: textOf(schema.default) || (schema.format === 'date-time' ? '2030-01-31T08:00:00Z' : undefined),
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value || undefined),
    // The mask of a stored credential is replaced as a whole, or it would become a part of the new one.
    onSelect: ({ currentTarget }: SyntheticEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      currentTarget.value === MASK && currentTarget.select(),
    autoComplete: 'off',
  };
  if (hadLines || gotLines || text.includes('\n') || LONG_TEXT.test(path))
    return <Textarea {...input} autosize minRows={2} maxRows={16} spellCheck={false} autoFocus={gotLines} />;

  /** The browser would join the lines of a pasted key. */
  function onPaste(event: ClipboardEvent<HTMLInputElement>) {
    const pasted = event.clipboardData.getData('text/plain').replace(/\r\n?/g, '\n');
    if (!pasted.trim().includes('\n')) return;
    event.preventDefault();
    const { selectionStart, selectionEnd } = event.currentTarget;
    setGotLines(true);
    onChange(text.slice(0, selectionStart ?? 0) + pasted + text.slice(selectionEnd ?? text.length));
  }
  const isHidden = schema.writeOnly || schema.format === 'password' || CREDENTIAL.test(path);
  if (isHidden && !text.startsWith('{{'))
    return <TextInput {...input} onPaste={onPaste} type="password" autoComplete="new-password" />;
  return <TextInput {...input} onPaste={onPaste} type={schema.format === 'date' ? 'date' : 'text'} />;
}

export function NumberField(props: FieldProps) {
  const { type, default: usual } = props.schema;
  const { input, onText } = useTypedText(props, textOf, (text) => readNumber(text, type === 'integer'));
  return <TextInput {...input} placeholder={textOf(usual)} onChange={({ target }) => onText(target.value)} />;
}

export function NameField({ autoFocus, ...props }: FieldProps & { autoFocus?: boolean }) {
  const { input, onText } = useTypedText(props, textOf, readName);
  return <TextInput {...input} autoFocus={autoFocus} onChange={({ target }) => onText(target.value)} />;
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
