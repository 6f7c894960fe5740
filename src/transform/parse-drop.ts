import { hashOf } from '../base/hash.js';
import { isXmlName } from '../formats/extensions.js';
import { foldingReadPlan, readPlan, recognizeFormat } from '../formats/formats.js';
import { isErrorReply, isWebPage } from '../formats/server-replies.js';
import { anyRootOf } from '../toc/peek-signature.js';
import type { Inclusion, ReadPlan, ReadResult, XmlPeek } from '../xml/read-options.js';
import { readXml } from '../xml/read-xml.js';
import { builtInStylesheet } from '../xslt/built-ins.js';
import { selectNodes } from '../xslt/select-nodes.js';
import type { CompiledStylesheet } from '../xslt/stylesheet.js';
import { checkForReply, unknownFormat } from './checks/check-foreign.js';
import type { TransformJob, WorkerConfig } from './job.js';
import { hideOpaque } from './outputs/opaque-content.js';
import type { Sources } from './sources.js';

export interface ParsedDrop {
  document: ReadResult;
  stylesheet: CompiledStylesheet;
  /** A hash of all that the stylesheet will see of the drop. */
  digest: string;
}

/** Parses a drop as its stylesheet wants it, with its entities and fragments in place. */
export function parseDrop(
  job: TransformJob,
  bytes: Buffer,
  hash: string,
  { limits }: WorkerConfig,
  sources: Sources,
): ParsedDrop {
  const { file, options } = job;
  let plan: ReadPlan = {};
  const document = readXml(bytes, {
    file,
    limits,
    xinclude: true,
    tolerateUnknownEntities: true,
    open: (path) => sources.fromInbox('read', path),
    catalogs: sources.catalogs('read'),
    entitySources: () => sources.askEntitySources(job.entitySources),
    selectNodes,
    plan: (peek) => {
      plan = planFor(peek, options.stylesheet);
      return plan;
    },
    standsFor: (path, peek) => formerRoot(path, peek, sources),
  });
  const inclusions = dependOnRootsAlone(document, plan, sources);

  const format = recognizeFormat(document.peek);
  const builtIn = options.stylesheet ? undefined : format?.stylesheet;
  const stylesheet = builtIn ? builtInStylesheet(builtIn) : options.stylesheet;
  if (!stylesheet) throw unknownFormat(job, document, sources);
  checkForReply(job, document, sources);
  if (format?.opaque && stylesheet.name === format.stylesheet) hideOpaque(document, format.opaque);
  const { text, warnings, unknownEntities, missingDeclarations, declared } = document;
  const standsAlone = sources.dependencies.size === 0 && !sources.entitySources;
  const findings = [inclusions, warnings, unknownEntities, missingDeclarations, declared, [...sources.otherCase]];
  const digest = standsAlone ? hash : hashOf(text + JSON.stringify(findings));
  return { document, stylesheet, digest };
}

/** A stylesheet that imports a built-in lists chapters as that one does, but it may look at any element. */
function planFor(peek: XmlPeek, stylesheet: CompiledStylesheet | undefined): ReadPlan {
  const format = recognizeFormat(peek);
  if (!format) return {};
  if (!stylesheet || stylesheet.name === format.stylesheet) return foldingReadPlan(format, peek);
  return stylesheet.builtIns.includes(format.stylesheet) ? { lists: readPlan(format, peek).lists } : {};
}

/** A foreign file holds the place of the chapter that it overwrote. A server's reply holds one in any case. */
function formerRoot(path: string, peek: XmlPeek, sources: Sources): string | undefined {
  if (!isXmlName(path) || (!isWebPage(peek) && recognizeFormat(peek))) return undefined;
  const { isChapter, root } = sources.askHistory(path).lastGood ?? {};
  if (isChapter && root?.local !== peek.local) return root?.local ?? peek.local;
  return isWebPage(peek) || isErrorReply(peek) ? peek.local : undefined;
}

/**
 * A master need not be read again when a chapter that it only lists is edited; nor, where its plan takes any root, when
 * one comes or goes. Gives the inclusions as far as they matter to its result.
 */
function dependOnRootsAlone(
  { inclusions }: ReadResult,
  { anyRoot }: ReadPlan,
  { dependencies, otherCase }: Sources,
): Inclusion[] {
  const expanded = new Set(inclusions.filter(({ how }) => how !== 'listed').map(({ path }) => path));
  return inclusions.map((inclusion) => {
    const { path, root, hasFallback, byEntity = false } = inclusion;
    const file = path.normalize('NFC');
    const dependency = dependencies.get(`read ${otherCase.get(file) ?? file}`);
    // The root of an asset is not stored.
    if (!dependency || expanded.has(path) || !isXmlName(path)) return inclusion;
    dependency.stage = 'peek';
    dependency.signature = root ?? '';
    if (!anyRoot || hasFallback || (root !== undefined && !anyRoot.includes(root))) return inclusion;
    // A chapter seldom changes its root, and the list is long.
    dependency.signature = anyRootOf(root === undefined ? anyRoot : [root], { mustParse: byEntity });
    return { ...inclusion, root: undefined };
  });
}
