import { mockContext as plainContext } from '@stepwell/plugin';

export { runTask } from '@stepwell/plugin';

/** A context that also remembers SSH host keys, in `knownHosts` by `HOST:PORT`. */
export function mockContext({ knownHosts = new Map(), ...overrides } = {}) {
  const context = Object.assign(plainContext(overrides), { knownHosts });
  context.network.rememberHostKey = async ({ host, port }, key) => {
    const name = `${host}:${port}`;
    if (!knownHosts.has(name)) knownHosts.set(name, key);
    return knownHosts.get(name);
  };
  return context;
}
