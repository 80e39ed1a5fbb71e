import { createHash } from 'node:crypto';
import { withoutSignatures } from '@stepwell/model';
import type { ExecutionHead, StepTrace } from '@stepwell/store';
import type { Workspace } from '../workspace.ts';

/** What a step is, for a later retry to recognise it by. */
export interface StepIdentity {
  /** For people. */
  label: string;
  /** The kind of step. Steps of different kinds never match. */
  what: unknown;
  input?: unknown;
  key?: string;
  /** The step starts a child execution, from this stack. */
  child?: { stack?: string };
  /** Its place in the code is not enough to recognise it: with another input it is another step. */
  isExacting?: boolean;
}

/** Dates, times of day, and seconds or milliseconds since 1970 in this century's first half. */
const TIMES = new RegExp(
  [
    /\d{4}-\d\d-\d\d(?:[T _]\d\d(?:(?:[:-]|%3A)\d\d){1,2}(?:[.-]\d+)?Z?)?/,
    /\d{1,2}\/\d{1,2}\/\d{4}|\d{1,2}:\d\d:\d\d(?: [AP]M)?/,
    /(?<![\da-z])(?:1[7-9]|2[0-4])\d{8}(?:\d{3}|\.\d+)?(?![\da-z])/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
);

/** UUIDs, long numbers, and long words of letters and digits. */
const RANDOM_LOOKING =
  /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|\d*\.\d{8,}|\d{8,}|\b(?=[a-z]{0,63}\d)(?=\d{0,63}[a-z])[a-z\d]{10,64}\b/gi;

export async function traceOf(
  workspace: Workspace,
  flow: ExecutionHead,
  identity: StepIdentity,
  inFinally?: StepTrace['inFinally'],
): Promise<StepTrace> {
  const { label, key, child, isExacting } = identity;
  // Keyed, since an input may hold a password that a plain hash would let somebody guess at.
  const salt = workspace.keys.derive(flow.keyNumber, 'trace');
  const hash = (...parts: string[]) =>
    createHash('sha256').update(salt).update(parts.join('\n')).digest('base64url').slice(0, 16);
  const what = JSON.stringify(identity.what);
  const input = JSON.stringify(withoutSignatures(identity.input ?? null));
  const loosened = (text: string) => text.replaceAll(flow.id, '#').replaceAll(flow.rootId, '#').replace(TIMES, '#');
  const [looseWhat, looseInput] = [loosened(what), loosened(input)];
  // A retry draws the same random values, but its branches may take them in another order. In a flow that draws none,
  // what looks random is data, and tells one item of a list from the next.
  const mayBeRandom = !isExacting && (await workspace.bundles.load(String(flow.bundleHash))).drawsRandom;
  const blanked = (text: string) => text.replace(RANDOM_LOOKING, '#');
  const place = isExacting ? looseInput : child ? await codeAt(workspace, flow, child.stack) : '';
  return {
    label: withoutSignatures(label).slice(0, 300),
    isChild: child !== undefined,
    inFinally,
    key: key === undefined ? undefined : hash(what, key),
    exact: hash(what, input),
    loose: hash(looseWhat, looseInput),
    vague: mayBeRandom ? hash(blanked(looseWhat), blanked(looseInput)) : undefined,
    place: hash(looseWhat, place),
  };
}

/** The text of the lines in a stack, which stays the same when an edit elsewhere moves them. */
async function codeAt({ bundles }: Workspace, flow: ExecutionHead, stack: string | undefined): Promise<string> {
  const bundle = await bundles.load(String(flow.bundleHash));
  return bundle.traceback
    .placesOf(stack)
    .map((place) => bundle.lineAt(place).trim())
    .join('\n');
}
