import { STATUS_CODES } from 'node:http';
import {
  ApprovalRequiredError,
  ConflictError,
  InternalError,
  type Issue,
  type Logger,
  PermissionDeniedError,
  ResourceNotFoundError,
  StepwellError,
  TaskError,
  TooLargeError,
  VersionConflictError,
} from '@stepwell/model';
import { CallRefusedError } from '@stepwell/triggers';
import { NotSignedInError, TooManyRequestsError } from '@stepwell/workspace';
import type { ErrorRequestHandler, Response } from 'express';

/** A fault of the request as HTTP, before any record is concerned. */
export class HttpError extends Error {
  override name = 'HttpError';
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** An error as RFC 9457 has it. */
interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  /** The error's class, as a flow would see it. */
  name: string;
  issues?: Issue[];
  approvals?: string[];
  /** Of a webhook's run that did not succeed. */
  executionId?: string;
}

/** The store or the machine is in trouble that may pass. */
const PASSING_FAULT =
  /^(SQLITE_(FULL|BUSY|IOERR)|ENOSPC|ECONNRE|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN|08|25P03|53|57P)/;

/** Answers every error as a problem. What is not the caller's doing is logged, and told only in general words. */
export function answerProblems(logger: Logger): ErrorRequestHandler {
  return (error, request, response, _next) => {
    const problem = toProblem(error);
    const hasLeft = request.socket.destroyed;
    if (problem.status >= 500 && !hasLeft)
      logger.error({ error, method: request.method, path: request.path }, 'A request failed');
    if (response.headersSent || hasLeft) return void response.destroy();

    if (error instanceof TooManyRequestsError)
      response.set('Retry-After', String(Math.ceil(error.retryAfterMs / 1000)));
    if (problem.status === 503) response.set('Retry-After', '2');
    if (problem.status === 401 && !response.get('WWW-Authenticate')) response.set('WWW-Authenticate', 'Bearer');
    sendProblem(response, problem);
  };
}

export function sendProblem(response: Response, problem: Problem): void {
  response.status(problem.status).type('application/problem+json').send(JSON.stringify(problem));
}

export function problemOf(status: number, name: string, detail: string): Problem {
  return { type: `urn:stepwell:error:${name}`, title: STATUS_CODES[status] ?? 'Error', status, detail, name };
}

export function toProblem(error: Error): Problem {
  const status = statusOf(error);
  const isPrivate = (status === 503 || status === 500) && !(error instanceof CallRefusedError);
  const general =
    status === 503
      ? 'The store is not available just now. Try again shortly'
      : 'Something failed in the server. Its log has the details';
  // Express's own errors, such as a URIError, have names that are no part of the API.
  const isForeign = 'statusCode' in error || error instanceof URIError;
  return {
    ...(isPrivate
      ? problemOf(status, 'InternalError', general)
      : problemOf(status, isForeign ? 'HttpError' : error.name, error.message)),
    issues: error instanceof StepwellError ? error.issues : undefined,
    approvals: error instanceof ApprovalRequiredError ? error.approvals : undefined,
  };
}

export function statusOf(error: Error): number {
  if (error instanceof CallRefusedError) return error.status;
  if (error instanceof NotSignedInError) return 401;
  if (error instanceof TooManyRequestsError) return 429;
  if (error instanceof PermissionDeniedError) return 403;
  // One with issues is about a record that the body names, not about the URL.
  if (error instanceof ResourceNotFoundError) return error.issues ? 422 : 404;
  if (error instanceof VersionConflictError) return 412;
  if (error instanceof ConflictError) return 409;
  if (error instanceof TooLargeError) return 413;
  if (error instanceof TaskError) return 502;
  if (error instanceof StepwellError) return error instanceof InternalError ? 500 : 422;
  // Express and its body parser mark their own.
  const status = Number(Reflect.get(error, 'status'));
  if (status >= 400 && status < 500) return status;
  const isPassing =
    PASSING_FAULT.test(String(Reflect.get(error, 'code'))) ||
    /^Connection terminated|connection error|timeout exceeded when trying to connect/.test(error.message);
  return isPassing ? 503 : 500;
}
