import { createRootRoute, createRoute, createRouter, lazyRouteComponent as lazy } from '@tanstack/react-router';
import { queryString } from './api/request.ts';
import { Crashed, NotFound } from './shell/dead-ends.tsx';
import { Root } from './shell/root.tsx';
import { Loading } from './ui/loaded.tsx';

const PAGES = {
  '/': lazy(() => import('./overview/overview-page.tsx'), 'HomePage'),
  '/executions': lazy(() => import('./executions/executions-page.tsx'), 'ExecutionsPage'),
  '/executions/$id': lazy(() => import('./execution/execution-page.tsx'), 'ExecutionPage'),
  '/inbox': lazy(() => import('./inbox/inbox-page.tsx'), 'InboxPage'),
  '/inbox/$id': lazy(() => import('./inbox/inbox-page.tsx'), 'InboxPage'),
  '/catalog': lazy(() => import('./catalog/catalog-page.tsx'), 'CatalogPage'),
  '/catalog/relations': lazy(() => import('./catalog/relations-page.tsx'), 'RelationsPage'),
  '/order/$name': lazy(() => import('./objects/order-page.tsx'), 'OrderPage'),
  '/approvals': lazy(() => import('./policies/approvals-page.tsx'), 'ApprovalsPage'),
  '/approvals/$id': lazy(() => import('./policies/approvals-page.tsx'), 'ApprovalPage'),
  '/trash': lazy(() => import('./records/trash-page.tsx'), 'TrashPage'),
  '/audit': lazy(() => import('./access/audit-page.tsx'), 'AuditPage'),
  '/system': lazy(() => import('./system/system-page.tsx'), 'SystemPage'),
  '/api-docs': lazy(() => import('./api-docs/api-docs-page.tsx'), 'ApiDocsPage'),
  '/new/$section': lazy(() => import('./records/new-record-page.tsx'), 'NewRecordPage'),
  '/$section': lazy(() => import('./records/record-list-page.tsx'), 'RecordListPage'),
  '/$section/$name': lazy(() => import('./records/record-page.tsx'), 'RecordPage'),
};

export function createConsoleRouter() {
  const root = createRootRoute({ component: Root });
  const routes = Object.entries(PAGES).map(([path, component]) =>
    createRoute({ getParentRoute: () => root, path, component, remountDeps: ({ params }) => params }),
  );
  return createRouter({
    routeTree: root.addChildren(routes),
    // The router's own format is JSON, in which a search for 123 would become a number.
    parseSearch: (text) => Object.fromEntries(new URLSearchParams(text)),
    stringifySearch: queryString,
    defaultPreload: 'intent',
    defaultPendingComponent: Loading,
    defaultPendingMinMs: 0,
    defaultNotFoundComponent: NotFound,
    defaultErrorComponent: Crashed,
  });
}
