import { unlessProblem } from '../base/problem.js';
import { parseReference } from '../site/links/locate-reference.js';
import { idOf } from '../site/render/element-id.js';
import { outsideUrl } from '../site/render/outside-url.js';
import { parseDocument, renderChapter } from '../site/render/render-chapter.js';
import type { Authored, Piece, Rendering, RenderJob } from '../site/render/render-task.js';
import type { WorkerConfig } from '../transform/job.js';
import type { ReadResult } from '../xml/read-options.js';
import { elementsOf, type XmlElement } from '../xml/tree/tree.js';
import type { CheckTasks, PlacedReference, ReferenceTarget } from './check-task.js';
import { placeFinderFor } from './find-place.js';

type Found = { target: ReferenceTarget } & Authored;

/** Attributes that no built-in takes for a reference. */
const PLAIN_ATTRIBUTE = /^(xmlns(:.*)?|(xml:)?(id|lang)|class|role|type|version|uri|sort|n)$/;

/** Renders a chapter as the reader does, and gives its references, each with its place in the inbox. */
export function readChapter(
  job: CheckTasks['chapter']['input'],
  config: WorkerConfig,
): CheckTasks['chapter']['output'] {
  const { document, stylesheet, isDrop } = job;
  const source = unlessProblem(() => parseDocument(document, config.limits));
  if (!source) return { reading: { references: [], ids: [], anchors: [], isOpaque: true }, reads: [] };
  const ids = new Set(idsBelow(source.root));
  const rendering = stylesheet || mayRefer(source.root) ? render(job, config, source) : undefined;
  const anchors = new Set([...(rendering?.ids ?? []), ...job.fragments].filter((id) => id && !ids.has(id)));

  const isSatisfied = ({ target }: Found): boolean => {
    if (target.kind !== 'link') return false;
    const { name, fragment } = parseReference(target.href);
    return !name && (!fragment || ids.has(fragment) || anchors.has(fragment));
  };
  const reads = new Set(rendering?.reads);
  const references = new Map<string, PlacedReference>();
  const finders = new Map<string, ReturnType<typeof placeFinderFor>>();
  for (const found of rendering ? referencesIn(rendering) : []) {
    const key = JSON.stringify(found);
    if (references.has(key) || isSatisfied(found)) continue;
    const file = found.pulledFrom ?? (isDrop ? document.file : undefined);
    if (file === undefined) {
      references.set(key, { ...found.target, place: { file: `/${document.path}` } });
      continue;
    }
    const finder = finders.get(file) ?? placeFinderFor({ file, filters: document.filters }, config);
    finders.set(file, finder);
    references.set(key, { ...found.target, place: finder.placeOf(found.written ?? spellingOf(found.target)) });
  }
  for (const finder of finders.values()) for (const path of finder.reads) reads.add(path);
  const { imageFolders } = rendering ?? {};
  return {
    reading: { references: [...references.values()], ids: [...ids], anchors: [...anchors], imageFolders },
    reads: [...reads],
  };
}

export function idsBelow(element: XmlElement, ids: string[] = []): string[] {
  const id = idOf(element);
  if (id) ids.push(id);
  for (const child of elementsOf(element)) idsBelow(child, ids);
  return ids;
}

/** Rendering costs far more than parsing, and a chapter of plain text is spared it. */
function mayRefer(element: XmlElement): boolean {
  const isPlain = element.attributes.every(({ name }) => PLAIN_ATTRIBUTE.test(name));
  // An address can also be an element's text.
  return !isPlain || /link$|^uri$/.test(element.local) || elementsOf(element).some(mayRefer);
}

/** Where the user's stylesheet fails, the page says so, and the built-in still knows the format's references. */
function render(job: RenderJob, config: WorkerConfig, source: ReadResult): Rendering {
  const own = job.stylesheet && unlessProblem(() => renderChapter(job, config, source));
  return own ?? renderChapter({ ...job, stylesheet: undefined }, config, source);
}

function* referencesIn({ pieces, unlinked = [], unresolved = [] }: Rendering): Generator<Found> {
  yield* referencesAmong(pieces);
  for (const href of unlinked) yield { target: { kind: 'link', href } };
  for (const { missing, target, ...authored } of unresolved)
    yield { target: { kind: 'unresolved', missing, target }, ...authored };
}

function* referencesAmong(pieces: Piece[]): Generator<Found> {
  for (const piece of pieces) {
    if (typeof piece === 'string') continue;
    if ('src' in piece) {
      const { src, base, written, pulledFrom } = piece;
      if (src && !src.startsWith('data:') && !outsideUrl(src))
        yield { target: { kind: 'image', src, base }, written, pulledFrom };
      continue;
    }
    if ('href' in piece && !piece.elsewhere)
      yield { target: { kind: 'link', href: piece.href }, written: piece.written, pulledFrom: piece.pulledFrom };
    yield* referencesAmong(piece.content);
  }
}

function spellingOf(target: ReferenceTarget): string {
  if (target.kind === 'link') return target.href;
  return target.kind === 'image' ? target.src : target.target;
}
