import { isXsl, standardAttribute, type Tag, type TagContent, tagsOf, xsl } from './module-tree.js';

/**
 * The engine fails where a variable or a template's parameter is the last thing in its scope, so a no-op is added after
 * it.
 */
export function closeDeclarations(tag: Tag): TagContent[] {
  const { children } = tag;
  const last = children.findLast(isCertain);
  const isIdle = isXsl(tag, 'template') && (last ? isXsl(last, 'param') : tagsOf(tag).length > 0);
  // Nothing may follow an xsl:on-empty.
  if (!(isIdle || isXsl(last, 'variable')) || children.some((child) => isXsl(child, 'on-empty'))) return children;
  return [...children, xsl(tag, 'sequence', { select: '()' })];
}

/** Whether it is sure to reach the compiled stylesheet. */
function isCertain(content: TagContent): boolean {
  if (typeof content === 'string') return /[^ \t\r\n]/.test(content);
  return standardAttribute(content, 'use-when') === undefined && !isXsl(content, 'fallback');
}
