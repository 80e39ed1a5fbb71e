import { defineTask, parseInput } from '@stepwell/model';
import { pickFields } from '../fields/rules.ts';
import { HttpClient } from '../http/http-client.ts';
import { proxyEndpoints } from '../http/proxy-choice.ts';
import { ROUTE_PINNED_FIELDS, ROUTE_SECRET_FIELDS } from '../http/schemas.ts';
import { endpointOf } from '../http/urls.ts';
import { call } from './call.ts';
import { Discovery, discoveryUrls } from './discovery.ts';
import { googleConnection, googleInput, googleOutput } from './schemas.ts';
import { CLOUD_SCOPE, readAccount, ServiceAccountTokens } from './service-account.ts';

// Methods such as getOrCreate and getVerificationCode act, whatever their names say.
const READS = /(^|\.)(get(?!Or[A-Z]|\w*Code$)|list|aggregatedList|batchGet|search|wait)([A-Z]\w*)?$/;
const credentials = '{ "type": "service_account", ... }';

/** The GOOGLE task type. Its runs share connections, discovery documents and access tokens. */
export function createGoogleTask(http = new HttpClient()) {
  const clients = { http, discovery: new Discovery(http), tokens: new ServiceAccountTokens(http) };
  return defineTask({
    type: 'GOOGLE',
    description: 'Calls a method of any Google API as a service account',
    input: googleInput,
    output: googleOutput,
    secretFields: ['credentials', ...ROUTE_SECRET_FIELDS],
    // A call that could set only `token_uri` would get an assertion signed with the connector's key.
    pinnedFields: ['credentials', 'subject', 'discoveryUrl', 'endpoint', ...ROUTE_PINNED_FIELDS],
    defaultTimeout: '5m',
    examples: [
      {
        title: 'List instances',
        input: {
          credentials,
          api: 'compute',
          version: 'v1',
          method: 'instances.list',
          parameters: { project: 'shop', zone: 'europe-west1-b' },
        },
      },
      {
        title: 'Add a row to a spreadsheet',
        input: {
          credentials,
          api: 'sheets',
          version: 'v4',
          method: 'spreadsheets.values.append',
          parameters: { spreadsheetId: '1x2y3z', range: 'Releases', valueInputOption: 'RAW' },
          body: { values: [['2.4', 'deployed']] },
        },
      },
      {
        title: 'Upload a file record to Cloud Storage',
        input: {
          credentials,
          api: 'storage',
          version: 'v1',
          method: 'objects.insert',
          parameters: { bucket: 'backups', name: 'shop.dump' },
          file: 'shop.dump',
        },
      },
    ],
    endpoints: (input) => [
      endpointOf(new URL(readAccount(input).token_uri)),
      ...discoveryUrls(input).map(endpointOf),
      ...(input.endpoint ? [endpointOf(new URL(input.endpoint))] : []),
      ...proxyEndpoints(input.proxy),
    ],
    isRepeatable: ({ method }) => READS.test(method),
    run: (input, context) => call(input, clients, context),

    checksEachHost: true,
    async check(stored, context) {
      const connection = parseInput(googleConnection, pickFields(stored, googleConnection.shape), 'GOOGLE connector');
      const { scopes, subject } = connection;
      const account = readAccount(connection);
      // Delegation can be tried only for scopes that are known.
      const grant = { ...connection, account, scopes: scopes ?? [CLOUD_SCOPE], subject: scopes && subject };
      await clients.tokens.get(grant, context, { fresh: true });
      return `Signed in as ${grant.subject ?? account.client_email}`;
    },
  });
}
