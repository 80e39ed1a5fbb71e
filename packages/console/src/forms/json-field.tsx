import { Textarea } from '@mantine/core';
import type { FieldProps } from './field.ts';
import { readJson } from './readers.ts';
import { useTypedText } from './typed-text.ts';

const format = (value: unknown) => JSON.stringify(value, null, 2) ?? '';

export function JsonField(props: FieldProps) {
  const { input, onText } = useTypedText<HTMLTextAreaElement>(props, format, readJson);
  return (
    <Textarea
      {...input}
      classNames={{ wrapper: 'mono' }}
      autosize
      minRows={props.hidesLabel ? 1 : 3}
      maxRows={22}
      spellCheck={false}
      placeholder="JSON"
      onChange={({ target }) => onText(target.value)}
    />
  );
}
