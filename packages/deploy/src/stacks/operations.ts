import { posix } from 'node:path';
import { type Expression, literal, mapOf } from '../graph/expression.ts';
import type { Operation, TaskOperation, WorkingFiles } from '../graph/graph.ts';
import { call } from './functions.ts';
import { PLAN_VERB, withoutEditorMarks } from './implementation.ts';
import type { Hook, Stack } from './load-stack.ts';
import { type Condition, secretKeysOf } from './outputs.ts';
import type { ResolvedComponent } from './resolve.ts';
import * as shell from './shell.ts';
import type { Template } from './templates/templates.ts';
import type { Verb } from './verbs.ts';

export interface Site {
  stack: Stack;
  component: ResolvedComponent;
  templates: Template[];
}

const NOTHING = mapOf({});

export function scriptTask(lines: string[], more: Record<string, Expression> = {}): TaskOperation {
  return { kind: 'task', type: 'SCRIPT', input: mapOf({ script: literal(lines.join('\n')), ...more }) };
}

/**
 * By name and in order; the first has the verb's. Hooks run in the verb's own task, since what they leave in the folder
 * or under HOME is often what they are for. Only those after Terraform get a task of their own.
 */
export function operationsFor(verb: Verb, site: Site): Record<string, Operation> {
  const { name, implementation, before, after } = verb;
  const { stack, component } = site;
  const isUsual = ['deploy', 'undeploy', PLAN_VERB].includes(name);
  const shared = { files: filesFor(verb, site), outputs: NOTHING, repeatable: isUsual, at: component.at };
  const env = variablesOf(component);
  const start = [
    ...guardsOf(verb, component),
    ...shell.preamble(stack.folder, component.manifest.folder),
    ...runBits(site),
  ];
  const inputs: Record<string, Expression> = isUsual ? {} : { inputs: { kind: 'argument', path: [] } };
  const script = (lines: string[]): Operation & TaskOperation => ({
    ...scriptTask([...start, ...lines], { env, ...inputs }),
    ...shared,
    secretOutputs: [shell.PRINTED],
    // One that makes a secret may well print it elsewhere too, before it is known as one.
    filtersLog: name !== 'deploy' || secretKeysOf(component.manifest).length === 0,
  });

  if (implementation?.tool !== 'terraform') {
    const lines = [...before.map(hookLine), ...commandOf(verb, component), ...after.map(hookLine)];
    return lines.length > 0 ? { [name]: script([...lines, shell.REPORT]) } : {};
  }
  const terraform: Operation = {
    kind: 'terraform',
    ...shared,
    env,
    folder: component.manifest.folder,
    command: name === 'deploy' ? 'apply' : name === 'undeploy' ? 'destroy' : 'plan',
    prelude: [...start, ...before.map(hookLine), shell.ALL_TFVARS].join('\n'),
  };
  return { [name]: terraform, ...(after.length > 0 && { [`post-${name}`]: script(after.map(hookLine)) }) };
}

export function readyOperations(conditions: Condition[]): Record<string, Operation> {
  const entries = conditions.map(({ dns, url, waitSeconds, pauseSeconds, at }, index): [string, Operation] => {
    const env = mapOf({
      READY_DNS: dns ?? literal(''),
      READY_URL: url ?? literal(''),
      WAIT_SECONDS: literal(waitSeconds),
      PAUSE_SECONDS: literal(pauseSeconds),
    });
    const timeout = `${pauseSeconds + 2 * waitSeconds + 120}s` as const;
    const guard = url ? [shell.needsProgram({ names: ['curl'], at }, 'exit 127')] : [];
    const task = scriptTask([...guard, shell.WAIT_UNTIL_READY], { env });
    return [`ready ${index + 1}`, { ...task, outputs: NOTHING, repeatable: true, timeout, at }];
  });
  return Object.fromEntries(entries);
}

function commandOf({ name, implementation }: Verb, { manifest: { folder } }: ResolvedComponent): string[] {
  if (implementation?.tool === 'script') return [shell.runFile(folder, implementation.path)];
  if (implementation?.tool === 'make') return [`step ${shell.quoted(folder)} make ${shell.quoted(name)}`];
  const tool = implementation && (implementation.tool === 'helm' ? shell.HELM : shell.KUSTOMIZE);
  return tool ? [name === 'deploy' ? tool.deploy : tool.undeploy] : [];
}

function hookLine({ path, mayFail }: Hook): string {
  const complaint = `echo ${shell.quoted(`The hook ${path} failed${mayFail ? ', which is ignored' : ''}`)} >&2`;
  const run = shell.runFile(posix.dirname(path), posix.basename(path));
  return `${run} || { ${complaint}; ${mayFail ? ':' : 'exit 1'}; }`;
}

function guardsOf({ name, implementation, programs }: Verb, component: ResolvedComponent): string[] {
  // Without an optional requirement it was never deployed. Terraform's state tells that by itself.
  const isSpared = name === 'undeploy' && implementation?.tool !== 'terraform';
  const needed = [...(name === 'deploy' ? component.programs : []), ...programs];
  return [
    ...component.optionalPrograms.map((program) => shell.needsProgram(program, isSpared ? 'exit 0' : 'exit 127')),
    ...needed.map((program) => shell.needsProgram(program, 'exit 127')),
  ];
}

function variablesOf({ name, variables, bindings }: ResolvedComponent): Expression {
  const given = [...variables].map(([variable, parameter]) => [
    variable,
    call('stack.text', [{ kind: 'input', path: [parameter] }]),
  ]);
  const usual = { COMPONENT_NAME: literal(name), HUB_PROVIDES: bindings.get('hub.provides') };
  return mapOf({ ...usual, ...Object.fromEntries(given), HUB_COMPONENT: literal(name) });
}

function filesFor({ implementation, before, after }: Verb, { stack, component, templates }: Site): WorkingFiles {
  const inFolder = (path: string) => posix.join(component.manifest.folder, path);
  const scripts = [inFolder(implementation?.path ?? 'Makefile'), ...[...before, ...after].map(({ path }) => path)];
  const cleaned = scripts.flatMap((path) => {
    const text = withoutEditorMarks(stack.files, path);
    return text === undefined ? [] : [[path, literal(text)]];
  });
  const rendered = templates.map(({ target, text }) => [inFolder(target), text]);
  return { uploaded: true, written: Object.fromEntries([...cleaned, ...rendered]) };
}

/** What a template makes has the template's mode. */
function runBits({ stack, component: { manifest }, templates }: Site): string[] {
  return templates
    .filter(({ source }) => stack.files.get(posix.join(manifest.folder, source))?.executable)
    .map(({ target }) => `chmod +x ./${shell.quoted(posix.join(manifest.folder, target))}`);
}
