import { posix } from 'node:path';
import { suggestion } from '@stepwell/model';
import type { Place } from '../graph/expression.ts';
import type { Upload } from '../readers/reader.ts';
import { type Findings, faultAt } from './findings.ts';
import { aroundComponent, askingForAll } from './lone-component.ts';
import type { ComponentEntry, OutputEntry, ReadyEntry } from './manifest-schema.ts';
import { orderOf } from './order.ts';
import { isAsked, laidOver, PARAMETER_FILES, type Parameter, parametersOf, qualifiedName } from './parameters.ts';
import {
  type Files,
  type ManifestFile,
  type Placed,
  pathFrom,
  placed,
  placedNames,
  readManifest,
} from './read-manifest.ts';
import { noteStrays } from './strays.ts';

const STACK_FILE = 'hub.yaml';
export const COMPONENT_FILE = 'hub-component.yaml';

export type Named = Placed<{ name: string }>;
export type Hook = Placed<{ path: string; triggers: string[]; mayFail: boolean }>;

export interface Component {
  name: string;
  at: Place;
  manifest: ManifestFile;
  parameters: Parameter[];
  depends: Named[];
  hooks: Hook[];
  isOptional: boolean;
}

/** A stack with all that it inherits, its parameter files and its components' manifests. Nothing is expanded yet. */
export interface Stack {
  name: string;
  folder: string;
  files: Files;
  /** In the order that they run. */
  components: Component[];
  /** By qualified name. */
  parameters: Map<string, Parameter>;
  outputs: Placed<OutputEntry>[];
  verbs: string[];
  requires: Named[];
  provides: string[];
  /** What is there before the stack is. */
  platform: string[];
  optionalRequires: Named[];
  readyConditions: Placed<ReadyEntry>[];
}

export function loadStack({ entry, files, inputs }: Upload, findings: Findings): Stack {
  const main = readManifest(files, entry, findings);
  const layers = main.kind === 'component' ? [aroundComponent(main)] : withAncestors(main, files, findings);
  const fromAll = <Item>(items: (layer: ManifestFile) => Item[]) => layers.flatMap(items);
  if (main.kind !== 'component') for (const layer of layers) noteUnsupported(layer, findings);
  const components = componentsOf(layers, files, findings, main.kind === 'component' ? main : undefined);

  const sources = [
    ...fromAll((layer) => [layer, ...parameterFilesOf(layer, files, layer !== layers.at(-1))].map(asManifest)),
    ...[inputs[PARAMETER_FILES] ?? []].flat().map((path) => asManifest({ path: String(path), at: { file: entry } })),
  ].flatMap((source) => source ?? []);
  function asManifest(source: ManifestFile | Placed<{ path: string }>): ManifestFile | undefined {
    if (!('path' in source)) return source;
    if (!files.has(source.path)) return findings.refuse(source.at, `There is no parameter file ${source.path}`);
    const manifest = findings.attempt(() => readManifest(files, source.path, findings));
    if (manifest) noteStrays(manifest, 'parameter file', findings);
    return manifest;
  }
  findings.assertNone();

  const outputs = new Map<string, Placed<OutputEntry>>();
  for (const output of sources.flatMap((source) => placed(source, source.outputs, 'outputs')))
    outputs.set(output.name, laidOver(outputs.get(output.name), output));
  return {
    name: main.meta.name?.replace(/:.*/s, '') ?? 'stack',
    folder: main.folder,
    files,
    components,
    parameters: mergedParameters(sources, components, findings),
    outputs: [...outputs.values()],
    verbs: fromAll((layer) => layer.lifecycle.verbs),
    requires: fromAll((layer) => placedNames(layer, layer.requires, 'requires')),
    provides: fromAll((layer) => layer.provides),
    platform: fromAll((layer) => layer.platform.provides),
    optionalRequires: fromAll((layer) =>
      placedNames(layer, layer.lifecycle.requires.optional, 'lifecycle', 'requires', 'optional'),
    ),
    readyConditions: fromAll((layer) => placed(layer, layer.lifecycle.readyConditions, 'lifecycle', 'readyConditions')),
  };
}

/** The main file of the stack that this one builds on. */
export function parentOf(stack: ManifestFile): Placed<{ path: string }> | undefined {
  const folder = stack.meta.fromStack ?? stack.fromStack;
  const at = stack.meta.fromStack ? stack.placeOf('meta', 'fromStack') : stack.placeOf('fromStack');
  return folder ? { path: posix.join(pathFrom(stack.folder, folder, at), STACK_FILE), at } : undefined;
}

/** Where a component's manifest is, or is put if it comes from Git. */
export function folderOf(stack: ManifestFile, { name, source: { dir, git }, at }: Placed<ComponentEntry>): string {
  const folder = dir ?? (git && posix.join(git.localDir ?? name, git.subDir));
  if (!folder) throw faultAt(at, `The source of "${name}" has neither dir nor git`);
  return pathFrom(stack.folder, folder, at);
}

/** The oldest comes first. */
function withAncestors(main: ManifestFile, files: Files, findings: Findings): ManifestFile[] {
  const layers = [main];
  for (let parent = parentOf(main); parent; parent = parentOf(layers[0] as ManifestFile)) {
    const { path, at } = parent;
    if (layers.some(({ file }) => file === path)) throw faultAt(at, `fromStack leads back to ${path}`);
    if (!files.has(path)) throw faultAt(at, `fromStack: there is no ${path}`);
    layers.unshift(readManifest(files, path, findings));
  }
  return layers;
}

