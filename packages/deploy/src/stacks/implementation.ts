import { decodeSource } from '@stepwell/workspace';
import { roughTextOf, utf16Of } from '../readers/file-content.ts';
import type { Files } from './read-manifest.ts';

export type Implementation =
  | { tool: 'script'; path: string }
  | { tool: 'make' | 'helm' | 'kustomize' | 'terraform' | 'skaffold'; path?: undefined };

/** hubctl's verb for a dry run. */
export const PLAN_VERB = 'deploy-test';

export function scriptFor(name: string, files: Files): string | undefined {
  const paths = ['', '.sh'].flatMap((suffix) => [name, `bin/${name}`, `_${name}`].map((path) => path + suffix));
  return paths.find((path) => files.has(path));
}

/** `files` are the component's, with each template also under the name of what it makes. */
export function implementationOf(verb: string, files: Files): Implementation | undefined {
  if (targetsIn(files).includes(verb)) return { tool: 'make' };
  const path = scriptFor(verb, files);
  if (path) return { tool: 'script', path };
  const isUsual = verb === 'deploy' || verb === 'undeploy';
  if (verb === PLAN_VERB)
    return implementationOf('deploy', files)?.tool === 'terraform' ? { tool: 'terraform' } : undefined;
  if (!isUsual) return undefined;
  if (files.has('values.yaml')) return { tool: 'helm' };
  if (files.has('kustomization.yaml')) return { tool: 'kustomize' };
  if (files.has('skaffold.yaml')) return { tool: 'skaffold' };
  return [...files.keys()].some((name) => /^[^/]+\.tf(\.json)?$/.test(name)) ? { tool: 'terraform' } : undefined;
}

function targetsIn(files: Files): string[] {
  const lines = roughTextOf(files.get('Makefile')).split('\n');
  return lines.flatMap((line) => /^(\w[\w. -]*):(?!:?=)/.exec(line)?.[1]?.split(' ') ?? []);
}

/** A script's text without the marks of an editor on Windows, which no shell takes. Undefined if it has none. */
export function withoutEditorMarks(files: Files, path: string): string | undefined {
  const file = files.get(path);
  if (!file) return undefined;
  const { content } = file;
  const isMarked = content.includes('\r\n') || content.toString('utf8', 0, 3) === '\uFEFF';
  return utf16Of(file) || (isMarked && !content.includes(0)) ? decodeSource(content, path) : undefined;
}
