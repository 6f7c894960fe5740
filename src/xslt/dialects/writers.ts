// The older ways to write a file allow what `xsl:result-document` forbids: a second write, a write inside a
// variable, a file held open. They become messages, from which the host assembles the files.
import type { Dialect } from '../program.js';
import { propertiesOf } from '../rewrite/formats.js';
import { descendantsOf, isXsl, type Tag, type TagContent, xsl } from '../rewrite/module-tree.js';
import { writerDialect } from './dialects.js';
import { REDIRECT_MARK, type Signal, SUPPORT } from './signals.js';

const ID = `${SUPPORT}:id`;
const CONTENT = `${SUPPORT}:content`;

export function rewriteWriter(tag: Tag, dialect: Dialect, chain: string | undefined): TagContent[] {
  const signal = (kind: Signal, attributes: Record<string, string>, children: TagContent[] = []): Tag =>
    xsl(tag, 'message', { 'error-code': `${SUPPORT}:${kind}`, ...attributes }, children);
  const properties = new Map([...propertiesOf(tag, chain), ['dialect', dialect]]);
  const select = tag.attributes.get('select');
  if (select !== undefined) properties.set('select', `{string((${select})[1])}`);
  const request: Tag = { ...tag, name: 'request', attributes: new Map([...properties, ['xmlns', '']]), children: [] };
  if (tag.local === 'open' || tag.local === 'close') return [signal(tag.local, {}, [request])];

  const content = [
    xsl(tag, 'variable', { name: CONTENT }, [xsl(tag, 'text'), ...tag.children]),
    evaluate(tag, CONTENT),
    signal('content', { select: `$${CONTENT}` }),
  ];
  if (dialect !== 'xalan') return [xsl(tag, 'if', { test: 'true()' }, [signal('begin', {}, [request]), ...content])];

  request.attributes.set('id', `{generate-id($${ID})}`);
  const steps = [
    xsl(tag, 'variable', { name: ID }, [xsl(tag, 'comment')]),
    signal('begin', {}, [request]),
    ...content,
    xsl(tag, 'processing-instruction', { name: `${REDIRECT_MARK}{generate-id($${ID})}` }),
  ];
  return [xsl(tag, 'if', { test: 'true()' }, steps)];
}

/** The engine evaluates a variable at its first use, if any. The older processors do so at once, writes included. */
export function forceEvaluation(variable: Tag): Tag[] {
  const mayWrite = [...descendantsOf(variable)].some(
    (tag) => isXsl(tag, 'call-template', 'apply-templates', 'apply-imports') || writerDialect(tag.uri, tag.local),
  );
  const name = variable.attributes.get('name');
  return mayWrite && name && !variable.attributes.has('use-when') ? [evaluate(variable, name)] : [];
}

/** An instruction that makes nothing, and that the compiler cannot know to make nothing. */
function evaluate(place: Tag, variable: string): Tag {
  return xsl(place, 'if', { test: `count($${variable}) lt 0` }, [xsl(place, 'comment')]);
}
