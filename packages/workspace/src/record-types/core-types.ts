import type { RecordType } from '../records/record-type.ts';
import { bundleType } from './bundle.ts';
import { connectorType } from './connector.ts';
import { fileType } from './file.ts';
import { flowType } from './flow.ts';
import { knownHostType } from './known-host.ts';
import { projectType } from './project.ts';
import { roleType } from './role.ts';
import { secretType } from './secret.ts';
import { settingType } from './setting.ts';
import { teamType } from './team.ts';
import { userType } from './user.ts';

/** Each may need those before it, and records are imported in this order. */
export const CORE_RECORD_TYPES: RecordType[] = [
  projectType,
  bundleType,
  roleType,
  userType,
  teamType,
  secretType,
  connectorType,
  knownHostType,
  settingType,
  fileType,
  flowType,
];
