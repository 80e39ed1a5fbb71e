import { describeSummary, formatIssue, type Plan, type PlannedNode } from '@stepwell/model';

const SIGNS = { create: '+', update: '~', replace: '±', destroy: '-', operate: '>', none: ' ' };

export const isDestructive = ({ action }: PlannedNode) => action === 'destroy' || action === 'replace';

export function planText({ environment, nodes, summary, group, warnings }: Plan): string {
  return [
    `Plan for ${environment}${group ? `, on the workers of ${group}` : ''}:`,
    ...nodes.filter(({ action }) => action !== 'none').flatMap(nodeLines),
    ...warnings.map((warning) => `Warning: ${formatIssue(warning)}`),
    describeSummary(summary),
  ].join('\n');
}

function nodeLines({ key, action, conditional, reasons, module, why }: PlannedNode): string[] {
  const chosen = module && why && action !== 'destroy' ? [`module ${module}: ${why}`] : [];
  const heading = `  ${SIGNS[action]} ${action} ${key}${conditional ? ', if needed' : ''}`;
  return [heading, ...[...reasons, ...chosen].map((line) => `      ${line}`)];
}
