import { Button, Group, SegmentedControl, Select, Tabs } from '@mantine/core';
import type { CatalogItem, CatalogPage as Found } from '@stepwell/model';
import { keepPreviousData } from '@tanstack/react-query';
import { Download, Store } from 'lucide-react';
import { useApi, usePages } from '../api/queries.ts';
import { API, queryString } from '../api/request.ts';
import { Card } from '../ui/card.tsx';
import { LoadMore } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { useUrlState } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { ItemCards, ownerLabel } from './item-cards.tsx';
import { RelationsGraph } from './relations-graph.tsx';

const SHELVES: Record<string, { label: string; filter: Record<string, string>; empty: string }> = {
  all: {
    label: 'All',
    filter: {},
    empty: 'Your roles let you order and run nothing yet. An administrator can give you one.',
  },
  order: { label: 'Order', filter: { type: 'object_template' }, empty: 'No template is offered to you.' },
  run: { label: 'Run', filter: { type: 'flow' }, empty: 'There is no flow that you may run.' },
  mine: { label: 'Mine', filter: { mine: 'true' }, empty: 'What you order shows here, and what your teams own.' },
  objects: { label: 'Objects', filter: { type: 'object' }, empty: 'Nothing has been ordered that you may see.' },
  elsewhere: {
    label: 'Other systems',
    filter: { type: 'catalog_entry' },
    empty: 'A flow lists something here with system.catalogEntry(NAME).save({ kind, provider }).',
  },
};

export function CatalogPage() {
  const [{ search, tag, owner, tab = 'all', view = 'cards' }, setUrl] = useUrlState();
  const filter = { search, tag, owner, ...SHELVES[tab]?.filter };
  const items = usePages<CatalogItem>('/catalog', filter);
  // The choices do not narrow with the choice, so one can go from one tag straight to another.
  const choosable = { ...SHELVES[tab]?.filter, limit: 1 };
  const choices = useApi<Found>('/catalog', choosable, { placeholderData: keepPreviousData }).data;
  const options = (counted: Found['tags'] = [], chosen?: string, labelOf = (name: string) => name) =>
    [...new Set([...counted.map(({ name }) => name), ...(chosen ? [chosen] : [])])].map((value) => ({
      value,
      label: labelOf(value),
    }));
  const isFiltered = search || tag || owner;
  const nothing = (
    <Card>
      <Empty icon={Store} title={isFiltered ? 'Nothing matches' : 'Nothing here yet'}>
        {isFiltered ? 'Try other words, or clear a filter.' : SHELVES[tab]?.empty}
      </Empty>
    </Card>
  );
  const shown = (rows: CatalogItem[]) =>
    view === 'graph' ? <RelationsGraph query={filter} /> : <ItemCards items={rows} choose={setUrl} />;

  return (
    <>
      <PageHeader title="Catalog" description="What you can order and run, what you have, and who looks after it">
        <Button
          component="a"
          href={`${API}/catalog/catalog-info.yaml${queryString(filter)}`}
          download
          variant="default"
          leftSection={<Download />}
        >
          Export for Backstage
        </Button>
      </PageHeader>
      <Tabs value={tab} onChange={(chosen) => setUrl({ tab: chosen ?? undefined })}>
        <Tabs.List>
          {Object.entries(SHELVES).map(([value, { label }]) => (
            <Tabs.Tab key={value} value={value}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab} pt="md">
          <Group gap="xs" mb="md">
            <SearchBox label="Search the catalog" value={search} onChange={(text) => setUrl({ search: text })} />
            <Select
              {...{ 'aria-label': 'Tag', placeholder: 'Any tag', w: 150, clearable: true, searchable: true }}
              data={options(choices?.tags, tag)}
              value={tag ?? null}
              onChange={(chosen) => setUrl({ tag: chosen ?? undefined })}
            />
            <Select
              {...{ 'aria-label': 'Owner', placeholder: 'Any owner', w: 170, clearable: true, searchable: true }}
              data={options(choices?.owners, owner, ownerLabel)}
              value={owner ?? null}
              onChange={(chosen) => setUrl({ owner: chosen ?? undefined })}
            />
            <SegmentedControl
              aria-label="View"
              ml="auto"
              data={[
                { value: 'cards', label: 'Cards' },
                { value: 'graph', label: 'Graph' },
              ]}
              value={view}
              onChange={(chosen) => setUrl({ view: chosen })}
            />
          </Group>
          <Loaded query={items}>{(rows) => (rows.length === 0 ? nothing : shown(rows))}</Loaded>
          {view !== 'graph' && <LoadMore query={items} />}
        </Tabs.Panel>
      </Tabs>
    </>
  );
}
