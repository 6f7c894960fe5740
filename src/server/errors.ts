import { STATUS_CODES } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { causeOf, isMachineError, messageOf } from '../base/errors.js';
import type { Problem } from '../base/problem.js';
import { Refusal, type RefusalReason } from '../pipeline/refusal.js';
import { PoolClosedError } from '../pool/process-pool.js';

export class HttpError extends Error {
  readonly statusCode: number;
  /** More members for its problem details. */
  readonly members: Record<string, unknown>;

  constructor(statusCode: number, message: string, members: HttpError['members'] = {}) {
    super(message);
    this.statusCode = statusCode;
    this.members = members;
  }
}

export function noSuchBook(book: string): HttpError {
  return new HttpError(404, `there is no book ${book}`);
}

const STATUS: Record<RefusalReason, number> = {
  'bad-path': 400,
  'not-found': 404,
  conflict: 409,
  precondition: 412,
  'too-large': 413,
  'bad-drop': 422,
  unavailable: 503,
};

/** Headers that a route may have set before it failed. */
const CONTENT_HEADERS = ['etag', 'cache-control', 'content-encoding', 'content-disposition', 'link'];

/** Answers with RFC 9457 problem details. A drop's problem gives them its own members too. */
export function answerError(error: unknown, request: FastifyRequest, reply: FastifyReply, log: Logger): FastifyReply {
  const { status, detail, problem } = explain(error);
  if (status === 500 && !request.socket.destroyed)
    log.error({ err: error }, 'cannot answer %s', request.routeOptions.url);
  for (const header of CONTENT_HEADERS) reply.removeHeader(header);
  const members = error instanceof HttpError ? error.members : problem;
  const body = { type: 'about:blank', title: STATUS_CODES[status], status, detail, ...members };
  return reply.code(status).type('application/problem+json').send(JSON.stringify(body));
}

export function explain(error: unknown): { status: number; detail: string; problem?: Problem } {
  if (error instanceof Refusal) return { status: STATUS[error.reason], detail: error.message, problem: error.problem };
  if (error instanceof HttpError) return { status: error.statusCode, detail: error.message };
  if (error instanceof PoolClosedError || isMachineError(error)) return { status: 503, detail: causeOf(error) };
  const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500;
  if (status >= 400 && status < 500) return { status, detail: messageOf(error) };
  return { status: 500, detail: 'Catchword itself failed; its log has the cause' };
}
