import { InvalidInputError, suggestion, TaskError } from '@stepwell/model';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { HttpClient, HttpContext } from '../http/http-client.ts';
import { readBytes } from '../http/read-bytes.ts';
import { httpUrl, jsonObjectIn } from '../http/schemas.ts';
import { codeOfStatus, describeStatus, retryAdvice } from '../http/status.ts';
import type { GoogleInput } from './schemas.ts';

const LARGEST_DOCUMENT = 32 * 1024 * 1024;
const KEPT_MS = 3_600_000;

const parametersSchema = z
  .record(
    z.string(),
    z.object({ required: z.boolean().optional(), repeated: z.boolean().optional(), pattern: z.string().optional() }),
  )
  .default({});

const reference = z.object({ $ref: z.string().optional() }).optional();

const methodSchema = z.object({
  id: z.string().optional(),
  path: z.string(),
  httpMethod: z.string().regex(/^[A-Z]+$/),
  parameters: parametersSchema,
  request: reference,
  response: reference,
  scopes: z.array(z.string()).default([]),
  supportsMediaDownload: z.boolean().optional(),
  useMediaDownloadService: z.boolean().optional(),
  mediaUpload: z.object({ protocols: z.object({ simple: z.object({ path: z.string() }).optional() }) }).optional(),
});

const resourceSchema = z.object({
  methods: z.record(z.string(), methodSchema).default({}),
  get resources() {
    return z.record(z.string(), resourceSchema).optional();
  },
});

const documentSchema = z.object({
  rootUrl: httpUrl,
  servicePath: z.string().default(''),
  parameters: parametersSchema,
  schemas: z.record(z.string(), z.object({ properties: z.record(z.string(), z.unknown()).optional() })).default({}),
});

/** All that a call needs to know of one method. `parameters` include those that the whole API takes. */
export type Method = z.output<typeof methodSchema> & {
  name: string;
  rootUrl: string;
  servicePath: string;
  /** Where the next page's token goes, if the method has pages. */
  pageToken?: { name: string; place: 'parameters' | 'body' };
  /** The field of a reply that holds that token. BigQuery calls it `pageToken`. */
  tokenField?: string;
};

/** Most APIs are in Google's directory; newer ones serve their own document. */
export function discoveryUrls({ api, version, discoveryUrl }: GoogleInput): URL[] {
  const usual = [
    `https://www.googleapis.com/discovery/v1/apis/${api}/${version}/rest`,
    `https://${api}.googleapis.com/$discovery/rest?version=${version}`,
  ];
  return (discoveryUrl ? [discoveryUrl] : usual).map((url) => new URL(url));
}

/** Fetches discovery documents, and keeps their methods for an hour. */
export class Discovery {
  readonly #http: HttpClient;
  readonly #apis = new LRUCache<string, Method[]>({ max: 50, ttl: KEPT_MS });

  constructor(http: HttpClient) {
    this.#http = http;
  }

  async method(input: GoogleInput, context: HttpContext): Promise<Method> {
    // A document decides who gets the token, so one that came by one task's route must not serve another's.
    const key = JSON.stringify([discoveryUrls(input), input.tls, input.proxy]);
    let methods = this.#apis.get(key);
    if (!methods) {
      methods = await this.#fetch(input, context);
      this.#apis.set(key, methods);
    }
    const found = methods.find(({ name, id }) => input.method === name || input.method === id);
    if (found) return found;
    const hint = suggestion(
      input.method,
      methods.map(({ name }) => name),
    );
    throw new InvalidInputError(`GOOGLE input: ${input.api} ${input.version} has no method "${input.method}"${hint}`);
  }

  async #fetch(input: GoogleInput, context: HttpContext): Promise<Method[]> {
    const { api, version, tls, proxy } = input;
    for (const url of discoveryUrls(input)) {
      const reply = await this.#http.send(
        { url, method: 'GET', headers: { 'accept-encoding': 'gzip' }, tls, proxy },
        context,
      );
      const text = (await readBytes(reply.body, LARGEST_DOCUMENT, ' for a discovery document')).toString();
      if (reply.status === 404) continue;
      const methods = reply.status === 200 ? methodsIn(jsonObjectIn(text)) : undefined;
      if (methods) return methods;
      throw new TaskError(
        `${url.origin} answered ${describeStatus(reply.status)} with no discovery document for ${api} ${version}`,
        {
          code: reply.status === 200 ? 'BAD_REPLY' : codeOfStatus(reply.status),
          ...retryAdvice(reply.status, reply.headers),
        },
      );
    }
    throw new TaskError(`No API "${api}" of version "${version}" was found`, { code: 'UNKNOWN_API' });
  }
}

function methodsIn(json: unknown): Method[] | undefined {
  const { data: document } = documentSchema.safeParse(json);
  const { data: root } = resourceSchema.safeParse(json);
  if (!document || !root) return undefined;
  const { rootUrl, servicePath } = document;
  const fieldsOf = (shape: z.output<typeof reference>) => document.schemas[shape?.$ref ?? '']?.properties ?? {};

  const walk = ({ methods, resources = {} }: z.output<typeof resourceSchema>, prefix: string): Method[] => [
    ...Object.entries(methods).map(([name, method]) => ({
      ...method,
      name: `${prefix}${name}`,
      rootUrl,
      servicePath,
      parameters: { ...document.parameters, ...method.parameters },
      pageToken: tokenIn(method.parameters, 'parameters') ?? tokenIn(fieldsOf(method.request), 'body'),
      tokenField: ['nextPageToken', 'pageToken'].find((field) => field in fieldsOf(method.response)),
    })),
    ...Object.entries(resources).flatMap(([name, resource]) => walk(resource, `${prefix}${name}.`)),
  ];
  return walk(root, '');
}

function tokenIn(fields: object, place: 'parameters' | 'body'): Method['pageToken'] {
  const name = Object.keys(fields).find((field) => /^(pageToken|nextPageToken|page_token)$/.test(field));
  return name ? { name, place } : undefined;
}
