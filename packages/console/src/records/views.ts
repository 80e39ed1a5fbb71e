import { useSuspenseQuery } from '@tanstack/react-query';
import type { RecordView } from './record-view.ts';

/** Each is fetched when its type is first shown, so that no page pays for all types. */
const VIEWS: Record<string, () => Promise<RecordView>> = {
  bundle: async () => (await import('../git/bundle-view.tsx')).bundleView,
  connector: async () => (await import('../resources/connector-view.tsx')).connectorView,
  deployment: async () => (await import('../deploy/deployment-view.tsx')).deploymentView,
  environment: async () => (await import('../deploy/environment-view.tsx')).environmentView,
  file: async () => (await import('../resources/file-view.tsx')).fileView,
  flow: async () => (await import('../flows/flow-view.tsx')).flowView,
  git_config: async () => (await import('../git/git-config-view.tsx')).gitConfigView,
  identity_provider: async () => (await import('../access/identity-provider-view.tsx')).identityProviderView,
  known_host: async () => ({ firstStep: 'The first SSH task that reaches a host stores its key here.' }),
  object: async () => (await import('../objects/object-view.tsx')).objectView,
  object_template: async () => (await import('../objects/template-view.tsx')).templateView,
  policy: async () => (await import('../policies/guardrail-views.tsx')).policyView,
  pipeline: async () => (await import('../pipelines/pipeline-view.tsx')).pipelineView,
  project: async () => ({ hidden: ['project'] }),
  quota: async () => (await import('../policies/guardrail-views.tsx')).quotaView,
  role: async () => (await import('../access/role-view.tsx')).roleView,
  schedule: async () => (await import('../schedules/schedule-view.tsx')).scheduleView,
  scheduler: async () => (await import('../flows/flow-view.tsx')).schedulerView,
  secret: async () => (await import('../resources/secret-view.tsx')).secretView,
  setting: async () => ({
    firstStep: "Store a value here, and read it in a flow with system.setting(NAME).load('value').",
  }),
  user: async () => (await import('../access/user-view.tsx')).userView,
  webhook: async () => (await import('../webhooks/webhook-view.tsx')).webhookView,
};

export function useView(type: string): RecordView {
  const queryFn = async () => (await VIEWS[type]?.()) ?? {};
  return useSuspenseQuery({ queryKey: ['view', type], queryFn, staleTime: 'static', gcTime: Infinity }).data;
}
