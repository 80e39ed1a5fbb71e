import { Router } from 'express';
import type { ServerContext } from '../server-context.ts';

/** For load balancers and orchestrators. They need no token and tell nothing else. */
export function healthRoutes({ workspace, checkEngine, isDraining }: ServerContext): Router {
  const router = Router();
  const stateOf = (check: Promise<unknown>) =>
    check.then(
      () => 'ok',
      () => 'failing',
    );

  router.get('/healthz', (_, response) => void response.json({ status: 'ok' }));
  router.get('/readyz', async (_, response) => {
    const [store, temporal] = await Promise.all([
      stateOf(workspace.store.read.properties.get('')),
      stateOf(checkEngine()),
    ]);
    const status = isDraining() ? 'stopping' : store === 'ok' && temporal === 'ok' ? 'ok' : 'failing';
    response.status(status === 'ok' ? 200 : 503).json({ status, store, temporal });
  });
  return router;
}
