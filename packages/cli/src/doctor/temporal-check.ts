import { findTemporalBinary, installTemporalRuntime, NAMESPACE_PROPERTY, probeTemporal } from '@stepwell/engine';
import { formatDuration } from '@stepwell/model';
import type { Store } from '@stepwell/store';
import { externalTemporal } from '../server/external-temporal.ts';
import { createLogger } from '../server/logger.ts';
import type { TemporalSettings } from '../server/settings.ts';
import { ok, type Verdict, warning } from './finding.ts';

export async function checkTemporal(settings: TemporalSettings, store?: Store): Promise<Verdict> {
  const location = externalTemporal(settings)?.location;
  if (!location) {
    const binary = await findTemporalBinary();
    return binary ? ok(`Embedded: ${binary}`) : warning('The next start downloads the embedded server (about 45 MB)');
  }
  installTemporalRuntime(createLogger('silent'));
  const { namespaceId, historyMs } = await probeTemporal(location);
  const known = await store?.read.properties.get<string>(NAMESPACE_PROPERTY);
  const where = `${location.address}, namespace ${location.namespace}`;
  if (known !== undefined && known !== namespaceId)
    return warning(`${where} answers, but the database was last used with another Temporal server or namespace`);
  return ok(`${where}, which keeps histories for ${formatDuration(historyMs)}`);
}
