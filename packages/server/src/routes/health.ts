import { Router } from 'express';
import type { ProbeContext } from '../server-context.ts';

/** A connection that was cut without a word gives no error for a long time. */
const PATIENCE_MS = 3000;

/** For load balancers and orchestrators. They need no token and tell nothing else. */
export function healthRoutes(context: ProbeContext): Router {
  const router = Router();
  router.get('/healthz', (_, response) => void response.json({ status: 'ok' }));
  router.get('/readyz', async (_, response) => {
    const { store, temporal } = await dependencyStates(context);
    const status = context.isDraining() ? 'stopping' : store === 'ok' && temporal === 'ok' ? 'ok' : 'failing';
    response.status(status === 'ok' ? 200 : 503).json({ status, store, temporal });
  });
  return router;
}

export async function dependencyStates({ workspace, checkEngine }: ProbeContext) {
  const [store, temporal] = await Promise.all([
    stateOf(workspace.store.read.properties.get('')),
    stateOf(checkEngine()),
  ]);
  return { store, temporal };
}

export function stateOf(check: Promise<unknown>): Promise<'ok' | 'failing'> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS, 'failing');
    check
      .then(
        () => resolve('ok'),
        () => resolve('failing'),
      )
      .finally(() => clearTimeout(timer));
  });
}
