import { join } from 'node:path';
import { formatIssue } from '@stepwell/model';
import { stringify } from 'yaml';
import { readFolder } from '../../../cli/src/deploy/upload.ts';
import { uploadOf } from '../readers/upload.ts';
import { elaborate } from './elaborate.ts';
import { stackReader } from './stack-reader.ts';

/**
 * The files of a stack. A component is its manifest's fields, with `files` for its folder and `entry` for its entry in
 * hub.yaml. With no `files` it has empty scripts.
 */
export function stackFiles(components, stack = {}, more = {}) {
  const entries = Object.entries(components).map(([name, { entry }]) => ({ name, source: { dir: name }, ...entry }));
  const folders = Object.entries(components).flatMap(([name, { files, entry: _, ...manifest }]) =>
    Object.entries({
      'hub-component.yaml': stringify({ kind: 'component', ...manifest }),
      ...(files ?? { deploy: '', undeploy: '' }),
    }).map(([path, content]) => [`${name}/${path}`, content]),
  );
  const main = stringify({ kind: 'stack', meta: { name: 'shop' }, components: entries, ...stack });
  return { 'hub.yaml': main, ...Object.fromEntries(folders), ...more };
}

export const sourceOf = (files, inputs = {}) => ({ entry: 'hub.yaml', files, inputs });

/** As `stepwell elaborate` prints it, with the components by name and the warnings as lines. */
export function elaboratedUpload(upload) {
  const { stack, warnings } = elaborate(upload);
  const components = Object.fromEntries(stack.components?.map((component) => [component.name, component]) ?? []);
  return { ...stack, ...components, order: Object.keys(components), warnings: warnings.map(formatIssue) };
}

export const elaborated = (files, inputs = {}) => elaboratedUpload(uploadOf(sourceOf(files, inputs)));

/** The lines of the refusal. */
export function refusals(files, inputs = {}) {
  try {
    elaborated(files, inputs);
    return [];
  } catch (error) {
    return error.issues?.map(formatIssue) ?? [error.message];
  }
}

/** What the command line would send for a stack in this folder. Git may use nothing but plain HTTP. */
export function gathered(folder, { entry = 'hub.yaml', inputs = {}, env = {}, ask = undefined } = {}) {
  const caller = {
    file: join(folder, entry),
    env: { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1', GIT_ALLOW_PROTOCOL: 'http', ...env },
    readFolder,
    ask,
  };
  return stackReader.gather({ entry, inputs, files: new Map() }, caller);
}