function parameterFilesOf(stack: ManifestFile, files: Files, isInherited: boolean): Placed<{ path: string }>[] {
  const usual = posix.join(stack.folder, 'params.yaml');
  const included = placedNames(stack, stack.extensions.include, 'extensions', 'include');
  return [
    ...(isInherited && files.has(usual) ? [{ path: usual, at: stack.placeOf() }] : []),
    ...included.map(({ name, at }) => ({ path: pathFrom(stack.folder, name, at), at })),
  ];
}

function noteUnsupported(stack: ManifestFile, findings: Findings): void {
  noteStrays(stack, 'stack', findings);
  if (stack.kind === 'application')
    findings.refuse(stack.placeOf('kind'), '"kind: application" is not supported. Make it a component of a stack');
  for (const name of Object.keys(stack.extensions).filter((key) => key !== 'include'))
    findings.warn(stack.placeOf('extensions', name), `extensions.${name} is not supported, and does not run`);
}

function componentsOf(layers: ManifestFile[], files: Files, findings: Findings, alone?: ManifestFile): Component[] {
  const declared = new Map<string, { stack: ManifestFile; index: number }>();
  let order: string[] = [];
  for (const stack of layers) {
    for (const [index, { name }] of stack.components.entries()) {
      if (declared.get(name)?.stack === stack)
        findings.refuse(stack.placeOf('components', index), `There is already a component "${name}"`);
      declared.set(name, { stack, index });
    }
    order = orderOf(stack, order, findings);
  }
  const listed = (list: 'mandatory' | 'optional') =>
    layers.flatMap((stack) => placedNames(stack, stack.lifecycle[list], 'lifecycle', list));
  const [mandatory, optional] = [listed('mandatory'), listed('optional')];
  for (const { name, at } of [...mandatory, ...optional])
    if (!declared.has(name)) findings.refuse(at, `There is no component "${name}"${suggestion(name, order)}`);
  findings.assertNone();

  return order.flatMap((name, position) => {
    const { stack, index } = declared.get(name) as { stack: ManifestFile; index: number };
    const component = findings.attempt(() => loadComponent(stack, index, files, findings, alone));
    for (const { name: other, at } of component?.depends ?? []) {
      if (!declared.has(other)) findings.refuse(at, `There is no component "${other}"${suggestion(other, order)}`);
      else if (order.indexOf(other) >= position) findings.warn(at, `"${name}" depends on "${other}", which runs later`);
    }
    const isIn = (list: Named[]) => list.some((entry) => entry.name === name);
    return component
      ? [{ ...component, isOptional: isIn(optional) || (mandatory.length > 0 && !isIn(mandatory)) }]
      : [];
  });
}

function loadComponent(stack: ManifestFile, index: number, files: Files, findings: Findings, alone?: ManifestFile) {
  const entry = { ...(stack.components[index] as ComponentEntry), at: stack.placeOf('components', index) };
  const { name, at, source, depends, hooks } = entry;
  const file = posix.join(folderOf(stack, entry), COMPONENT_FILE);
  if (!alone && !files.has(file)) {
    const hint = source.git?.remote ? '. Only the command line fetches a component from Git' : '';
    throw faultAt(at, `There is no ${file} for the component "${name}"${hint}`);
  }
  const manifest = alone ?? readManifest(files, file, findings);
  noteStrays(manifest, 'component', findings);
  for (const [position, { error }] of hooks.entries()) {
    if (error && error !== 'ignore')
      findings.warn(
        stack.placeOf('components', index, 'hooks', position, 'error'),
        'Only "error: ignore" has an effect',
      );
  }
  if (manifest.lifecycle.options !== undefined)
    findings.warn(
      manifest.placeOf('lifecycle', 'options'),
      'lifecycle.options is not supported: there is no HUB_RANDOM',
    );
  const declared = parametersOf(manifest, findings);
  const parameters = alone ? askingForAll(declared) : declared;
  return {
    name,
    at,
    manifest,
    parameters,
    depends: placedNames(stack, depends, 'components', index, 'depends'),
    hooks: placed(stack, hooks, 'components', index, 'hooks').map((hook) => ({
      path: pathFrom(stack.folder, hook.file, hook.at),
      triggers: hook.triggers,
      mayFail: hook.error === 'ignore',
      at: hook.at,
    })),
  };
}

function mergedParameters(sources: ManifestFile[], components: Component[], findings: Findings) {
  const merged = new Map<string, Parameter>();
  const names = components.map(({ name }) => name);
  for (const parameter of sources.flatMap((source) => parametersOf(source, findings))) {
    const { component, at } = parameter;
    if (component && !names.includes(component))
      findings.warn(at, `There is no component "${component}"${suggestion(component, names)}`);
    merged.set(qualifiedName(parameter), laidOver(merged.get(qualifiedName(parameter)), parameter));
  }
  // A component may ask the user itself, for what neither the stack nor an earlier component gives.
  const outputs = new Set<string>();
  for (const { name: component, parameters, manifest } of components) {
    for (const parameter of parameters.filter(isAsked)) {
      const own = { ...parameter, component };
      if (!merged.has(own.name) && !merged.has(qualifiedName(own)) && !outputs.has(own.name))
        merged.set(qualifiedName(own), own);
    }
    for (const { name } of manifest.outputs) outputs.add(name);
  }
  return merged;
}
