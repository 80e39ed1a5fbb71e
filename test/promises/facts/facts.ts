/** One thing that a user's program may rely on, such as `['stepwell run', '--input']`. A word has no space. */
export type Fact = [subject: string, word: string];

/** The one word that may go, and may not come. Its subject is `WHOLE > FIELD`, or `WHOLE > FIELD.FIELD` and so on. */
export const REQUIRED = 'required';

export type Surface = Map<string, Set<string>>;

export function surfaceOf(facts: Iterable<Fact>): Surface {
  const surface: Surface = new Map();
  for (const [subject, word] of facts) surface.set(subject, (surface.get(subject) ?? new Set()).add(word));
  return surface;
}

/** A line for each subject. */
export function formatSurface(surface: Surface): string {
  return [...surface]
    .map(([subject, words]) => `${subject} :: ${[...words].sort().join(' ')}\n`)
    .sort()
    .join('');
}

export function parseSurface(text: string): Surface {
  const lines = text.split(/\r?\n/).filter(Boolean);
  return new Map(
    lines.map((line) => line.split(' :: ')).map(([subject = '', words = '']) => [subject, new Set(words.split(' '))]),
  );
}

/** What would stop a program that was written against `promised`, a line for each. */
export function breaksOf(promised: Surface, present: Surface): string[] {
  const lost = [...promised].flatMap(([subject, words]) =>
    [...words]
      .filter((word) => word !== REQUIRED && !present.get(subject)?.has(word))
      .map((word) => `${subject} has lost ${word}`),
  );
  const demanded = [...present]
    .filter(([subject, words]) => words.has(REQUIRED) && !promised.get(subject)?.has(REQUIRED))
    .filter(([subject]) => promised.has(subject.replace(/( > |\.)[^.>]*$/, '')))
    .map(([subject]) => `${subject} has become required`);
  return [...lost, ...demanded];
}
