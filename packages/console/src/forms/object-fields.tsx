import { Box, Button, Group, Input, Select, Stack, Switch } from '@mantine/core';
import { ChevronDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { counted, labelOf } from '../records/naming.ts';
import { type FieldProps, pathBelow, useForm, useInputProps } from './field.ts';
import { fieldsOf, initialValue, tagOf, withField, withoutProperties } from './schema.ts';

/** An object with more fields than this starts with those that matter. */
const MOST_AT_FIRST = 12;
const ALWAYS_SHOWN = 9;
const ALWAYS_SHOWN_NESTED = 4;

export function ObjectField(props: FieldProps) {
  return (
    <Nested {...props}>
      <Properties {...props} />
    </Nested>
  );
}

/** One of several objects, chosen by the field that tells them apart. */
export function VariantsField(props: FieldProps) {
  const options = props.schema.oneOf ?? [];
  const tag = tagOf(options) ?? '';
  const tags = options.map(({ properties }) => String(properties?.[tag]?.const));
  const current = String(fieldsOf(props.value)[tag]);
  const chosen = options[tags.indexOf(current)];
  return (
    <Nested {...props}>
      <Stack gap="sm">
        <Select
          label={labelOf(tag)}
          data={tags}
          value={chosen ? current : null}
          allowDeselect={false}
          onChange={(wanted) => props.onChange(initialValue(options[tags.indexOf(wanted ?? '')] ?? {}))}
        />
        {chosen && <Properties {...props} schema={withoutProperties(chosen, [tag])} />}
      </Stack>
    </Nested>
  );
}

export function Properties({ schema, value, onChange, path }: FieldProps) {
  const { Field, issues } = useForm();
  const fields = fieldsOf(value);
  const [filledAtFirst] = useState(Object.keys(fields));
  const [showsAll, setShowsAll] = useState(false);
  const all = Object.entries(schema.properties ?? {});
  const matters = (name: string, index: number) =>
    index < (path === '' ? ALWAYS_SHOWN : ALWAYS_SHOWN_NESTED) ||
    schema.required?.includes(name) ||
    filledAtFirst.includes(name) ||
    issues.some((issue) => issue.path?.startsWith(pathBelow(path, name)));
  const shown = showsAll || all.length <= MOST_AT_FIRST ? all : all.filter(([name], index) => matters(name, index));
  if (all.length === 0) return null;

  return (
    <Stack gap="md">
      {shown.map(([name, field]) => (
        <Field
          key={name}
          schema={field}
          path={pathBelow(path, name)}
          label={field.title ?? labelOf(name)}
          isRequired={schema.required?.includes(name)}
          value={Object.hasOwn(fields, name) ? fields[name] : undefined}
          onChange={(changed) => onChange(withField(value, name, changed))}
        />
      ))}
      {shown.length < all.length && (
        <Group>
          <Button variant="default" leftSection={<ChevronDown />} onClick={() => setShowsAll(true)}>
            {counted(all.length - shown.length, 'more field')}
          </Button>
        </Group>
      )}
    </Stack>
  );
}

/** Sets fields off under their object's name. An object that may be left out has a switch for that. */
export function Nested({ children, ...props }: FieldProps & { children: ReactNode }) {
  const { schema, value, path, label, hidesLabel, isRequired, onChange } = props;
  const { required: _, ...input } = useInputProps(props);
  if (path === '' || hidesLabel) return children;
  const isThere = isRequired || (value !== undefined && value !== null);
  const fresh = () => initialValue({ ...schema, default: schema.default ?? undefined }) ?? {};
  return (
    <Box component="fieldset" aria-label={label} m={0} p={0} bd={0} miw={0}>
      {isRequired ? (
        <Input.Wrapper {...input} labelElement="div" />
      ) : (
        <Switch
          {...input}
          checked={isThere}
          onChange={({ target }) => onChange(target.checked ? fresh() : undefined)}
        />
      )}
      {isThere && (
        <Box mt="xs" pl="md" style={{ borderLeft: '2px solid var(--line)' }}>
          {children}
        </Box>
      )}
    </Box>
  );
}
