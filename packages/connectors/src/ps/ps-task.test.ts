import { parseInput } from '@stepwell/model';
import { describe, expect, it } from 'vitest';
import { answer, inTurn } from '../http/servers.fixture.ts';
import { mockContext } from '../task-context.fixture.ts';
import { psTask } from './ps-task.ts';
import { fault, received, serveWinrm } from './winrm.fixture.ts';

const silence = fault('TimedOut', 2150858793, 'The operation timed out');
const programSentTo = (winrm) =>
  winrm
    .sent('Send', 'Stream')
    .map((stream) => atob(stream.textContent))
    .join('');
/** Puts each encoded text back, between « and ». */
const readable = (program) =>
  program.replace(/\(\[Text\.Encoding\][^']+'([\w+/=]*)'\)\)\)/g, (_, text) => `«${Buffer.from(text, 'base64')}»`);

describe('running a script', () => {
  it.each(['ntlm', 'basic'])('signs in by %s, and collects output across chunks and silences', async (auth) => {
    const bytes = Buffer.from('\uFEFFGrüße\r\n');
    const Receive = inTurn(
      received({ stdout: bytes.subarray(0, 6) }),
      silence,
      received({ stdout: bytes.subarray(6), stderr: 'careful', exitCode: 0 }),
    );
    const winrm = await serveWinrm({ Receive });
    const context = mockContext();
    expect(await winrm.run({ auth }, context)).toEqual({ exitCode: 0, stdout: 'Grüße\r\n', stderr: 'careful' });
    expect(context.logs).toEqual([
      { level: 'info', message: 'Grüße' },
      { level: 'warn', message: 'careful' },
    ]);
    expect(winrm.actions()).toBe('Create Command Send Receive Receive Receive Delete');
    expect(winrm.sockets).toHaveLength(1);
  });

  it('keeps values out of the command line and of the syntax', async () => {
    const winrm = await serveWinrm();
    const nasty = `'’"; $(stop) %PATH% <&>`;
    await winrm.run({
      script: '\uFEFFparam($A)',
      parameters: { A: nasty, B: [[-1.5]], C: { [nasty]: [true, null] } },
      env: { N: 1 },
      cwd: nasty,
    });
    const program = programSentTo(winrm);
    expect(program).not.toContain('stop');
    expect(winrm.sent('Command', 'Command')[0].textContent).toMatch(/^powershell\.exe [\w -]+"\. [^"%']+"$/);
    const linesWithValues = readable(program).match(/.*«.*/g);
    expect(linesWithValues).toEqual([
      '[Environment]::SetEnvironmentVariable(«N», «1»)',
      `Set-Location -LiteralPath «${nasty}»`,
      `$stepwellParameters = @{«A» = «${nasty}»; «B» = @(,@(,-1.5)); «C» = @{«${nasty}» = @($true, $null)}}`,
      '$stepwellScript = [ScriptBlock]::Create(«param($A)»)',
    ]);
  });

  it('sends a script that is larger than an envelope', async () => {
    const winrm = await serveWinrm();
    const script = `# ${'ü'.repeat(100_000)}`;
    await winrm.run({ script });
    expect(winrm.sent('Send', 'Stream').map((stream) => stream.getAttribute('End'))).toEqual([
      'false',
      'false',
      'true',
    ]);
    expect(readable(programSentTo(winrm))).toContain(`«${script}»`);
  });

  it('fails on an exit code that is not expected', async () => {
    const winrm = await serveWinrm({
      Receive: received({ stdout: 'half', stderr: 'No such service\r\n', exitCode: 0x80070005 }),
    });
    await expect(winrm.run()).rejects.toMatchObject({
      code: 'EXIT_CODE',
      message: 'The script exited with code -2147024891: No such service',
      output: { stdout: 'half' },
    });
    expect((await winrm.run({ expectExitCode: [0, 0x80070005] })).exitCode).toBe(-2147024891);
  });

  it('gives the reason when PowerShell does not start', async () => {
    const winrm = await serveWinrm({
      Send: fault('InternalError', 232, 'The pipe is being closed.'),
      Receive: received({ stderr: "'pwsh.exe' is not recognized", exitCode: 1 }),
    });
    await expect(winrm.run({ edition: 'pwsh' })).rejects.toThrow("'pwsh.exe' is not recognized");
  });

  it('stops the script and removes the shell on a cancel', async () => {
    const winrm = await serveWinrm({ Receive: () => {} });
    const context = mockContext();
    const running = winrm.run({}, context);
    await expect.poll(winrm.actions).toContain('Receive');
    context.abort(new Error('cancelled'));
    await expect(running).rejects.toThrow('cancelled');
    expect(winrm.actions()).toBe('Create Command Send Receive Signal Delete');
    expect(winrm.sent('Signal', 'Code')[0].textContent).toMatch(/\/terminate$/);
  });

  it('keeps the result if the shell cannot be removed', async () => {
    const winrm = await serveWinrm({ Delete: answer(503) });
    const context = mockContext();
    expect((await winrm.run({}, context)).exitCode).toBe(0);
    expect(context.logs).toEqual([{ level: 'warn', message: expect.stringContaining('could not be closed') }]);
  });
});

describe('connecting', () => {
  it('signs in again when the server closes the connection', async () => {
    const Send = (request, response) => received({})(request, response.setHeader('connection', 'close'));
    const winrm = await serveWinrm({ Send });
    await winrm.run();
    expect([winrm.actions(), winrm.sockets.length]).toEqual(['Create Command Send Receive Delete', 2]);
  });

  it.each(['ntlm', 'basic'])(
    "tries a wrong password once by %s, and never on another task's connection",
    async (auth) => {
      const winrm = await serveWinrm();
      await winrm.run({ auth });
      winrm.requests.length = 0;
      await expect(winrm.run({ auth, password: 'wrong' })).rejects.toMatchObject({
        code: 'AUTHENTICATION_FAILED',
        retryable: false,
        message: expect.stringContaining('user name or password'),
      });
      expect(winrm.requests.filter(({ body }) => body.length > 0)).toHaveLength(1);
    },
  );

  it('verifies the certificate and obeys the address rule', async () => {
    const winrm = await serveWinrm();
    await expect(winrm.run({ tls: undefined })).rejects.toMatchObject({ code: 'BAD_CERTIFICATE' });
    const context = mockContext();
    context.network.protectedEndpoints = psTask.endpoints(winrm.connection);
    await expect(winrm.run({}, context)).rejects.toMatchObject({ code: 'ADDRESS_REFUSED' });
    expect(winrm.requests).toEqual([]);
  });

  it.each([
    [
      fault('AccessDenied', 5, 'Access is denied.'),
      { code: 'PERMISSION_DENIED', message: 'WinRM refused: Access is denied.' },
    ],
    [fault('QuotaLimit', 2150859173, 'Too many shells'), { code: 'THROTTLED', retryable: true }],
    [answer(404, {}, '<html><p>Not found'), { code: 'BAD_REPLY', retryable: false }],
  ])('names the cause of a refusal (%#)', async (Create, expected) => {
    await expect((await serveWinrm({ Create })).run()).rejects.toMatchObject(expected);
  });

  it('checks a connector without running its script', async () => {
    const winrm = await serveWinrm();
    expect(await psTask.check({ ...winrm.connection, script: 'Restart-Computer' }, mockContext())).toMatch(
      /^Signed in to 127.0.0.1 as SHOP/,
    );
    expect(winrm.actions()).toBe('Create Delete');
  });
});

it('has valid examples, none of which may be repeated', () => {
  const inputs = psTask.examples.map(({ input }) => parseInput(psTask.input, input, 'example'));
  expect(inputs.map((input) => psTask.isRepeatable(input, null))).toEqual([false, false, false]);
  expect(() => parseInput(psTask.input, { ...inputs[0], host: 'https://win-1' }, 'PS')).toThrow(
    'no user, port or scheme',
  );
});
