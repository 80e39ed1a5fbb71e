import fc from 'fast-check';

export const RUNS = {
  seed: Number(process.env.STEPWELL_FAULT_SEED ?? 1),
  numRuns: Number(process.env.STEPWELL_FUZZ_RUNS ?? 400),
};

export const splinter = fc.oneof(
  fc.constantFrom(...'\0\r\n\t "\'\\%&*!:;,.=@#<>[]{}-/\uFEFF\u2028', '\ud800', '__proto__', 'constructor', 'null'),
  fc.constantFrom('9'.repeat(400), '1e999', '['.repeat(2000), '\n---\n', '*s', '!!binary ', '!!set ', '? '),
  fc.string({ unit: 'binary', maxLength: 6 }),
);

/** The example with a few pieces cut out, put in or repeated. */
export function damaged(example) {
  const edit = fc.record({ at: fc.nat(example.length), cut: fc.nat(8), put: fc.option(splinter) });
  const apply = (text, { at, cut, put }) =>
    text.slice(0, at) + (put ?? text.slice(at, at + cut).repeat(3)) + text.slice(at + cut);
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => edits.reduce(apply, example));
}
