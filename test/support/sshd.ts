import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { freePort } from './free-port.ts';
import { untilPrinted } from './server-output.ts';
import { findProgram } from './system-packages.ts';

export const sshd = findProgram('sshd');

const FIRST_UID = 61_000;
const PAM_RULES = ['auth', 'account', 'session'].map((group) => `${group} required pam_unix.so nodelay\n`).join('');

/** For `describe.skipIf`: whether `accounts` cannot be had here. The reason is printed. */
export function lacksAccounts() {
  if (process.getuid?.() === 0 && spawnSync('unshare', ['--mount', 'true']).status === 0) return false;
  console.warn('Skipping tests that need accounts of their own, which take root and a private mount namespace');
  return true;
}

/** Makes a key pair at `path`. `flags` go to ssh-keygen. */
export function generateKey(path, flags = ['-t', 'ed25519']) {
  execFileSync('ssh-keygen', ['-q', '-N', '', '-C', 'test', '-f', path, ...flags]);
  return { path, key: readFileSync(path, 'utf8'), publicKey: readFileSync(`${path}.pub`, 'utf8').trim() };
}

/**
 * A real OpenSSH server of the test's own, which the present user enters with the key in `login`.
 * - `settings` go to sshd_config, and `env` to every session.
 * - `accounts`, as `{ NAME: { password, shell, sudo } }`, exist only for this server and accept the same key.
 *   `sudo` is the account's rule, such as `ALL=(ALL) ALL`. See `lacksAccounts`.
 * - `shell`, together with `accounts`, is the program that this server alone finds at /bin/sh.
 */
export async function startSshd({ settings = {}, env = {}, hostKeyTypes = ['ed25519'], accounts, shell } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-sshd-'));
  chmodSync(folder, 0o755);
  const home = join(folder, 'home');
  mkdirSync(home);
  const hostKeys = hostKeyTypes.map((type) => generateKey(join(folder, `host-${type}`), ['-t', type]));
  const client = generateKey(join(folder, 'client'));
  const authorizedKeys = join(folder, 'authorized_keys');
  const authorize = (publicKey) => writeFileSync(authorizedKeys, `${publicKey}\n`, { flag: 'a' });
  authorize(client.publicKey);

  const port = await freePort();
  // Another HOME keeps the present user's shell start-up files out of the tests.
  const variables = Object.entries({ HOME: home, ...env }).map(([name, value]) => `"${name}=${value}"`);
  const all = {
    ListenAddress: `127.0.0.1:${port}`,
    PidFile: 'none',
    AuthorizedKeysFile: authorizedKeys,
    StrictModes: 'no',
    UsePAM: 'no',
    PermitRootLogin: 'prohibit-password',
    PermitUserRC: 'no',
    PasswordAuthentication: accounts ? 'yes' : 'no',
    KbdInteractiveAuthentication: 'no',
    Subsystem: 'sftp internal-sftp',
    SetEnv: variables.join(' '),
    ...settings,
  };
  const config = join(folder, 'sshd_config');
  const lines = [...hostKeys.map(({ path }) => ['HostKey', path]), ...Object.entries(all)];
  writeFileSync(config, lines.map((line) => `${line.join(' ')}\n`).join(''));
  const knownHostsPath = join(folder, 'known_hosts');
  writeFileSync(knownHostsPath, hostKeys.map(({ publicKey }) => `[127.0.0.1]:${port} ${publicKey}\n`).join(''));

  // Run as root, sshd insists on this empty folder, which its service would make at boot.
  if (process.platform === 'linux' && process.getuid() === 0) mkdirSync('/run/sshd', { recursive: true, mode: 0o755 });
  // From OpenSSH 9.8 on, a few failed logins lock the client's address out.
  const knowsPenalties = spawnSync(sshd, ['-t', '-f', config, '-o', 'PerSourcePenalties=no']).status === 0;
  const command = [sshd, '-D', '-e', '-f', config, ...(knowsPenalties ? ['-o', 'PerSourcePenalties=no'] : [])];
  const [program, ...args] = accounts ? [...withAccounts(folder, accounts, shell), ...command] : command;
  const server = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(server, 'exit');
  const log = await untilPrinted(server, 'Server listening', { name: 'sshd', timeout: 30_000 });

  return {
    port,
    folder,
    home,
    /** The input that an SSH or SCP task needs. */
    login: { host: '127.0.0.1', port, username: userInfo().username, key: client.key, hostKey: hostKeys[0].publicKey },
    /** For the `ssh` program: `-i keyPath -o UserKnownHostsFile=knownHostsPath`. */
    keyPath: client.path,
    knownHostsPath,
    hostKeys: hostKeys.map(({ publicKey }) => publicKey),
    authorize,
    log,
    async stop() {
      for (const pid of descendantsOf(server.pid)) spawnSync('kill', ['-KILL', String(pid)]);
      server.kill();
      await exited;
      server.stderr.destroy();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Gives a command prefix under which the accounts exist, in a mount namespace that ends with the server. */
function withAccounts(folder, accounts, systemShell) {
  const etc = join(folder, 'etc');
  mkdirSync(join(etc, 'pam.d'), { recursive: true });
  const files = {
    passwd: readFileSync('/etc/passwd', 'utf8'),
    group: readFileSync('/etc/group', 'utf8'),
    shadow: 'root:*:::::::\n',
    sudoers: 'Defaults !fqdn, !syslog, timestamp_timeout=0\n',
  };
  Object.entries(accounts).forEach(([name, { password, shell = '/bin/sh', sudo }], index) => {
    const id = FIRST_UID + index;
    const home = join(folder, `home-${name}`);
    mkdirSync(home);
    chownSync(home, id, id);
    const hash = password ? execFileSync('openssl', ['passwd', '-6', '-stdin'], { input: password }) : '*';
    files.passwd += `${name}:x:${id}:${id}::${home}:${shell}\n`;
    files.group += `${name}:x:${id}:\n`;
    files.shadow += `${name}:${String(hash).trim()}:::::::\n`;
    if (sudo) files.sudoers += `${name} ${sudo}\n`;
  });
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(etc, name), content, { mode: ['shadow', 'sudoers'].includes(name) ? 0o440 : 0o644 });
  }
  writeFileSync(join(etc, 'pam.d', 'other'), PAM_RULES);
  const mounts = `for name in "$0"/*; do
    [ ! -e "/etc/\${name##*/}" ] || mount --bind "$name" "/etc/\${name##*/}" || exit
  done
  ${systemShell ? `mount --bind ${systemShell} /bin/sh || exit` : ''}
  mount -t tmpfs -o mode=755 none /run && mkdir -m 755 /run/sshd && exec "$@"`;
  return ['unshare', '--mount', '--propagation', 'private', 'sh', '-c', mounts, etc];
}

/** sshd serves each connection from a process that would outlive it. */
function descendantsOf(pid) {
  const { stdout } = spawnSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' });
  const children = (stdout ?? '').split('\n').filter(Boolean).map(Number);
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}
