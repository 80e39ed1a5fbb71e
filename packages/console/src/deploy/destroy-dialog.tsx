import { Checkbox, Text } from '@mantine/core';
import type { ActiveResource, Deployment, Environment } from '@stepwell/model';
import { useState } from 'react';
import { usePages } from '../api/queries.ts';
import { pathOf } from '../api/request.ts';
import { counted, recordPath } from '../records/naming.ts';
import { useMay } from '../records/record-view.ts';
import { LoadMore } from '../ui/data-table.tsx';
import { DialogForm } from '../ui/dialogs.tsx';
import { useGo } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';

/** Only what it has listed may be destroyed. */
export function DestroyForm({ environment }: { environment: Environment }) {
  const resources = usePages<ActiveResource>('/active_resource', { environment: environment.name, limit: 1000 });
  const [deletes, setDeletes] = useState(false);
  const mayDelete = useMay(environment)('delete');
  const go = useGo();
  const body = { delete: deletes, mayDestroy: resources.data?.map(({ key }) => key) };
  return (
    <Loaded query={resources}>
      {(items) => (
        <DialogForm
          verb="Destroy"
          destroys
          submit={(send) => send<Deployment>('POST', pathOf('environment', environment.id, 'destroy'), { body })}
          // The record of the deployment goes with its environment, and the execution stays.
          onDone={({ id, name }) => go(deletes ? recordPath('execution', id) : recordPath('deployment', name))}
        >
          <Text size="sm">This destroys {counted(items.length, 'resource')}, and cannot be undone.</Text>
          <ul className="mono" style={{ margin: 0, overflowWrap: 'anywhere' }}>
            {items.map(({ key }) => (
              <li key={key}>{key}</li>
            ))}
          </ul>
          <LoadMore query={resources} />
          {mayDelete && (
            <Checkbox
              label="Delete the environment and its history too"
              checked={deletes}
              onChange={({ target }) => setDeletes(target.checked)}
            />
          )}
        </DialogForm>
      )}
    </Loaded>
  );
}
