import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { pack } from 'tar-stream';

/** An npm registry of the test's own. `env` makes npm use it alone, and `requests` lists what it was asked for. */
export async function startRegistry() {
  const replies = new Map();
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url);
    requests.push(path);
    response.writeHead(replies.has(path) ? 200 : 404).end(replies.get(path) ?? '{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;

  return {
    url,
    requests,
    env: { npm_config_registry: url, npm_config_noproxy: '127.0.0.1' },
    /** Gives the entry for a package-lock.json. A file's content may be a tar header instead, such as a link's. */
    async publish(manifest, files) {
      const { name, version } = manifest;
      const tar = pack();
      for (const [path, content] of Object.entries({ 'package.json': JSON.stringify(manifest), ...files })) {
        if (typeof content === 'string') tar.entry({ name: `package/${path}` }, content);
        else tar.entry({ name: `package/${path}`, ...content });
      }
      tar.finalize();
      const archive = gzipSync(await buffer(tar));
      const integrity = `sha512-${createHash('sha512').update(archive).digest('base64')}`;
      const path = `/${name}/-/${version}.tgz`;
      const { versions } = JSON.parse(replies.get(`/${name}`) ?? '{}');
      const release = { ...manifest, dist: { tarball: `${url}${path}`, integrity } };
      replies.set(path, archive);
      replies.set(`/${name}`, JSON.stringify({ name, versions: { ...versions, [version]: release } }));
      return { version, resolved: `${url}${path}`, integrity };
    },
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
