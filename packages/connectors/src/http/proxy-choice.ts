import { BlockList, isIP } from 'node:net';
import { type Endpoint, InvalidInputError, type TaskContext } from '@stepwell/model';
import { basicAuthorization } from './headers.ts';
import { type ProxyInput, parseProxyUrl } from './proxy-schema.ts';
import { endpointOf, loginIn } from './urls.ts';

export type Environment = Record<string, string | undefined>;

export interface ChosenProxy {
  endpoint: Endpoint;
  secure: boolean;
  ca?: string;
  /** What to add to a request that the proxy reads. */
  headers: Record<string, string>;
}

/** The proxy that a request to `target` goes through, if any. NO_PROXY limits only the environment's proxies. */
export function chooseProxy(
  target: URL,
  input: ProxyInput | undefined,
  environment: Environment,
  context: Pick<TaskContext, 'addSecret'>,
): ChosenProxy | undefined {
  const proxy = input ?? environmentProxy(target, environment);
  if (!proxy) return undefined;
  const { url: text, username, password, ca } = typeof proxy === 'string' ? { url: proxy } : proxy;
  const url = parseProxyUrl(text);
  if (!url) throw new InvalidInputError('A proxy must have an http:// or https:// URL');

  const inUrl = loginIn(url);
  const login = { username: username ?? inUrl?.username ?? '', password: password ?? inUrl?.password ?? '' };
  return {
    endpoint: endpointOf(url),
    secure: url.protocol === 'https:',
    ca,
    headers: login.username || login.password ? { 'proxy-authorization': basicAuthorization(login, context) } : {},
  };
}

/** The endpoint of the proxy that an input names, for a task type's `endpoints`. */
export function proxyEndpoints(input: ProxyInput | undefined): Endpoint[] {
  const url = input && parseProxyUrl(typeof input === 'string' ? input : input.url);
  return url ? [endpointOf(url)] : [];
}

function environmentProxy(target: URL, environment: Environment): string | undefined {
  const read = (name: string) => (environment[name.toLowerCase()] || environment[name])?.trim();
  const variable = target.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const proxy = read(variable);
  if (!proxy) return undefined;
  const exemptions =
    read('NO_PROXY')
      ?.toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  if (exemptions.some((entry) => exempts(entry, endpointOf(target)))) return undefined;
  if (!parseProxyUrl(proxy)) throw new InvalidInputError(`The worker's ${variable} must be an http:// or https:// URL`);
  return proxy;
}

function exempts(entry: string, { host, port }: Endpoint): boolean {
  if (entry === '*') return true;
  const [, pattern = entry, onlyPort] = /^\[(.+)\](?::(\d+))?$/.exec(entry) ?? /^([^:]+):(\d+)$/.exec(entry) ?? [];
  if (onlyPort && Number(onlyPort) !== port) return false;
  if (isIP(host)) return isInRange(host, pattern);
  const domain = pattern.replace(/^\*?\.|\.$/g, '');
  return `.${host.replace(/\.$/, '')}`.endsWith(`.${domain}`);
}

function isInRange(address: string, range: string): boolean {
  const [family, bits] = isIP(address) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const [network = '', prefix = String(bits)] = range.split('/');
  if (isIP(network) !== isIP(address) || !/^\d+$/.test(prefix) || Number(prefix) > bits) return false;
  const list = new BlockList();
  list.addSubnet(network, Number(prefix), family);
  return list.check(address, family);
}
