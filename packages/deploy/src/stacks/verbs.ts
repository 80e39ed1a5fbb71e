import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { Findings } from './findings.ts';
import { type Implementation, implementationOf, PLAN_VERB, scriptFor } from './implementation.ts';
import type { Hook, Stack } from './load-stack.ts';
import { type Files, filesIn } from './read-manifest.ts';
import type { Program } from './requirements.ts';
import type { ResolvedComponent } from './resolve.ts';
import type { Template } from './templates/templates.ts';

const USUAL = ['deploy', 'undeploy'];
const PROGRAMS = { make: ['make'], helm: ['helm'], kustomize: ['kubectl'], terraform: ['tofu', 'terraform'] };

/** What runs for one verb of a component. Only a bare one has no implementation. */
export interface Verb {
  name: string;
  implementation?: Implementation;
  before: Hook[];
  after: Hook[];
  programs: Program[];
}

export function verbsOf(component: ResolvedComponent, templates: Template[], stack: Stack, findings: Findings): Verb[] {
  const { manifest } = component;
  const { verbs: declared, bare } = manifest.lifecycle;
  const files = filesIn(stack.files, manifest.folder);
  for (const { source, target } of templates) files.set(target, files.get(source) ?? { content: Buffer.of() });
  const hooks = hooksOf(component, stack, findings);
  if (bare && bare !== 'allow') findings.warn(manifest.placeOf('lifecycle', 'bare'), 'It should be "bare: allow"');

  const verbs = [...new Set([...USUAL, PLAN_VERB, ...declared, ...stack.verbs])].flatMap((name): Verb[] => {
    const implementation = implementationOf(name, files);
    const isDeclared = declared.length > 0 ? declared.includes(name) : USUAL.includes(name);
    const isMissing = !implementation && isDeclared && bare !== 'allow' && bare !== 'true';
    const absent = `"${component.name}" has no Makefile target or script for "${name}"`;
    if (isMissing && USUAL.includes(name))
      findings.refuse(component.at, `${absent}, and no Helm, Kustomize or Terraform files`);
    else if (isMissing) findings.warn(manifest.placeOf('lifecycle', 'verbs'), absent);
    if (!implementation && !USUAL.includes(name)) return [];
    checkTool(implementation, component, findings);

    const at = (moment: string) => {
      const trigger = `${moment}-${name}`;
      const own = ownHook(trigger, implementation, component, files);
      const fired = hooks.filter(({ triggers }) => triggers.some((glob) => glob && picomatch.isMatch(trigger, glob)));
      return moment === 'pre' ? [...fired, ...own] : [...own, ...fired];
    };
    const { tool } = implementation ?? {};
    const programs =
      tool && tool !== 'script' && tool !== 'skaffold' ? [{ names: PROGRAMS[tool], at: component.at }] : [];
    return [{ name, implementation, before: at('pre'), after: at('post'), programs }];
  });
  const used = new Set(verbs.flatMap(({ before, after }) => [...before, ...after]));
  for (const { path, at } of hooks.filter((hook) => !used.has(hook)))
    findings.warn(at, `The hook ${path} never runs: its triggers match no pre- or post- of the component's verbs`);
  return verbs;
}

function hooksOf({ hooks }: ResolvedComponent, { files }: Stack, findings: Findings): Hook[] {
  return hooks.flatMap((hook) => {
    const folder = posix.dirname(hook.path);
    const found = scriptFor(posix.basename(hook.path), filesIn(files, folder));
    if (found) return [{ ...hook, path: posix.join(folder, found) }];
    return findings.refuse(hook.at, `There is no hook ${hook.path} in the stack's folder`) ?? [];
  });
}

/** A component with no script of its own for the verb may still have a `pre-deploy` and the like. */
function ownHook(
  trigger: string,
  given: Implementation | undefined,
  { manifest, at }: ResolvedComponent,
  files: Files,
) {
  const isTool = given && given.tool !== 'make' && given.tool !== 'script';
  const path = [trigger, `${trigger}.sh`].find((name) => files.has(name));
  return isTool && path ? [{ path: posix.join(manifest.folder, path), triggers: [trigger], mayFail: false, at }] : [];
}

function checkTool(given: Implementation | undefined, component: ResolvedComponent, findings: Findings): void {
  const { name, at, variables, parameters } = component;
  if (given?.tool === 'skaffold') findings.refuse(at, `"${name}" is deployed with Skaffold, which is not supported`);
  if (given?.tool === 'helm' && !variables.has('HELM_CHART'))
    findings.refuse(at, `"${name}" has a values.yaml for Helm, and no parameter with "env: HELM_CHART"`);
  const tarball = given?.tool === 'kustomize' && parameters.find(({ env }) => env === 'HUB_KUSTOMIZE_TARBALL_URL');
  if (tarball)
    findings.refuse(tarball.at, 'HUB_KUSTOMIZE_TARBALL_URL is not supported. Fetch it in a pre-deploy script');
}
