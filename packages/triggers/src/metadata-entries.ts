import { type Fields, InvalidInputError, isPlainObject, parseInput, shorten, suggestion } from '@stepwell/model';
import { nameSchema, type ResourceDocument } from '@stepwell/workspace';
import { z } from 'zod';
import { scheduleSpec } from './schedules/schedule-spec.ts';
import { webhookSpec } from './webhooks/webhook-spec.ts';

/*
 * The records that `webhook:` and `schedule:` in a flow's metadata block stand for. The caller adds their project and
 * the place in the file.
 */

/** The field that tells each of the shipped schedulers. */
const SCHEDULER_BY_FIELD = new Map([
  ['cron', 'cron'],
  ['interval', 'recurring'],
  ['rrule', 'rrule'],
  ['every', 'rrule'],
  ['at', 'once'],
  ['time', 'daily'],
]);

const header = z.looseObject({ name: nameSchema.optional(), description: z.string().optional() });

/** `entry` is `true`, a webhook's fields, or a list of those. */
export function webhookDocuments(flowName: string, entry: unknown): ResourceDocument[] {
  return itemsOf('webhook', flowName, entry, (item, label) => {
    if (item === true) return {};
    if (isPlainObject(item)) return item;
    throw new InvalidInputError(`${label} must be true, or fields such as { auth: { type: github, secret: NAME } }`);
  }).map(({ name, description, fields, label }) => {
    const spec = { ...fields, flow: flowName };
    parseInput(webhookSpec, spec, `${label} is not valid`);
    return { kind: 'webhook', name, description, spec };
  });
}

/** `entry` is a cron expression, an interval, an RRULE, a scheduler's config, or a list of those. */
export function scheduleDocuments(flowName: string, entry: unknown): ResourceDocument[] {
  return itemsOf('schedule', flowName, entry, (item, label) => {
    if (isPlainObject(item)) return item;
    const config = typeof item === 'string' && configOf(item.trim());
    if (config) return config;
    throw new InvalidInputError(
      `${label} must be a cron expression, an interval such as 5m, a time such as '8:15', or fields such as ` +
        `{ time: '8:15', daysOfWeek: mon }, not ${shorten(JSON.stringify(item), 60)}`,
    );
  }).flatMap(({ name, description, fields: { scheduler, enabled, roles, ...config }, label }) => {
    const setting = `${name}.schedule`;
    const given = { flow: flowName, scheduler: scheduler ?? schedulerFor(config, label), setting, enabled, roles };
    const spec = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
    parseInput(scheduleSpec, spec, `${label} is not valid`);
    return [
      { kind: 'setting', name: setting, description: `When ${flowName} runs`, spec: { value: config } },
      { kind: 'schedule', name, description: description ?? summaryOf(config), spec },
    ];
  });
}

/** The first is named as its flow is, and later ones by their place, unless they say otherwise. */
function itemsOf(key: string, flowName: string, entry: unknown, expand: (item: unknown, label: string) => Fields) {
  if (entry === undefined || entry === null || entry === false) return [];
  const names = new Set<string>();
  return [entry].flat().map((item, index) => {
    const label = Array.isArray(entry) ? `${key} ${index + 1}` : key;
    const { name: chosen, description, ...fields } = parseInput(header, expand(item, label), `${label} is not valid`);
    if ('flow' in fields) throw new InvalidInputError(`${label} starts the flow that it stands in. Leave out "flow"`);
    const name = chosen ?? (index === 0 ? flowName : `${flowName}-${index + 1}`);
    if (names.has(name)) throw new InvalidInputError(`${label} has the name "${name}", and so has an earlier one`);
    names.add(name);
    return { name, description, fields, label };
  });
}

/** As it changes with the times, a sync then saves the schedule too, and so enables one that had finished. */
function summaryOf({ input: _, ...config }: Fields): string {
  return Object.entries(config)
    .map(([field, value]) => `${field}: ${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(', ')
    .slice(0, 2000);
}

/** Goes only by its look. The calendar then says what is wrong with a date or a time. */
function configOf(text: string): Fields | undefined {
  if (/FREQ=/i.test(text)) return { rrule: text };
  if (/^@|[*?]/.test(text)) return { cron: text };
  if (/^\d+([./-])\d+\1\d+/.test(text)) return { at: text };
  if (/^\d\d?(:\d\d|\s*[ap]\.?m\.?$)/i.test(text)) return { time: text };
  const [, interval] = /^(?:every\s+)?([\d.]+\s*[a-z].*)$/i.exec(text) ?? [];
  if (interval) return { interval };
  return text.split(/\s+/).length >= 5 ? { cron: text } : undefined;
}

function schedulerFor(config: Fields, label: string): string {
  for (const [field, scheduler] of SCHEDULER_BY_FIELD) if (field in config) return scheduler;
  const known = [...SCHEDULER_BY_FIELD.keys()];
  const hint = Object.keys(config)
    .map((field) => suggestion(field, known))
    .find(Boolean);
  throw new InvalidInputError(
    `${label} does not say when${hint ?? ''}. Give one of: ${known.join(', ')}, or scheduler`,
  );
}
