import { ActionIcon, Box, Group } from '@mantine/core';
import { Check, Copy } from 'lucide-react';
import { useState } from 'react';

export function CopyButton({ text, label }: { text: string; label: string }) {
  const [isCopied, setCopied] = useState(false);
  async function copy() {
    await copyText(text);
    setCopied(true);
    setTimeout(() => setCopied(false), 1500);
  }
  return (
    <ActionIcon aria-label={`Copy ${label}`} title={`Copy ${label}`} onClick={copy}>
      {isCopied ? <Check color="var(--success)" /> : <Copy />}
    </ActionIcon>
  );
}

/** A text that is there to be copied, such as an address or a command. */
export function Copyable({ text, label }: { text: string; label: string }) {
  return (
    <Group className="card" bg="var(--canvas)" wrap="nowrap" align="start" gap="xs" p={4} pl="sm">
      <Box
        component="code"
        className="mono"
        flex={1}
        py={4}
        style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}
      >
        {text}
      </Box>
      <CopyButton text={text} label={label} />
    </Group>
  );
}

/** A page that came over plain HTTP from another host has no `navigator.clipboard`. */
async function copyText(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill, { once: true });
  document.execCommand('copy');
}
