import { Textarea } from '@mantine/core';
import { parseJsonExactly } from '@stepwell/model';
import { useEffect, useRef, useState } from 'react';
import { type FieldProps, useInputProps } from './field.ts';

const format = (value: unknown) => JSON.stringify(value, null, 2) ?? '';

export function JsonField(props: FieldProps) {
  const input = useInputProps(props);
  const element = useRef<HTMLTextAreaElement>(null);
  const [typed, setTyped] = useState<{ text: string; stands: string; fault?: string }>();
  const formatted = format(props.value);
  // What was typed is shown until the value is changed from elsewhere. An emptied field may come back as null.
  const shown = typed?.stands === formatted || (typed?.stands === '' && props.value === null) ? typed : undefined;
  useEffect(() => element.current?.setCustomValidity(shown?.fault ?? ''), [shown?.fault]);

  function read(text: string) {
    try {
      const value = text.trim() === '' ? undefined : parseJsonExactly(text.trim());
      setTyped({ text, stands: format(value) });
      props.onChange(value);
    } catch (error) {
      setTyped({ text, stands: formatted, fault: `This is not JSON: ${(error as Error).message}` });
    }
  }
  return (
    <Textarea
      {...input}
      ref={element}
      classNames={{ wrapper: 'mono' }}
      autosize
      minRows={props.hidesLabel ? 1 : 3}
      maxRows={22}
      spellCheck={false}
      placeholder="JSON"
      value={shown?.text ?? formatted}
      error={shown?.fault ?? input.error}
      onChange={({ target }) => read(target.value)}
    />
  );
}
