import { posix } from 'node:path';
import { isPlainObject, parseInput } from '@stepwell/model';
import { fileError } from '@stepwell/workspace';
import type { Reader, Upload } from '../readers/reader.ts';
import { textOf } from '../readers/upload.ts';
import { gatherScore } from './gather.ts';
import { readScore } from './read-score.ts';
import { type ConvertedWorkload, toManifest } from './to-manifest.ts';
import { scoreInputs } from './upload.ts';

/** A Score file changes its own workload, and leaves the environment's others as they are. */
export const scoreReader: Reader = {
  format: 'score',
  recognises: ({ name, document }) =>
    isPlainObject(document) &&
    (String(document.apiVersion).startsWith('score.dev/') ||
      ('containers' in document && ('metadata' in document || /score/i.test(name)))),
  gather({ entry, files, inputs }, { file }) {
    const { image, properties, overrides } = parseInput(scoreInputs, inputs, 'The inputs are not valid');
    return gatherScore([
      { file: file ?? entry, name: entry, content: files.get(entry)?.content, image, properties, overrides },
    ]);
  },
  read(upload) {
    const converted = readWorkloads(upload);
    const warnings = converted.flatMap((workload) => workload.warnings);
    return {
      ...(warnings.length > 0 && { warnings }),
      delta: { workloads: Object.fromEntries(converted.map(({ name, workload }) => [name, workload])) },
      placeOf: (path) =>
        converted.find(({ name }) => path[0] === 'workloads' && path[1] === name)?.placeOf(path.slice(2)) ?? {
          path: path.join('.'),
        },
    };
  },
};

export function readWorkloads(upload: Upload): ConvertedWorkload[] {
  return documentsIn(upload).map(({ document, file, sources }) => {
    const sent = new Map(Object.entries(sources));
    const pathOf = (source: string) => sent.get(source) ?? posix.join(posix.dirname(file), source);
    return toManifest(document, (source) => upload.files.get(pathOf(source))?.content);
  });
}

/** For a check, since an image of "." is valid, and only a deployment needs another. */
export function withAnyImage(upload: Upload): Upload {
  const { others, ...first } = parseInput(scoreInputs, upload.inputs, 'The inputs are not valid');
  const filled = (workload: { image?: string }) => ({ ...workload, image: workload.image ?? 'any' });
  return { ...upload, inputs: { ...filled(first), others: others.map(filled) } };
}

/** To remove a workload takes neither its image nor the files that it mounts. */
export function workloadNames(upload: Upload): string[] {
  return documentsIn(upload).map(({ document }) => document.score.metadata.name);
}

function documentsIn({ entry, files, inputs }: Upload) {
  const { others, ...first } = parseInput(scoreInputs, inputs, 'The inputs are not valid');
  const named = (file: string) => ({ file, text: textOf({ files }, file) });
  const fileOf = new Map<string, string>();
  return [{ ...first, file: entry }, ...others].map(({ file, image, properties, overrides, sources }) => {
    const document = readScore({ ...named(file), image, properties, overrides: overrides.map(named) });
    const { name } = document.score.metadata;
    const message = `The workload ${name} is also in ${fileOf.get(name)}`;
    if (fileOf.has(name)) throw fileError({ ...document.locate(['metadata', 'name']), message });
    fileOf.set(name, file);
    return { document, file, sources };
  });
}
