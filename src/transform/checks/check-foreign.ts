import { isAbsolute } from 'node:path';
import { type Place, ProblemError } from '../../base/problem.js';
import { isXmlName } from '../../formats/extensions.js';
import { describeWebPage, isErrorReply, isWebPage } from '../../formats/server-replies.js';
import {
  type DropHistory,
  type DropRecord,
  type FragmentRoot,
  isChapterOrMaster,
  type RootName,
  type TocContribution,
} from '../../toc/record.js';
import { decodeLoosely } from '../../xml/decode/decode.js';
import { peekXml } from '../../xml/peek-xml.js';
import type { ReadResult } from '../../xml/read-options.js';
import { unescapeAttribute } from '../../xml/scan.js';
import type { TransformJob } from '../job.js';
import type { Sources } from '../sources.js';

// Well-formed XML that is not what it should be: of no known format, or a server's reply saved over a chapter.

const HTML_NAME = /\.x?html?$/i;
const HTML_CURE = 'give its <body> data-type="chapter"';

/** For a drop that has no stylesheet. It is a warning unless it overwrote something; a master's listing can raise it. */
export function unknownFormat(job: TransformJob, document: ReadResult, sources: Sources): ProblemError {
  const { file } = job;
  const { root, text } = document;
  const history = sources.askHistory(file);
  const { lastGood } = history;
  if (lastGood?.isChapter || (isErrorReply(root) && isReply(file, root, text, lastGood)))
    return foreign(job, document, history);
  const message = `the root element ${nameOf(root)} is of no format that Catchword knows; give it a stylesheet with --stylesheet or a rule`;
  return withSeverity('warning', message, placeOfRoot(file, document));
}

/** Whether an error says no more than that a drop is of no known format. */
export function isUnknownFormat(error: unknown): boolean {
  return (
    error instanceof ProblemError && error.problem.code === 'unknown-format' && error.problem.severity === 'warning'
  );
}

/** Throws where a drop is a server's reply, which its stylesheet might well make a chapter of. */
export function checkForReply(job: TransformJob, document: ReadResult, sources: Sources): void {
  const { file, options } = job;
  const { root, text } = document;
  if (!isWebPage(root) && !isErrorReply(root)) return;
  const history = sources.askHistory(file);
  const { lastGood, isPartOfAnother } = history;
  // A user's stylesheet may be meant for just such documents.
  if (!lastGood && options.stylesheet && !isPartOfAnother) return;
  if (isReply(file, root, text, lastGood)) throw foreign(job, document, history);
}

/** Throws where a chapter has another root, of which a user's stylesheet makes no entry. */
export function checkStillChapter(
  job: TransformJob,
  document: ReadResult,
  contributions: TocContribution[],
  sources: Sources,
): void {
  if (!job.options.stylesheet || isChapterOrMaster(contributions)) return;
  const history = sources.askHistory(job.file);
  const { isChapter, root } = history.lastGood ?? {};
  if (isChapter && root && !isSameName(root, document.root)) throw foreign(job, document, history);
}

/** Throws where a file that is part of the drop is a server's reply. Gives the roots of those that are XML. */
export function checkFragments(
  { file, options }: TransformJob,
  document: ReadResult,
  fragments: string[],
  sources: Sources,
): DropRecord['fragmentRoots'] {
  const roots: [string, FragmentRoot][] = [];
  let lastRun: DropHistory | undefined;
  for (const path of partsOf(document, fragments, sources)) {
    const bytes = sources.read(sources.inInbox(path), path)?.bytes;
    const peek = bytes && peekXml(bytes);
    if (!peek) continue;
    const root = { local: peek.local, uri: peek.uri };
    const text = isWebPage(root) ? decodeLoosely(bytes) : '';
    roots.push([path, text ? { ...root, title: unescapeAttribute(describeWebPage(text).headings[0] ?? '') } : root]);
    if (!isWebPage(root) && !isErrorReply(root)) continue;
    lastRun ??= sources.askHistory(file);
    const before = lastRun.lastGood?.fragmentRoots?.[path];
    if (!before && options.stylesheet) continue;
    if (!isReply(path, root, text, before && { root: before, title: before.title })) continue;
    const cure = isWebPage(root) ? HTML_CURE : 'put its root inside another element';
    const message = `it takes in ${path}, whose root element ${nameOf(root)} looks like a server's reply; put the right file there, or if it is meant, ${cure}`;
    throw new ProblemError('unknown-format', message, { file });
  }
  return roots.length > 0 ? Object.fromEntries(roots) : undefined;
}

