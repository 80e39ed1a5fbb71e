import { Calendar } from '@stepwell/calendar';
import { type Fields, InvalidInputError, isPlainObject, type Json } from '@stepwell/model';
import { fromContext, literal, mapOf } from '../graph/expression.ts';
import type { GraphNode, Operation } from '../graph/graph.ts';
import { asText } from '../graph/value.ts';
import type { Details, Workflow } from './details.ts';
import type { Vocabulary } from './language/properties.ts';
import { constantOf, termOf } from './language/terms.ts';
import { flagOf, type Written } from './language/written.ts';
import { objectionTo, parametersOf } from './workflows/parameters.ts';

const FIELDS = [
  ...['workflow', 'workflow_parameters', 'execution_arguments', 'since', 'until', 'timezone', 'recurrence', 'rrule'],
  ...['weekdays', 'count', 'default_enabled', 'stop_on_fail', 'stop_after_fail'],
];
/** These depend on when the schedule is made, so the flow that makes it works them out. */
const RELATIVE =
  /^(\+\s*\d+\s*(sec|second|min|minute|h|hour|d|day|w|week|mo|month|y|year)s?\s*)+$|^([01]?\d|2[0-3]):[0-5]\d$/;

/** A default schedule as a node, so that a plan shows its changes and it goes with the deployment. */
export function readSchedule(
  name: string,
  written: Written,
  details: Pick<Details, 'workflows' | 'dataTypes'>,
  { inputOf, findings }: Vocabulary,
): { node: GraphNode; checkTimes(): Promise<void> } {
  const { at } = written.only(FIELDS);
  const value = (...path: string[]): Json | undefined => {
    const field = written.get(...path);
    if (!field.isGiven) return undefined;
    return constantOf(termOf(field, inputOf)) ?? field.refuse('takes no function but get_input and concat');
  };
  const flag = (...path: string[]) => flagOf(value(...path)) ?? written.get(...path).flag();
  written.get('execution_arguments').only(['allow_custom_parameters', 'force', 'queue']);

  const workflow = written.get('workflow').requiredText() ?? 'install';
  const given = value('workflow_parameters') ?? {};
  const allowCustomParameters = flag('execution_arguments', 'allow_custom_parameters') ?? false;
  const objection = objectionTo(workflow, details);
  if (objection) written.get('workflow').refuse(objection);
  else if (!isPlainObject(given)) written.get('workflow_parameters').entries();
  else
    parametersOf(
      details.workflows[workflow] as Workflow,
      details,
      { given, allowsOthers: allowCustomParameters, at },
      findings,
    );

  const [count, since] = [value('count'), value('since') ?? written.get('since').refuse('is required')];
  if (count !== undefined && !(Number.isInteger(count) && Number(count) > 0))
    written.get('count').refuse('must be a whole number from 1 up');
  const repeats = { every: value('recurrence'), rrule: value('rrule'), daysOfWeek: value('weekdays') };
  const isOnce = Object.values(repeats).every((part) => part === undefined);
  if (isOnce && count !== 1) written.refuse('It needs recurrence or rrule, or count: 1');
  const times = {
    ...(isOnce ? { at: since } : { since, ...repeats }),
    until: value('until'),
    timezone: value('timezone'),
  };
  const rule: Fields = JSON.parse(JSON.stringify(times));

  const whenBusy = flag('execution_arguments', 'force') ? 'force' : 'queue';
  const schedule = {
    rule,
    count: count ?? null,
    enabled: flag('default_enabled') ?? true,
    workflow,
    parameters: given,
    allowCustomParameters,
    whenBusy,
    stopOnFail: flag('stop_on_fail') ?? flag('stop_after_fail') ?? false,
  };
  const place = { name: literal(name), project: fromContext('project_id'), environment: fromContext('env_id') };
  const keep = (wanted: Json): Operation => {
    const input = mapOf({ ...place, schedule: literal(wanted) });
    return { kind: 'flow', flow: 'blueprints/keep-schedule', input, repeatable: true, at };
  };
  const module = {
    operations: { save: keep(schedule as Json), remove: keep(null) },
    lifecycle: { create: ['save'], destroy: ['remove'] },
    revision: 'in its inputs',
  };
  const { rule: _, ...rest } = schedule;
  const inputs = Object.fromEntries(
    Object.entries({ ...rule, ...rest }).map(([key, part]) => [key, literal(part as Json)]),
  );
  return {
    node: { type: 'schedule', class: 'default', id: name, inputs, module, at },
    checkTimes: async () => (since === undefined ? undefined : checkRule(rule, written)),
  };
}

async function checkRule(rule: Fields, written: Written): Promise<void> {
  const standIns: Fields = { since: '2000-01-01', at: '2000-01-01', until: '9000-01-01' };
  const fixed = Object.entries(rule).map(([key, part]) => [
    key,
    (RELATIVE.test(asText(part)) && standIns[key]) || part,
  ]);
  try {
    await Calendar.of(Object.fromEntries(fixed), 0);
  } catch (error) {
    if (!(error instanceof InvalidInputError)) throw error;
    for (const { path = '', message } of error.issues ?? [{ message: error.message }])
      written.get({ every: 'recurrence', at: 'since', daysOfWeek: 'weekdays' }[path] ?? path).refuse(message);
  }
}
