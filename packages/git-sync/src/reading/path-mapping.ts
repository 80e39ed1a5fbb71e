import { posix } from 'node:path';
import picomatch from 'picomatch';
import { z } from 'zod';
import type { FileTree } from '../trees/file-tree.ts';

const MAPPED_KINDS = ['flow', 'scheduler', 'setting', 'file', 'import'] as const;
export type MappedKind = (typeof MAPPED_KINDS)[number];

const globSchema = z
  .string()
  .trim()
  .max(500)
  .refine((glob) => glob.replace(/^!/, '') !== '', 'must not be empty')
  .refine((glob) => !/(^!?|\/)\.\.(\/|$)/.test(glob), 'must not hold ..')
  .refine((glob) => !/\\(?![()[\]{}!+@?])/.test(glob), 'must have / between folders, not \\');

const globsSchema = z.preprocess(
  (given) => (typeof given === 'string' ? [given] : given),
  z.array(globSchema).max(100),
);

export const pathMappingSchema = z.strictObject({
  flow: globsSchema.optional().describe('Scripts that become flows'),
  scheduler: globsSchema.optional().describe('Scripts that become schedulers'),
  setting: globsSchema.optional().describe('YAML or JSON files, each the value of a setting'),
  file: globsSchema.optional().describe('Files that are kept byte for byte'),
  import: globsSchema.optional().describe('Files of records, with kind, name and spec'),
});

export type PathMapping = z.output<typeof pathMappingSchema>;

const DEFAULT_MAPPING: PathMapping = {
  flow: ['flows/'],
  scheduler: ['schedulers/'],
  setting: ['settings/'],
  file: ['files/', '!**/*.test.ts'],
  import: ['resources/'],
};

const SCRIPT = /(?<!\.test|\.d)\.m?[tj]s$/i;
const DATA = /\.(ya?ml|json)$/i;

/** What can be read as each kind. Other files that a glob matches, such as a README, are passed over. */
const ENDINGS: Record<MappedKind, RegExp> = { flow: SCRIPT, scheduler: SCRIPT, setting: DATA, file: /$/, import: DATA };

export interface MappedFile {
  kind: MappedKind;
  path: string;
  /** Of its record. A file of the kind `import` names its records itself. */
  name: string;
}

interface Rule {
  kind: MappedKind;
  /** The glob's fixed part, from the root of the tree. */
  base: string;
  matches(path: string): boolean;
}

/** Says which files of a tree become which records. */
export class Layout {
  readonly #rules: Rule[];

  /** The globs start from `folder`. */
  constructor(given?: PathMapping | null, folder = '') {
    const mapping = given && Object.keys(given).length > 0 ? given : DEFAULT_MAPPING;
    this.#rules = MAPPED_KINDS.flatMap((kind) => rulesOf(kind, mapping[kind] ?? [], folder));
  }

  /** A file may be of several kinds. Within one, the first glob that matches gives its name. */
  recordsAt(path: string): MappedFile[] {
    return MAPPED_KINDS.flatMap((kind) => {
      const rule = ENDINGS[kind].test(path) && this.#rules.find((rule) => rule.kind === kind && rule.matches(path));
      if (!rule) return [];
      const name = path.slice(rule.base ? rule.base.length + 1 : 0).replace(ENDINGS[kind], '');
      return [{ kind, path, name: name.normalize('NFC') }];
    });
  }

  async filesIn(tree: FileTree): Promise<MappedFile[]> {
    const paths = new Set<string>();
    for (const base of new Set(this.#rules.map((rule) => rule.base))) {
      for (const path of await tree.list(base)) paths.add(path);
    }
    return [...paths].sort().flatMap((path) => this.recordsAt(path));
  }
}

function rulesOf(kind: MappedKind, globs: string[], folder: string): Rule[] {
  const ignore = globs.filter((glob) => glob.startsWith('!')).flatMap((glob) => meaningsOf(glob.slice(1)));
  return globs
    .filter((glob) => !glob.startsWith('!'))
    .flatMap(meaningsOf)
    .map((glob) => {
      const { base, isGlob } = picomatch.scan(glob, { unescape: true });
      const isMatch = picomatch(glob, { ignore, windows: false });
      return {
        kind,
        base: posix.join(folder, isGlob ? base : posix.dirname(base)).replace(/^\.$/, ''),
        matches: (path) =>
          folder ? path.startsWith(`${folder}/`) && isMatch(path.slice(folder.length + 1)) : isMatch(path),
      };
    });
}

/** `./flows/` and `/flows/` mean all that is below flows. A plain `flows` may be a file or a folder. */
function meaningsOf(glob: string): string[] {
  const isPlain = !glob.endsWith('/') && !picomatch.scan(glob).isGlob;
  return (isPlain ? [glob, `${glob}/`] : [glob]).map((one) => one.replace(/\/$/, '/**/*').replace(/^\.?\//, ''));
}