/** The fragments that were read as XML, and the HTML files that the stylesheet read, as an EPUB's does. */
function partsOf({ inclusions }: ReadResult, fragments: string[], { dependencies }: Sources): string[] {
  const parts = new Set<string>();
  const isFragment = new Set(fragments);
  for (const { stage, target } of dependencies.values()) {
    const isPart = HTML_NAME.test(target) || (isFragment.has(target) && isXmlName(target));
    if (stage === 'run' && isPart && !isAbsolute(target)) parts.add(target);
  }
  for (const { path, how, root } of inclusions) if (how !== 'listed' && root) parts.add(path.normalize('NFC'));
  for (const { path, how } of inclusions) if (how === 'listed') parts.delete(path.normalize('NFC'));
  return [...parts].sort();
}

/** XHTML is a format of chapters too, so an `html` root is judged by what it says and by what it replaces. */
function isReply(file: string, root: RootName, text: string, lastGood?: { root?: RootName; title?: string }): boolean {
  if (!isWebPage(root)) return !lastGood || (lastGood.root !== undefined && !isSameName(lastGood.root, root));
  const { headings, hasBookMarkup, error } = describeWebPage(text);
  if (hasBookMarkup) return false;
  if (!lastGood) return error === 'sure' && !(root.uri && HTML_NAME.test(file));
  const letters = (title: string): string => title.replace(/\s/g, '');
  const title = letters(lastGood.title ?? '');
  if (title && headings.some((heading) => letters(unescapeAttribute(heading)) === title)) return false;
  const before = lastGood.root;
  return (
    error !== undefined || (before !== undefined && (!isWebPage(before) || (before.uri !== '' && root.uri === '')))
  );
}

function foreign(
  { file, trial }: TransformJob,
  document: ReadResult,
  { lastGood, isLinked }: DropHistory,
): ProblemError {
  const { root } = document;
  const place = placeOfRoot(file, document);
  const looksLike = isWebPage(root)
    ? "looks like a web server's page and not a chapter"
    : 'is of no format that Catchword or its stylesheet knows';
  const cure = isWebPage(root) ? HTML_CURE : 'give it a stylesheet with a rule';
  if (!lastGood) {
    const message = `the root element ${nameOf(root)} ${looksLike}; a download may have failed, so put the right file here; if it is a chapter, ${cure}`;
    // As a warning, it would be excused in the upload of a fragment, and served where a chapter links to it.
    return withSeverity(trial || isLinked ? 'error' : 'warning', message, place);
  }
  const was = lastGood.root && !isSameName(lastGood.root, root) ? `, which was ${nameOf(lastGood.root)},` : '';
  const message = `the root element ${nameOf(root)}${was} ${looksLike}, so the last good version stays; put the right file back; if the change is meant, ${cure}, or delete the file and add it again once it is unpublished`;
  return withSeverity('error', message, place);
}

function withSeverity(severity: 'error' | 'warning', message: string, place: Place): ProblemError {
  const error = new ProblemError('unknown-format', message, place);
  error.problem.severity = severity;
  return error;
}

function isSameName(a: RootName, b: RootName): boolean {
  return a.local === b.local && a.uri === b.uri;
}

function nameOf({ local, uri }: RootName): string {
  return `<${local}>${uri && ` in the namespace ${uri}`}`;
}

function placeOfRoot(file: string, { text, root }: ReadResult): Place {
  const lines = text.slice(0, root.start).split('\n');
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
