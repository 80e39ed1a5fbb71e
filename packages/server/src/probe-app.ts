import express, { type Express } from 'express';
import { answerProblems, HttpError } from './problems.ts';
import { healthRoutes } from './routes/health.ts';
import { metricsRoutes } from './routes/metrics.ts';
import type { ProbeContext } from './server-context.ts';

/** All that a worker serves. */
export function createProbeApp(context: ProbeContext): Express {
  return express()
    .disable('x-powered-by')
    .use(metricsRoutes(context), healthRoutes(context), () => {
      throw new HttpError(404, 'This is a worker, which serves only /healthz, /readyz and /metrics');
    })
    .use(answerProblems(context.workspace.logger));
}
