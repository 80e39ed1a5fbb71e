import { formatIssues, LimitExceededError, SchemaValidationError } from '@stepwell/model';
import type { ValidateFunction } from 'ajv';
import { LRUCache } from 'lru-cache';
import { issuesOf } from './json-schema-issues.ts';
import { createWatchdog } from './watchdog.ts';

const VALIDATION_MS = 2000;

/** Checks values against users' JSON Schemas. */
export class SchemaValidator {
  readonly #compiled = new LRUCache<string, ValidateFunction>({ max: 500 });
  readonly #watchdog = createWatchdog(process);

  /** Throws Ajv's own error if the schema is not valid. */
  async compile(schema: object): Promise<ValidateFunction> {
    const text = JSON.stringify(schema);
    const validate = this.#compiled.get(text) ?? (await compileSchema(JSON.parse(text)));
    this.#compiled.set(text, validate);
    return validate;
  }

  /** Gives a copy of the value with the defaults filled in, or throws SchemaValidationError with an issue per field. */
  async check(schema: object, value: unknown, label: string): Promise<unknown> {
    const validate = await this.compile(schema);
    const copy = structuredClone(value ?? Reflect.get(schema, 'default') ?? value);
    const tooSlow = () => new LimitExceededError(`${label}: checking it took over 2 s. Look at the schema's patterns`);
    if (this.#watchdog(VALIDATION_MS, tooSlow, () => validate(copy))) return copy;
    const issues = issuesOf(validate.errors ?? []);
    throw new SchemaValidationError(`${label}: ${formatIssues(issues)}`, { issues });
  }
}

async function compileSchema({ $schema, ...schema }: Record<string, unknown>): Promise<ValidateFunction> {
  const [{ Ajv }, { Ajv2020 }, formats] = await Promise.all([
    import('ajv'),
    import('ajv/dist/2020.js'),
    import('ajv-formats'),
  ]);
  const isDraft7 = /draft-0[4-7]/.test(String($schema));
  const options = {
    allErrors: true,
    useDefaults: true,
    verbose: true,
    strict: false,
    logger: false,
    ownProperties: true,
  } as const;
  // An instance of its own, since Ajv keeps each schema that it has seen, and two users' `$id`s must not meet.
  const ajv = new (isDraft7 ? Ajv : Ajv2020)({
    ...options,
    validateSchema: false,
    meta: false,
    code: { regExp: lenientRegExp },
  });
  formats.default(ajv);
  // Zod's own rule for a URL, which takes what people type, such as accents in a path.
  ajv.addFormat('uri', (text: string) => URL.canParse(text));
  return ajv.compile(schema);
}

/** A pattern from Zod was written without the `u` flag, under which some escapes are errors. */
function lenientRegExp(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return new RegExp(pattern);
  }
}
lenientRegExp.code = 'lenientRegExp';
