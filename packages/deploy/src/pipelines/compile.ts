import { isPlainObject, type Json, suggestion } from '@stepwell/model';
import { fileError, type ReadNumeral, usualReading } from '@stepwell/workspace';
import { type Locate, LocatedIssues, readLocated } from '../readers/located-issues.ts';
import { ACTIONS, actionNamed, whyNoAction } from './actions.ts';
import { type CheckPath, ExpressionError, parseTemplate } from './expression.ts';
import { fitsType } from './inputs.ts';
import type { Expression, Job, Program, Step } from './program.ts';
import { referencesAt } from './references.ts';
import { type Definition, definitionSchema, type JobDefinition, type Triggers } from './schema.ts';

const DEFAULT_TIMEOUT_MINUTES = 60;
export const LONGEST_DEFINITION = 200_000;

export interface CompiledPipeline {
  title: string;
  on: Triggers;
  permissions: Definition['permissions'];
  /** The names that it uses below `app.values`. */
  values: string[];
  program: Program;
}

/** Reads a pipeline's YAML. All that can be known to be wrong before a run is refused here, with its line. */
export function compilePipeline(text: string, file: string): CompiledPipeline {
  if (text.length > LONGEST_DEFINITION)
    throw fileError({
      file,
      message: `It has more than the ${LONGEST_DEFINITION} characters that a pipeline may have`,
    });
  const { value, locate } = readLocated(text, file, readNumeral);
  const issues = new LocatedIssues('The pipeline is not valid', locate);
  const compiled = new Compiler(issues.parse(definitionSchema, value), issues, locate).compile();
  issues.assertNone();
  return compiled;
}

/** Actions make texts of their inputs, except of these. */
const DATA_INPUTS = ['data', 'input', 'expect_status'];

const readNumeral: ReadNumeral = (numeral) => {
  const [, , list, , field, input = ''] = numeral.path;
  return list === 'steps' && field === 'with' && !DATA_INPUTS.includes(input) ? numeral.written : usualReading(numeral);
};

class Compiler {
  readonly #definition: Definition;
  readonly #issues: LocatedIssues;
  readonly #locate: Locate;
  readonly #values = new Set<string>();

  constructor(definition: Definition, issues: LocatedIssues, locate: Locate) {
    this.#definition = definition;
    this.#issues = issues;
    this.#locate = locate;
  }

