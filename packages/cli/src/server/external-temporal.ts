import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { TemporalLocation } from '@stepwell/engine';
import type { Endpoint } from '@stepwell/model';
import { decodeText } from '@stepwell/sandbox';
import type { TemporalSettings } from './settings.ts';

/** The Temporal server that the settings name, if they name one. */
export function externalTemporal(
  settings: TemporalSettings,
): { location: TemporalLocation; endpoint: Endpoint } | undefined {
  const address = settings.temporalAddress?.trim();
  const apiKey = settings.temporalApiKey?.trim() || undefined;
  const tls = tlsOf(settings, apiKey !== undefined || /^(https|grpcs):/.test(address ?? ''));
  if (!address) {
    if (tls || apiKey) throw new Error("Temporal's TLS and API key settings need --temporal-address");
    return undefined;
  }
  const url = URL.parse(`grpc://${address.replace(/^\w+:\/\//, '')}`);
  if (!url?.hostname) throw new Error(`--temporal-address must be HOST:PORT, not ${address}`);
  const port = Number(url.port || 7233);
  return {
    location: { address: `${url.hostname}:${port}`, namespace: settings.temporalNamespace, apiKey, tls },
    endpoint: { host: url.hostname.replace(/^\[|\]$/g, ''), port },
  };
}

function tlsOf(settings: TemporalSettings, isImplied: boolean): TemporalLocation['tls'] {
  const { temporalTls, temporalTlsCa, temporalTlsCert, temporalTlsKey, temporalTlsServerName } = settings;
  if (!temporalTlsCa && !temporalTlsCert && !temporalTlsKey && !temporalTlsServerName) return temporalTls ?? isImplied;
  if (temporalTls === false) throw new Error('--temporal-tls is off, but another --temporal-tls-* setting is given');
  if (!temporalTlsCert !== !temporalTlsKey) throw new Error('Give --temporal-tls-cert and --temporal-tls-key together');

  const ca = readPem('--temporal-tls-ca', temporalTlsCa, 'certificate');
  const cert = readPem('--temporal-tls-cert', temporalTlsCert, 'certificate');
  const key = readPem('--temporal-tls-key', temporalTlsKey, 'unencrypted private key');
  if (cert && key && !new X509Certificate(cert).checkPrivateKey(createPrivateKey(key)))
    throw new Error('The key of --temporal-tls-key does not belong to the certificate of --temporal-tls-cert');
  return { ca, cert, key, serverName: temporalTlsServerName || undefined };
}

function readPem(flag: string, file: string | undefined, kind: 'certificate' | 'unencrypted private key') {
  if (!file) return undefined;
  // A key that was given in place of its path must not reach the log.
  if (file.includes('-----BEGIN')) throw new Error(`${flag} takes the path of a PEM file, not its content`);
  let pem: Buffer;
  try {
    pem = Buffer.from(decodeText(readFileSync(file), file).replaceAll('\r\n', '\n'));
  } catch (cause) {
    throw new Error(`Cannot read the file of ${flag}: ${(cause as Error).message}`, { cause });
  }
  try {
    // Without a passphrase OpenSSL would ask for one on the terminal.
    void (kind === 'certificate' ? new X509Certificate(pem) : createPrivateKey({ key: pem, passphrase: '' }));
  } catch (cause) {
    throw new Error(`${flag} names ${file}, which holds no ${kind} in PEM form`, { cause });
  }
  return pem;
}
