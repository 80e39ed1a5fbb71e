import { isUtf8 } from 'node:buffer';
import { type Fields, type Issue, isPlainObject } from '@stepwell/model';
import { mapValues, type Path } from '../graph/expression.ts';
import type { ManifestResource } from '../manifest/manifest-schema.ts';
import { LocatedIssues } from '../readers/located-issues.ts';
import type { Locator } from '../readers/reader.ts';
import { expand, type Part, PlaceholderError } from './placeholders.ts';
import { INVALID_SCORE, type ScoreDocument } from './read-score.ts';
import type { ScoreContainer, ScoreFile } from './schema.ts';

const WORKLOAD_TYPE = 'score-workload';

export interface ConvertedWorkload {
  name: string;
  workload: { resources: Record<string, ManifestResource> };
  /** For a path inside `workload`. */
  placeOf: Locator;
  warnings: Issue[];
}

/** Gives the content of a file's `source`, as it is written. */
export type ReadSource = (source: string) => Buffer | undefined;

/** A Score workload as a workload of a manifest. */
export function toManifest(document: ScoreDocument, readSource: ReadSource): ConvertedWorkload {
  return new Conversion(document, readSource).convert();
}

class Conversion {
  readonly #document: ScoreDocument;
  readonly #readSource: ReadSource;
  readonly #issues: LocatedIssues;

  constructor(document: ScoreDocument, readSource: ReadSource) {
    this.#document = document;
    this.#readSource = readSource;
    this.#issues = new LocatedIssues(INVALID_SCORE, document.locate);
  }

