import { spawn } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Shutdown } from '@stepwell/model';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sshd } from '../../../../../test/support/sshd.ts';
import { lacks } from '../../../../../test/support/system-packages.ts';
import { mockContext } from '../../task-context.fixture.ts';
import {
  commandLinesWith,
  failureOf,
  livingAmong,
  logged,
  messagesOf,
  printedPids,
  scratchFoldersIn,
  startHost,
  startRelay,
  textOf,
  useHost,
  WAIT_FOR_GATE,
} from '../ssh.fixture.ts';

describe.skipIf(lacks(sshd, 'openssh-server'))('a script that is cut off', () => {
  const host = useHost();
  const RESULT = { exitCode: 7, stdout: 'before\nafter\n', stderr: 'note\n', outputs: { a: 'b' } };

  /** A script that counts its runs and, if gated, waits halfway until `open` is called. */
  function countedScript({ gated = true } = {}) {
    const folder = host.newFolder();
    const GATE = join(folder, 'gate');
    const script = `echo run >> runs; echo before; echo note >&2; ${WAIT_FOR_GATE}
      echo after; echo a=b >> "$STEPWELL_OUTPUT"; : > finished; exit 7`;
    const open = () => writeFileSync(GATE, '');
    if (!gated) open();
    return {
      input: { script, cwd: folder, tempFolder: folder, env: { GATE }, expectExitCode: 7 },
      open,
      hasFinished: () => existsSync(join(folder, 'finished')),
      traces: () => ({ runs: textOf(folder, 'runs').split('\n').length - 1, left: scratchFoldersIn(folder) }),
    };
  }
  const ONCE = { runs: 1, left: [] };
  const resume = ({ state }) => mockContext({ state, resumed: true });

  async function startAndShutDown(input) {
    const context = mockContext();
    const running = failureOf(host.run(input, context));
    await logged(context, 'before');
    await logged(context, 'note');
    context.abort(new Shutdown());
    expect(await running).toBeInstanceOf(Shutdown);
    return context;
  }

  test('ends while the network is down, and its result is fetched afterwards', async () => {
    const relay = await startRelay(host.port);
    const job = countedScript();
    const context = mockContext();
    const running = host.run({ ...job.input, port: relay.port }, context);
    await logged(context, 'before');
    relay.isDown = true;
    relay.cut();
    job.open();
    await expect.poll(job.hasFinished).toBe(true);
    relay.isDown = false;
    expect(await running).toEqual(RESULT);
    expect(job.traces()).toEqual(ONCE);
    expect(messagesOf(context).filter((line) => line === 'before')).toHaveLength(1);
  });

  test('is found again after the connection fell silent', async () => {
    const own = await startHost({}, { keepaliveMs: 600 });
    const relay = await startRelay(own.port);
    const job = countedScript();
    const context = mockContext();
    const running = own.run({ ...job.input, port: relay.port }, context);
    await logged(context, 'before');
    relay.silence();
    job.open();
    expect(await running).toEqual(RESULT);
    expect(own.logins()).toBeGreaterThan(1);
  });

  test('runs once, whichever message the connection drops after', async () => {
    const relay = await startRelay(host.port);
    let cuts = 0;
    for (let wasCut = true; wasCut; cuts++) {
      const job = countedScript({ gated: false });
      await host.run({ script: '', port: relay.port });
      let sent = 0;
      wasCut = false;
      relay.onSend = () => {
        if (sent++ !== cuts) return;
        wasCut = true;
        setImmediate(relay.cut);
      };
      const context = mockContext();
      const input = { ...job.input, port: relay.port };
      // A drop before anything has started is an ordinary failure.
      const output = await host.run(input, context).catch((error) => {
        expect([error.code, context.state.phase]).toEqual(['CONNECTION_LOST', 'named']);
        return host.run(input);
      });
      relay.onSend = undefined;
      expect(output).toEqual(RESULT);
      expect(job.traces()).toEqual(ONCE);
    }
    expect(cuts).toBeGreaterThan(5);
  });

  const moments = ['named', 'prepared', 'ended'].flatMap((phase) => [
    ['before', phase],
    ['after', phase],
  ]);
  test.each(moments)('runs once if the worker dies %s it saves the phase %s', async (when, phase) => {
    const job = countedScript({ gated: false });
    const first = mockContext();
    const save = first.saveState;
    first.saveState = async (state) => {
      if (state.phase !== phase || when === 'after') await save(state);
      if (state.phase === phase) throw new Error('died');
    };
    await expect(host.run(job.input, first)).rejects.toThrow('died');
    expect(await host.run(job.input, resume(first))).toEqual(RESULT);
    expect(job.traces()).toEqual(ONCE);
  });

  test('gives the same result if the worker dies after cleaning up', async () => {
    const job = countedScript({ gated: false });
    const first = mockContext();
    await host.run(job.input, first);
    expect(await host.run(job.input, resume(first))).toEqual(RESULT);
    expect(job.traces()).toEqual(ONCE);
  });

  test('runs on through a shutdown, and no line is logged twice', async () => {
    const job = countedScript();
    const second = resume(await startAndShutDown(job.input));
    job.open();
    expect(await host.run(job.input, second)).toEqual(RESULT);
    expect(messagesOf(second)).toEqual(['after']);
    expect(job.traces()).toEqual(ONCE);
  });

  test('runs once when two workers launch it at the same time', async () => {
    const job = countedScript();
    const first = mockContext();
    first.saveState = async (state) => {
      first.state = state;
      if (state.phase === 'prepared') throw new Error('died');
    };
    await failureOf(host.run(job.input, first));
    const [stale, live] = [resume(first), resume(first)];
    const [staleRun, liveRun] = [failureOf(host.run(job.input, stale)), host.run(job.input, live)];
    await Promise.all([logged(stale, 'before'), logged(live, 'before')]);
    stale.abort(new Shutdown());
    await staleRun;
    job.open();
    expect(await liveRun).toEqual(RESULT);
    expect(job.traces()).toEqual(ONCE);
  });

  test('is killed by an attempt that is cancelled before it has re-attached', async () => {
    const job = countedScript();
    const second = resume(await startAndShutDown(job.input));
    second.abort(new Error('cancelled'));
    await expect(host.run(job.input, second)).rejects.toThrow('cancelled');
    expect(commandLinesWith(job.input.tempFolder)).toEqual([]);
    expect(job.traces()).toEqual(ONCE);
  });

  test('is killed by a cancel that comes as the connection drops', async () => {
    const relay = await startRelay(host.port);
    const context = mockContext();
    const running = failureOf(host.run({ script: 'echo pid $$; sleep 60', port: relay.port }, context));
    await expect.poll(() => printedPids(context)).toHaveLength(1);
    relay.cut();
    context.abort(new Error('cancelled'));
    await running;
    expect(livingAmong(printedPids(context))).toEqual([]);
  });

  test('a new attempt after a failure runs it anew, and first ends what the last one left', async () => {
    const job = countedScript();
    const { state } = await startAndShutDown(job.input);
    const second = mockContext({ state });
    const running = host.run(job.input, second);
    await logged(second, 'before');
    expect(commandLinesWith(state.folder)).toEqual([]);
    job.open();
    await running;
    await host.run(job.input, mockContext({ state: second.state }));
    expect(job.traces()).toEqual({ runs: 3, left: [] });
  });

  test('is reported lost, and not run again, when a reboot has given its pid to another process', async () => {
    const job = countedScript();
    const first = await startAndShutDown(job.input);
    process.kill(-Number(textOf(first.state.folder, 'pid')), 'SIGKILL');
    const bystander = spawn('sleep', ['60'], { detached: true });
    onTestFinished(() => void bystander.kill());
    writeFileSync(join(first.state.folder, 'pid'), `${bystander.pid}\n`);
    const error = await failureOf(host.run(job.input, resume(first)));
    expect(error).toMatchObject({ code: 'SCRIPT_LOST', output: { exitCode: null, stdout: 'before\n' } });
    expect(livingAmong([bystander.pid])).toHaveLength(1);
    expect(job.traces()).toEqual(ONCE);
  });

  test('is reported lost, and not run again, when its folder is gone', async () => {
    const job = countedScript();
    const first = await startAndShutDown(job.input);
    rmSync(first.state.folder, { recursive: true });
    job.open();
    expect(await failureOf(host.run(job.input, resume(first)))).toMatchObject({ code: 'SCRIPT_LOST' });
    expect(job.traces()).toEqual(ONCE);
  });
});
