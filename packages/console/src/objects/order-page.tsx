import { Box, Button, Group, Stack } from '@mantine/core';
import { useParams } from '@tanstack/react-router';
import { useMemo, useState } from 'react';
import { useChange } from '../api/changes.ts';
import { useApi } from '../api/queries.ts';
import { ApiError, pathOf } from '../api/request.ts';
import { useCan } from '../api/session.ts';
import { initialValue, type Schema } from '../forms/schema.ts';
import { SchemaForm } from '../forms/schema-form.tsx';
import { listPath, recordPath } from '../records/naming.ts';
import { REFERENCE_CONTROLS } from '../records/reference-fields.tsx';
import { useGo } from '../ui/link.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Notice } from '../ui/notice.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { attributeControls } from './attribute-controls.ts';
import type { OrderedObject, Template } from './object.ts';

export function OrderPage() {
  const { name } = useParams({ strict: false });
  return (
    <Loaded query={useApi<Template>(pathOf('object_template', name))}>
      {(template) => (
        <>
          <PageHeader
            title={`Order ${template.name}`}
            trail={[{ label: 'Objects', to: listPath('object') }]}
            description={template.description}
          />
          {template.mayOrder ? (
            <OrderForm template={template} />
          ) : (
            <Notice tone="muted">Your roles do not let you order this.</Notice>
          )}
        </>
      )}
    </Loaded>
  );
}

function OrderForm({ template }: { template: Template }) {
  const schema = formSchemaOf(template, useCan()('create', 'object'));
  const [order, setOrder] = useState(() => initialValue(schema));
  const controls = useMemo(() => ({ ...REFERENCE_CONTROLS, ...attributeControls(template) }), [template]);
  const go = useGo();
  const ordering = useChange(
    (send) =>
      send<OrderedObject>('POST', pathOf('objects', template.name), { body: order }).then(
        ({ name }) => recordPath('object', name),
        (error) => {
          const approval = error instanceof ApiError ? error.approvals[0] : undefined;
          return approval ? recordPath('approval', approval) : Promise.reject(error);
        },
      ),
    { showsError: true, onDone: (path) => go(path) },
  );
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        ordering.mutate();
      }}
    >
      <Stack maw={760}>
        <Box className="card" p="lg">
          <SchemaForm
            schema={schema}
            label="Order"
            value={order}
            onChange={setOrder}
            error={ordering.error}
            controls={controls}
            offersJson
          />
        </Box>
        {ordering.error && (
          <Notice tone="failure" title="It was not ordered">
            {ordering.error.message}
          </Notice>
        )}
        <Group>
          <Button type="submit" loading={ordering.isPending}>
            Order
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

/** The attributes come first. Another project than the template's takes a permission. */
function formSchemaOf({ orderSchema, lifetime, maxLifetime }: Template, mayChooseProject: boolean): Schema {
  const { attributes = {}, project = {}, ...others } = orderSchema.properties ?? {};
  const usual = lifetime ?? maxLifetime;
  const description = [
    'It is deleted after this time, such as 8h or 3d.',
    usual ? `Default: ${usual}.` : 'Default: never.',
    maxLifetime ? `At most ${maxLifetime}.` : '',
  ].join(' ');
  const hasAttributes = Object.keys(attributes.properties ?? {}).length > 0;
  return {
    type: 'object',
    properties: {
      ...(hasAttributes && { attributes }),
      ...others,
      lifetime: { type: 'string', description },
      ...(mayChooseProject && { project }),
    },
    required: ['attributes'],
  };
}
