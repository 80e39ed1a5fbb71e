import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** A folder of public examples: score-spec, blueprints, score-examples, pipelines, hub-stacks and hub-components. */
export const SAMPLES = process.env.STEPWELL_TEST_SAMPLES ?? join(import.meta.dirname, 'absent');

/** The YAML files below one of its folders, by their paths from `SAMPLES`. None, if it is not there. */
export function samplesIn(folder) {
  const paths = existsSync(join(SAMPLES, folder)) ? readdirSync(join(SAMPLES, folder), { recursive: true }) : [];
  return paths.filter((path) => path.endsWith('.yaml')).map((path) => join(folder, path));
}
