import type { Tag } from '../../rewrite/module-tree.js';
import type { RewriteScope } from '../../rewrite/scope.js';

const CODEPOINT = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';

/** Left to itself the engine sorts as a dictionary does, like Saxon 6 and Xalan. The others go by code point. */
export function stateSortOrder(sort: Tag, { survey, hasCollation }: RewriteScope): void {
  const isStated = hasCollation || ['collation', 'lang', 'case-order'].some((name) => sort.attributes.has(name));
  if (!isStated && survey.dialect !== 'saxon6' && survey.dialect !== 'xalan')
    sort.attributes.set('collation', CODEPOINT);
}
