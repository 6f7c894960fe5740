import type { Dialect } from '../program.js';
import { resolveName, type Tag, XSL_NS } from '../rewrite/module-tree.js';

export const SAXON6_NS = 'http://icl.com/saxon';
export const SAXON_NS = 'http://saxon.sf.net/';
export const EXSLT_NS = 'http://exslt.org/';
export const XALAN_NAMESPACES: readonly string[] = ['http://xml.apache.org/xalan', 'http://xml.apache.org/xslt'];
export const XT_NS = 'http://www.jclark.com/xt';

const XSLTC_NS = 'http://xml.apache.org/xalan/xsltc';
const REDIRECT_NS =
  /^(http:\/\/xml\.apache\.org\/xalan\/redirect|(xalan:\/\/)?(org|weblogic)\.apache\.xalan\.(lib|xslt\.extensions)\.Redirect)$/;

/** The processor whose instruction this is, if it is one that writes a file and that XSLT 2.0 lacks. */
export function writerDialect(uri: string | undefined, local: string): Dialect | undefined {
  if ((uri === `${EXSLT_NS}common` || uri === XT_NS) && local === 'document') return 'libxslt';
  if (uri === XSLTC_NS && local === 'output') return 'xalan';
  if ((uri === SAXON6_NS && local === 'output') || (uri === XSL_NS && local === 'document')) return 'saxon6';
  return REDIRECT_NS.test(uri ?? '') && ['open', 'write', 'close'].includes(local) ? 'xalan' : undefined;
}

/** The stylesheet that Saxon would hand this element's output to. */
export function chainAttributeOf(tag: Tag): string | undefined {
  const isWriter = writerDialect(tag.uri, tag.local) === 'saxon6';
  if (!isWriter && !(tag.uri === XSL_NS && ['output', 'result-document'].includes(tag.local))) return undefined;
  for (const [name, value] of tag.attributes) {
    const { uri, local } = resolveName(name, tag);
    if (local === 'next-in-chain' && (uri === SAXON6_NS || uri === SAXON_NS || (uri === '' && isWriter))) return value;
  }
  return undefined;
}
