import { OPERATIONS } from '@stepwell/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rights } from './rights.ts';

const part = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 3 });
const permissions = fc.array(
  fc.record({ project: part('a', 'b'), type: part('flow', 'bundle', 'all'), operation: part('read', 'use') }),
  { maxLength: 4 },
);
const targets = ['a', 'b', 'c'].flatMap((project) =>
  ['flow', 'bundle', 'all', 'file'].flatMap((type) => [null, 'x'].map((bundle) => ({ project, type, bundle }))),
);

test('the filter for lists agrees with the check of one record', () => {
  const property = fc.property(permissions, (given) => {
    const rights = new Rights(given);
    for (const target of targets) {
      const reach = rights.reach('read', target.type);
      const isListed =
        reach === 'all' || reach.projects.includes(target.project) || (reach.bundled && target.bundle !== null);
      expect(isListed).toBe(rights.allows('read', target));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('permissions that one may give allow nothing that one is not allowed', () => {
  const property = fc.property(permissions, permissions, (own, given) => {
    const [giver, taker] = [new Rights(own), new Rights(given)];
    fc.pre(!giver.firstLacking(given));
    const gained = OPERATIONS.flatMap((operation) =>
      targets.filter((target) => taker.allows(operation, target) && !giver.allows(operation, target)),
    );
    expect(gained).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
