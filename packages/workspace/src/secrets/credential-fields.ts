import {
  changeAt,
  type Fields,
  InvalidInputError,
  MASK,
  mapStrings,
  replaceUnsignedReferences,
  type TaskType,
} from '@stepwell/model';

const PASSWORD_IN_URL = /^([a-z][a-z\d+.-]{0,30}:\/\/[^\s/:@]{0,256}:)([^\s/]{1,1024})(?=@)/i;

/** What stands in an object of credentials without being one. Masking these would blot out ordinary output. */
const BESIDE_CREDENTIALS = /^(region|cloud|type|project_id|client_email|universe_domain|\w+_ur[il])$/;

type Credentialed = Pick<TaskType, 'secretFields'>;

/** Copies a task's input with each credential that is written out in it passed through `change`. */
function mapCredentials(task: Credentialed, input: Fields, change: (credential: string) => string): Fields {
  // What only names a secret is no credential.
  const changeUnlessReference = (text: string) =>
    replaceUnsignedReferences(text, () => '').replace(/^(Bearer|Basic|token) /i, '') === '' ? text : change(text);
  const changeValues = (value: unknown): unknown => {
    if (typeof value === 'string') return changeUnlessReference(value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(changeValues);
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, BESIDE_CREDENTIALS.test(key) ? inner : changeValues(inner)]),
    );
  };
  const withFields = task.secretFields.reduce((changed, path) => changeAt(changed, path, changeValues), input);
  return mapStrings(withFields, (text) =>
    text.replace(PASSWORD_IN_URL, (_, before, password) => `${before}${changeUnlessReference(password)}`),
  );
}

export function maskCredentials(task: Credentialed, input: Fields): Fields {
  return mapCredentials(task, input, () => MASK);
}

export function credentialsIn(task: Credentialed, input: Fields): string[] {
  const found: string[] = [];
  mapCredentials(task, input, (credential) => {
    found.push(credential, credential.replace(/^(Bearer|Basic|token) /i, ''), safelyDecoded(credential));
    return credential;
  });
  return found;
}

export function secretNamesIn(input: Fields): string[] {
  const names = new Set<string>();
  replaceUnsignedReferences(input, ({ name }) => {
    names.add(name);
    return name;
  });
  return [...names];
}

/** Where the given input is what a reader was shown, the stored value stays. */
export function unmask(given: unknown, stored: unknown, shown: unknown, path: string): unknown {
  if (given === shown) return stored;
  if (typeof given === 'string' && given.includes(MASK)) {
    throw new InvalidInputError(`${path} is masked, and there is no value to keep. Give the credential itself`);
  }
  if (typeof given !== 'object' || given === null) return given;
  const inner = (value: unknown, key: string) => Reflect.get(Object(value), key);
  const entries = Object.entries(given).map(([key, value]) => [
    key,
    unmask(value, inner(stored, key), inner(shown, key), path ? `${path}.${key}` : key),
  ]);
  return Array.isArray(given) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

function safelyDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
