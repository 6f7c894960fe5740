import { isXsl, type Tag, tagsOf, xsl } from '../rewrite/module-tree.js';
import { EXSLT_NS, SAXON6_NS } from './dialects.js';
import { SUPPORT } from './signals.js';

const FUNCTIONS_NS = `${EXSLT_NS}functions`;

export function isExsltFunction({ uri, local }: Pick<Tag, 'uri' | 'local'>): boolean {
  return local === 'function' && (uri === FUNCTIONS_NS || uri === SAXON6_NS);
}

export function isExsltResult({ uri, local }: Pick<Tag, 'uri' | 'local'>): boolean {
  return (uri === FUNCTIONS_NS && local === 'result') || (uri === SAXON6_NS && local === 'return');
}

/**
 * A `func:function` sees its caller's context node and has optional arguments, and an `xsl:function` does neither.
 * So its body becomes a template, called by one function for each arity, whose first argument is the context node.
 */
export function rewriteFunction(tag: Tag): Tag[] {
  const name = tag.attributes.get('name') ?? '';
  const template = `${name}.${SUPPORT}`;
  const params = tagsOf(tag).flatMap((child) => (isXsl(child, 'param') ? [child.attributes.get('name') ?? ''] : []));
  const functions = Array.from({ length: params.length + 1 }, (_, arity) => {
    const given = params.slice(0, arity);
    const passed = given.map((param) => xsl(tag, 'with-param', { name: param, select: `$${param}` }));
    const call = xsl(tag, 'call-template', { name: template }, passed);
    return xsl(tag, 'function', { name }, [
      ...[`${SUPPORT}:context`, ...given].map((param) => xsl(tag, 'param', { name: param })),
      xsl(tag, 'variable', { name: `${SUPPORT}:result`, as: 'item()*' }, [
        xsl(tag, 'for-each', { select: `$${SUPPORT}:context` }, [call]),
      ]),
      // Each func:result gives an array, which tells an empty node-set from no result at all.
      xsl(tag, 'sequence', {
        select: `let $results := $${SUPPORT}:result[. instance of array(*)] return if (exists($results)) then $results[1](1) else ''`,
      }),
    ]);
  });
  return [xsl(tag, 'template', { name: template }, tag.children), ...functions];
}

export function rewriteResult(tag: Tag): Tag {
  const select = tag.attributes.get('select');
  const name = `${SUPPORT}:value`;
  return xsl(tag, 'if', { test: 'true()' }, [
    xsl(tag, 'variable', select === undefined ? { name } : { name, select }, tag.children),
    xsl(tag, 'sequence', { select: `[$${name}]` }),
  ]);
}
