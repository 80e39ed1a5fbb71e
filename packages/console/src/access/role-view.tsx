import { Checkbox, Input, Select, Table } from '@mantine/core';
import { OPERATIONS, type Permission, type RecordHeader } from '@stepwell/model';
import { useState } from 'react';
import { useRecordTypes } from '../api/record-types.ts';
import type { FieldProps } from '../forms/field.ts';
import { counted, labelOf } from '../records/naming.ts';
import { useRecordNames } from '../records/record-names.ts';
import { defineView } from '../records/record-view.ts';
import { stateOf, withCell } from './permission-cells.ts';

type Role = RecordHeader & { permissions: Permission[] };

export const roleView = defineView<Role>({
  controls: { permissions: PermissionGrid },
  columns: () => [
    {
      title: 'Allows',
      cell: ({ permissions }) =>
        stateOf(permissions, {}) === 'granted' ? 'Everything' : counted(permissions.length, 'permission'),
    },
  ],
});

/** No project can have this name. */
const EVERY_PROJECT = '\0';

/** Types against operations, for all projects or for one. */
function PermissionGrid({ value, onChange }: FieldProps) {
  const permissions = (Array.isArray(value) ? value : []) as Permission[];
  const named = permissions.flatMap(({ project }) => project ?? []);
  const [project, setProject] = useState(named.length === permissions.length ? named[0] : undefined);
  const types = [undefined, ...useRecordTypes().permissionTypes];
  const operations = [undefined, ...OPERATIONS];
  const scopes = [undefined, ...new Set([...named, ...useRecordNames('project')])].map((name) => {
    const count = permissions.filter((own) => (own.project ?? undefined) === name).length;
    return { value: name ?? EVERY_PROJECT, label: `${name ? `In ${name}` : 'In every project'} (${count})` };
  });
  const rowLabel = (type?: string) =>
    type === undefined ? 'Any type' : type === type.toUpperCase() ? `${type} task` : labelOf(type);

  return (
    <Input.Wrapper
      label="Permissions"
      labelElement="div"
      description="Use applies to secrets, connectors and restricted tasks; reveal to credentials"
    >
      <Select
        mt={6}
        aria-label="Where they apply"
        data={scopes}
        allowDeselect={false}
        value={project ?? EVERY_PROJECT}
        onChange={(chosen) => setProject(chosen && chosen !== EVERY_PROJECT ? chosen : undefined)}
      />
      <Table.ScrollContainer minWidth={480} type="native" mt="xs">
        <Table verticalSpacing={6} horizontalSpacing="xs" highlightOnHover>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Type</Table.Th>
              {operations.map((operation) => (
                <Table.Th key={operation ?? ''} ta="center" w={68}>
                  {labelOf(operation ?? 'all')}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {types.map((type) => (
              <Table.Tr key={type ?? ''}>
                <Table.Td fw={type ? 400 : 600}>{rowLabel(type)}</Table.Td>
                {operations.map((operation) => {
                  const cell = { project, type, operation };
                  const state = stateOf(permissions, cell);
                  return (
                    <Table.Td key={operation ?? ''}>
                      <Checkbox
                        size="xs"
                        styles={{ body: { justifyContent: 'center' } }}
                        aria-label={`${rowLabel(type)}: ${operation ?? 'all'}`}
                        checked={state !== 'none'}
                        disabled={state === 'implied'}
                        onChange={({ target }) => onChange(withCell(permissions, cell, target.checked))}
                      />
                    </Table.Td>
                  );
                })}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Table.ScrollContainer>
    </Input.Wrapper>
  );
}
