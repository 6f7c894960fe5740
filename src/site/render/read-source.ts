import { isAbsolute } from 'node:path';
import { isSystemError } from '../../base/errors.js';
import { ProblemError } from '../../base/problem.js';
import { proseSyntaxOf } from '../../formats/extensions.js';
import { readPlan, recognizeFormat } from '../../formats/formats.js';
import { filterDocument } from '../../formats/omit.js';
import type { WorkerConfig } from '../../transform/job.js';
import { DiskSources, type Sources } from '../../transform/sources.js';
import type { ReadPlan, ReadResult, XmlPeek } from '../../xml/read-options.js';
import { readXml } from '../../xml/read-xml.js';
import { selectNodes } from '../../xslt/select-nodes.js';
import type { SourceInBook } from './render-task.js';

export interface InboxSource {
  /** Undefined where the file cannot be read. */
  bytes?: Buffer;
  /** Undefined also where it is not well-formed XML. */
  document?: ReadResult;
  /** The inbox paths that it was put together from, and those that were missed. */
  reads: string[];
}

/** A file as it is in the inbox now, with its fragments in place, less what the book leaves out. */
export function readSource({ file, filters }: SourceInBook, config: WorkerConfig): InboxSource {
  const sources = new DiskSources(file, config, () => {
    throw new Error('a source is read without the catalog');
  });
  const open = (path: string): Buffer | undefined => sources.fromInbox('read', path);
  let bytes: Buffer | undefined;
  let document: ReadResult | undefined;
  try {
    bytes = open(file);
    const options = { file, limits: config.limits, xinclude: true, tolerateUnknownEntities: true };
    if (bytes && !proseSyntaxOf(file))
      document = filterDocument(readXml(bytes, { ...options, open, selectNodes, plan: listChapters }), filters);
  } catch (error) {
    if (!(error instanceof ProblemError || isSystemError(error))) throw error;
  }
  const listed = new Set(document?.inclusions.filter(({ how }) => how === 'listed').map(({ path }) => path));
  return { bytes, document, reads: inboxPathsIn(sources).filter((path) => !listed.has(path)) };
}

export function inboxPathsIn({ dependencies }: Sources): string[] {
  return [...dependencies.values()].map(({ target }) => target).filter((target) => !isAbsolute(target));
}

function listChapters(peek: XmlPeek): ReadPlan {
  const format = recognizeFormat(peek);
  return format ? { lists: readPlan(format, peek).lists } : {};
}
