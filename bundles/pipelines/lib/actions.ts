import type { Pipelines } from '@stepwell/deploy';
import type { Untyped } from 'stepwell/flow';
import { apply, clone, createDelta, deploy, waitForReadiness } from './deploying.ts';
import { githubWorkflow } from './github-workflow.ts';
import type { Action } from './step.ts';

const approve: Action = async ({ self, given, run }) => {
  const message = given.text('message');
  const environment = given.optional('env_id');
  const to = given.list('to');
  self.log(`Waiting for an approval: ${message}`);
  const { responses } = await self.message({
    subject: message.replace(/\s+/g, ' ').slice(0, 300),
    body: [
      `The pipeline ${plain(run.pipeline.name)} asks for approval${environment ? ` for ${plain(environment)}` : ''}:`,
      plain(message),
      ...(run.request ? planOf(run.request) : []),
    ].join('\n\n'),
    to: to.length > 0 ? to : undefined,
    approvers: given.number('approvers'),
    excludeStarter: given.flag('exclude_starter'),
  });
  return { approved_by: responses.map(({ by }) => by).join(', ') };
};

const MOST_CHANGES_SHOWN = 50;

/** What would be lost comes first, so that it is never among what is left out. */
function planOf({ environment, changes }: NonNullable<Pipelines.RunContext['request']>): string[] {
  const isLoss = (change: string) => Number(/^(destroy|replace) /.test(change));
  const shown = [...changes].sort((a, b) => isLoss(b) - isLoss(a)).slice(0, MOST_CHANGES_SHOWN);
  if (changes.length > shown.length) shown.push(`and ${changes.length - shown.length} more`);
  const list = shown.map((change) => `- ${plain(change)}`).join('\n');
  return [`The plan for ${plain(environment)}, when it was asked for:`, list || 'Nothing to change'];
}

/** A message's body is Markdown, and an input must not become a link or a heading in it. */
function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

const http: Action = async ({ self, given, name }) => {
  const data = given.value('data');
  const request = {
    url: given.text('url'),
    method: given.optional('method'),
    connector: given.optional('connector'),
    headers: given.texts('headers'),
    query: given.texts('query'),
    expectStatus: given.value('expect_status') as Untyped,
    ...(typeof data === 'string' ? { text: data } : { json: data }),
  };
  const { status, headers, json, text } = await self.task('REST', request, { name });
  return { status, headers, body: json ?? text };
};

const flow: Action = async ({ self, given, name }) => {
  const output = await self.flow(given.text('flow'), given.value('input'), name === 'flow' ? {} : { name });
  return output && typeof output === 'object' && !Array.isArray(output) ? output : { result: output };
};

export const ACTIONS: Record<Pipelines.ActionName, Action> = {
  apply,
  deploy,
  clone,
  approve,
  http,
  flow,
  'create-delta': createDelta,
  'wait-for-readiness': waitForReadiness,
  'github-workflow': githubWorkflow,
  log: async ({ self, given }) => void self.log(given.optional('message') ?? ''),
  fail: ({ given }) => Promise.reject(new Error(given.optional('message') ?? 'The pipeline failed itself')),
};
