import { type Issue, nameOfType, suggestion, wrongType } from '@stepwell/model';
import type { ErrorObject } from 'ajv';

const MOST_ERRORS = 100;
const RELATIONS: Record<string, string> = { '<=': 'at most', '<': 'less than', '>=': 'at least', '>': 'more than' };

/** Ajv's errors in the words that Stepwell's own schemas use, one for each fault. */
export function issuesOf(all: ErrorObject[]): Issue[] {
  let errors = all.slice(0, MOST_ERRORS);
  for (const choice of errors.filter(({ keyword }) => keyword === 'anyOf' || keyword === 'oneOf')) {
    const isOfChoice = ({ schemaPath, instancePath }: ErrorObject) =>
      schemaPath.startsWith(`${choice.schemaPath}/`) && `${instancePath}/`.startsWith(`${choice.instancePath}/`);
    const own = errors.filter(isOfChoice);
    if (own.length === 0) continue;
    // Ajv lists what each alternative wants. Those of the value's own type are what the user meant.
    const mistyped = own.filter(
      ({ keyword, instancePath }) => keyword === 'type' && instancePath === choice.instancePath,
    );
    const merged = { ...choice, keyword: 'type', params: { type: mistyped.flatMap(({ params }) => params.type) } };
    errors = errors.flatMap((error) => {
      if (error === choice) return mistyped.length === own.length ? [merged] : [];
      return mistyped.includes(error) ? [] : [error];
    });
  }
  return errors.map(toIssue);
}

function toIssue(error: ErrorObject): Issue {
  const { instancePath, params } = error;
  const keys = instancePath
    .split('/')
    .slice(1)
    .map((part) => part.replaceAll('~1', '/').replaceAll('~0', '~'));
  const field = params.missingProperty ?? params.additionalProperty;
  return { path: [...keys, ...(field === undefined ? [] : [field])].join('.'), message: messageOf(error) };
}

function messageOf({ keyword, params, data, parentSchema, message = 'is not valid' }: ErrorObject): string {
  const format = ['format', 'pattern'].includes(keyword) && parentSchema?.format;
  if (format) return `must be a valid ${format === 'uri' ? 'URL' : format}`;
  if (params.comparison) return `must be ${RELATIONS[params.comparison]} ${params.limit}`;
  switch (keyword) {
    case 'required':
      return 'is required';
    case 'additionalProperties':
      return `is not a known field${suggestion(params.additionalProperty, Object.keys(parentSchema?.properties ?? {}))}`;
    case 'type':
      return wrongType([params.type].flat().map(nameOfType), data);
    case 'enum':
      return `must be one of: ${params.allowedValues.map((value: unknown) => JSON.stringify(value)).join(', ')}`;
    case 'const':
      return `must be ${JSON.stringify(params.allowedValue)}`;
    case 'minLength':
    case 'minItems':
      return params.limit === 1 ? 'must not be empty' : message.replace('NOT have fewer than', 'have at least');
    default:
      return message.replace('NOT have more than', 'have at most').replace('NOT', 'not');
  }
}
