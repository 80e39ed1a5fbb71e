import { useEffect, useRef, useState } from 'react';
import { type FieldProps, useInputProps } from './field.ts';

/**
 * The props of an input whose text stands for a value. The text stays as it was typed until the value is changed from
 * elsewhere. While `read` refuses it, the input says why and its form cannot be sent.
 */
export function useTypedText<Element extends HTMLInputElement | HTMLTextAreaElement = HTMLInputElement>(
  props: FieldProps,
  format: (value: unknown) => string,
  read: (text: string) => unknown,
) {
  const input = useInputProps(props);
  const ref = useRef<Element>(null);
  const [typed, setTyped] = useState<{ text: string; stands: string; fault?: string }>();
  const formatted = format(props.value);
  // An emptied field may come back as null.
  const shown = typed?.stands === formatted || (typed?.stands === '' && props.value === null) ? typed : undefined;
  useEffect(() => ref.current?.setCustomValidity(shown?.fault ?? ''), [shown?.fault]);

  function onText(text: string) {
    try {
      const value = read(text);
      setTyped({ text, stands: format(value) });
      props.onChange(value);
    } catch (error) {
      setTyped({ text, stands: formatted, fault: (error as Error).message });
      // It is an edit all the same, which leaving the page would lose.
      props.onChange(props.value);
    }
  }
  return {
    input: {
      ...input,
      ref,
      value: shown?.text ?? formatted,
      error: shown?.fault ?? input.error,
      autoComplete: 'off',
    },
    onText,
  };
}
