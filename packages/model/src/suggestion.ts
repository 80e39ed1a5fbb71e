import { distance } from 'fastest-levenshtein';

/** ` (did you mean "x"?)` for the nearest known name, or nothing when none is near. */
export function suggestion(given: string, known: Iterable<string>): string {
  const plain = (name: string) => name.toLowerCase().replace(/[-_]/g, '');
  const typed = plain(given.slice(0, 100));
  const [nearest] = [...known]
    .map((name) => ({ name, edits: distance(typed, plain(name)) }))
    .filter(({ name, edits }) => edits <= Math.max(2, name.length / 3) || typed.startsWith(plain(name)))
    .sort((a, b) => a.edits - b.edits);
  return nearest ? ` (did you mean "${nearest.name}"?)` : '';
}
