import { Button } from '@mantine/core';
import { Compass, TriangleAlert } from 'lucide-react';
import { Empty } from '../ui/empty.tsx';
import { Link } from '../ui/link.tsx';

export function NotFound() {
  return (
    <Empty
      icon={Compass}
      title="There is no such page"
      action={
        <Button component={Link} to="/">
          Go to the overview
        </Button>
      }
    >
      Check the address, or search for what you need.
    </Empty>
  );
}

/** Also shown when a part of the console cannot be loaded, as after an upgrade of the server. */
export function Crashed({ error }: { error: unknown }) {
  return (
    <Empty
      icon={TriangleAlert}
      title="This page could not be shown"
      action={<Button onClick={() => location.reload()}>Reload</Button>}
    >
      {String(error)}
    </Empty>
  );
}
