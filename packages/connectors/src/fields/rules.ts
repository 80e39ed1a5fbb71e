import type { z } from 'zod';

export function refuse(context: z.RefinementCtx, field: string | string[], message: string): void {
  context.addIssue({ code: 'custom', path: [field].flat(), message });
}

/** For `superRefine`: one of `fields` is given, and no more. */
export function exactlyOneOf<Field extends string>(fields: readonly [Field, ...Field[]]) {
  return (input: Partial<Record<Field, unknown>>, context: z.RefinementCtx): void => {
    atMostOneOf(fields)(input, context);
    if (fields.some((field) => input[field] !== undefined)) return;
    const [first, ...others] = fields;
    refuse(context, first, `is required, unless ${others.join(' or ')} is given`);
  };
}

/** For `superRefine`: no two of `fields` are given. */
export function atMostOneOf<Field extends string>(fields: readonly Field[]) {
  return (input: Partial<Record<Field, unknown>>, context: z.RefinementCtx): void => {
    const [first, ...others] = fields.filter((field) => input[field] !== undefined);
    for (const field of others) refuse(context, field, `cannot go with ${first}`);
  };
}

/** The fields that an action must have, and those that it may have. */
export type Actions<Field extends string> = Record<string, { needs: Field[]; takes: Field[] }>;

/** For `superRefine`: the input has the fields of its `action`, and none that belong only to other actions. */
export function fitsAction<Field extends string>(actions: Actions<Field>) {
  const fields = new Set(Object.values(actions).flatMap(({ needs, takes }) => [...needs, ...takes]));
  return (input: { action: string } & Partial<Record<Field, unknown>>, context: z.RefinementCtx): void => {
    const { needs = [], takes = [] } = actions[input.action] ?? {};
    for (const field of fields) {
      const isGiven = input[field] !== undefined;
      if (needs.includes(field)) {
        if (!isGiven) refuse(context, field, `is required for ${input.action}`);
      } else if (isGiven && !takes.includes(field)) refuse(context, field, `does not go with ${input.action}`);
    }
  };
}

/** Picks the named fields out of a connector's stored input, so that the rest of it need not be complete. */
export function pickFields(stored: Record<string, unknown>, shape: z.ZodRawShape): Record<string, unknown> {
  return Object.fromEntries(Object.entries(stored).filter(([name]) => Object.hasOwn(shape, name)));
}
