import { Autocomplete, Checkbox, Group } from '@mantine/core';
import type { FieldProps, FormSettings } from '../forms/field.ts';
import { NameField, textOf } from '../forms/plain-fields.tsx';
import { readName } from '../forms/readers.ts';
import { fieldsOf } from '../forms/schema.ts';
import { useTypedText } from '../forms/typed-text.ts';
import { useRecordNames } from './record-names.ts';

/** A name can also be typed, since a user may refer to a record that they cannot list. */
function ReferenceField({ type, ...props }: FieldProps & { type: string }) {
  const names = useRecordNames(type);
  const { input, onText } = useTypedText(props, textOf, readName);
  return (
    <Autocomplete
      {...input}
      data={names}
      limit={50}
      // A whole name is a choice that was made, and no reason to hide the others.
      filter={names.includes(input.value) ? ({ options }) => options.slice(0, 50) : undefined}
      placeholder={type === 'project' ? 'default' : undefined}
      onChange={onText}
    />
  );
}

export const referenceTo = (type: string) => (props: FieldProps) => <ReferenceField {...props} type={type} />;

function RoleAssignmentField(props: FieldProps) {
  const { name, propagate = false } = typeof props.value === 'string' ? { name: props.value } : fieldsOf(props.value);
  return (
    <Group gap="sm" grow>
      <ReferenceField
        {...props}
        type="role"
        value={name}
        onChange={(chosen) => props.onChange({ name: chosen, propagate })}
      />
      <Checkbox
        label="Propagates to what it starts"
        checked={Boolean(propagate)}
        onChange={({ target }) => props.onChange({ name, propagate: target.checked })}
      />
    </Group>
  );
}

/** In any record, a field of such a name holds the name of a record. */
export const REFERENCE_CONTROLS: FormSettings['controls'] = {
  name: NameField,
  project: referenceTo('project'),
  flow: referenceTo('flow'),
  onFailure: referenceTo('flow'),
  scheduler: referenceTo('scheduler'),
  setting: referenceTo('setting'),
  module: referenceTo('module'),
  resourceType: referenceTo('resource_type'),
  'auth.secret': referenceTo('secret'),
  'vault.token': referenceTo('secret'),
  'members.*': referenceTo('user'),
  'oidc.clientSecret': referenceTo('secret'),
  'ldap.bindSecret': referenceTo('secret'),
  'groups.*.teams.*': referenceTo('team'),
  'groups.*.roles.*': RoleAssignmentField,
  'roles.*': RoleAssignmentField,
};
