import type { Command } from 'commander';
import { type Fact, REQUIRED } from './facts.ts';

export function* commandFacts(command: Command, subject = command.name()): Generator<Fact> {
  yield [subject, 'exists'];
  for (const [index, { required, variadic }] of command.registeredArguments.entries()) {
    yield [subject, `$${index + 1}`];
    if (variadic) yield [subject, '$*'];
    if (required) yield [`${subject} > $${index + 1}`, REQUIRED];
  }
  for (const { long, short, envVar, argChoices = [], required, optional, mandatory } of command.options) {
    const flag = `${long}${required || optional ? '=' : ''}`;
    yield [subject, flag];
    for (const other of [short, envVar]) if (other) yield [subject, `${other}:${long}`];
    for (const choice of argChoices) yield [subject, `${flag}${choice}`];
    if (mandatory) yield [`${subject} > ${long}`, REQUIRED];
  }
  for (const inner of command.commands) yield* commandFacts(inner, `${subject} ${inner.name()}`);
}
