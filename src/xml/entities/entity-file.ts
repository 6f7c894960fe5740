import { decodeLoosely } from '../decode/decode.js';
import { skipDeclaration } from '../decode/load-source.js';
import { Splice, type Traceable } from '../decode/source.js';
import { scanProlog, skipMisc } from '../dtd/prolog.js';
import { markupAt, markupFrom, skipSpace } from '../scan.js';

/** What an external entity's file puts into a document. Editors add a DOCTYPE to chapters, though XML forbids it. */
export function entityContent(source: Traceable): Traceable {
  const start = skipDeclaration(source);
  const { doctype } = scanProlog(source.text);
  if (!doctype) return new Splice().copy(source, start);
  return new Splice().copy(source, start, doctype.start).copy(source, doctype.end);
}

/** Whether the file could be a document of its own. A broken or half-written file is assumed to be one. */
export function holdsOneRoot(bytes: Uint8Array): boolean {
  const text = decodeLoosely(bytes);
  const start = scanProlog(text).end;
  if (text[start] !== '<') return skipSpace(text, 0) === text.length;
  const root = markupAt(text, start);
  if (root?.kind === 'cdata') return false;
  let depth = 0;
  for (const { kind, name, end } of markupFrom(text, start)) {
    if (name !== root?.name) continue;
    if (kind === 'start') depth++;
    if (kind === 'end') depth--;
    if (depth > 0) continue;
    const after = skipMisc(text, end);
    return after === text.length || text.startsWith('</', after);
  }
  return true;
}
