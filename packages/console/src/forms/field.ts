import type { Issue } from '@stepwell/model';
import { type ComponentType, createContext, use } from 'react';
import type { Schema } from './schema.ts';

export interface FieldProps {
  schema: Schema;
  value: unknown;
  /** Undefined leaves the field out. */
  onChange(value: unknown): void;
  /** Dotted, as in the server's issues. */
  path: string;
  label: string;
  /** In a list, the row says what it is. */
  hidesLabel?: boolean;
  isRequired?: boolean;
}

export interface FormSettings {
  issues: Issue[];
  /** The whole value of the form. */
  root: unknown;
  /** Controls of their own, by path. `*` stands for a place in a list. */
  controls: Record<string, ComponentType<FieldProps>>;
  /** Shows any field. Lists and objects get it from here, since it is made of them. */
  Field: ComponentType<FieldProps>;
}

export const FormContext = createContext<FormSettings>({
  issues: [],
  root: undefined,
  controls: {},
  Field: () => null,
});

export function useForm(): FormSettings {
  return use(FormContext);
}

/** What every input is given: its label, description and error. */
export function useInputProps({ schema, path, label, hidesLabel, isRequired }: FieldProps) {
  const error = useForm().issues.find((issue) => issue.path === path)?.message;
  // A form has no null to type: a field is emptied, or switched off.
  const description = schema.description?.replaceAll('`', '').replace('Null:', 'Without it:');
  const named = hidesLabel ? { 'aria-label': label } : { label, description };
  return { ...named, error, required: isRequired };
}

export function pathBelow(path: string, name: string | number): string {
  return path === '' ? String(name) : `${path}.${name}`;
}
