import { TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { useState } from 'react';

interface SearchBoxProps {
  label: string;
  value: string | undefined;
  /** Is called when the typing pauses, without the spaces around the text. */
  onChange(text: string): void;
}

export function SearchBox({ label, value = '', onChange }: SearchBoxProps) {
  const [typed, setTyped] = useState<string>();
  const report = useDebouncedCallback(onChange, { delay: 200 });
  return (
    <TextInput
      type="search"
      flex="1 1 140px"
      maw={320}
      aria-label={label}
      placeholder={label}
      leftSection={<Search />}
      value={typed ?? value}
      onChange={({ target }) => {
        setTyped(target.value);
        report(target.value.trim());
      }}
      onBlur={() => {
        report.flush();
        setTyped(undefined);
      }}
    />
  );
}
