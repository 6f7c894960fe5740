import { isAbsolute, join } from 'node:path';
import { stampAt } from '../../base/fs/stamp.js';
import { describeSize, type Limits } from '../../base/limits.js';
import { parentPath } from '../../base/names.js';
import { type Problem, ProblemError } from '../../base/problem.js';
import { hideRules, recognizeFormat } from '../../formats/formats.js';
import { filterDocument, omissionTest, omitFromTree } from '../../formats/omit.js';
import { asXml } from '../../formats/prose/as-xml.js';
import { locateDrop } from '../../inbox/archives/archive-paths.js';
import { readLocated } from '../../library/read-located.js';
import type { Ask } from '../../pool/serve-tasks.js';
import type { LocatedDocument } from '../../store/queries/library-queries.js';
import type { WorkerConfig } from '../../transform/job.js';
import { DiskSources } from '../../transform/sources.js';
import type { ReadResult } from '../../xml/read-options.js';
import { readXml } from '../../xml/read-xml.js';
import type { XmlNode } from '../../xml/tree/tree.js';
import { escapeText } from '../../xml/tree/write.js';
import { builtInStylesheet } from '../../xslt/built-ins.js';
import { runStylesheet } from '../../xslt/run-stylesheet.js';
import { parseResult } from '../../xslt/serialize/parse-result.js';
import type { CompiledStylesheet, RunFiles } from '../../xslt/stylesheet.js';
import { addEntryIds } from './add-entry-ids.js';
import { bareText } from './bare-text.js';
import { highlightListings } from './highlight-listings.js';
import { inboxPathsIn } from './read-source.js';
import type { Rendering, RenderJob } from './render-task.js';
import { sanitize } from './sanitize.js';

const ANY_FORMAT = 'catchword:reader/plain.xsl';
const MAX_WARNINGS = 10;

/** By the user's stylesheet; or where there is none or it gives nothing, by the built-in for the format. */
export function renderChapter(
  { document, place, fragments, stylesheet: own }: RenderJob,
  config: WorkerConfig,
  source: ReadResult = parseDocument(document, config.limits),
): Rendering {
  const { file } = document;
  const params = { file, ...place };
  const { limits } = config;
  const isOmitted = omissionTest(hideRules(source.peek), document.filters);
  const view = isOmitted && ((children: XmlNode[]) => omitFromTree(children, isOmitted));
  const { files, stamps, reads } = confine(file, config);
  const warnings = new Map<string, Problem>();
  const onWarning = (warning: Problem): unknown =>
    warnings.size < MAX_WARNINGS && warnings.set(warning.message, warning);
  const run = (stylesheet: CompiledStylesheet, source: ReadResult): Uint8Array | undefined =>
    runStylesheet({
      stylesheet,
      source,
      file,
      params,
      files,
      limits,
      view,
      plainXml: true,
      onMessage: () => {},
      onWarning,
    }).principal?.bytes;
  const format = recognizeFormat(source.peek);
  const result =
    (own && run(own, addEntryIds(source, fragments))) ?? run(builtInStylesheet(format?.reader ?? ANY_FORMAT), source);
  const xml = new TextDecoder().decode(result).replace(/^<\?xml\s[^>]*>/, '');
  return {
    ...sanitize(highlightListings(parseResult(xml))),
    imageFolders: format?.imageFolders,
    stamps: stamps(),
    reads: reads(),
    warnings: [...warnings.values()],
  };
}

export function renderBare({ locations }: LocatedDocument, limits: Limits): Rendering {
  const paragraphs = bareText(readLocated(locations, limits.bytes) ?? Buffer.alloc(0));
  return { pieces: paragraphs.map((text) => `<p>${escapeText(text)}</p>\n`), ids: [], hasMath: false, stamps: [] };
}

/** As its book shows it: less what the filters exclude and the format hides. */
export function parseDocument(document: LocatedDocument, limits: Limits): ReadResult {
  const { path, locations, filters } = document;
  const file = `/${path}`;
  const bytes = readLocated(locations, limits.bytes);
  if (bytes)
    return filterDocument(readXml(asXml(document, bytes), { file, limits, tolerateUnknownEntities: true }), filters);
  throw new ProblemError('too-large', `it is gone, or over the size limit of ${describeSize(limits.bytes)}`, { file });
}

/** A reader stylesheet may read what any other may. It gets a parent document as that is on disk. */
function confine(
  file: string,
  config: WorkerConfig,
): { files: RunFiles; stamps(): Rendering['stamps']; reads(): string[] } {
  const inLibrary = new Map<string, string>();
  const readParent = ({ parent }: { parent: string }) => {
    const bytes = readLocated([join(config.library, parentPath(parent))], config.limits.bytes);
    return { version: 0, xml: bytes?.toString() };
  };
  const sources = new DiskSources(file, config, readParent as Ask);
  const files = sources.forRun(true);
  const { library } = files;
  files.library = (path) => {
    inLibrary.set(path, stampAt(join(config.library, path)));
    return library(path);
  };
  const others = (): Rendering['stamps'] =>
    [...sources.dependencies.values()].map(({ target, stamp }) => [
      isAbsolute(target) ? target : locateDrop(config, target),
      stamp,
    ]);
  const own = (): Rendering['stamps'] => [...inLibrary].map(([path, stamp]) => [join(config.library, path), stamp]);
  return { files, stamps: () => [...own(), ...others()], reads: () => [...inLibrary.keys(), ...inboxPathsIn(sources)] };
}
