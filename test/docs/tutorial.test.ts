import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Api } from '../support/api.ts';
import { CHROMIUM, launchBrowser, openPage } from '../support/browser.ts';
import { ROOT, temporaryFolder } from '../support/command.ts';
import { sshd, startSshd } from '../support/sshd.ts';
import { Stepwell } from '../support/stepwell.ts';
import { lacks } from '../support/system-packages.ts';
import { examplesIn } from './examples.ts';
import { openShell } from './shell.ts';

/** What `npm start` leaves: a folder with the build in it, and a server that made up its own token. */
async function startInClone(clone) {
  mkdirSync(clone);
  symlinkSync(join(ROOT, 'dist'), join(clone, 'dist'));
  const server = new Stepwell({ args: ['--flows', join(ROOT, 'flows')], env: { STEPWELL_ADMIN_TOKEN: undefined } });
  onTestFinished(() => server.dispose());
  await server.launch();
  symlinkSync(server.data, join(clone, '.stepwell'));
  return Object.assign(server, { token: /STEPWELL_TOKEN=(\S+)/.exec(server.printed.stdout)[1] });
}

function edit(path, { language, code }) {
  const side = (dropped) => code.replace(new RegExp(`^[${dropped}].*\n`, 'gm'), '').replace(/^./gm, '');
  if (language !== 'diff') return writeFileSync(path, code);
  const before = readFileSync(path, 'utf8');
  expect(before).toContain(side('+'));
  writeFileSync(
    path,
    before.replace(side('+'), () => side('-')),
  );
}

test.skipIf(lacks(sshd, 'openssh-server') || lacks(CHROMIUM, 'chromium'))(
  'the tutorial works as it is written',
  { timeout: 240_000 },
  async () => {
    const folder = temporaryFolder();
    const [server, host, browser] = await Promise.all([
      startInClone(join(folder, 'stepwell')),
      startSshd(),
      launchBrowser(),
    ]);
    onTestFinished(() => Promise.all([host.stop(), browser.close()]));
    const type = openShell(join(folder, 'stepwell'));
    const blocks = examplesIn('docs/tutorial.md');
    /** Follows the blocks up to the one that holds this text, and gives what that one printed. */
    async function followThrough(text) {
      const block = blocks.shift();
      const printed = block.marks.file
        ? edit(join(folder, 'operations', block.marks.file), block)
        : await type(block.code);
      return block.code.includes(text) ? printed : followThrough(text);
    }

    await followThrough('host=');
    await type(`server=${server.url} host=127.0.0.1 port=${host.port} user=${host.login.username} key=${host.keyPath}`);
    expect(await followThrough('web-1 check')).toContain('Signed in');
    expect(await followThrough('curl')).toContain('The flow failed');

    const page = await openPage(browser, new Api(server.url));
    await page.goto(/http\S+#token=\S+/.exec(server.printed.stdout)[0]);
    await page.getByRole('link', { name: /note-uptime/ }).click();
    await page.getByText('The step “Write the note” failed').waitFor();
    await followThrough('Make the folder first');
    await page.getByRole('button', { name: 'Retry from the failed step' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Retry', exact: true }).click();
    const succeeded = async () => (await server.get('/execution?flow=note-uptime&status=ENDED_SUCCESS')).items;
    await expect.poll(succeeded).toHaveLength(1);
    const [read] = await server.children((await succeeded())[0].id);
    expect(read).toMatchObject({ name: 'Read the uptime', reusedFrom: expect.any(String) });

    await followThrough('Run it on a schedule');
    await expect.poll(succeeded).toHaveLength(3);
    expect((await followThrough('schedule ticks')).match(/ENDED_SUCCESS/g)).toHaveLength(3);
    expect(readFileSync(join(host.home, 'notes/uptime.log'), 'utf8')).toMatch(
      /^refs\/heads\/main: .+\n(On schedule: .+\n){2}$/,
    );
    await expect.poll(() => server.get('/schedule/note-uptime')).toMatchObject({ enabled: false });
    expect(blocks).toEqual([]);
  },
);
