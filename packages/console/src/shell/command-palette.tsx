import { useDebouncedValue } from '@mantine/hooks';
import { Spotlight, spotlight } from '@mantine/spotlight';
import { type AnyRecord, looksLikeId, type Page } from '@stepwell/model';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type LucideIcon, Plus, Search } from 'lucide-react';
import { useState } from 'react';
import { useRecordTypes } from '../api/record-types.ts';
import { pathOf, request } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { labelOf, newRecordPath, recordPath, wordsOf } from '../records/naming.ts';
import { useGo } from '../ui/link.tsx';
import { iconOf, useSections } from './sections.ts';

interface Command {
  label: string;
  path: string;
  icon: LucideIcon;
  note?: string;
}

export function CommandPalette() {
  const [text, setText] = useState('');
  const go = useGo();
  const actions = useCommands(text.trim()).map(({ label, path, icon: Icon, note }) => ({
    id: path,
    label,
    description: note,
    leftSection: <Icon />,
    onClick: () => go(path),
  }));
  return (
    <Spotlight
      actions={actions}
      query={text}
      onQueryChange={setText}
      filter={(_, all) => all}
      tagsToIgnore={[]}
      overlayProps={{ blur: 0 }}
      scrollable={actions.length > 8}
      nothingFound="Nothing has that name"
      attributes={{ content: { 'aria-label': 'Command palette' } }}
      searchProps={{
        leftSection: <Search />,
        size: 'md',
        placeholder: 'A page, a name, or the ID of an execution',
        'aria-label': 'Search',
        // The library selects the first match when the text changes, and so none of those that arrive later.
        onKeyDown({ key, currentTarget, nativeEvent }) {
          const isChosen = currentTarget.closest('[role=dialog]')?.querySelector('[data-selected]');
          if (key !== 'Enter' || nativeEvent.isComposing || isChosen || !actions[0]) return;
          actions[0].onClick();
          spotlight.close();
        },
      }}
    />
  );
}

function useCommands(text: string): Command[] {
  const can = useCan();
  const types = useRecordTypes()
    .items.filter(({ isWritable }) => isWritable)
    .map(({ type }) => type);
  const sections = useSections();
  const [search] = useDebouncedValue(text, 150);
  const found = useQuery({
    queryKey: ['palette', search],
    queryFn: () =>
      searchRecords(
        types.filter((type) => can('read', type)),
        search,
      ),
    placeholderData: keepPreviousData,
  });
  if (looksLikeId(text))
    return [{ label: 'Open this execution', path: pathOf('executions', text), icon: iconOf('execution') }];

  const creations = types
    .filter((type) => can('create', type))
    .map((type) => ({ label: `New ${wordsOf(type)}`, path: newRecordPath(type), icon: Plus }));
  const fixed = [...sections, ...creations].filter(({ label }) => label.toLowerCase().includes(text.toLowerCase()));
  return [...fixed, ...(text ? (found.data ?? []) : [])];
}

async function searchRecords(types: string[], search: string): Promise<Command[]> {
  if (search === '') return [];
  const flowsFirst = types.toSorted((a, b) => Number(b === 'flow') - Number(a === 'flow'));
  const pages = flowsFirst.map((type) =>
    request<Page<AnyRecord>>('GET', pathOf(type), { query: { search, limit: 5 } }),
  );
  return (await Promise.all(pages))
    .flatMap(({ items }) => items)
    .map(({ name, recordType: type }) => ({
      label: name,
      path: recordPath(type, name),
      icon: iconOf(type),
      note: labelOf(type),
    }));
}
