import { HttpClient } from '../http/http-client.ts';
import { mockContext, runTask } from '../task-context.fixture.ts';
import { createRestTask } from './rest-task.ts';

/** The task, deaf to any proxy variables of the machine that runs the tests. */
export const task = createRestTask(new HttpClient({}));

export function rest(input, context = mockContext()) {
  return runTask(task, input, context);
}

/** The error that a call ends in. */
export function failure(input, context = mockContext()) {
  return rest(input, context).then(
    (output) => Promise.reject(new Error(`The call succeeded with status ${output.status}`)),
    (error) => error,
  );
}

export function protecting(...protectedEndpoints) {
  return mockContext({ network: { protectedEndpoints, assertHostAllowed() {} } });
}
