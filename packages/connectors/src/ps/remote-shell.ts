import { type TaskContext, TaskError } from '@stepwell/model';
import type { PsConnection } from './schemas.ts';
import { elements, envelope, escapeXml, Fault, type Message, readEnvelope, SHELL, TRANSFER, textOf } from './soap.ts';
import { Transport } from './transport.ts';

/** In Base64 this still fits into an envelope. */
const INPUT_CHUNK_BYTES = 96 * 1024;
const CLEAN_UP_MS = 5000;
const OPERATION_TIMED_OUT = 2_150_858_793;
const PIPE_CLOSED = [109, 232];
const UTF8_CODE_PAGE = '65001';

/** A shell of [MS-WSMV] that runs one command. */
export class RemoteShell {
  readonly #transport: Transport;
  readonly #context: TaskContext;
  #shellId: string | undefined;
  #runningId: string | undefined;

  private constructor(connection: PsConnection, context: TaskContext) {
    this.#transport = new Transport(connection, context);
    this.#context = context;
  }

  /** Opens a shell for `work`, and afterwards removes it with whatever still runs in it. */
  static async use<Result>(
    connection: PsConnection,
    context: TaskContext,
    work: (shell: RemoteShell) => Promise<Result>,
  ): Promise<Result> {
    const shell = new RemoteShell(connection, context);
    try {
      await shell.#open();
      return await work(shell);
    } finally {
      await shell.#close();
    }
  }

  /** Gives the exit code. */
  async run(
    commandLine: string,
    input: Buffer,
    onOutput: (stream: 'stdout' | 'stderr', chunk: Buffer) => void,
  ): Promise<number> {
    const started = await this.#exchange({
      action: `${SHELL}/Command`,
      options: { WINRS_CONSOLEMODE_STDIN: 'FALSE', WINRS_SKIP_CMD_SHELL: 'FALSE' },
      body: `<rsp:CommandLine><rsp:Command>${escapeXml(commandLine)}</rsp:Command></rsp:CommandLine>`,
    });
    const id = escapeXml(required(textOf(started, 'CommandId'), 'command id'));
    this.#runningId = id;
    await this.#sendInput(id, input);

    const body = `<rsp:Receive><rsp:DesiredStream CommandId="${id}">stdout stderr</rsp:DesiredStream></rsp:Receive>`;
    for (;;) {
      const reply = await this.#exchange({ action: `${SHELL}/Receive`, body }).catch((error: unknown) => {
        // The server's way of saying that there is no new output.
        if (error instanceof Fault && (error.number === OPERATION_TIMED_OUT || error.code === 'TIMED_OUT'))
          return undefined;
        throw error;
      });
      if (!reply) continue;
      for (const stream of elements(reply, 'Stream')) {
        onOutput(
          stream.getAttribute('Name') === 'stderr' ? 'stderr' : 'stdout',
          Buffer.from(stream.textContent ?? '', 'base64'),
        );
      }
      if (elements(reply, 'CommandState').some((state) => state.getAttribute('State')?.endsWith('/Done'))) {
        this.#runningId = undefined;
        return Number(required(textOf(reply, 'ExitCode'), 'exit code')) | 0;
      }
    }
  }

  async #open(): Promise<void> {
    const reply = await this.#exchange({
      action: `${TRANSFER}/Create`,
      options: { WINRS_NOPROFILE: 'FALSE', WINRS_CODEPAGE: UTF8_CODE_PAGE },
      body: '<rsp:Shell><rsp:InputStreams>stdin</rsp:InputStreams><rsp:OutputStreams>stdout stderr</rsp:OutputStreams></rsp:Shell>',
    });
    const selector = elements(reply, 'Selector').find((element) => element.getAttribute('Name') === 'ShellId');
    this.#shellId = required(selector?.textContent?.trim() || textOf(reply, 'ShellId'), 'shell id');
  }

  async #sendInput(id: string, input: Buffer): Promise<void> {
    for (let start = 0; start < input.length; start += INPUT_CHUNK_BYTES) {
      const end = start + INPUT_CHUNK_BYTES;
      const stream = `<rsp:Stream Name="stdin" CommandId="${id}" End="${end >= input.length}">`;
      const body = `<rsp:Send>${stream}${input.toString('base64', start, end)}</rsp:Stream></rsp:Send>`;
      try {
        await this.#exchange({ action: `${SHELL}/Send`, body });
      } catch (error) {
        // The command has ended without reading, and its output says why.
        if (error instanceof Fault && PIPE_CLOSED.includes(error.number)) return;
        throw error;
      }
    }
  }

  async #close(): Promise<void> {
    // The task's own signal may be aborted by now.
    const signal = AbortSignal.timeout(CLEAN_UP_MS);
    try {
      if (this.#runningId) {
        const body = `<rsp:Signal CommandId="${this.#runningId}"><rsp:Code>${SHELL}/signal/terminate</rsp:Code></rsp:Signal>`;
        // Deleting the shell ends its commands too, so that is tried in any case.
        await this.#exchange({ action: `${SHELL}/Signal`, body }, signal).catch(() => {});
      }
      if (this.#shellId) await this.#exchange({ action: `${TRANSFER}/Delete` }, signal);
    } catch (error) {
      const risk = this.#runningId ? ', so the script may still run' : '';
      this.#context.log('warn', `The remote shell could not be closed${risk}. ${(error as Error).message}`);
    } finally {
      this.#transport.close();
    }
  }

  async #exchange(message: Message, signal = this.#context.signal) {
    const { url } = this.#transport;
    return readEnvelope(await this.#transport.post(envelope(url, { ...message, shellId: this.#shellId }), signal), url);
  }
}

function required(value: string, what: string): string {
  if (!value) throw new TaskError(`WinRM's reply has no ${what}`, { code: 'BAD_REPLY' });
  return value;
}
