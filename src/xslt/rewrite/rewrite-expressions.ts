import { writerDialect } from '../dialects/dialects.js';
import { isExsltResult } from '../dialects/exslt-functions.js';
import { isStray } from '../dialects/leniency.js';
import { withStableIdReferences } from '../dialects/stable-ids.js';
import { withXslt1Numbers } from '../dialects/xslt1/numbers.js';
import { withXslt1Operators } from '../dialects/xslt1/operators.js';
import { withPlainPositions } from '../dialects/xslt1/positional-patterns.js';
import { isDeclaration, isXsl, resolveName, type Tag, XSL_NS } from './module-tree.js';
import { PATTERNS, rewriteCall } from './rewrite-call.js';
import type { RewriteScope } from './scope.js';
import { rewriteTemplate, rewriteXPath } from './xpath-calls.js';

const EXPRESSIONS =
  /^(select|test|match|use|count|from|value|xpath|context-item|with-params|initial-value|group-.*|for-each-.*)$/;
const NEVER_COMPATIBLE = /^(match|use|count|from|value)$/;

/** A copy of the element, with the expressions in its attributes rewritten. */
export function rewriteAttributes(tag: Tag, scope: RewriteScope): Tag {
  const isInstruction =
    tag.uri === XSL_NS || isExsltResult(tag) || (scope.extensions.has(tag.uri) && writerDialect(tag.uri, tag.local));
  const attributes = new Map([...tag.attributes].filter(([name]) => !isStray(name, tag, scope)));
  for (const [name, value] of attributes) {
    if (isDeclaration(name)) continue;
    // The compiler evaluates `use-when` before any support function exists.
    if (name.endsWith('use-when') && resolveName(name, tag, tag.uri).uri === XSL_NS) {
      attributes.set(name, rewriteExpression(value, tag, { ...scope, version: 3 }));
    } else if (isInstruction && EXPRESSIONS.test(name)) {
      const isCompatible = !NEVER_COMPATIBLE.test(name);
      const expression = rewriteExpression(value, tag, { ...scope, isCompatible });
      const isText = name === 'select' && isXsl(tag, 'value-of');
      attributes.set(
        name,
        isText
          ? withXslt1Numbers(expression, scope)
          : PATTERNS.includes(name)
            ? withPlainPositions(expression)
            : expression,
      );
    } else if (!isXsl(tag, 'output', 'output-character', 'decimal-format')) {
      attributes.set(name, rewriteValueTemplate(value, tag, scope));
    }
  }
  return { ...tag, attributes };
}

export function rewriteText(text: string, parent: Tag, scope: RewriteScope): string {
  return scope.expandsText ? rewriteValueTemplate(text, parent, scope) : text;
}

function rewriteValueTemplate(template: string, tag: Tag, scope: RewriteScope): string {
  return rewriteTemplate(template, (each) => withXslt1Numbers(rewriteExpression(each, tag, scope), scope));
}

function rewriteExpression(expression: string, tag: Tag, scope: RewriteScope): string {
  return rewriteXPath(expression, {
    call: (name, args, afterArrow) => rewriteCall({ name, args, afterArrow }, tag, scope),
    join: (tokens) => withXslt1Operators(withStableIdReferences(tokens, scope), scope),
  });
}
