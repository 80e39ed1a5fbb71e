import type { RuleSpec } from '../records/module-spec.ts';

export interface Rule extends RuleSpec {
  name: string;
  /** Of its module. */
  resourceType?: string;
}

/** The environment, as rules and placeholders see it. */
export interface Whereabouts {
  projectId: string;
  envId: string;
  envTypeId: string;
}

/** A rule that names the resource's id beats any that does not. */
const WEIGHTS = { resourceId: 8, envId: 4, projectId: 2, envTypeId: 1 } as const;
const CRITERIA = Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[];

const criteriaOf = (rule: Rule) => CRITERIA.filter((field) => rule[field] !== undefined);
const weightOf = (rule: Rule) => criteriaOf(rule).reduce((sum, field) => sum + WEIGHTS[field], 0);

/** Two rules with the same one could not be told apart. */
export function signatureOf(rule: Omit<Rule, 'name'>): string {
  return JSON.stringify([rule.resourceType, rule.resourceClass ?? 'default', CRITERIA.map((field) => rule[field])]);
}

/** Those that hold in an environment, the most specific first. */
export function rulesFor(rules: Rule[], where: Whereabouts): Rule[] {
  const fields = Object.keys(where) as (keyof Whereabouts)[];
  return rules
    .filter((rule) => fields.every((field) => rule[field] === undefined || rule[field] === where[field]))
    .sort((a, b) => weightOf(b) - weightOf(a));
}

/** `rules` are those of the node's type, as `rulesFor` orders them. */
export function chooseRule(
  rules: Rule[],
  node: { class: string; id: string },
): { rule: Rule; why: string } | undefined {
  const [rule, next] = rules.filter(
    ({ resourceClass = 'default', resourceId = node.id }) => resourceClass === node.class && resourceId === node.id,
  );
  if (!rule) return undefined;
  const matched = criteriaOf(rule).map((field) => `${field} ${rule[field]}`);
  const reach = matched.length > 0 ? `matches ${matched.join(' and ')}` : 'holds everywhere';
  return { rule, why: `the rule "${rule.name}" ${reach}${next ? `, and is more specific than "${next.name}"` : ''}` };
}
