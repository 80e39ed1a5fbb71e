import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { assertSha256 } from './binary-cache.ts';
import { TEMPORAL_VERSION, type TemporalBuild } from './temporal-build.ts';

export const RELEASE_URL = `https://github.com/temporalio/cli/releases/download/v${TEMPORAL_VERSION}`;

const STALLED_AFTER_MS = 30_000;

/** Writes the binary of the release at `baseUrl` to `destination`. */
export async function downloadRelease(
  destination: string,
  build: TemporalBuild,
  baseUrl: string,
  env: NodeJS.ProcessEnv,
): Promise<void> {
  // Node's own fetch ignores the proxy variables.
  const { EnvHttpProxyAgent, fetch } = await import('undici');
  const dispatcher = new EnvHttpProxyAgent({
    httpProxy: env.http_proxy ?? env.HTTP_PROXY ?? '',
    httpsProxy: env.https_proxy ?? env.HTTPS_PROXY ?? '',
    noProxy: env.no_proxy ?? env.NO_PROXY ?? '',
    headersTimeout: STALLED_AFTER_MS,
    bodyTimeout: STALLED_AFTER_MS,
  });
  const get = async (name: string) => {
    const response = await fetch(`${baseUrl}/${name}`, { dispatcher });
    if (!response.ok) throw new Error(`HTTP ${response.status} for ${name}`);
    return response;
  };

  const name = `temporal_cli_${TEMPORAL_VERSION}_${build.target}.tar.gz`;
  const archive = `${destination}.tar.gz`;
  try {
    await writeFile(archive, (await get(name)).body ?? '');
    if (!build.pin) await assertSha256(archive, checksumOf(name, await (await get('checksums.txt')).text()));
  } finally {
    await dispatcher.destroy();
  }
  await extractFile(archive, build.fileName, destination);
}

function checksumOf(name: string, checksums: string): string {
  const rows = checksums.split('\n').map((line) => line.trim().split(/\s+/));
  const checksum = rows.find((row) => row[1] === name)?.[0];
  if (!checksum) throw new Error(`checksums.txt does not list ${name}`);
  return checksum;
}

async function extractFile(archive: string, fileName: string, destination: string): Promise<void> {
  const entries = (await import('tar-stream')).extract();
  let found = false;
  const save = async () => {
    for await (const entry of entries) {
      if (entry.header.name === fileName) {
        await writeFile(destination, entry as AsyncIterable<Uint8Array>);
        found = true;
      } else entry.resume();
    }
  };
  // tar-stream is built on streamx, whose streams work with Node's but are typed apart.
  const sink = entries as unknown as NodeJS.WritableStream;
  await Promise.all([pipeline(createReadStream(archive), createGunzip(), sink), save()]);
  if (!found) throw new Error(`the archive holds no ${fileName}`);
}
