import { describeSize } from '../base/limits.js';
import { describePlace, type Place, type Problem, ProblemError, warning } from '../base/problem.js';

interface OpenElement {
  name: string;
  place: Place;
}

export function notWellFormed(message: string, place: Place): ProblemError {
  return new ProblemError('not-well-formed', message, place);
}

export function endsEarly(where: string, place: Place): ProblemError {
  return notWellFormed(`the file ends early, ${where}; it may be half-written, so save or copy it again`, place);
}

export function unclosed(open: OpenElement, place: Place): ProblemError {
  return endsEarly(`inside the <${open.name}> ${where(open.place, place)}`, place);
}

export function wrongEndTag(name: string, open: OpenElement | undefined, place: Place): ProblemError {
  const cause = open
    ? `does not match the <${open.name}> ${where(open.place, place)}; close that first`
    : 'closes nothing; remove it, or add its start tag';
  return notWellFormed(`the end tag </${name}> ${cause}`, place);
}

export function bareAmpersand(place: Place): ProblemError {
  return notWellFormed('this "&" starts no entity or character reference; write &amp; for the sign itself', place);
}

export function unknownEntity(name: string, place: Place): ProblemError {
  const message = `the entity &${name}; is not declared; declare it, or add its .ent file to the inbox`;
  return new ProblemError('unknown-entity', message, place);
}

export function tooLarge(what: string, limit: number, place: Place): ProblemError {
  const message = `${what} the size limit of ${describeSize(limit)}; split it, or raise --max-size`;
  return new ProblemError('too-large', message, place);
}

export function tooOften(what: string, place: Place): ProblemError {
  return new ProblemError('too-large', `${what}, which is the limit; use fewer of them inside one another`, place);
}

export function tooDeep(what: string, limit: number, place: Place): ProblemError {
  const message = `${what} are nested deeper than the nesting limit of ${limit}; flatten them, or raise --max-depth`;
  return new ProblemError('too-deep', message, place);
}

/** `chain` ends with the item that repeats. */
export function cycle(chain: readonly string[], place: Place): ProblemError {
  const loop = chain.slice(chain.indexOf(chain.at(-1) ?? ''));
  return new ProblemError(
    'cycle',
    `${loop[0]} includes itself (${loop.join(' → ')}); remove one of these links`,
    place,
  );
}

export function missingFile(path: string, place: Place): Problem {
  return warning('missing-file', `the file ${path} is missing; add it, or remove the reference to it`, place);
}

export function notFetched(url: string, place: Place): Problem {
  return warning('missing-file', `${url} is a URL, and is never fetched; add the file and refer to it by path`, place);
}

export function pointerIntoText(pointer: string, place: Place): Problem {
  const message = `the pointer "${pointer}" is ignored, as text is included whole; put that part in a file of its own`;
  return warning('ignored-pointer', message, place);
}

export function pointerNotFollowed(pointer: string, path: string, hasFallback: boolean, place: Place): Problem {
  const instead = hasFallback ? ', so its fallback stands in' : '';
  const message = `the xpointer "${pointer}" is of a form that Catchword cannot follow in ${path}${instead}; point to an id, or to nodes by XPath 1.0`;
  return warning(hasFallback ? 'ignored-pointer' : 'missing-file', message, place);
}

/** Describes a place relative to another, for a message. */
export function where(place: Place, from: Place): string {
  return place.file === from.file ? `on line ${place.line}` : `at ${describePlace(place)}`;
}
