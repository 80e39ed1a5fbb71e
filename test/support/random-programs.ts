import fc from 'fast-check';

/**
 * Flows made of tasks, races, errors and cancels, whose result does not depend on timing.
 * They need `ok(name)`, `bad(name)` and `never()`, each of which runs a task.
 */
export const randomProgram = fc
  .letrec((tie) => ({
    step: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.nat(99).map((n) => `ok('t${n}')`),
      fc.nat(99).map((n) => `bad('t${n}')`),
      fc.nat(20).map((n) => `self.sleep('${n}ms').then(() => 'slept')`),
      fc.constant('(async () => { throw new RangeError("own") })()'),
      fc.tuple(tie('step'), tie('step')).map(([a, b]) => `(async () => [await ${a}, await ${b}])()`),
      fc
        .array(tie('step'), { minLength: 1, maxLength: 3 })
        .map((steps) => `Promise.all([${steps.map((step) => `settled(${step})`)}])`),
      tie('step').map((step) => `Promise.race([${step}, never()])`),
      tie('step').map((step) => `(async () => { try { return await ${step} } catch (error) { return error.name } })()`),
      fc
        .tuple(tie('step'), tie('step'))
        .map(([a, b]) => `(async () => { try { return await ${a} } finally { await settled(${b}) } })()`),
    ),
    program: fc.tuple(
      fc.array(tie('step'), { minLength: 2, maxLength: 4 }),
      fc.constantFrom('', "self.cancel('by itself')", "self.fail('by itself')", "await bad('last')"),
    ),
  }))
  .program.map(
    ([steps, ending]) => `const settled = (promise) => promise.catch((error) => error.name);
    const results = [];
    try {
      ${steps.map((step) => `results.push(await settled(${step}));`).join('\n')}
      ${ending};
    } finally {
      results.push(await ok('cleanup'));
      self.setOutput('results', results);
    }`,
  );
