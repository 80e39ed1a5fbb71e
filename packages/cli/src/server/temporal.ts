import { hostname } from 'node:os';
import { join } from 'node:path';
import { obtainTemporalBinary, startEmbeddedTemporal, type TemporalLocation } from '@stepwell/engine';
import type { Endpoint, Logger } from '@stepwell/model';
import { externalTemporal } from './external-temporal.ts';
import { dataFolderOf, type ServerSettings } from './settings.ts';

export interface Temporal {
  location: TemporalLocation;
  endpoints(): Endpoint[];
  stop(): Promise<void>;
}

/** The Temporal server that the settings name, or else an embedded one, started now. */
export async function provideTemporal(
  settings: ServerSettings,
  logger: Logger,
  progress: (message: string) => void,
): Promise<Temporal> {
  const external = externalTemporal(settings);
  if (external) return { location: external.location, endpoints: () => [external.endpoint], stop: async () => {} };

  const folder = join(dataFolderOf(settings), 'temporal');
  const binary = await obtainTemporalBinary({ progress });
  const embedded = await startEmbeddedTemporal({ binary, logger, folder });
  const { address, namespace } = embedded;
  return {
    location: { address, namespace, embeddedIn: `${hostname()}:${folder}` },
    endpoints: () => embedded.endpoints(),
    stop: () => embedded.stop(),
  };
}
