import { writerDialect } from './dialects.js';
import { isExsltResult } from './exslt-functions.js';
import { isDeclaration, isXsl, resolveName, type Tag, XSL_NS } from './module-tree.js';
import { callRewriter, withOldNumbers } from './rewrite-call.js';
import type { Scope } from './scope.js';
import { rewriteCalls, rewriteTemplate } from './xpath-calls.js';

const EXPRESSIONS =
  /^(select|test|match|use|count|from|value|use-when|xpath|context-item|with-params|initial-value|group-.*|for-each-.*)$/;

/** A copy of the element, with the expressions in its attributes rewritten. */
export function rewriteAttributes(tag: Tag, scope: Scope): Tag {
  const isInstruction =
    tag.uri === XSL_NS || isExsltResult(tag) || (scope.extensions.has(tag.uri) && writerDialect(tag.uri, tag.local));
  const attributes = new Map(tag.attributes);
  for (const [name, value] of attributes) {
    if (isDeclaration(name)) continue;
    const isUseWhen = name.endsWith(':use-when') && resolveName(name, tag).uri === XSL_NS;
    if (isUseWhen || (isInstruction && EXPRESSIONS.test(name))) {
      const expression = rewriteCalls(value, callRewriter(tag, scope));
      attributes.set(
        name,
        name === 'select' && isXsl(tag, 'value-of') ? withOldNumbers(expression, scope) : expression,
      );
    } else if (!isXsl(tag, 'output', 'output-character', 'decimal-format')) {
      attributes.set(name, rewriteValueTemplate(value, tag, scope));
    }
  }
  return { ...tag, attributes };
}

export function rewriteText(text: string, parent: Tag, scope: Scope): string {
  return scope.expandsText ? rewriteValueTemplate(text, parent, scope) : text;
}

function rewriteValueTemplate(template: string, tag: Tag, scope: Scope): string {
  return rewriteTemplate(template, (each) => withOldNumbers(rewriteCalls(each, callRewriter(tag, scope)), scope));
}
