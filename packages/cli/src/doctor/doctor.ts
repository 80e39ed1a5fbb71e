import { examineStore, Store } from '@stepwell/store';
import { formatOf, type OutputFlags, print } from '../output.ts';
import { createLogger } from '../server/logger.ts';
import { dataFolderOf, type StoreSettings, type TemporalSettings } from '../server/settings.ts';
import { lacksData, storeLocationOf } from '../server/store-location.ts';
import { paint, printable } from '../terminal.ts';
import { type Finding, findOut, ok } from './finding.ts';
import { checkDataFolder, checkGit, checkNode } from './machine-checks.ts';
import { checkBacklog, checkKeys, checkWorkers, judgeDatabase } from './store-checks.ts';
import { checkTemporal } from './temporal-check.ts';

export type DoctorSettings = StoreSettings & TemporalSettings & OutputFlags;

const COLOURS = { ok: 'green', warning: 'yellow', failed: 'red' } as const;

/** `stepwell doctor`: looks at what a server with these settings needs, and changes nothing. */
export async function doctor(settings: DoctorSettings): Promise<void> {
  const findings = await examine(settings);
  const lineOf = ({ check, result, detail }: Finding) =>
    `${paint(COLOURS[result], result.padEnd(8), process.stdout)}${check.padEnd(13)}${printable(detail)}`;
  if (formatOf(settings) === 'text') console.log(findings.map(lineOf).join('\n'));
  else print(settings, findings);
  if (findings.some(({ result }) => result === 'failed')) process.exitCode = 1;
}

async function examine(settings: DoctorSettings): Promise<Finding[]> {
  let store: Store | undefined;
  async function checkDatabase() {
    if (lacksData(settings)) return ok('None yet. A first start makes it');
    const location = storeLocationOf(settings);
    const condition = await examineStore(location);
    const verdict = judgeDatabase(condition);
    // Opening any other would migrate it.
    if (condition.behind === 0) store = await Store.open(location, createLogger('silent'));
    return verdict;
  }
  const ofStore = async (check: string, look: typeof checkBacklog) => {
    const opened = store;
    return opened ? [await findOut(check, () => look(opened))] : [];
  };

  const findings = [
    await findOut('Node.js', checkNode),
    await findOut('Git', checkGit),
    await findOut('Data folder', () => checkDataFolder(dataFolderOf(settings))),
    await findOut('Database', checkDatabase),
    await findOut('Keys', () => checkKeys(settings, store)),
    await findOut('Temporal', () => checkTemporal(settings, store)),
    ...(await ofStore('Executions', checkBacklog)),
    ...(await ofStore('Workers', checkWorkers)),
  ];
  await store?.close();
  return findings;
}
