import type { Tag } from '../../rewrite/module-tree.js';
import type { RewriteScope } from '../../rewrite/scope.js';

const CODEPOINT = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';

/** By default the engine sorts as a dictionary does, like Saxon 6 and Xalan. The others go by code point. */
export function setDefaultCollation(sort: Tag, { analysis, hasCollation }: RewriteScope): void {
  const isStated = hasCollation || ['collation', 'lang', 'case-order'].some((name) => sort.attributes.has(name));
  if (!isStated && analysis.dialect !== 'saxon6' && analysis.dialect !== 'xalan')
    sort.attributes.set('collation', CODEPOINT);
}
