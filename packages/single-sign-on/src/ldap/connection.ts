import { once } from 'node:events';
import { isIP } from 'node:net';
import { connect } from 'node:tls';
import { abortable, explainNetworkError, openSocket, tlsOptions } from '@stepwell/connectors';
import { TaskError } from '@stepwell/model';
import type { Client } from 'ldapts';
import type { LdapSpec } from '../provider-spec.ts';
import type { Contact } from '../providers.ts';

/** One connection, with TLS set up and the searching account bound. It is closed when `work` ends. */
export async function withConnection<Result>(
  spec: LdapSpec,
  { secret, network, signal }: Contact,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  const ldap = await import('ldapts');
  const url = new URL(spec.url);
  const isSecure = url.protocol === 'ldaps:';
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const endpoint = { host, port: Number(url.port || (isSecure ? 636 : 389)) };
  network.assertHostAllowed(host);
  // Without `host`, Node would check the certificate against "localhost".
  const tls = { ...tlsOptions({ ca: spec.ca, verify: true }), host, servername: isIP(host) ? undefined : host };

  const plain = (await openSocket(endpoint, network, signal)).on('error', () => {});
  const socket = isSecure ? connect({ ...tls, socket: plain }).on('error', () => {}) : plain;
  let isTaken = false;
  const client = new ldap.Client({
    url: 'ldap://unused',
    // Left alone, the library would connect again after a loss, without TLS, and send the next password over that.
    createConnection() {
      if (isTaken || socket.readyState !== 'open')
        throw new TaskError(`${host} closed the connection`, { code: 'CONNECTION_LOST', retryable: true });
      isTaken = true;
      return socket;
    },
  });
  async function converse(): Promise<Result> {
    if (isSecure) await once(socket, 'secureConnect');
    else if (spec.startTls) await client.startTLS(tls).catch(refusalTo('start TLS'));
    if (spec.bindDn) await client.bind(spec.bindDn, secret).catch(refusalTo(`bind as ${spec.bindDn}`));
    return work(client).catch(refusalTo('search'));
  }
  const refusalTo = (deed: string) => (error: Error) => {
    if (!(error instanceof ldap.ResultCodeError)) throw error;
    throw new Error(`The directory refused to ${deed}: ${error.name}, ${error.message.trim()}`);
  };

  try {
    return await abortable(converse(), signal);
  } catch (error) {
    throw explainNetworkError(error, endpoint) ?? error;
  } finally {
    void client.unbind().catch(() => {});
    socket.destroy();
    plain.destroy();
  }
}