  compile(): CompiledPipeline {
    const { name, on, permissions, concurrency } = this.#definition;
    for (const [input, { type, default: given }] of Object.entries(on.pipeline_call?.inputs ?? {})) {
      const hint = type === 'string' && typeof given !== 'object' ? '. Put it in quotes' : '';
      if (given !== undefined && !fitsType(type, given))
        this.#issues.add(['on', 'pipeline_call', 'inputs', input, 'default'], `must be of the type ${type}${hint}`);
    }
    const jobs = this.#inOrder().map(([id, job]) => this.#job(id, job));
    const outsideJobs = referencesAt(this.#definition, this.#values);
    const group = concurrency && this.#value(concurrency.group, ['concurrency', 'group'], outsideJobs);
    // A job that asks for a day, to wait for an approval, would otherwise be cut off after the run's hour.
    const timeoutMinutes =
      this.#definition['timeout-minutes'] ??
      jobs
        .map((job) => job.timeoutMinutes ?? 0)
        .filter((minutes) => minutes > DEFAULT_TIMEOUT_MINUTES)
        .reduce((sum, minutes) => sum + minutes, DEFAULT_TIMEOUT_MINUTES);
    return { title: name, on, permissions, values: [...this.#values], program: { jobs, group, timeoutMinutes } };
  }

  #inOrder(): [string, JobDefinition][] {
    const jobs = new Map(Object.entries(this.#definition.jobs));
    const ordered = new Map<string, JobDefinition>();
    const visit = (id: string, job: JobDefinition, trail: string[]) => {
      if (ordered.has(id)) return;
      for (const [index, need] of job.needs.entries()) {
        const refuse = (why: string) => this.#issues.add(['jobs', id, 'needs', String(index)], why);
        const needed = jobs.get(need);
        if (!needed) refuse(`there is no job "${need}"${suggestion(need, jobs.keys())}`);
        else if (trail.includes(need))
          refuse(`these jobs wait for each other: ${[...trail.slice(trail.indexOf(need)), need].join(' → ')}`);
        else visit(need, needed, [...trail, need]);
      }
      ordered.set(id, job);
    };
    for (const [id, job] of jobs) visit(id, job, [id]);
    return [...ordered];
  }

  #job(id: string, job: JobDefinition): Job {
    const path = ['jobs', id];
    const after = (count: number) =>
      referencesAt(this.#definition, this.#values, { job, steps: job.steps.slice(0, count) });
    return {
      id,
      needs: job.needs,
      if: this.#condition(job.if, [...path, 'if'], after(0)),
      steps: job.steps.flatMap((step, index) => {
        const stepPath = [...path, 'steps', String(index)];
        if (step.id !== undefined && job.steps.findIndex((other) => other.id === step.id) < index)
          this.#issues.add([...stepPath, 'id'], 'an earlier step of this job has the same id');
        return this.#step(step, stepPath, after(index)) ?? [];
      }),
      outputs: this.#value(job.outputs, [...path, 'outputs'], after(job.steps.length)),
      timeoutMinutes: job['timeout-minutes'],
      continueOnError: job['continue-on-error'],
    };
  }

  #step(step: JobDefinition['steps'][number], path: string[], check: CheckPath): Step | undefined {
    const action = actionNamed(step.uses);
    if (!action) return void this.#issues.add([...path, 'uses'], whyNoAction(step.uses));
    const { required, optional } = ACTIONS[action];
    const known = [...required, ...optional];
    for (const input of Object.keys(step.with).filter((given) => !known.includes(given))) {
      const hint = suggestion(input, known) || `. It takes: ${known.join(', ')}`;
      this.#issues.add([...path, 'with', input], `is no input of ${action}${hint}`);
    }
    for (const input of required.filter((needed) => (step.with[needed] ?? null) === null))
      this.#issues.add([...path, 'with', input], `is required by ${action}`);
    return {
      id: step.id,
      name: step.name ?? step.id ?? action,
      line: this.#locate(path).line,
      action,
      if: this.#condition(step.if, [...path, 'if'], check),
      with: this.#value(step.with, [...path, 'with'], check),
      continueOnError: step['continue-on-error'],
    };
  }

  #condition(given: string | boolean | undefined, path: string[], check: CheckPath): Expression | undefined {
    if (typeof given !== 'string') return given === undefined ? undefined : { kind: 'value', value: given };
    const isBare = !given.includes('${{');
    const condition = this.#template(isBare ? `\${{ ${given} }}` : given.trim(), path, check, isBare);
    if (condition.kind === 'text')
      this.#issues.add(path, 'is a text, which is always true. Put the whole condition into one pair of braces');
    return condition;
  }

  #value(value: unknown, path: string[], check: CheckPath): Expression {
    if (typeof value === 'string') return this.#template(value, path, check);
    const inner = (key: string | number, item: unknown) => this.#value(item, [...path, String(key)], check);
    if (Array.isArray(value)) return { kind: 'list', items: value.map((item, index) => inner(index, item)) };
    if (!isPlainObject(value)) return { kind: 'value', value: value as Json };
    return { kind: 'map', entries: Object.entries(value).map(([key, item]) => [key, inner(key, item)]) };
  }

  #template(text: string, path: string[], check: CheckPath, isBare = false): Expression {
    try {
      return parseTemplate(text, check);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      this.#issues.add(path, error.message, isBare ? undefined : text.slice(0, error.offset));
      return { kind: 'value', value: null };
    }
  }
}
