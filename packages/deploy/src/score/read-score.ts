import { type Issue, isPlainObject, valueAt } from '@stepwell/model';
import { inOrder } from '../graph/order.ts';
import { type Locate, LocatedIssues, readLocated } from '../readers/located-issues.ts';
import { warningOfNumerals } from '../readers/upload.ts';
import { overlay, setAt } from './overrides.ts';
import { splitPath } from './placeholders.ts';
import { type Score, scoreSchema } from './schema.ts';

export const INVALID_SCORE = 'The Score file is not valid';

interface ScoreText {
  /** Its name in errors. */
  file: string;
  text: string;
}

export interface ScoreSource extends ScoreText {
  /** Files that are laid over it, in order. */
  overrides?: ScoreText[];
  /** Applied after those. A path is dotted, and no value removes the field. */
  properties?: { path: string; value?: unknown }[];
  /** For each container whose image is `.`. */
  image?: string;
}

export interface ScoreDocument {
  score: Score;
  locate: Locate;
  warnings: Issue[];
}

/** A workload with its overrides, checked against the format. An error names the file that gave the value. */
export function readScore({ file, text, overrides = [], properties = [], image }: ScoreSource): ScoreDocument {
  const warnings: Issue[] = [];
  const open = (one: ScoreText) => readLocated(one.text, one.file, warningOfNumerals(one.file, warnings));
  const base = open({ file, text });
  const layers = overrides.map(open);
  let value = layers.reduce((merged, layer) => overlay(merged, layer.value), base.value);
  for (const property of properties) value = setAt(value, splitPath(property.path), property.value);

  const locate: Locate = (path, before) => {
    const property = properties.findLast((given) => splitPath(given.path).every((key, index) => key === path[index]));
    if (property) return { file: `${file} with ${property.path} overridden` };
    const layer = layers.findLast((given) => {
      const written = valueAt(given.value, path);
      return written !== undefined && (!isPlainObject(written) || valueAt(base.value, path) === undefined);
    });
    return (layer ?? base).locate(path, before);
  };
  const issues = new LocatedIssues(INVALID_SCORE, locate);
  const score = issues.parse(scoreSchema, value);
  checkStartOrder(score, issues);
  issues.assertNone();
  for (const container of Object.values(score.containers)) if (container.image === '.') container.image = image ?? '.';
  return { score, locate, warnings };
}

function checkStartOrder({ containers }: Score, issues: LocatedIssues): void {
  const names = Object.keys(containers);
  const after = (name: string) => Object.keys(containers[name]?.before ?? {});
  for (const name of names) {
    for (const other of after(name).filter((given) => !Object.hasOwn(containers, given)))
      issues.add(['containers', name, 'before', other], 'names no container of this workload');
  }
  inOrder(names, after, (cycle) => {
    const [name = '', other = ''] = cycle.slice(-2);
    issues.add(['containers', name, 'before', other], `would make ${name} start before itself`);
  });
}
