import { posix } from 'node:path';
import { describePlace, warning } from '../../base/problem.js';
import { idAttributes, withDefaults, withoutIgnorable } from '../../xml/dtd/apply-dtd.js';
import type { DocumentType } from '../../xml/dtd/declarations.js';
import { readExternalSubset } from '../../xml/dtd/external-subset.js';
import { ReadContext } from '../../xml/read-context.js';
import type { XmlNode } from '../../xml/tree/tree.js';
import type { RunRequest } from '../stylesheet.js';
import { BUILT_IN, type Location } from '../uris.js';
import type { Reach } from './reach.js';

export interface ParsedDocument {
  children: XmlNode[];
  documentType?: DocumentType;
}

export interface TypedDocument {
  children: XmlNode[];
  /** The attributes of the type ID, each as `element@attribute`. */
  ids: string[];
}

/** These publish copies of the nodes that they see, and a published document must not gain its DTD's defaults. */
const SPLITTING = new Set(['bits', 'docbook', 'split', 'tei'].map((name) => `${BUILT_IN}${name}.xsl`));

/** A document as its DTD makes it. `name` is the one that the user knows. */
export function applyDocumentType(
  { children, documentType }: ParsedDocument,
  { name, location }: { name: string; location: Location },
  { request, reach, version }: { request: RunRequest; reach: Reach; version: number },
): TypedDocument {
  if (!documentType || request.stylesheet.name.startsWith(BUILT_IN)) return { children, ids: [] };
  const { limits, files } = request;
  const file = posix.basename(name);
  const open = (path: string): Uint8Array | undefined => reach.readBeside(location, path);
  const context = new ReadContext({ file, open, catalogs: files.catalogs }, limits, {});
  const { internal } = documentType;
  const external = readExternalSubset(documentType, file, context);
  for (const fault of context.warnings.values()) {
    const cause = fault.code === 'forbidden-read' ? fault.message : `${describePlace(fault)}: ${fault.message}`;
    request.onWarning?.(warning(fault.code, `the DTD of ${name} is not read whole: ${cause}`, { file: request.file }));
  }
  const { builtIns } = request.stylesheet;
  const hasDefaults = external.attributeLists.size > 0 && !builtIns.some((each) => SPLITTING.has(each));
  const filled = hasDefaults ? withDefaults(children, { internal, external }, limits) : children;
  // Saxon-HE leaves that white space out. The processors of XSLT 1.0 keep it, and the built-ins count on it.
  const strips = version >= 2 && builtIns.length === 0 && internal.withoutText.size + external.withoutText.size > 0;
  return {
    children: strips ? withoutIgnorable(filled, internal, external) : filled,
    ids: idAttributes(internal, external),
  };
}
