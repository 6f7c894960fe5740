import { unescape as decode } from 'node:querystring';
import { stampAt } from '../base/fs/stamp.js';
import { nameOf } from '../base/names.js';
import type { Place } from '../base/problem.js';
import { locateDrop } from '../inbox/archives/archive-paths.js';
import { type InboxSource, readSource } from '../site/render/read-source.js';
import type { SourceInBook } from '../site/render/render-task.js';
import type { WorkerConfig } from '../transform/job.js';
import { decodeLoosely } from '../xml/decode/decode.js';
import { Source } from '../xml/decode/source.js';
import type { ReadResult } from '../xml/read-options.js';
import { elementsOf, type XmlElement } from '../xml/tree/tree.js';

// A published chapter has other lines than its drop: entities and includes are expanded, and a book may be split.
// So a reference is looked for in the drop, by its value.

export interface PlaceFinder {
  /** Where a reference is first written. It has no line where it cannot be found. */
  placeOf(written: string): Place;
  /** The inbox paths that the answers depend on. */
  reads: string[];
}

interface Use {
  element: XmlElement;
  attribute: string;
}

/** Of two attributes with one value, one with such a name is more likely to be the reference. */
const REFERRING = /ref(?!-?type)|rid|link(?!-?type)|target|src|url|term/i;
const NOT_REFERRING = /^(xmlns(:.*)?|(xml:)?id)$/;

/** The chapters of a book that is one file are read one after the other. */
let latest: { key: string; stamps: string; finder: PlaceFinder } | undefined;

export function placeFinderFor(source: SourceInBook, config: WorkerConfig): PlaceFinder {
  const key = JSON.stringify(source);
  const stampsOf = ({ reads }: PlaceFinder): string => reads.map((path) => stampAt(locateDrop(config, path))).join();
  if (latest?.key === key && latest.stamps === stampsOf(latest.finder)) return latest.finder;
  const finder = makeFinder(source.file, readSource(source, config));
  latest = { key, stamps: stampsOf(finder), finder };
  return finder;
}

function makeFinder(file: string, { bytes, document, reads }: InboxSource): PlaceFinder {
  const uses = new Map<string, Use>();
  if (document) noteUses(document.root, uses);
  let text: Source | undefined;
  const placeOf = (written: string): Place => {
    const use = uses.get(written) ?? uses.get(written.replace(/^#/, ''));
    if (document && use) return placeOfUse(document, use);
    // It is Markdown or HTML, or does not parse any more, or part of the value came from an entity.
    text ??= new Source(file, decodeLoosely(bytes ?? Buffer.alloc(0)));
    for (const spelling of [written, decode(written), written.replace(/^#/, ''), nameOf(written)]) {
      const offset = offsetOfValue(text.text, spelling);
      if (offset >= 0) return text.placeAt(offset);
    }
    return { file };
  };
  return { placeOf, reads };
}

/** By each value, and each word of one, its first use. */
function noteUses(element: XmlElement, uses: Map<string, Use>): void {
  for (const { name, local, value } of element.attributes) {
    if (NOT_REFERRING.test(name)) continue;
    const words = value.trim().split(/\s+/);
    for (const word of [words.join(' '), ...words]) {
      const known = uses.get(word);
      if (!known || (REFERRING.test(local) && !REFERRING.test(known.attribute.replace(/^.*:/, ''))))
        uses.set(word, { element, attribute: name });
    }
  }
  for (const child of elementsOf(element)) noteUses(child, uses);
}

/** The attribute's own place, since a start tag can run over several lines. */
function placeOfUse({ text, placeAt }: ReadResult, { element, attribute }: Use): Place {
  const tag = text.slice(element.start, element.contentStart);
  const found = [...tag.matchAll(/([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g)].find(([, name]) => name === attribute);
  return placeAt(element.start + (found?.index ?? 0));
}

/** Where it first stands as a whole value, as in `"value"`, `](value)` or `[name]: value`. */
function offsetOfValue(text: string, value: string): number {
  for (let at = value ? text.indexOf(value) : -1; at >= 0; at = text.indexOf(value, at + 1)) {
    const [before, after] = [text.slice(Math.max(0, at - 3), at), text[at + value.length] ?? '\n'];
    if (/(["'(<[=/;]|\]: )$/.test(before) && /["')>\]\s]/.test(after)) return at;
  }
  return -1;
}
