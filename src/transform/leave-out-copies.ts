// What a run only copied from the parent that it read is no part of its contribution.
import { CATCHWORD_NS } from '../base/names.js';
import { type Entry, nameOfEntry } from '../toc/entry.js';
import { pruneForeign } from '../toc/foreign-entries.js';
import { type BookMetadata, meaningOf } from '../toc/parent/book-metadata.js';
import { splitToc } from '../toc/parent/split-toc.js';

/** Captures a URI that reads as it is written. */
const ENTRY_URI = /^\s*<toc-entry(?: [^ =>]+="[^"]*")*? uri="([^"&%]*[^"&%\s])"/;
const PREFIXED_ELEMENT = /<[^\s<>]+:/;

/** The top-level entries of the last result that was cut, with their URIs. The next result mostly has the same. */
let lastUris = new Map<string, string | undefined>();

export function ownMetadata(made: BookMetadata, inParent: BookMetadata): BookMetadata {
  const isCopied = (key: string): boolean =>
    made[key] === inParent[key] || meaningOf(made, key) === meaningOf(inParent, key);
  return Object.fromEntries(Object.entries(made).filter(([key]) => !isCopied(key)));
}

/** `inParent` are the parent's divisions, and `paths` the library paths of the run's documents. */
export function ownEntries(entries: Entry[], inParent: Entry[], paths: Set<string>): Entry[] {
  const isOwn = ({ path }: Entry): boolean => path !== undefined && paths.has(path);
  let othersNames: Set<string> | undefined;
  const isOthers = (name: string): boolean => {
    othersNames ??= new Set(inParent.filter((entry) => !isOwn(entry)).map(nameOfEntry));
    return othersNames.has(name);
  };
  // An entry that the parent has for one of this run's documents is another drop's, or foreign. Where the run
  // made its own and copied that one too, only its own counts.
  const there = new Set(inParent.filter(isOwn).map(fingerprint));
  const made = new Set(entries.filter((entry) => !there.has(fingerprint(entry))).map(nameOfEntry));
  const seen = new Set<string>();
  const isFirst = (key: string): boolean => seen.size < seen.add(key).size;
  return entries
    .filter((entry) => !(isOwn(entry) && there.has(fingerprint(entry)) && made.has(nameOfEntry(entry))))
    .flatMap((entry) => pruneForeign(entry, isOthers) ?? [])
    .filter((entry) => !isOwn(entry) || isFirst(JSON.stringify([entry.attributes.uri, entry.attributes.sort])));
}

/**
 * A shortcut: takes out of a result's text, so that they need not be parsed, top-level entries that `ownEntries` is
 * sure to leave out. Those are the ones that name another's document just as the parent does, and hold no directive.
 */
export function cutCopiedEntries(xml: string, inParent: Entry[], paths: Set<string>): string {
  const mayHaveDirectives = xml.includes(CATCHWORD_NS);
  if (inParent.length === 0 || (mayHaveDirectives && xml.includes(`xmlns="${CATCHWORD_NS}"`))) return xml;
  const split = splitToc(xml, [...lastUris.keys()]);
  if (!split) return xml;
  const uris = new Map<string, string | undefined>();
  for (const item of split.items) uris.set(item, lastUris.get(item) ?? ENTRY_URI.exec(item)?.[1]);
  lastUris = uris;
  const others = new Set<string | undefined>();
  for (const { path, attributes } of inParent)
    if (path && !paths.has(path) && attributes.uri === `/${path}`) others.add(attributes.uri);
  const isCopied = (item: string): boolean =>
    others.has(uris.get(item)) && !(mayHaveDirectives && PREFIXED_ELEMENT.test(item));
  return split.before + split.items.filter((item) => !isCopied(item)).join('') + split.after;
}

function fingerprint({ attributes, title }: Entry): string {
  return JSON.stringify([attributes.uri, attributes.sort, title]);
}
