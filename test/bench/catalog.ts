/** How long the catalog takes to search 5,000 records, in process and on SQLite: tsx test/bench/catalog.ts */
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtInSecretProviders } from '@stepwell/connectors';
import { catalogFeature, catalogGraph, objectsFeature, searchCatalog } from '@stepwell/self-service';
import { Store } from '@stepwell/store';
import { KeyRing, newKeyEntry, parseKeys, type Scope, SYSTEM, saveRecord, setUp, Workspace } from '@stepwell/workspace';

const SCRIPT = `export default async ({ self }) => {\n${"  await self.connect('shop', { url: '/health' });\n".repeat(60)}};\n`;
const LISTING = { description: 'Keeps a part of the shop running', tags: ['shop'], owners: ['platform'] };
const SHELVES = [
  { type: 'flow', count: 1000, fields: { script: SCRIPT } },
  { type: 'catalog_entry', count: 4000, fields: { kind: 'service', provider: 'k8s', relations: ['catalog_entry-1'] } },
];

const folder = mkdtempSync(join(tmpdir(), 'stepwell-bench-'));
const logger = { debug() {}, info() {}, warn() {}, error() {} };
const store = await Store.open({ file: join(folder, 'stepwell.db') }, logger);
try {
  const keys = parseKeys(newKeyEntry(1), 'the benchmark');
  const features = [objectsFeature, catalogFeature];
  const workspace = new Workspace({
    store,
    logger,
    keys: new KeyRing(() => keys),
    taskTypes: [],
    secretProviders: builtInSecretProviders(),
    features,
  });
  await setUp(workspace);
  await workspace.write(SYSTEM, async (scope) => {
    for (const { type, count, fields } of SHELVES) {
      const given = { name: type, project: 'default', ...LISTING, ...fields };
      const { record } = await saveRecord(scope, workspace.recordType(type), { mode: 'create', fields: given });
      // Copies, since each flow that is saved is compiled.
      for (let number = 1; number < count; number++)
        await scope.tables.records.put({ ...record, sealed: null, id: randomUUID(), name: `${type}-${number}` });
    }
  });

  const requests: Record<string, (scope: Scope) => Promise<unknown>> = {
    'First page': (scope) => searchCatalog(scope, {}),
    Search: (scope) => searchCatalog(scope, { search: 'shop 417' }),
    Graph: (scope) => catalogGraph(scope, { root: 'catalog_entry:catalog_entry-417' }),
  };
  for (const [label, request] of Object.entries(requests)) {
    const times: number[] = [];
    const before = process.cpuUsage();
    for (let round = 0; round < 5; round++) {
      const start = performance.now();
      await workspace.read(SYSTEM, request);
      times.push(Math.round(performance.now() - start));
    }
    const { user, system } = process.cpuUsage(before);
    const median = times.toSorted((a, b) => a - b)[2];
    console.log(`${label.padEnd(12)} median ${median} ms, ${Math.round((user + system) / 5000)} ms of CPU each`);
  }
} finally {
  await store.close();
  rmSync(folder, { recursive: true, force: true });
}
