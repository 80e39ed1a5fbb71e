import { type Fields, InvalidInputError, suggestion, TaskError } from '@stepwell/model';

export interface SdkCommand {
  input: Fields;
  /** The operation's model. Its fifth element describes the input. */
  schema?: unknown[];
}
export type CommandClass = new (input: Fields) => SdkCommand;
export type SdkReply = Fields & { $metadata?: { requestId?: string } };
export interface SdkClient {
  send(command: SdkCommand): Promise<SdkReply>;
}
type Paginator = (options: { client: SdkClient; stopOnSameToken: boolean }, input: Fields) => AsyncIterable<SdkReply>;
export type Waiter = (options: Fields & { client: SdkClient }, input: Fields) => Promise<unknown>;

export interface Operation {
  name: string;
  Command: CommandClass;
  paginate?: Paginator;
}

/** Where the AWS command line and the SDK's packages name a common service differently. */
const PACKAGE_NAMES = new Map([
  ['apigateway', 'api-gateway'],
  ['autoscaling', 'auto-scaling'],
  ['elb', 'elastic-load-balancing'],
  ['elbv2', 'elastic-load-balancing-v2'],
  ['events', 'eventbridge'],
  ['logs', 'cloudwatch-logs'],
  ['route53', 'route-53'],
  ['s3api', 's3'],
  ['secretsmanager', 'secrets-manager'],
  ['stepfunctions', 'sfn'],
]);
const SHIPPED = ['ec2', 'lambda', 's3', 'sns', 'sqs', 'ssm', 'sts'];

export function serviceName(given: string): string {
  return PACKAGE_NAMES.get(given.toLowerCase()) ?? given.toLowerCase();
}

/** One of the SDK's client packages, with what it exports found by the names that people write. */
export class Service {
  readonly name: string;
  readonly #exports: Fields;

  private constructor(name: string, exports: Fields) {
    this.name = name;
    this.#exports = exports;
  }

  static async load(given: string): Promise<Service> {
    const name = serviceName(given);
    const packageName = `@aws-sdk/client-${name}`;
    try {
      return new Service(name, await import(/* @vite-ignore */ packageName));
    } catch (error) {
      if (Reflect.get(Object(error), 'code') !== 'ERR_MODULE_NOT_FOUND') throw error;
      const remedy = `Run "npm install ${packageName}" where Stepwell is installed. It ships with ${SHIPPED.join(', ')}`;
      throw new TaskError(`The worker has no client for the AWS service "${name}". ${remedy}`, {
        code: 'NOT_INSTALLED',
      });
    }
  }

  createClient(configuration: Fields): SdkClient {
    const name = Object.keys(this.#exports).find((key) => key.endsWith('Client') && this.#isClient(key));
    const Client = this.#exports[name ?? ''] as new (configuration: Fields) => SdkClient;
    return new Client(configuration);
  }

  operation(given: string): Operation {
    const name = this.#find('operation', /^([A-Z]\w*)Command$/, given);
    const Command = this.#exports[`${name}Command`] as CommandClass;
    return { name, Command, paginate: this.#exports[`paginate${name}`] as Paginator | undefined };
  }

  waiter(given: string): { name: string; wait: Waiter } {
    const name = this.#find('waiter', /^waitUntil(\w+)$/, given);
    return { name, wait: this.#exports[`waitUntil${name}`] as Waiter };
  }

  #isClient(key: string): boolean {
    return Object.getPrototypeOf(this.#exports[key]) === this.#exports.__Client;
  }

  #find(what: string, pattern: RegExp, given: string): string {
    const plain = (name: string) => name.toLowerCase().replace(/[-_]/g, '');
    const known = Object.keys(this.#exports).flatMap((key) => pattern.exec(key)?.[1] ?? []);
    const name = known.find((candidate) => plain(candidate) === plain(given));
    if (name) return name;
    throw new InvalidInputError(`AWS input: ${this.name} has no ${what} "${given}"${suggestion(given, known)}`);
  }
}
