import {
  type Fields,
  InvalidInputError,
  isPlainObject,
  MissingInputError,
  parseInput,
  suggestion,
} from '@stepwell/model';
import { z } from 'zod';
import { withRealLineEnds } from '../fields/pasted-text.ts';
import type { HttpHeaders } from '../http/headers.ts';
import type { ProxyInput } from '../http/proxy-schema.ts';
import { httpUrl } from '../http/schemas.ts';
import type { Login } from '../http/urls.ts';
import type { TlsInput } from '../network/tls.ts';
import { type K8sConnection, nameSchema } from './schemas.ts';
import { parseYaml } from './yaml.ts';

/** How to reach a cluster, and as whom. */
export interface Access {
  server: URL;
  namespace: string;
  tls: TlsInput;
  proxy?: ProxyInput;
  token?: string;
  login?: Login;
  impersonation: HttpHeaders;
}

const text = z
  .string()
  .nullish()
  .transform((value) => value || undefined);
const base64 = text.transform((value) => value && Buffer.from(value, 'base64').toString());
const entries = z.array(z.looseObject({ name: z.coerce.string() })).nullish();
const name = z.coerce.string().nullish();

const kubeconfigSchema = z.object({ 'current-context': name, contexts: entries, clusters: entries, users: entries });
const contextSchema = z.object({ cluster: z.coerce.string(), user: name, namespace: text.pipe(nameSchema.optional()) });
const clusterSchema = z.object({
  server: httpUrl,
  'certificate-authority': text,
  'certificate-authority-data': base64,
  'insecure-skip-tls-verify': z.boolean().nullish(),
  'tls-server-name': text,
  'proxy-url': text,
});
const userSchema = z.looseObject({
  token: text,
  username: text,
  password: text,
  'client-certificate-data': base64,
  'client-key-data': base64,
  as: text,
  'as-uid': text,
  'as-groups': z.array(z.string()).nullish(),
});

const FLATTEN = 'Put the content into the kubeconfig, as "kubectl config view --flatten --minify" does';

/** The input's own fields come first, then the kubeconfig's. Nothing comes from the worker. */
export function resolveAccess(input: K8sConnection): Access {
  const { context, cluster, user } = input.kubeconfig === undefined ? {} : readKubeconfig(input.kubeconfig, input);
  const server = input.url ?? cluster?.server;
  if (!server) throw new MissingInputError('K8S input: kubeconfig is required, or url');

  const ca = input.tls?.ca ?? cluster?.['certificate-authority-data'];
  if (!ca && cluster?.['certificate-authority']) throw refusal('certificate-authority', 'read a file', FLATTEN);
  const impersonation = Object.entries({ user: user?.as, uid: user?.['as-uid'], group: user?.['as-groups'] });
  return {
    server: new URL(server),
    namespace: input.namespace ?? context?.namespace ?? 'default',
    tls: {
      cert: user?.['client-certificate-data'],
      key: user?.['client-key-data'],
      serverName: cluster?.['tls-server-name'],
      verify: !cluster?.['insecure-skip-tls-verify'],
      ...input.tls,
      ca,
    },
    proxy: input.proxy ?? cluster?.['proxy-url'],
    token: input.token ?? user?.token?.trim(),
    login: user?.username ? { username: user.username, password: user.password ?? '' } : undefined,
    impersonation: Object.fromEntries(
      impersonation.flatMap(([key, value]) => (value ? [[`impersonate-${key}`, value]] : [])),
    ),
  };
}

function readKubeconfig(source: string, input: K8sConnection) {
  const [document] = parseYaml(source.trimStart().startsWith('{') ? source : withRealLineEnds(source), 'kubeconfig');
  if (document === undefined) throw new InvalidInputError('K8S input: kubeconfig is empty');
  if (!isPlainObject(document))
    throw new InvalidInputError("K8S input: kubeconfig must be a kubeconfig's text, not a path");
  const config = parseInput(kubeconfigSchema, document, 'The kubeconfig');

  function entry<Schema extends z.ZodType>(kind: 'context' | 'cluster' | 'user', wanted: string, schema: Schema) {
    const all = config[`${kind}s`] ?? [];
    const found = all.find((candidate) => candidate.name === wanted);
    if (found) return parseInput(schema, found[kind] ?? {}, `The kubeconfig's ${kind} "${wanted}"`);
    const names = all.map((candidate) => candidate.name);
    throw new InvalidInputError(`The kubeconfig has no ${kind} "${wanted}"${suggestion(wanted, names)}`);
  }

  const only = config.contexts?.length === 1 ? config.contexts[0]?.name : undefined;
  const chosen = input.context || config['current-context'] || only;
  if (!chosen) throw new MissingInputError('K8S input: context is required, as the kubeconfig has no current one');
  const context = entry('context', chosen, contextSchema);
  const user = context.user && !input.token ? entry('user', context.user, userSchema) : undefined;
  if (user) assertSelfContained(user);
  return { context, cluster: entry('cluster', context.cluster, clusterSchema), user };
}

function assertSelfContained(user: Fields): void {
  for (const field of ['exec', 'auth-provider']) {
    if (user[field]) throw refusal(field, 'run a program', "Give a service account's token as token");
  }
  const inlineForms = {
    tokenFile: 'token',
    'client-certificate': 'client-certificate-data',
    'client-key': 'client-key-data',
  };
  for (const [field, inline] of Object.entries(inlineForms)) {
    if (user[field] && !user[inline]) throw refusal(field, 'read a file', FLATTEN);
  }
}

function refusal(field: string, act: string, remedy: string): InvalidInputError {
  return new InvalidInputError(`The kubeconfig has ${field}, but may not make the worker ${act}. ${remedy}`);
}
