/** One call of a webhook, as it came. Header names are in lower case. */
export interface WebhookCall {
  method: string;
  /** What follows `/call`, starting with a slash. */
  path: string;
  query: Record<string, string | string[]>;
  headers: Record<string, string>;
  /** As on the wire, so still compressed if it was. */
  body: Buffer;
  address: string;
}

export const LARGEST_WEBHOOK_BODY = 25 * 1024 * 1024;

/** A call is turned down for what it is as HTTP. */
export class CallRefusedError extends Error {
  // Callers see one name for this, whichever route they came by.
  override name = 'HttpError';
  readonly status: number;
  /** For the reply. */
  readonly headers: Record<string, string>;

  constructor(status: number, message: string, headers: Record<string, string> = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

export function bodyTooLarge(): CallRefusedError {
  return new CallRefusedError(413, 'The body is larger than the limit of 25 MB');
}

/** A name that comes more than once gets a list. */
export function groupByName<Value>(entries: Iterable<[string, Value]>): Record<string, Value | Value[]> {
  const groups = new Map<string, Value[]>();
  for (const [name, value] of entries) {
    const group = groups.get(name);
    if (group) group.push(value);
    else groups.set(name, [value]);
  }
  return Object.fromEntries([...groups].map(([name, group]) => [name, group.length > 1 ? group : (group[0] as Value)]));
}
