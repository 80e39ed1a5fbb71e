import { type Fields, InvalidInputError, type Json, suggestion } from '@stepwell/model';
import { mapOf, type Place } from '../../graph/expression.ts';
import { own } from '../../plan/node.ts';
import type { Details, Workflow } from '../details.ts';
import { fill, schemaOf } from '../language/properties.ts';
import { constantOf, entriesOf, termOf } from '../language/terms.ts';
import { type Findings, Written } from '../language/written.ts';

/** Why a workflow cannot be started, whatever its parameters. */
export function objectionTo(name: string, { workflows }: Pick<Details, 'workflows'>): string | undefined {
  const workflow = own(workflows, name);
  if (!workflow) return `The blueprint has no workflow "${name}"${suggestion(name, Object.keys(workflows))}`;
  if (!('unsupported' in workflow)) return undefined;
  return `The workflow ${name} (${workflow.at.file}:${workflow.at.line}) cannot be started: ${workflow.unsupported}`;
}

export function workflowOf(name: string, details: Details): Workflow {
  const objection = objectionTo(name, details);
  if (objection) throw new InvalidInputError(objection);
  return details.workflows[name] as Workflow;
}

interface Call {
  given: Fields;
  allowsOthers: boolean;
  at?: Place;
}

/** The given parameters, checked, with the defaults. They are data: nothing in them is taken for a function. */
export function parametersOf(
  { parameters }: Workflow,
  { dataTypes }: Pick<Details, 'dataTypes'>,
  { given, allowsOthers, at }: Call,
  findings: Findings,
): Fields {
  const open = (value: unknown) => new Written(value as Json, (path) => at ?? { path: path[0] }, findings);
  const vocabulary = { dataTypes: new Map(open(dataTypes).entries()), findings };
  const filling = { at, noun: 'parameter', allowsOthers };
  const values = fill(schemaOf(open(parameters).entries()), entriesOf(termOf(open(given))), filling, vocabulary);
  return constantOf(mapOf(values)) as Fields;
}
