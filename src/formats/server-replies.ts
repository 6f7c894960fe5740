import { STATUS_CODES } from 'node:http';
import { collapseSpace } from '../toc/entry.js';

// What a server sends in place of a file, and a failed download then saves under the file's name.

/** What the text of an `html` document suggests. */
export interface WebPage {
  /** Its title and its top headings; where it has none, its text. */
  headings: string[];
  /** It has the attributes by which EPUB, HTMLBook and DPUB-ARIA name the parts of a book. */
  hasBookMarkup: boolean;
  /** `sure` for an HTTP status with its name, `likely` for words that a chapter might also have as its title. */
  error?: 'sure' | 'likely';
}

/** Object stores, SOAP, OGC services and RFC 9457. A SOAP fault's root is `Envelope`. */
const ERROR_ROOT = /^(?:Errors?|ErrorResponse|Envelope|Fault|(?:Service)?ExceptionReport|errors?)$/;
const PROBLEM_DETAILS = 'urn:ietf:rfc:7807';
const BOOK_MARKUP = /\s(?:epub:type\s*=|data-type\s*=|role\s*=\s*["']doc-)/;
const HEADING = /<(title|h1|h2)(?:\s[^<>]*)?>(.*?)<\/\1\s*>/gis;
/** An error page has less text than this, and no more markup than that. */
const MAX_ERROR_TEXT = 2000;
const MAX_ERROR_PAGE = 200_000;

const REASONS = Object.entries(STATUS_CODES)
  .flatMap(([status, reason]) => (Number(status) >= 300 ? String(reason) : []))
  .concat('Gateway Time-out', 'Service Temporarily Unavailable', 'Moved Temporarily', 'Proxy Error', 'Server Error')
  .concat('Authorization Required', 'Access Denied', 'Page Not Found')
  .join('|');
const SURE_ERROR = new RegExp(`^(?:(?:http|error)\\W+){0,2}[345]\\d\\d\\W+(?:${REASONS})\\b`, 'i');
const LIKELY_ERROR = new RegExp(
  `^(?:${REASONS}|error|[45]\\d\\d)\\W*$|^error:|\\b(?:error|http|status)\\W+[45]\\d\\d\\b|\\b[45]\\d\\d\\W+(?:${REASONS}|error)\\b|(?:down for|under) maintenance|(?:service|site|temporarily) unavailable`,
  'i',
);

export function isWebPage({ local }: { local: string }): boolean {
  return local.toLowerCase() === 'html';
}

export function isErrorReply({ local, uri }: { local: string; uri: string }): boolean {
  return ERROR_ROOT.test(local) || uri === PROBLEM_DETAILS;
}

export function describeWebPage(xml: string): WebPage {
  const start = xml.slice(0, MAX_ERROR_PAGE);
  const text = textIn(start.replace(/<(script|style)\b.*?<\/\1\s*>/gis, ''));
  const found = [...start.matchAll(HEADING)].flatMap(([, , content = '']) => textIn(content) || []);
  const headings = found.length > 0 ? found.slice(0, 3) : [text];
  const says = (pattern: RegExp): boolean =>
    start === xml && text.length < MAX_ERROR_TEXT && headings.some((heading) => pattern.test(heading));
  const error = says(SURE_ERROR) ? 'sure' : says(LIKELY_ERROR) ? 'likely' : undefined;
  return { headings, hasBookMarkup: BOOK_MARKUP.test(xml), error };
}

function textIn(markup: string): string {
  return collapseSpace(markup.replace(/<[^<>]*>/g, ' '));
}
