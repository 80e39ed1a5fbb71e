import express, { type Express, Router } from 'express';
import helmet from 'helmet';
import { requireCaller } from './authentication.ts';
import { answerProblems, HttpError } from './problems.ts';
import { applyRoutes } from './routes/apply.ts';
import { authoringRoutes } from './routes/authoring.ts';
import { callbackRoutes } from './routes/callbacks.ts';
import { catalogRoutes } from './routes/catalog.ts';
import { cliLoginRoutes } from './routes/cli-login.ts';
import { consoleRoutes } from './routes/console.ts';
import { eventRoutes } from './routes/events.ts';
import { executionRoutes } from './routes/executions.ts';
import { fileContentRoutes } from './routes/file-content.ts';
import { healthRoutes } from './routes/health.ts';
import { installationRoutes } from './routes/installation.ts';
import { mcpRoutes } from './routes/mcp.ts';
import { metricsRoutes } from './routes/metrics.ts';
import { objectRoutes } from './routes/objects.ts';
import { openApiRoutes } from './routes/openapi.ts';
import { overviewRoutes } from './routes/overview.ts';
import { resourceRoutes } from './routes/resources.ts';
import { sessionRoutes } from './routes/session.ts';
import { singleSignOnRoutes } from './routes/single-sign-on.ts';
import { pushRoutes, treeRoutes } from './routes/trees.ts';
import { webhookRoutes } from './routes/webhooks.ts';
import type { ServerContext } from './server-context.ts';
import { writeQueryGuard } from './write-query.ts';

export function createApp(context: ServerContext): Express {
  const app = express();
  app.set('trust proxy', context.trustedProxies);
  // A record's ETag is its version.
  app.set('etag', false);
  // The server is often reached over plain HTTP, on loopback or behind a proxy, whose business HTTPS then is.
  app.use(
    helmet({
      strictTransportSecurity: false,
      contentSecurityPolicy: { directives: { upgradeInsecureRequests: null } },
    }),
  );

  app.use(metricsRoutes(context), healthRoutes(context));
  app.use(webhookRoutes(context));
  app.use(cliLoginRoutes(context));
  const openApi = openApiRoutes(context);
  app.use(openApi);
  app.use(['/api/v1', '/api/latest'], openApi, api(context));
  app.use(consoleRoutes(context));
  app.use(({ method, path }) => {
    const hint = /^\/webhooks?\//.test(path)
      ? 'A webhook is called at /webhook/NAME/call'
      : 'GET /openapi.json lists them';
    throw new HttpError(404, `There is no route ${method} ${path}. ${hint}`);
  });
  app.use(answerProblems(context.workspace.logger));
  return app;
}

function api(context: ServerContext): Router {
  const router = Router();
  router.use((_, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  });
  router.use(sessionRoutes(context));
  router.use(singleSignOnRoutes(context));
  router.use(callbackRoutes(context));
  router.use(pushRoutes(context));
  router.use(requireCaller(context.workspace), writeQueryGuard());
  // The routes that every type has come last, since they match any name.
  for (const routes of [
    executionRoutes,
    eventRoutes,
    fileContentRoutes,
    applyRoutes,
    treeRoutes,
    installationRoutes,
    overviewRoutes,
    authoringRoutes,
    catalogRoutes,
    mcpRoutes,
    objectRoutes,
    resourceRoutes,
  ]) {
    router.use(routes(context));
  }
  return router;
}
