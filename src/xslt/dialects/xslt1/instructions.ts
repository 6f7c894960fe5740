// Where the engine's compatible mode gives an instruction another meaning than the processors of XSLT 1.0 do.

import { mayBeNumber } from '../../rewrite/analyze-stylesheet.js';
import { descendantsOf, isXsl, type Tag, type TagContent, xsl } from '../../rewrite/module-tree.js';
import { callSupport, type RewriteScope } from '../../rewrite/scope.js';
import { SUPPORT } from '../signals.js';
import { asNumber } from './calls.js';

const PATH =
  /^(?!.*\b(div|mod|and|or)\b)\s*(?:[@*/a-z]|\.(?!\d))(?:[\w@.:/|]|\b-|\s*\|\s*|(?<![\w\s])\*|(node|text)\(\))*$/is;
const COUNTING = /^\s*(count|position|last|string-length)\s*\(/;

/** `tag` is already rewritten inside, and is changed in place. */
export function withXslt1Semantics(tag: Tag, scope: RewriteScope): TagContent[] {
  const { attributes } = tag;
  const select = attributes.get('select');
  if (isXsl(tag, 'attribute', 'comment', 'processing-instruction') && !makesOnlyText(tag)) {
    // The engine would keep just the first item.
    tag.children = [xsl(tag, 'document', {}, tag.children)];
  } else if (isXsl(tag, 'copy-of') && select && !PATH.test(select)) {
    attributes.set('select', callSupport(`${SUPPORT}:old-copy`, [`(${select})`], scope));
  } else if (isXsl(tag, 'sort') && select && !attributes.has('data-type')) {
    if (COUNTING.test(select) || mayBeNumber(select, scope.analysis.numbers)) attributes.set('data-type', 'text');
  } else if (isXsl(tag, 'number')) return [xslt1Numbering(tag)];
  return [tag];
}

function makesOnlyText(tag: Tag): boolean {
  return [...descendantsOf(tag)].every((each) =>
    isXsl(each, 'text', 'value-of', 'if', 'choose', 'when', 'otherwise', 'for-each'),
  );
}

/** The engine treats what it has counted as a `value`: it keeps the first number, and writes NaN for none. */
function xslt1Numbering(tag: Tag): Tag {
  const { attributes } = tag;
  const value = attributes.get('value');
  if (value !== undefined) attributes.set('value', asNumber(value));
  else if (attributes.get('level') === 'multiple') attributes.set('version', '2.0');
  else {
    const name = `${SUPPORT}:number`;
    return xsl(tag, 'if', { test: 'true()' }, [
      xsl(tag, 'variable', { name, as: 'item()*' }, [tag]),
      xsl(tag, 'value-of', { select: `$${name}[not(contains(., 'NaN'))]` }),
    ]);
  }
  return tag;
}
