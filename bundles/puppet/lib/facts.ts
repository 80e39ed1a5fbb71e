import { InvalidInputError } from 'stepwell/flow';

type Values = Record<string, unknown>;

/** Facts as the variables from which Facter reads them. `own` go under `stepwell_`, which `facts` may not. */
export function factVariables(facts: Values, ...own: Values[]): Record<string, string> {
  const given = flatten(facts, []);
  const reserved = given.find(({ name }) => /^stepwell(_|$)/.test(name));
  if (reserved) throw new InvalidInputError(`The fact ${reserved.name} is Stepwell's to set. Pass it in context`);

  const origins = new Map<string, string>();
  const all = [...given, ...own.flatMap((values) => flatten(values, ['stepwell']))];
  for (const { name, origin } of all) {
    if (origins.has(name))
      throw new InvalidInputError(`${origins.get(name)} and ${origin} would both be the fact ${name}`);
    origins.set(name, origin);
  }
  return Object.fromEntries(all.map(({ name, value }) => [`FACTER_${name}`, value]));
}

function flatten(value: unknown, keys: string[]): { name: string; origin: string; value: string }[] {
  if (value === null || value === undefined) return [];
  if (typeof value === 'object') return Object.entries(value).flatMap(([key, inner]) => flatten(inner, [...keys, key]));
  // Facter lower-cases a name, and overlooks a variable with any other character in it.
  return [{ name: keys.join('_').toLowerCase().replace(/\W/g, '_'), origin: keys.join('.'), value: String(value) }];
}
