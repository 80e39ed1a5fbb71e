import { Autocomplete, Checkbox, Group } from '@mantine/core';
import { type FieldProps, type FormSettings, useInputProps } from '../forms/field.ts';
import { textOf } from '../forms/plain-fields.tsx';
import { fieldsOf } from '../forms/schema.ts';
import { useRecordNames } from './record-names.ts';

/** A name can also be typed, since a user may refer to a record that they cannot list. */
export function ReferenceField({ type, ...props }: FieldProps & { type: string }) {
  const names = useRecordNames(type);
  const text = textOf(props.value);
  return (
    <Autocomplete
      {...useInputProps(props)}
      data={names}
      limit={50}
      // A whole name is a choice that was made, and no reason to hide the others.
      filter={names.includes(text) ? ({ options }) => options.slice(0, 50) : undefined}
      placeholder={type === 'project' ? 'default' : undefined}
      value={text}
      onChange={(name) => props.onChange(name || undefined)}
    />
  );
}

const referenceTo = (type: string) => (props: FieldProps) => <ReferenceField {...props} type={type} />;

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
        label="Passes to what it starts"
        checked={Boolean(propagate)}
        onChange={({ target }) => props.onChange({ name, propagate: target.checked })}
      />
    </Group>
  );
}

/** In any record, a field of such a name names another record. */
export const REFERENCE_CONTROLS: FormSettings['controls'] = {
  project: referenceTo('project'),
  flow: referenceTo('flow'),
  onFailure: referenceTo('flow'),
  scheduler: referenceTo('scheduler'),
  setting: referenceTo('setting'),
  'auth.secret': referenceTo('secret'),
  'vault.token': referenceTo('secret'),
  'members.*': referenceTo('user'),
  'oidc.clientSecret': referenceTo('secret'),
  'ldap.bindSecret': referenceTo('secret'),
  'groups.*.teams.*': referenceTo('team'),
  'groups.*.roles.*': RoleAssignmentField,
  'roles.*': RoleAssignmentField,
};
