const EXPECTED_REPLIES = ['202', '429', '503', 'no reply'];

const repeated = (values) => [...new Set(values.filter((value, index) => values.indexOf(value) !== index))];

/**
 * What went wrong in a run, in words. `accepted` has the id that each call was given, `executions` are the roots as the
 * store has them afterwards, with any task that has not ended, and `ledger` has the effects in their order.
 */
export function violationsIn({ accepted, executions, ledger, replies, counters }) {
  const stored = new Set(executions.map(({ id }) => id));
  const keyOf = ({ input, output }) => output?.key ?? input?.key;
  const succeeded = executions.filter(({ status }) => status === 'ENDED_SUCCESS');
  return [
    ...accepted.filter((id) => !stored.has(id)).map((id) => `${id} is lost`),
    ...executions
      .filter((execution) => !succeeded.includes(execution))
      .map(({ id, status, statusMessage }) => `${id} is ${status}: ${statusMessage}`),
    ...repeated(succeeded.map(keyOf)).map((key) => `${key} has two executions`),
    ...repeated(ledger.filter(({ step }) => step !== 'retried').map(({ key, step }) => `${key} ${step}`)).map(
      (effect) => `${effect} happened twice`,
    ),
    ...succeeded.flatMap((execution) => missingEffects(keyOf(execution), execution.output.steps, ledger)),
    ...Object.entries(counters).flatMap(([lock, counter]) => lockViolations(lock, counter, succeeded, ledger)),
    ...Object.keys(replies)
      .filter((status) => !EXPECTED_REPLIES.includes(status))
      .map((status) => `A webhook answered ${status}`),
  ];
}

function missingEffects(key, steps, ledger) {
  const happened = ledger.filter((effect) => effect.key === key).map(({ step }) => step);
  return Object.entries(steps)
    .filter(([step, fate]) => (fate === 'done' ? !happened.includes(step) : step === 'retried'))
    .map(([step]) => `${key} ${step} did not happen`);
}

/** Two holders would show as effects that interleave, or as an increment that was lost. */
function lockViolations(lock, counter, executions, ledger) {
  const keys = ledger.filter((effect) => effect.lock === lock).map(({ key }) => key);
  const turns = keys.filter((key, index) => key !== keys[index - 1]);
  const holders = executions.filter(({ output }) => output.lock === lock).length;
  return [
    ...repeated(turns).map((key) => `${key} shared ${lock} with another`),
    ...(counter === holders ? [] : [`${lock} had ${holders} holders, who counted to ${counter}`]),
  ];
}
