import { ActionIcon, Checkbox, Group, Text } from '@mantine/core';
import type { Execution } from '@stepwell/model';
import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDownToLine, Download } from 'lucide-react';
import { useLayoutEffect, useMemo, useRef, useState } from 'react';
import { counted } from '../records/naming.ts';
import { Remark } from '../ui/card.tsx';
import { download } from '../ui/download.ts';
import { SearchBox } from '../ui/search-box.tsx';
import type { Log } from './log.ts';
import { LogLineView, plainText } from './log-line.tsx';

export function LogView({ log: { lines, isWhole }, of }: { log: Log; of: Execution }) {
  const [search, setSearch] = useState('');
  const [onlyProblems, setOnlyProblems] = useState(false);
  const [follows, setFollows] = useState(true);
  const shown = useMemo(() => {
    const wanted = search.toLowerCase();
    const atLevel = onlyProblems ? lines.filter(({ level }) => level === 'warn' || level === 'error') : lines;
    return wanted ? atLevel.filter((line) => plainText(line).toLowerCase().includes(wanted)) : atLevel;
  }, [lines, search, onlyProblems]);

  const scroller = useRef<HTMLDivElement>(null);
  const lastTop = useRef(0);
  const list = useVirtualizer({
    count: shown.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 20,
    overscan: 20,
    useFlushSync: false,
  });
  const height = list.getTotalSize();
  useLayoutEffect(() => {
    if (follows) scroller.current?.scrollTo({ top: height });
  }, [follows, height]);

  /** Scrolling up stops the following, and reaching the end starts it again. */
  function onScroll({ scrollTop, scrollHeight, clientHeight }: HTMLElement) {
    if (scrollHeight - scrollTop - clientHeight < 24) setFollows(true);
    else if (scrollTop < lastTop.current) setFollows(false);
    lastTop.current = scrollTop;
  }
  const save = () =>
    download(
      `${of.id}.log`,
      lines.map((line) => `${line.at} ${line.level} [${line.label ?? line.executionName}] ${line.message}\n`).join(''),
    );

  return (
    <>
      <Group gap="xs" p="xs" style={{ borderBottom: '1px solid var(--line)' }}>
        <SearchBox label="Search the log" value={search} onChange={setSearch} />
        <Checkbox
          size="xs"
          label="Problems"
          checked={onlyProblems}
          onChange={({ target }) => setOnlyProblems(target.checked)}
        />
        <Text size="xs" c="dimmed" ml="auto" className="figure">
          {shown.length < lines.length && `${shown.length.toLocaleString()} of `}
          {counted(lines.length, 'line')}
        </Text>
        <ActionIcon
          aria-label="Go to the end"
          title="Go to the end"
          disabled={follows}
          onClick={() => setFollows(true)}
        >
          <ArrowDownToLine />
        </ActionIcon>
        <ActionIcon aria-label="Download the log" title="Download" onClick={save}>
          <Download />
        </ActionIcon>
      </Group>
      <div
        ref={scroller}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        className="pane-body log mono"
        role="log"
        aria-live="off"
        aria-label="Log"
        onScroll={({ currentTarget }) => onScroll(currentTarget)}
      >
        {lines.length === 0 && <Remark>{isWhole ? 'Nothing was logged.' : 'Nothing has been logged yet.'}</Remark>}
        <div style={{ height, position: 'relative' }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const line = shown[index];
            return (
              line && (
                <div
                  key={line.id}
                  ref={list.measureElement}
                  data-index={index}
                  style={{ position: 'absolute', top: start, width: '100%' }}
                >
                  <LogLineView line={line} ownId={of.id} search={search} />
                </div>
              )
            );
          })}
        </div>
      </div>
    </>
  );
}
