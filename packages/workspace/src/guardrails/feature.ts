import type { Feature } from '../feature.ts';
import { approvalType } from './approval-type.ts';
import { policyType } from './policy-type.ts';
import { quotaType } from './quota-type.ts';

export const guardrailsFeature: Feature = { recordTypes: [policyType, quotaType, approvalType] };
