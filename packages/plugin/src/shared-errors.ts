import {
  ExtraInputError,
  InvalidInputError,
  LimitExceededError,
  MissingInputError,
  ResourceNotFoundError,
  Shutdown,
  StepwellError,
  TaskError,
} from '@stepwell/model';
import { NonRecoverableError, RecoverableError } from './task-errors.ts';

const ordinaryHasInstance = Function.prototype[Symbol.hasInstance];

/**
 * Makes `instanceof` hold between this copy of the error classes and any other, such as one that is bundled into a
 * plugin. Each class goes by a mark from the symbol registry, which all copies share. That includes the classes which
 * a plugin cannot name but still throws, as through `parseInput`.
 */
export function shareErrorClasses(): void {
  const classes = {
    ExtraInputError,
    InvalidInputError,
    LimitExceededError,
    MissingInputError,
    NonRecoverableError,
    RecoverableError,
    ResourceNotFoundError,
    Shutdown,
    StepwellError,
    TaskError,
  };
  for (const [name, errorClass] of Object.entries(classes)) {
    const mark = Symbol.for(`stepwell.${name}`);
    Object.defineProperty(errorClass.prototype, mark, { value: true });
    Object.defineProperty(errorClass, Symbol.hasInstance, {
      configurable: true,
      value(this: unknown, candidate: unknown) {
        // A subclass inherits this method, and must not take its parent's instances for its own.
        return this === errorClass ? mark in Object(candidate) : ordinaryHasInstance.call(this, candidate);
      },
    });
  }
}
