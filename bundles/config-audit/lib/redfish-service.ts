import { InvalidInputError, type Self } from 'stepwell/flow';
import { RETRY } from './golden.ts';
import { type Fields, isFields, valueAt } from './paths.ts';

/** Management controllers are small computers, and some lock out a client that asks for much at once. */
const AT_ONCE = 3;

/** Follows the links of a Redfish service, and guesses no address but its root. */
export class RedfishService {
  readonly #self: Self;
  readonly #connector: string;

  constructor(self: Self, connector: string) {
    this.#self = self;
    this.#connector = connector;
  }

  /** Undefined if there is no such resource. */
  async get(path: string): Promise<Fields | undefined> {
    if (!/^\/redfish\//i.test(path))
      throw new InvalidInputError(`The device links to ${path}, which is not below /redfish/`);
    const headers = { accept: 'application/json', 'odata-version': '4.0' };
    const request = { connector: this.#connector, url: path.replace(/#.*/s, ''), method: 'GET', headers };
    const { status, json } = await this.#self.task(
      'REST',
      { ...request, expectStatus: [200, 404] },
      { ...RETRY, name: path.slice(0, 200) },
    );
    if (status === 404) return undefined;
    if (!isFields(json)) throw new InvalidInputError(`The device answered ${path} with something other than Redfish`);
    return json;
  }

  async follow(link: unknown): Promise<Fields | undefined> {
    const path = valueAt(link, '@odata.id');
    return typeof path === 'string' ? this.get(path) : undefined;
  }

  /** Leaves out what is only an empty slot. */
  async followAll(links: unknown): Promise<Fields[]> {
    const found = await this.#self.map(Array.isArray(links) ? links : [], (link) => this.follow(link), {
      concurrency: AT_ONCE,
    });
    return found
      .filter((resource) => resource !== undefined)
      .filter((resource) => valueAt(resource, 'Status', 'State') !== 'Absent');
  }

  /** The members of a collection, from all of its pages. */
  async members(link: unknown): Promise<Fields[]> {
    const links: unknown[] = [];
    const seen = new Set<string>();
    for (let page = await this.follow(link); page; ) {
      if (Array.isArray(page.Members)) links.push(...page.Members);
      const next = page['Members@odata.nextLink'];
      if (typeof next !== 'string' || next === '') break;
      if (seen.has(next) || seen.size >= 1000) throw new InvalidInputError(`The device's pages have no end: ${next}`);
      seen.add(next);
      page = await this.get(next);
      if (!page) throw new InvalidInputError(`The device names the page ${next}, and does not have it`);
    }
    return this.followAll(links);
  }
}
