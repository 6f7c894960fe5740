import { Source } from './decode/source.js';
import type { SkipRule } from './read-options.js';
import { buildTree } from './tree/build-tree.js';
import type { XmlDocument } from './tree/tree.js';

/** Parses text that needs no DTD and no other file. Nesting is unlimited unless `depth` is given. */
export function parseXml(text: string, options: { file: string; skip?: SkipRule; depth?: number }): XmlDocument {
  return buildTree(new Source(options.file, text), options).document;
}
