import { z } from 'zod';

const proxyUrl = z
  .string()
  .trim()
  .refine((text) => parseProxyUrl(text), 'must be a URL such as http://proxy.example:3128');

/** The `proxy` input that every task type on HTTP shares. */
export const proxySchema = z
  .union(
    [
      proxyUrl,
      z.strictObject({
        url: proxyUrl.describe("The proxy's http:// or https:// URL"),
        username: z.string().trim().optional().describe('The user name for the proxy'),
        password: z.string().optional().describe('The password for the proxy'),
        ca: z.string().optional().describe("For an https:// proxy: its authority's certificate (PEM)"),
      }),
      z.literal(false),
    ],
    { error: "must be the proxy's URL, { url, username, password, ca } or false" },
  )
  .describe("An HTTP proxy, or false for none. Default: the worker's HTTP_PROXY, HTTPS_PROXY and NO_PROXY");

export type ProxyInput = z.output<typeof proxySchema>;

/** A bare `host:port`, as proxy variables are often written, means plain HTTP. */
export function parseProxyUrl(text: string): URL | undefined {
  const url = URL.parse(text.includes('://') ? text : `http://${text.trim()}`);
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}
