import {
  Activity,
  Blocks,
  BookOpen,
  Box,
  CalendarClock,
  Cloud,
  Container,
  Database,
  File,
  Fingerprint,
  FolderKanban,
  Gauge,
  GitBranch,
  Globe,
  IdCard,
  Inbox,
  KeyRound,
  Layers,
  LayoutDashboard,
  LayoutTemplate,
  type LucideIcon,
  Package,
  Plug,
  Rocket,
  Route,
  Scale,
  ScrollText,
  Server,
  Shapes,
  Shield,
  SlidersHorizontal,
  Stamp,
  Store,
  Tags,
  Timer,
  Trash2,
  Users,
  UsersRound,
  Waypoints,
  Webhook,
  Workflow,
} from 'lucide-react';
import { useRecordTypes } from '../api/record-types.ts';
import { useCan } from '../api/session.ts';
import { listPath, pluralOf } from '../records/naming.ts';

interface Section {
  group: string;
  label: string;
  path: string;
  icon: LucideIcon;
  /** What one must be allowed to read, for it to be offered. */
  type?: string;
  /** Anybody may have records of that type, with no permission. */
  isForAll?: boolean;
}

const records = (group: string, type: string, icon: LucideIcon): Section => {
  return { group, label: pluralOf(type), path: listPath(type), icon, type };
};

const KNOWN: Section[] = [
  { group: '', label: 'Overview', path: '/', icon: LayoutDashboard, type: 'execution' },
  { group: '', label: 'Catalog', path: '/catalog', icon: Store },
  { group: '', label: 'Executions', path: '/executions', icon: Activity, type: 'execution' },
  records('', 'flow', Workflow),
  { group: '', label: 'Inbox', path: '/inbox', icon: Inbox },
  records('Triggers', 'schedule', CalendarClock),
  records('Triggers', 'webhook', Webhook),
  records('Triggers', 'scheduler', Timer),
  records('Resources', 'connector', Plug),
  records('Resources', 'secret', KeyRound),
  records('Resources', 'setting', SlidersHorizontal),
  records('Resources', 'file', File),
  records('Resources', 'known_host', Fingerprint),
  records('Resources', 'catalog_entry', Globe),
  { group: 'Self-service', label: 'Objects', path: '/objects', icon: Shapes, type: 'object', isForAll: true },
  { group: 'Self-service', label: 'Approvals', path: '/approvals', icon: Stamp, type: 'approval', isForAll: true },
  records('Self-service', 'object_template', LayoutTemplate),
  records('Deploy', 'environment', Layers),
  records('Deploy', 'deployment', Rocket),
  records('Deploy', 'pipeline', Waypoints),
  records('Deploy', 'artefact', Container),
  records('Platform', 'module', Blocks),
  records('Platform', 'rule', Route),
  records('Platform', 'resource_type', Database),
  records('Platform', 'environment_type', Tags),
  records('Platform', 'provider', Cloud),
  records('Workspace', 'git_config', GitBranch),
  records('Workspace', 'project', FolderKanban),
  records('Workspace', 'bundle', Package),
  { group: 'Workspace', label: 'Trash', path: '/trash', icon: Trash2 },
  records('Administration', 'user', Users),
  records('Administration', 'team', UsersRound),
  records('Administration', 'role', Shield),
  records('Administration', 'identity_provider', IdCard),
  records('Administration', 'policy', Scale),
  records('Administration', 'quota', Gauge),
  { group: 'Administration', label: 'Audit log', path: '/audit', icon: ScrollText, type: 'audit' },
  { group: 'Administration', label: 'System', path: '/system', icon: Server },
  { group: 'Administration', label: 'API', path: '/api-docs', icon: BookOpen },
];

/** In the inbox, or on the pages of environments and deployments. */
const SHOWN_ELSEWHERE = ['message', 'set', 'delta', 'active_resource'];

export function iconOf(type: string): LucideIcon {
  return KNOWN.findLast((section) => section.type === type)?.icon ?? Box;
}

/** The pages that the user may open. A record type that has no place of its own is listed under Resources. */
export function useSections(): Section[] {
  const { items, permissionTypes } = useRecordTypes();
  const can = useCan();
  const others = items
    .filter(({ type }) => !SHOWN_ELSEWHERE.includes(type) && !KNOWN.some((section) => section.type === type))
    .map(({ type }) => records('Resources', type, Box));
  return [...KNOWN, ...others].filter(
    ({ type, isForAll }) => !type || isForAll || (permissionTypes.includes(type) && can('read', type)),
  );
}
