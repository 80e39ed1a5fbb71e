import { ConflictError, type ErrorRecord, type StepResult, toErrorRecord, withoutSignatures } from '@stepwell/model';
import type { Claim } from '../locks.ts';
import { type Answer, millisecondsOf, type Question, ScenarioError } from '../scenario.ts';
import type { World } from '../world.ts';
import { type Call, wait } from './call.ts';

export const waitCalls: Record<string, Call> = {
  'message.ask': {
    async run(question: Question, scope) {
      const { world } = scope;
      const played = await world.play<Question, Answer | Answer[] | undefined>(
        world.scenario.messages,
        withoutSignatures(question),
      );
      const at = new Date(world.clock.now + played.milliseconds).toISOString();
      const result =
        'error' in played
          ? { error: toErrorRecord(played.error) }
          : await resultOf(world, question, [played.value ?? []].flat(), at);
      return wait(scope, (answer) => result && world.clock.after(played.milliseconds, () => answer(result)));
    },
  },
  'event.wait': {
    run: ({ name }: { name: string }, scope) =>
      wait(scope, (answer) => scope.world.mailboxes.receive(scope.flow, name, (value) => answer({ value }))),
  },
  'callback.create': {
    run(_, { world, flow, step }) {
      const event = `callback/${step.id}`;
      const posted = world.scenario.callbacks?.[world.callbacksMade++];
      if (posted) {
        const { body = null, query = {}, after } = posted;
        world.clock.after(millisecondsOf(after, 'after'), () => world.mailboxes.send(flow, event, { body, query }));
      }
      return { event, url: `https://stepwell.example/api/v1/callback/${step.id}` };
    },
  },
  'lock.acquire': {
    run({ name = '', setting, limit = 1 }: { name?: string; setting?: string; limit?: number }, scope) {
      const { world, flow, step } = scope;
      const lock: Pick<Claim, 'kind' | 'name'> =
        setting === undefined
          ? { kind: 'named', name }
          : { kind: 'setting', name: world.records.require('setting', setting).name };
      return wait(scope, (answer) => {
        const claim = {
          ...lock,
          limit,
          owner: flow,
          position: step.position,
          onGranted: () => answer({ value: null }),
        };
        world.locks.claim(claim);
        return () => world.locks.release(claim);
      });
    },
  },
  'lock.release': {
    run({ position, setting }: { position?: number; setting?: string }, { world, flow }) {
      const settingName = setting && world.records.require('setting', setting).name;
      const isMeant = (claim: Claim) =>
        setting ? claim.held && claim.kind === 'setting' && claim.name === settingName : claim.position === position;
      const claim = world.locks.find((candidate) => candidate.owner === flow && Boolean(isMeant(candidate)));
      if (claim) world.locks.release(claim);
      else if (setting) throw new ConflictError(`This execution does not hold the setting "${setting}"`);
    },
  },
  'wait.giveUp': {
    unlisted: true,
    run({ position, error }: { position: number; error: ErrorRecord }, { flow }) {
      if (flow.withdraw(position)) flow.run.settle(position, { error });
    },
  },
};

/** Undefined while too few have answered. */
async function resultOf(
  world: World,
  question: Question,
  answers: Answer[],
  at: string,
): Promise<StepResult | undefined> {
  const { subject, schema, approvers = 1 } = question;
  const responses = [];
  for (const { by = 'tester', ...answer } of answers) {
    if (Object.keys(answer).some((key) => key !== 'response' && key !== 'reject')) {
      throw new ScenarioError(`An answer to "${subject}" is { response, by } or { reject, by }`);
    }
    if ('reject' in answer) {
      const message = `${by} rejected "${subject}"${answer.reject ? `: ${answer.reject}` : ''}`;
      return { error: { name: 'MessageRejectedError', message } };
    }
    const given = answer.response ?? (schema?.type === 'object' ? {} : null);
    const response = await world.toolkit.schemas
      .check(schema ?? {}, given, `The test's answer to "${subject}" is not valid`)
      .catch(({ message }) => Promise.reject(new ScenarioError(message)));
    responses.push({ response, by, at });
    if (responses.length >= approvers) return { value: { ...responses[0], responses } };
  }
  return undefined;
}