  convert(): ConvertedWorkload {
    const { score, locate, warnings } = this.#document;
    const resources = mapValues(score.resources ?? {}, (resource, name): ManifestResource => {
      const params = mapTexts(resource.params, ['resources', name, 'params'], (text, path) => this.#expand(text, path));
      return resourceOf({ ...resource, id: resource.id && `shared.${resource.id}`, params });
    });
    const containers = mapValues(score.containers, (container, name) =>
      this.#container(container, ['containers', name]),
    );
    const params = withoutUndefined({ metadata: asIs(score.metadata), containers, service: score.service });
    // No name in a Score file has an underscore.
    const alias = Object.hasOwn(resources, WORKLOAD_TYPE) ? 'score_workload' : WORKLOAD_TYPE;
    this.#issues.assertNone();

    function placeOf(path: Path) {
      const written = path[1] !== alias ? path : path.length > 3 ? path.slice(3) : ['containers'];
      return { ...locate(written), path: written.join('.') };
    }
    const workload = { resources: { ...resources, [alias]: resourceOf({ type: WORKLOAD_TYPE, params }) } };
    return { name: score.metadata.name, workload, placeOf, warnings };
  }

  #container({ variables, files, volumes, ...rest }: ScoreContainer, path: Path): Fields {
    if (rest.image === '.')
      this.#issues.add(
        [...path, 'image'],
        'is ".", which stands for an image that is given with --image to "stepwell score deploy"',
      );
    // Kubernetes would take it, and fail only when it pulls.
    if (/[^!-~]/.test(rest.image))
      this.#issues.add(
        [...path, 'image'],
        `${JSON.stringify(rest.image)} holds a space, a curly quote or the like, which no image's name does`,
      );
    return withoutUndefined({
      ...asIs(rest),
      variables: mapTexts(variables, [...path, 'variables'], (text, at) => this.#expand(text, at)),
      files: this.#byTarget(files, [...path, 'files'], (file, at) => this.#file(file, at)),
      volumes: this.#byTarget(volumes, [...path, 'volumes'], (volume, at) => ({
        ...asIs(volume),
        source: this.#expand(volume.source, [...at, 'source'], true),
      })),
    });
  }

  /** Makes a map of the older form, which is a list. */
  #byTarget<Mount extends object>(
    mounts: (Mount & { target?: string })[] | Record<string, Mount> | undefined,
    path: Path,
    convert: (mount: Mount, path: Path) => Fields,
  ): Fields | undefined {
    if (!Array.isArray(mounts))
      return mounts && mapValues(mounts, (mount, target) => convert(mount, [...path, target]));
    const converted = new Map<string, Fields>();
    for (const [index, { target = '', ...mount }] of mounts.entries()) {
      const at = [...path, String(index)];
      if (!target || converted.has(target))
        this.#issues.add([...at, 'target'], target ? 'is given twice' : 'is required');
      converted.set(target, convert(mount as Mount, at));
    }
    return Object.fromEntries(converted);
  }

  #file({ source, content, binaryContent, noExpand, mode }: ScoreFile, path: Path): Fields {
    const base64 = binaryContent?.replace(/\s/g, '');
    if (base64 !== undefined && (base64.length % 4 !== 0 || !/^[A-Za-z0-9+/]*={0,2}$/.test(base64)))
      this.#issues.add([...path, 'binaryContent'], 'is not in base64');
    const bytes = source === undefined ? undefined : this.#readSource(source);
    if (source !== undefined && !bytes) this.#issues.add([...path, 'source'], `there is no file ${source}`);
    if (bytes && !isUtf8(bytes)) return withoutUndefined({ mode, binaryContent: bytes.toString('base64') });

    const text = content ?? bytes?.toString();
    if (text === undefined) return withoutUndefined({ mode, binaryContent: base64 });
    const written = noExpand ? asIs(text) : this.#expand(text, [...path, bytes ? 'source' : 'content'], false, source);
    return withoutUndefined({ mode, content: written });
  }

  /** `source` is the file that the text is from, if it is not written at the path. */
  #expand(text: string, path: Path, isVolume = false, source?: string): string {
    try {
      const parts = expand(text, this.#document.score);
      return this.#write(parts, isVolume && parts.length === 1);
    } catch (error) {
      if (!(error instanceof PlaceholderError)) throw error;
      const before = text.slice(0, error.offset);
      if (source === undefined) this.#issues.add(path, error.message, before);
      else this.#issues.add(path, `in ${source}:${before.split('\n').length}, ${error.message}, or set noExpand`);
      return '';
    }
  }

  /** A whole resource is its outputs where a volume is mounted, and anywhere else the key of its node. */
  #write(parts: Part[], wantsOutputs: boolean): string {
    const { metadata, resources } = this.#document.score;
    const written = parts.map((part) => {
      if (typeof part === 'string') return asIs(part);
      const { type, class: given = 'default', id } = resources?.[part.resource] ?? {};
      // Score files name an environment's values directly, and ours gives them below `values`.
      const below = type === 'environment' && part.keys[0] !== 'values' ? ['outputs', 'values'] : ['outputs'];
      if (part.keys.length > 0 || wantsOutputs)
        return placeholderOf(['resources', part.resource, ...below, ...part.keys]);
      return `${type}.${given}#${id ? `shared.${id}` : `workloads.${metadata.name}.${part.resource}`}`;
    });
    return written.join('');
  }
}

/** In a manifest a lone placeholder keeps the type of its value, unless the resource says otherwise. */
function resourceOf({ type, class: className, id, params }: ManifestResource): ManifestResource {
  const hasLonePlaceholder = /"\$\{[^}]*\}"/.test(JSON.stringify(params ?? {}));
  return withoutUndefined({ type, class: className, id, params, asText: hasLonePlaceholder || undefined });
}

function placeholderOf(keys: string[]): string {
  return `\${${keys.map((key) => key.replaceAll('.', '\\.')).join('.')}}`;
}

/** Escaped, so that a manifest finds no placeholder in it. */
function asIs<Value>(value: Value): Value {
  return mapTexts(value, [], (text) => text.replace(/\$\\*\{/g, (found) => `$\\${found.slice(1)}`));
}

function mapTexts<Value>(value: Value, path: Path, change: (text: string, path: Path) => string): Value {
  if (typeof value === 'string') return change(value, path) as Value;
  if (Array.isArray(value))
    return value.map((item, index) => mapTexts(item, [...path, String(index)], change)) as Value;
  return isPlainObject(value)
    ? (mapValues(value, (item, key) => mapTexts(item, [...path, key], change)) as Value)
    : value;
}

function withoutUndefined<Value extends object>(fields: Value): Value {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Value;
}
