import { createHash, createHmac, randomBytes, X509Certificate } from 'node:crypto';
import { DOMParser } from '@xmldom/xmldom';
import md4 from 'js-md4';
import { createAuthority } from '../../../../test/support/certificates.ts';
import { answer, serve } from '../http/servers.fixture.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { psTask } from './ps-task.ts';

const SHELL = 'http://schemas.microsoft.com/wbem/wsman/1/windows/shell';
const WSMAN = 'http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd';
const LOGIN = { username: 'SHOP\\jürgen', password: 'pässword:1' };

const soap = (status, body) =>
  answer(
    status,
    { 'content-type': 'application/soap+xml' },
    `<e:Envelope xmlns:e="http://www.w3.org/2003/05/soap-envelope" xmlns:r="${SHELL}" xmlns:m="${WSMAN}"><e:Body>${body}</e:Body></e:Envelope>`,
  );

export const fault = (subcode, number, reason) =>
  soap(
    500,
    `<e:Fault><e:Code><e:Value>e:Receiver</e:Value><e:Subcode><e:Value>m:${subcode}</e:Value></e:Subcode></e:Code>
    <e:Reason><e:Text>${reason}</e:Text></e:Reason>
    <e:Detail><WSManFault xmlns="http://schemas.microsoft.com/wbem/wsman/1/wsmanfault" Code="${number}"/></e:Detail></e:Fault>`,
  );

export const commandStarted = soap(200, '<r:CommandResponse><r:CommandId>C1</r:CommandId></r:CommandResponse>');

/** An answer to Receive. With an exit code, the command is done. */
export function received({ exitCode = undefined, ...streams }) {
  const parts = Object.entries(streams).map(
    ([name, data]) => `<r:Stream Name="${name}" CommandId="C1">${Buffer.from(data).toString('base64')}</r:Stream>`,
  );
  const [state, code] = exitCode === undefined ? ['Running', ''] : ['Done', `<r:ExitCode>${exitCode}</r:ExitCode>`];
  return soap(
    200,
    `<r:ReceiveResponse>${parts.join('')}<r:CommandState CommandId="C1" State="${SHELL}/CommandState/${state}">${code}</r:CommandState></r:ReceiveResponse>`,
  );
}

export function fieldAt(message, offset) {
  const start = message.readUInt32LE(offset + 4);
  return message.subarray(start, start + message.readUInt16LE(offset));
}

/** The server's side of NTLM, as strict as Windows can be set: it wants the integrity code and the channel binding. */
function ntlmHandshake(negotiate, certificate) {
  const info = Buffer.from('07000800 00c0ffee00c0db01 00000000'.replaceAll(' ', ''), 'hex');
  const serverChallenge = randomBytes(8);
  const head = Buffer.from('4e544c4d5353500002000000000000003000000005828822', 'hex');
  const challenge = Buffer.concat([
    head,
    serverChallenge,
    Buffer.alloc(8),
    Buffer.from('1000100030000000', 'hex'),
    info,
  ]);
  const hmac = (key, ...parts) => parts.reduce((mac, part) => mac.update(part), createHmac('md5', key)).digest();

  function accepts(message) {
    const [response, domain, user] = [20, 28, 36].map((offset) => fieldAt(message, offset));
    const hash = Buffer.from(md4.array(Buffer.from(LOGIN.password, 'utf16le')));
    const key = hmac(hash, Buffer.from(user.toString('utf16le').toUpperCase(), 'utf16le'), domain);
    const proof = hmac(key, serverChallenge, response.subarray(16));
    const mic = hmac(hmac(key, proof), negotiate, challenge, Buffer.from(message).fill(0, 72, 88));
    const endPoint = Buffer.from(new X509Certificate(certificate).fingerprint256.replaceAll(':', ''), 'hex');
    const binding = createHash('md5')
      .update(Buffer.alloc(16))
      .update('\x35\0\0\0tls-server-end-point:')
      .update(endPoint)
      .digest();
    return (
      `${domain.toString('utf16le')}\\${user.toString('utf16le')}` === LOGIN.username &&
      proof.equals(response.subarray(0, 16)) &&
      mic.equals(message.subarray(72, 88)) &&
      response.includes(binding)
    );
  }
  return { challenge, accepts };
}

/** A WinRM listener that runs nothing. `handlers` answer by the last word of an action, such as `Receive`. */
export async function serveWinrm(handlers = {}) {
  const authority = await createAuthority();
  const identity = await authority.issueServer();
  const messages = [];
  const usual = {
    Create: soap(200, '<m:SelectorSet><m:Selector Name="ShellId">S1</m:Selector></m:SelectorSet>'),
    Command: commandStarted,
    Receive: received({ exitCode: 0 }),
  };

  function refusalOf(authorization, socket) {
    const [scheme, token = ''] = authorization?.split(' ') ?? [];
    const bytes = Buffer.from(token, 'base64');
    if (scheme === 'Negotiate' && bytes[8] === 1) {
      socket.ntlm = ntlmHandshake(bytes, identity.cert);
      return answer(401, { 'www-authenticate': `Negotiate ${socket.ntlm.challenge.toString('base64')}` });
    }
    if (scheme === 'Negotiate') socket.isSignedIn = socket.ntlm?.accepts(bytes);
    const isAdmitted =
      scheme === 'Basic' ? bytes.toString() === `${LOGIN.username}:${LOGIN.password}` : socket.isSignedIn;
    return isAdmitted ? undefined : answer(401, { 'www-authenticate': ['Negotiate', 'Basic realm="WSMAN"'] });
  }

  function route({ body }) {
    if (body.length > 153_600) return answer(413);
    const document = new DOMParser().parseFromString(body.toString(), 'text/xml');
    const find = (namespace, name) => document.getElementsByTagNameNS(namespace, name)[0];
    const action = find('http://schemas.xmlsoap.org/ws/2004/08/addressing', 'Action').textContent.split('/').at(-1);
    if (action !== 'Create' && find(WSMAN, 'Selector')?.textContent !== 'S1')
      return fault('InvalidSelectors', 2150858843, 'No such shell');
    messages.push({ action, find: (name) => find(SHELL, name) });
    return handlers[action] ?? usual[action] ?? soap(200, '');
  }

  const server = await serve(
    (request, response) =>
      (refusalOf(request.headers.authorization, response.socket) ?? route(request))(request, response),
    identity,
  );
  const connection = { host: '127.0.0.1', port: server.port, ...LOGIN, tls: { ca: authority.cert } };
  return {
    ...server,
    connection,
    actions: () => messages.map(({ action }) => action).join(' '),
    sent: (wanted, name) => messages.filter(({ action }) => action === wanted).map(({ find }) => find(name)),
    run: (input = {}, context = mockContext()) =>
      runTask(psTask, { ...connection, script: 'hostname', ...input }, context),
  };
}
