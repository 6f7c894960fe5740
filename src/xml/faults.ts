import { type Place, ProblemError } from '../base/problem.js';

const MEBIBYTE = 1024 * 1024;

export function notWellFormed(message: string, place: Place): ProblemError {
  return new ProblemError('not-well-formed', message, place);
}

export function endsEarly(where: string, place: Place): ProblemError {
  return notWellFormed(`the file ends early, ${where}; it may be half-written, so save or copy it again`, place);
}

export function bareAmpersand(place: Place): ProblemError {
  return notWellFormed('this "&" starts no entity or character reference; write &amp; for the sign itself', place);
}

export function unknownEntity(name: string, place: Place): ProblemError {
  const message = `the entity &${name}; is not declared; declare it, or add its .ent file to the inbox`;
  return new ProblemError('unknown-entity', message, place);
}

export function tooLarge(what: string, limit: number, place: Place): ProblemError {
  const size = limit % MEBIBYTE === 0 ? `${limit / MEBIBYTE} MB` : `${limit} bytes`;
  return new ProblemError('too-large', `${what} the size limit of ${size}; make it smaller, or raise the limit`, place);
}

export function tooDeep(what: string, limit: number, place: Place): ProblemError {
  const message = `${what} are nested deeper than the nesting limit of ${limit}; flatten them, or raise the limit`;
  return new ProblemError('too-deep', message, place);
}

/** `chain` ends with the link that came round again. */
export function cycle(chain: readonly string[], place: Place): ProblemError {
  const loop = chain.slice(chain.indexOf(chain.at(-1) ?? ''));
  return new ProblemError(
    'cycle',
    `${loop[0]} includes itself (${loop.join(' → ')}); remove one of these links`,
    place,
  );
}
