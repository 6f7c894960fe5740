import { closeSync, constants, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { causeOf, isSystemError } from '../base/errors.js';
import { isWithin, leadsOutOf } from '../base/fs/confine.js';
import { makeFolder } from '../base/fs/files.js';
import { listFolder } from '../base/fs/listing.js';
import { statIfThere } from '../base/fs/stamp.js';
import { describeSize, type Limits } from '../base/limits.js';
import { CATCHWORD_NS, folderOf } from '../base/names.js';
import { describeProblem, type Problem, ProblemError } from '../base/problem.js';
import { escapeControls } from '../base/text/terminal.js';
import { XmlCatalogs } from '../xml/catalogs/xml-catalogs.js';
import { decodeXml } from '../xml/decode/decode.js';
import { parseXml } from '../xml/parse-xml.js';
import { peekXml } from '../xml/peek-xml.js';
import { readXml } from '../xml/read-xml.js';
import { runStylesheet } from '../xslt/run-stylesheet.js';
import { selectNodes } from '../xslt/select-nodes.js';
import type { Area, CompiledStylesheet, ResultDocument, RunFiles, Start } from '../xslt/stylesheet.js';
import { applyCopy } from './outputs/apply-copy.js';

/** Paths are as the user gave them. */
export interface PlainJob {
  /** The folder that stands for the inbox. */
  inbox: string;
  /** The source's path in that folder. */
  file: string;
  stylesheet: CompiledStylesheet;
  start: Start;
  out: string;
  params: Record<string, string>;
  xinclude: boolean;
  limits: Limits;
  allowRead?: string[];
  catalogs?: string[];
  /** The service's data folder, where there is one. */
  data?: string;
}

/**
 * Writes the result documents, once the whole run has succeeded, and gives the principal result.
 * `out` stands for the library.
 */
export function runPlainly(job: PlainJob, onMessage: (text: string) => void): Uint8Array {
  const { inbox, file, stylesheet, start, xinclude, limits } = job;
  const files = filesFor(job);
  const asGiven = (problem: Problem): Problem => ({ ...problem, file: join(inbox, problem.file) });
  const warned = new Set<string>();
  const onWarning = (warning: Problem): void => {
    const text = escapeControls(describeProblem(asGiven(warning)));
    if (!warned.has(text)) onMessage(text);
    warned.add(text);
  };
  try {
    const bytes = start.withoutSource ? Buffer.from('<none/>') : (readWhole(join(inbox, file), job) ?? Buffer.alloc(0));
    const source = readXml(bytes, { file, limits, xinclude, open: files.inbox, catalogs: files.catalogs, selectNodes });
    source.warnings.forEach(onWarning);
    const params = start.withoutSource ? job.params : { file, ...job.params };
    const { principal, documents } = runStylesheet({
      stylesheet,
      start,
      keepsEmpty: true,
      source,
      file,
      params,
      files,
      limits,
      onMessage,
      onWarning,
    });
    for (const document of documents) write(document, job);
    if (!principal) return Buffer.alloc(0);
    // A built-in only says how its input is to be copied.
    if (principal.method !== 'xml' || peekXml(principal.bytes)?.uri !== CATCHWORD_NS) return principal.bytes;
    return Buffer.from(applyCopy(parseXml(decodeXml(principal.bytes, file), { file }), source));
  } catch (error) {
    if (error instanceof ProblemError)
      throw new ProblemError(error.problem.code, error.message, asGiven(error.problem));
    if (!isSystemError(error)) throw error;
    const message = `cannot read ${(error as NodeJS.ErrnoException).path}: ${causeOf(error)}`;
    throw new ProblemError('unreadable', message, { file: join(inbox, file) });
  }
}

function filesFor(job: PlainJob): RunFiles {
  const roots = { inbox: resolve(job.inbox), library: resolve(job.out) };
  const advice = { inbox: 'give --inbox a folder that holds both files', library: 'copy it in' };
  const locate = (area: Area, name: string): string => {
    if (area === 'lookup') return name;
    const [root, path] = [roots[area], resolve(roots[area], name)];
    if (isWithin(root, path) && !leadsOutOf(root, path)) return path;
    throw refuse('forbidden-read', `cannot read ${name}, which is outside ${root}; ${advice[area]}`, job);
  };
  return {
    roots,
    inbox: (path) => readWhole(locate('inbox', path), job),
    library: (path) => readWhole(locate('library', path), job),
    lookup: (path) => readWhole(path, job),
    list: (area, path) => listFolder(locate(area, path)),
    allowed: job.allowRead,
    closed: job.data,
    catalogs: new XmlCatalogs(job.catalogs, (path) => readWhole(path, job)),
  };
}

function readWhole(path: string, job: PlainJob): Uint8Array | undefined {
  const stats = statIfThere(path);
  if (!stats?.isFile()) return undefined;
  const { bytes } = job.limits;
  if (stats.size <= bytes) return readFileSync(path);
  throw refuse('too-large', `${path} is over the size limit of ${describeSize(bytes)}; raise --max-size`, job);
}

function write({ path, bytes, append }: ResultDocument, job: PlainJob): void {
  const root = resolve(job.out);
  try {
    mkdirSync(root, { recursive: true });
    makeFolder(root, folderOf(path));
    const flag = constants.O_WRONLY | constants.O_CREAT | constants.O_NOFOLLOW;
    const descriptor = openSync(join(root, path), flag | (append ? constants.O_APPEND : constants.O_TRUNC));
    try {
      writeFileSync(descriptor, bytes);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw refuse('unwritable', `cannot write ${join(job.out, path)}: ${causeOf(error)}`, job);
  }
}

function refuse(code: string, message: string, { file }: PlainJob): ProblemError {
  return new ProblemError(code, message, { file });
}
