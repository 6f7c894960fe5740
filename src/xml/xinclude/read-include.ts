import { unescape as decode } from 'node:querystring';
import type { Place } from '../../base/problem.js';
import { notWellFormed } from '../errors.js';
import { attributeOf, elementsOf, type XmlElement } from '../tree/tree.js';

interface Include {
  /** '' for the file that the include is in. */
  href: string;
  xpointer: string | undefined;
  asText: boolean;
  fallback: XmlElement | undefined;
}

/** As the drafts of XInclude had it, and libxml2 still reads it. Any other `#` is part of a file's name. */
const POINTER_IN_HREF = /^(|[^#]*\.\w+)#(.+)$/s;

/** What an `xi:include` asks for. */
export function readInclude(include: XmlElement, place: () => Place): Include {
  const reference = attributeOf(include, 'href') ?? '';
  const [, href = reference, fragment] = POINTER_IN_HREF.exec(reference) ?? [];
  const xpointer = attributeOf(include, 'xpointer') ?? attributeOf(include, 'fragid') ?? (fragment && decode(fragment));
  const parse = attributeOf(include, 'parse') ?? 'xml';
  // XInclude 1.1 gives a media type here, and has `fragid` as another name for `xpointer`.
  const asXml = /^xml$|[/+]xml$/.test(parse);
  if (!asXml && !/^text(\/|$)/.test(parse)) {
    throw notWellFormed(`an xi:include has parse="${parse}"; make it "xml" or "text"`, place());
  }
  if (asXml && href === '' && !xpointer) throw notWellFormed('an xi:include has no href; name its file', place());
  const fallback = elementsOf(include).find(({ local, uri }) => local === 'fallback' && uri === include.uri);
  return { href, xpointer, asText: !asXml, fallback };
}
