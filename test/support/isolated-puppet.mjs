// Runs the real Puppet with the given arguments. Facter may call a cloud's metadata address, so this refuses to run
// anywhere but in an empty network namespace, and gives Puppet its facts in a file, made from the FACTER_ variables.
// For an agent it plays the Puppet server there, and notes what the agent asks.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

const [puppet, folder, ...args] = process.argv.slice(2);
// In a new namespace not even loopback is up.
if (Object.keys(networkInterfaces()).length > 0) throw new Error('This is no empty network namespace');

const option = (name) => args.find((given) => given.startsWith(`--${name}=`))?.slice(name.length + 3);
const certname = option('certname') ?? 'test-host';
const variables = Object.entries(process.env).filter(([name]) => name.startsWith('FACTER_'));
const values = Object.fromEntries(variables.map(([name, value]) => [name.slice('FACTER_'.length), value]));
mkdirSync(join(folder, 'yaml', 'facts'), { recursive: true });
writeFileSync(
  join(folder, 'yaml', 'facts', `${certname}.yaml`),
  `--- !ruby/object:Puppet::Node::Facts\nname: ${certname}\nvalues: ${JSON.stringify(values)}\n`,
);

if (args[0] === 'agent') await serveCatalog();
const folders = ['confdir', 'codedir', 'vardir', 'logdir', 'rundir', 'publicdir', 'ssldir'];
const isolation = [
  ...['--facts_terminus', 'yaml', `--clientyamldir=${join(folder, 'yaml')}`, `--certname=${certname}`],
  ...folders.map((name) => `--${name}=${join(folder, name)}`),
  ...['--no-manage_internal_file_permissions', '--certificate_revocation=false'],
];
const [code] = await once(spawn(puppet, [...args, ...isolation], { stdio: 'inherit' }), 'exit');
process.exit(code ?? 1);

async function serveCatalog() {
  execFileSync('busybox', ['ip', 'link', 'set', 'lo', 'up']);
  const { tls, resources } = JSON.parse(readFileSync(join(folder, 'server.json'), 'utf8'));
  const server = createServer({ ...tls, requestCert: true }, async (request, response) => {
    const body = await text(request);
    const reply = (status, content) =>
      response
        .writeHead(status, { 'Content-Type': 'application/json', 'X-Puppet-Version': '7.23.0' })
        .end(JSON.stringify(content));
    const { pathname, searchParams } = new URL(request.url, 'https://localhost');
    const environment = searchParams.get('environment');
    if (pathname.startsWith('/puppet/v3/report/')) return reply(200, []);
    if (pathname.startsWith('/puppet/v3/node/')) return reply(200, { name: certname, environment });
    if (pathname.startsWith('/puppet/v3/file_metadatas/')) {
      const empty = { path: folder, relative_path: '.', links: 'follow', owner: 0, group: 0, mode: 0o755 };
      return reply(200, [{ ...empty, type: 'directory', checksum: { type: 'ctime', value: '{ctime}0' } }]);
    }
    if (!pathname.startsWith('/puppet/v3/catalog/')) return reply(404, { message: 'Not here' });

    const facts = JSON.parse(decodeURIComponent(new URLSearchParams(body).get('facts'))).values;
    appendFileSync(join(folder, 'asked.jsonl'), `${JSON.stringify({ pathname, environment, facts })}\n`);
    if (!resources) return reply(500, { message: 'Server Error: Evaluation Error', issue_kind: 'RUNTIME_ERROR' });
    reply(200, { name: certname, environment, version: 1, catalog_format: 1, resources, edges: [], classes: [] });
  });
  await once(server.listen(Number(option('serverport')), '127.0.0.1'), 'listening');
}
