import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { onTestFinished } from 'vitest';
import { commandStarted, received, serveWinrm } from '../../packages/connectors/src/ps/winrm.fixture.ts';
import { temporaryFolder } from '../support/command.ts';
import { findProgram } from '../support/system-packages.ts';

const pwsh = findProgram('pwsh');
if (!pwsh) throw new Error('This suite needs pwsh on the PATH');

/** A WinRM listener that runs one command at a time with PowerShell 7, whichever edition the command names. */
export async function servePwsh() {
  const home = temporaryFolder();
  const env = {
    HOME: home,
    PATH: '/usr/bin:/bin',
    LANG: 'C.UTF-8',
    POWERSHELL_TELEMETRY_OPTOUT: '1',
    POWERSHELL_UPDATECHECK: 'Off',
  };
  const news = new EventEmitter();
  const unread = [];
  let child;
  onTestFinished(() => void child?.kill('SIGKILL'));

  function report(part) {
    unread.push(part);
    news.emit('part');
  }

  const winrm = await serveWinrm({
    Command(request, response) {
      const words = winrm
        .sent('Command', 'Command')
        .at(-1)
        .textContent.match(/"[^"]*"|\S+/g);
      child = spawn(
        pwsh,
        words.slice(1).map((word) => word.replaceAll('"', '')),
        { cwd: home, env },
      );
      for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => report({ [name]: chunk }));
      child.on('close', (exitCode) => report({ exitCode }));
      commandStarted(request, response);
    },
    Send(request, response) {
      const stream = winrm.sent('Send', 'Stream').at(-1);
      child.stdin.write(Buffer.from(stream.textContent, 'base64'));
      if (stream.getAttribute('End') === 'true') child.stdin.end();
      received({})(request, response);
    },
    async Receive(request, response) {
      if (unread.length === 0) await once(news, 'part');
      received(unread.shift())(request, response);
    },
  });
  return winrm;
}
