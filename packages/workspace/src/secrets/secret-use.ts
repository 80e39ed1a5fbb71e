import { type Fields, InvalidInputError, isPlainObject, type SecretReference } from '@stepwell/model';
import type { ExecutionHead } from '@stepwell/store';
import { type AuditSubject, audit } from '../audit.ts';
import { requireRecord } from '../records/read.ts';
import type { Scope } from '../scope.ts';
import type { HostLimit } from './allowed-hosts.ts';
import { mainFieldOf, UNMASKED_FIELDS } from './kinds.ts';
import { Masker } from './masker.ts';
import type { Secret } from './secret-spec.ts';
import { referencedSecret, valuesOf } from './secret-values.ts';
import { sessionOf } from './session-keys.ts';

type Replacer<Value> = (value: Value, replace: (found: SecretReference) => string) => Value;

/** The secrets that one task uses: it resolves their references, and knows what to mask and where they may go. */
export class SecretUse {
  readonly masker = new Masker();
  readonly limits: HostLimit[] = [];
  readonly #scope: Scope;
  readonly #loaded = new Map<string, { secret?: Secret; values: Fields }>();
  readonly #caller?: ExecutionHead;
  readonly #used: AuditSubject[] = [];

  /** `caller` is the flow whose task it is, to which a feature may have handed secrets of its own. */
  constructor(scope: Scope, caller?: ExecutionHead) {
    this.#caller = caller;
    this.#scope = scope;
  }

  /** `authority` says whose right it is: the actor's, or that of whoever saved the record that holds the references. */
  async resolve<Value>(value: Value, replacer: Replacer<Value>, authority: 'actor' | 'record'): Promise<Value> {
    const names = new Set<string>();
    replacer(value, ({ name }) => {
      names.add(name);
      return name;
    });
    if (names.size === 0) return value;
    for (const name of names) await this.#load(name, authority);
    return replacer(value, (reference) => this.#textOf(reference));
  }

  /** Notes the use of a record that holds credentials itself. */
  note(subject: AuditSubject): void {
    this.#used.push(subject);
  }

  get isEmpty(): boolean {
    return this.#used.length === 0;
  }

  async audit(scope: Scope, detail: Fields): Promise<void> {
    for (const subject of this.#used) await audit(scope, 'use', subject, detail);
  }

  async #load(name: string, authority: 'actor' | 'record'): Promise<void> {
    const scope = this.#scope;
    if (authority === 'actor' && (await this.#loadFromFeature(name))) return;
    const secret: Secret =
      authority === 'actor' ? await requireRecord(scope, 'secret', name, 'use') : await referencedSecret(scope, name);
    if (this.#loaded.has(name)) return;
    const { kind, allowedHosts } = secret.spec;
    const { _env, _envAsFiles, ...values } =
      kind === 'cloudAccount' ? await sessionOf(scope, secret) : await valuesOf(scope, secret);
    for (const [field, value] of Object.entries(values)) if (!UNMASKED_FIELDS.includes(field)) this.#mask(value);
    this.#loaded.set(name, { secret, values });
    this.limits.push({ name: secret.name, allowedHosts });
    this.note(secret);
  }

  async #loadFromFeature(name: string): Promise<boolean> {
    for (const { secretValues } of this.#scope.workspace.features) {
      const values = this.#caller && (await secretValues?.(this.#scope, name, this.#caller));
      if (!values) continue;
      for (const value of Object.values(values)) this.#mask(value);
      this.#loaded.set(name, { values });
      return true;
    }
    return false;
  }

  #mask(value: unknown): void {
    this.masker.add(asText(value));
    // A service account is a JSON file, whose key is the part that matters.
    const key = /"private_key"\s*:\s*("[^"]+")/.exec(asText(value))?.[1];
    try {
      if (key) this.masker.add(JSON.parse(key));
    } catch {
      // It has real line breaks, so its lines are masked already.
    }
  }

  #textOf({ name, field }: SecretReference): string {
    const { secret, values } = this.#loaded.get(name) as { secret?: Secret; values: Fields };
    const chosen =
      field || (values.cloud === 'gcp' ? 'serviceAccount' : secret && mainFieldOf(secret.spec.kind, values));
    if (chosen === undefined) return JSON.stringify(values);
    if (Object.hasOwn(values, chosen)) return asText(values[chosen]);
    throw new InvalidInputError(
      `The secret "${name}" has no field "${chosen}". It has: ${Object.keys(values).join(', ')}`,
    );
  }
}

function asText(value: unknown): string {
  return isPlainObject(value) || Array.isArray(value) ? JSON.stringify(value) : String(value);
}
