// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the formats' own placeholders
import { StepwellError } from '@stepwell/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, RUNS } from '../../../../test/support/damaged-text.ts';
import { checkPipeline, checkUpload } from '../check.ts';
import { contextRoot, parseValue, selectRoot, variableRoot } from '../manifest/placeholders.ts';
import { parseTemplate } from '../pipelines/expression.ts';
import { expand } from '../score/placeholders.ts';
import { uploadOf } from './upload.ts';

const fileOf = (text) => uploadOf({ files: { 'file.yaml': text } });

function readPlaceholders(text) {
  const roots = { var: variableRoot, context: contextRoot, select: selectRoot('a.b#c', { class: 'b', id: 'c' }) };
  const site = { roots, placeOf: () => ({}), issues: [], module: 'id' };
  const expression = parseValue(text, [], site);
  return site.issues.length === 0 ? expression : undefined;
}

const MANIFEST = `workloads:
  web:
    resources: { db: { type: a, id: b, params: { c: ["\${shared.d.outputs.e}"] } } }
    outputs: { F: "\${resources.db.outputs.f}" }
shared: { d: { type: a } }
`;

const SCORE = `apiVersion: score.dev/v1b1
metadata: { name: shop }
containers:
  web:
    image: .
    variables: { A: "\${resources.db.a}" }
    files: [{ target: /a, content: "\${metadata.name}" }]
    before: { job: { ready: started } }
  job: { image: b, volumes: { /b: { source: "\${resources.db}" } } }
resources: { db: { type: disk, id: one } }
`;

const PIPELINE = `name: A
on: { pipeline_call: { inputs: { b: { default: c } } } }
jobs:
  d: { steps: [{ id: e, uses: actions/stepwell/log, with: { message: "\${{ inputs.b }}" } }] }
  f: { needs: d, if: needs.d.status, steps: [{ uses: actions/stepwell/fail }] }
`;

/** Each reader with a text that it accepts. */
const READERS = {
  placeholders: [
    readPlaceholders,
    "$\\{ ${var.a\\.b} ${context.env_id} {{secret:a:b}} ${select.consumers('a.@#@').outputs.b}",
  ],
  "Score's placeholders": [
    (text) => expand(text, { metadata: { name: 'a', b: { 'c.d': [1] } }, resources: { db: {} } }),
    '$$ $${a} ${metadata.b.c\\.d} ${resources.db.host}',
  ],
  'pipeline expressions': [
    (text) => parseTemplate(text, () => undefined),
    "a ${{ !(b.c[0] == 'd''e') && join(f, ',') || -1.5 <= g }} h",
  ],
  manifests: [(text) => checkUpload(fileOf(text)), MANIFEST],
  'Score files': [(text) => checkUpload(fileOf(text)), SCORE],
  pipelines: [(text) => checkPipeline(fileOf(text)), PIPELINE],
};

test.each(Object.entries(READERS))('damaged %s give a result or an error of ours', async (_, [read, example]) => {
  expect(await read(example)).toBeDefined();
  async function attempt(text) {
    try {
      await read(text);
    } catch (error) {
      if (!(error instanceof StepwellError)) throw error;
    }
  }
  await fc.assert(fc.asyncProperty(damaged(example), attempt), { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 4) });
  expect(Object.keys(Object.prototype)).toEqual([]);
});
