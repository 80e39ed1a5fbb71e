import { Badge, Button, Group, Stack, Text } from '@mantine/core';
import type { CatalogItem } from '@stepwell/model';
import { ExternalLink, Play, Plus } from 'lucide-react';
import { useRunDialog } from '../flows/run-dialog.tsx';
import { orderPath } from '../objects/object.ts';
import { labelOf, recordPath } from '../records/naming.ts';
import { iconOf } from '../shell/sections.ts';
import { Link, type UrlState } from '../ui/link.tsx';
import { lookOfStatus, Status } from '../ui/status.tsx';
import { RelationsButton } from './relations-button.tsx';

type Choose = (filter: UrlState) => void;

export function ownerLabel(owner: string): string {
  return owner.replace(/^user:/, '').replace(/^team:/, 'Team ');
}

export function ItemCards({ items, choose }: { items: CatalogItem[]; choose: Choose }) {
  const columns = 'repeat(auto-fill, minmax(min(300px, 100%), 1fr))';
  return (
    <div style={{ display: 'grid', gap: 12, gridTemplateColumns: columns }}>
      {items.map((item) => (
        <ItemCard key={item.id} item={item} choose={choose} />
      ))}
    </div>
  );
}

function ItemCard({ item, choose }: { item: CatalogItem; choose: Choose }) {
  const { type, name, title, kind, provider, project, description, tags, owners } = item;
  const Icon = iconOf(type);
  const facts = [type === 'object' ? kind : labelOf(kind), provider, project !== 'default' && project];
  return (
    <Stack component="article" className="card" aria-label={title || name} p="md" gap={8}>
      <Group gap={10} wrap="nowrap" align="start">
        <Icon style={{ color: 'var(--muted)', marginTop: 3 }} />
        <div style={{ minWidth: 0, overflowWrap: 'anywhere' }}>
          <Link to={recordPath(type, name)} className="name-link">
            {title || name}
          </Link>
          <Text size="xs" c="dimmed">
            {[...facts, ...owners.map(ownerLabel)].filter(Boolean).join(' · ')}
          </Text>
        </div>
      </Group>
      <Text size="sm" lineClamp={2} style={{ overflowWrap: 'anywhere' }}>
        {description}
      </Text>
      <Group gap="xs" mt="auto" wrap="nowrap" align="end">
        <Group gap={4} flex={1} miw={0}>
          {tags.map((tag) => (
            <Badge key={tag} component="button" style={{ cursor: 'pointer' }} onClick={() => choose({ tag })}>
              {tag}
            </Badge>
          ))}
        </Group>
        <MainAction item={item} />
        <RelationsButton type={type} name={name} />
      </Group>
    </Stack>
  );
}

function MainAction({ item: { type, name, status, url } }: { item: CatalogItem }) {
  const run = useRunDialog();
  if (status)
    return (
      <Group h={32}>
        <Status look={lookOfStatus(status)} />
      </Group>
    );
  if (type === 'flow') {
    return (
      <Button variant="default" leftSection={<Play />} onClick={() => run(name)}>
        Run
      </Button>
    );
  }
  if (type === 'object_template') {
    return (
      <Button component={Link} to={orderPath(name)} leftSection={<Plus />}>
        Order
      </Button>
    );
  }
  return url ? (
    <Button variant="default" component="a" href={url} target="_blank" rel="noreferrer" leftSection={<ExternalLink />}>
      Open
    </Button>
  ) : null;
}
