import { join } from 'node:path';
import { obtainTemporalBinary, startEmbeddedTemporal, type TemporalLocation } from '@stepwell/engine';
import type { Endpoint, Logger } from '@stepwell/model';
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
  const { temporalAddress, temporalNamespace } = settings;
  if (temporalAddress) {
    const url = URL.parse(`grpc://${temporalAddress.replace(/^\w+:\/\//, '')}`);
    if (!url?.hostname) throw new Error(`--temporal-address must be HOST:PORT, not ${temporalAddress}`);
    const port = Number(url.port || 7233);
    return {
      location: { address: `${url.hostname}:${port}`, namespace: temporalNamespace },
      endpoints: () => [{ host: url.hostname.replace(/^\[|\]$/g, ''), port }],
      stop: async () => {},
    };
  }
  const binary = await obtainTemporalBinary({ progress });
  const embedded = await startEmbeddedTemporal({ binary, logger, folder: join(dataFolderOf(settings), 'temporal') });
  const { address, namespace } = embedded;
  return { location: { address, namespace }, endpoints: () => embedded.endpoints(), stop: () => embedded.stop() };
}
