import fc from 'fast-check';

export const KINDS = ['steps', 'child', 'locked'];
export const LOCKS = 4;

/** The rounds of a run: in each, some calls arrive within a second and one fault strikes. Every fault takes its turn. */
export function planRounds({ seed, calls, faults, longestFaultMs }, faultNames) {
  let draws = 0;
  const draw = (arbitrary) => fc.sample(arbitrary, { seed: seed * 100_003 + draws++, numRuns: 1, unbiased: true })[0];
  const call = fc.record({ kind: fc.constantFrom(...KINDS), atMs: fc.nat(1000), choice: fc.nat(999) });
  const fault = fc.record({ atMs: fc.nat(500), lastsMs: fc.nat(longestFaultMs), choice: fc.nat(999) });

  const rounds = [];
  for (let names = []; rounds.length < (faults ?? faultNames.length); ) {
    if (names.length === 0) names = draw(fc.shuffledSubarray(faultNames, { minLength: faultNames.length }));
    rounds.push({ fault: { name: names.pop(), ...draw(fault) }, calls: [] });
  }
  for (let number = 0; number < calls; number++)
    rounds[number % rounds.length].calls.push({ key: `call-${number}`, ...draw(call) });
  return rounds;
}
