// biome-ignore-all lint/suspicious/noArrayIndexKey: lines have nothing but their place
import './code.css';
import { Text } from '@mantine/core';
import { structuredPatch } from 'diff';
import { useMemo } from 'react';

const TONES: Record<string, string> = { '+': 'success', '-': 'failure' };

/** The lines that differ, with a few around them. Nothing, if none does. */
export function Difference({ title, before, after }: { title: string; before: string; after: string }) {
  const { hunks } = useMemo(
    () => structuredPatch('', '', before, after, '', '', { stripTrailingCr: true }),
    [before, after],
  );
  if (hunks.length === 0) return null;
  return (
    <div>
      <Text size="sm" fw={600} mb={4}>
        {title}
      </Text>
      <div className="code mono">
        {hunks.map(({ newStart, lines }) => (
          <div key={newStart}>
            <div className="code-line" style={{ color: 'var(--muted)' }}>
              From line {newStart}
            </div>
            {lines
              .filter((line) => !line.startsWith('\\'))
              .map((line, index) => (
                <div key={index} className="code-line" data-tone={TONES[line.charAt(0)]}>
                  {line.charAt(0)} {line.slice(1)}
                </div>
              ))}
          </div>
        ))}
      </div>
    </div>
  );
}
