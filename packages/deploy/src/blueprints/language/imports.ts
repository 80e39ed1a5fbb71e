import { posix } from 'node:path';
import { suggestion } from '@stepwell/model';
import { usualReading } from '@stepwell/workspace';
import { asText, pick } from '../../graph/value.ts';
import type { Upload } from '../../readers/reader.ts';
import { readDocument } from '../../readers/upload.ts';
import baseTypes from './base-types.yaml?raw';
import { TEXT_TYPES } from './properties.ts';
import puppetTypes from './puppet-types.yaml?raw';
import { type Findings, Written } from './written.ts';

const SECTIONS = [
  ...['inputs', 'data_types', 'node_types', 'relationships', 'node_templates', 'outputs', 'capabilities'],
  ...['workflows', 'plugins', 'labels', 'blueprint_labels', 'deployment_settings', 'groups'],
] as const;
const NOT_SUPPORTED = {
  policies: 'Policies and scaling groups are not supported. Give a node its own number of instances',
  policy_types: 'Policies are not supported',
  policy_triggers: 'Policies are not supported',
  upload_resources: 'Uploading resources to a manager is not supported',
};
const OTHER_FIELDS = ['tosca_definitions_version', 'imports', 'description', 'metadata', 'dsl_definitions'];
const NEVER_TEXT = ['retry_interval', 'timeout', 'constraints', 'metadata'];

/** The `file` of a place in the types that come with Stepwell. */
export const BUILT_IN = 'the built-in types';

/** The sections of a blueprint and all that it imports, merged. */
export type Definitions = Record<(typeof SECTIONS)[number], Map<string, Written>> & {
  main: Written;
  /** The paths of the files that were read. */
  documents: Set<string>;
};

/** Nothing is ever downloaded: an import is a file of the folder, or types that are built in. */
export function readDefinitions(upload: Upload, findings: Findings): Definitions {
  const open = (files: Upload['files'], file: string) => {
    const { value: document, valueWith, placeOf } = readDocument({ files }, file);
    const value = valueWith((numeral) => {
      const { path, written, number } = numeral;
      const type = asText(pick(document, pathOfType(path)));
      if (TEXT_TYPES.includes(type)) return written;
      if (type === 'float' || path.some((key) => NEVER_TEXT.includes(key))) return number;
      findings.noteNumeral(placeOf(path), numeral);
      return usualReading(numeral);
    });
    return new Written(value, placeOf, findings);
  };
  const builtIn = (text: string) => open(new Map([[BUILT_IN, { content: Buffer.from(text) }]]), BUILT_IN);
  const sections = Object.fromEntries(SECTIONS.map((section) => [section, new Map()]));
  const main = open(upload.files, upload.entry);
  const definitions = { ...sections, main, documents: new Set() } as Definitions;

  function include(file: string, document: Written): void {
    definitions.documents.add(file);
    for (const entry of document.get('imports').items()) follow(entry, posix.dirname(file));
    merge(definitions, document);
  }

  function follow(entry: Written, folder: string): void {
    const name = entry.requiredText();
    if (name === undefined) return;
    const file = [posix.join(folder, name), posix.normalize(name)].find((path) => upload.files.has(path));
    if (file !== undefined) {
      if (definitions.documents.has(file)) return;
      const document = open(upload.files, file);
      const isCopyOfBase = name.endsWith('types.yaml') && document.get('node_types', 'cloudify.nodes.Root').isGiven;
      if (!isCopyOfBase) include(file, document);
    } else if (/puppet-plugin(\?.*|\/.*plugin\.yaml)?$/.test(name)) merge(definitions, builtIn(puppetTypes));
    else if (!/types\.yaml$|^plugin:cloudify-script-plugin/.test(name) || /^[\w-]+--/.test(name))
      entry.refuse(whyNotImported(name, upload));
  }

  merge(definitions, builtIn(baseTypes));
  const version = main.get('tosca_definitions_version');
  if (!/^cloudify_dsl_1_[0-5]$/.test(asText(version.value)))
    version.refuse('must be one of cloudify_dsl_1_0 to cloudify_dsl_1_5');
  include(upload.entry, main);
  return definitions;
}

/** For a default, or a value that a constraint allows: where its declaration gives the type. */
function pathOfType(path: string[]): string[] {
  const [constraints, isAllowed] = [
    path.indexOf('constraints'),
    path.includes('valid_values') || path.includes('equal'),
  ];
  return [...path.slice(0, constraints !== -1 && isAllowed ? constraints : -1), 'type'];
}

function whyNotImported(name: string, { files }: Upload): string {
  if (/^[\w-]+--/.test(name)) return `The import ${name} has a namespace, which is not supported`;
  if (/^plugins?:|^\w+:\/\/.*plugin[^/]*\.yaml$/.test(name))
    return `The plugin of ${name} is written in Python, and is not supported. Map its operations to scripts, tasks or flows`;
  if (name.startsWith('blueprint:')) return `Importing ${name} is not supported. Put its file into the folder`;
  if (/^\w+:\/\//.test(name))
    return `${name} is not downloaded. Put the file into the folder, and import it by its path`;
  return `There is no file ${name} in the blueprint's folder${suggestion(name, files.keys())}`;
}

function merge(definitions: Definitions, document: Written): void {
  document.only([...SECTIONS, ...Object.keys(NOT_SUPPORTED), ...OTHER_FIELDS, 'resource_tags']);
  for (const [section, reason] of Object.entries(NOT_SUPPORTED))
    for (const [, entry] of document.get(section).entries()) entry.refuse(reason);
  if (document.get('resource_tags').isGiven) document.get('resource_tags').warn('has no effect without cloud plugins');

  for (const section of SECTIONS) {
    for (const [name, definition] of document.get(section).entries()) {
      const earlier = definitions[section].get(name)?.at;
      if (!earlier || earlier.file === BUILT_IN) definitions[section].set(name, definition);
      else if (definition.at.file !== BUILT_IN) definition.refuse(`is also defined in ${earlier.file}:${earlier.line}`);
    }
  }
}
