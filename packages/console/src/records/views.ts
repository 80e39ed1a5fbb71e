import { identityProviderView } from '../access/identity-provider-view.tsx';
import { roleView } from '../access/role-view.tsx';
import { userView } from '../access/user-view.tsx';
import { deploymentView } from '../deploy/deployment-view.tsx';
import { environmentView } from '../deploy/environment-view.tsx';
import { flowView, schedulerView } from '../flows/flow-view.tsx';
import { bundleView } from '../git/bundle-view.tsx';
import { gitConfigView } from '../git/git-config-view.tsx';
import { objectView } from '../objects/object-view.tsx';
import { templateView } from '../objects/template-view.tsx';
import { pipelineView } from '../pipelines/pipeline-view.tsx';
import { connectorView } from '../resources/connector-view.tsx';
import { fileView } from '../resources/file-view.tsx';
import { secretView } from '../resources/secret-view.tsx';
import { policyView, quotaView } from '../rules/rule-views.tsx';
import { scheduleView } from '../schedules/schedule-view.tsx';
import { webhookView } from '../webhooks/webhook-view.tsx';
import type { RecordView } from './record-view.ts';

const VIEWS: Record<string, RecordView> = {
  bundle: bundleView,
  connector: connectorView,
  deployment: deploymentView,
  environment: environmentView,
  file: fileView,
  flow: flowView,
  git_config: gitConfigView,
  identity_provider: identityProviderView,
  known_host: { firstStep: 'The first SSH task that reaches a host stores its key here.' },
  object: objectView,
  object_template: templateView,
  policy: policyView,
  pipeline: pipelineView,
  project: { hidden: ['project'] },
  quota: quotaView,
  role: roleView,
  schedule: scheduleView,
  scheduler: schedulerView,
  secret: secretView,
  setting: { firstStep: "Store a value here, and read it in a flow with system.setting(NAME).load('value')." },
  user: userView,
  webhook: webhookView,
};

export function viewOf(type: string): RecordView {
  return VIEWS[type] ?? {};
}
