import { Highlight } from '@mantine/core';
import type { NamedLine } from './log.ts';

const CLOCK = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the colour codes of a terminal
const COLOUR_CODES = /\u001b\[[\d;]*[mK]/g;

export const plainText = ({ message }: NamedLine) => message.replace(COLOUR_CODES, '');

/** A line of another execution than `ownId` names that one. */
export function LogLineView({ line, ownId, search }: { line: NamedLine; ownId: string; search?: string }) {
  const text = `${line.level === 'info' ? '' : `${line.level.toUpperCase()} `}${plainText(line)}`;
  return (
    <div className="log-line" data-level={line.level}>
      <time dateTime={line.at} title={line.at}>
        {CLOCK.format(new Date(line.at))}
      </time>
      <span>
        {line.executionId !== ownId && (
          <span style={{ color: 'var(--muted)' }}>[{line.label ?? line.executionName}] </span>
        )}
        {search ? (
          <Highlight component="span" inherit highlight={search}>
            {text}
          </Highlight>
        ) : (
          text
        )}
      </span>
    </div>
  );
}
