import { isFields, keysOf, pathOf, valueAt } from './paths.ts';

export interface Finding {
  message: string;
  path: string;
  current_value?: unknown;
  expected_value?: unknown;
  /** Seconds since the epoch. */
  timestamp: number;
}

export interface AuditResult {
  status: 'succeed' | 'succeed_with_warnings' | 'failed';
  warnings: Finding[];
  errors: Finding[];
}

/** Only what the golden configuration names is looked at. `unused` are the exclusions that met nothing. */
export function compare(
  golden: unknown,
  reported: unknown,
  exclude: string[],
): { result: AuditResult; unused: string[] } {
  const exclusions = exclude.map((path) => ({ path, keys: keysOf(path), isUsed: false }));
  const [warnings, errors]: [Finding[], Finding[]] = [[], []];

  function visit(expected: unknown, current: unknown, keys: string[]): void {
    const path = pathOf(keys);
    const note = (findings: Finding[], message: string) =>
      void findings.push({
        message,
        path,
        current_value: current,
        expected_value: expected,
        timestamp: Date.now() / 1000,
      });
    const within = exclusions.filter((exclusion) =>
      keys.every((key, depth) => exclusion.keys[depth] === key || exclusion.keys[depth] === '*'),
    );
    const exact = within.filter((exclusion) => exclusion.keys.length === keys.length);
    if (exact.length > 0) {
      for (const exclusion of exact) exclusion.isUsed = true;
      note(warnings, `Value with path: ${path} has been manually excluded from audit`);
      return;
    }

    const isSameKind = kindOf(expected) === kindOf(current);
    const inner = keysWithin(expected, isSameKind ? current : undefined);
    // What is missing as a whole is one error, unless a part of it may be excused.
    if (isSameKind ? kindOf(expected) !== 'simple value' : within.length > 0 && inner.length > 0) {
      for (const key of inner)
        visit(valueAt(expected, key), isSameKind ? valueAt(current, key) : undefined, [...keys, key]);
    } else if (current === undefined) note(errors, `Value with path: ${path} is missing`);
    else if (expected === undefined) note(errors, `List item with path: ${path} is not expected`);
    else if (!isSameKind) note(errors, `Value with path: ${path} is a ${kindOf(current)}, not a ${kindOf(expected)}`);
    else if (current !== expected) {
      // Without quotes, 1 and "1" would read alike.
      const show = typeof current === typeof expected ? String : JSON.stringify;
      note(errors, `Simple typed value: ${show(current)} is different than expected: ${show(expected)}`);
    }
  }

  visit(golden, reported, ['golden_config']);
  const status = errors.length > 0 ? 'failed' : warnings.length > 0 ? 'succeed_with_warnings' : 'succeed';
  return {
    result: { status, warnings, errors },
    unused: exclusions.filter(({ isUsed }) => !isUsed).map(({ path }) => path),
  };
}

function kindOf(value: unknown): string {
  if (value === undefined) return 'nothing';
  return Array.isArray(value) ? 'list' : isFields(value) ? 'dictionary' : 'simple value';
}

/** A dictionary may have more keys than are expected, but a list may not have more items. */
function keysWithin(expected: unknown, current: unknown): string[] {
  if (!Array.isArray(expected)) return isFields(expected) ? Object.keys(expected) : [];
  const length = Math.max(expected.length, Array.isArray(current) ? current.length : 0);
  return Array.from({ length }, (_, index) => String(index));
}
