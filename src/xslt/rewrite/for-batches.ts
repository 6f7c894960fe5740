// Lets one call of the engine transform many sources, since it sets a stylesheet up again for every call. What differs
// between them is the parameter `file` and the global variables, so each reference to those becomes a function call.
// With no batch, the functions give the parameter and the variables themselves. See run/run-batch.ts for the host's side.
import { CATCHWORD_NS } from '../../base/names.js';
import { BATCH_NS, BATCH_NUMBER_END } from '../dialects/signals.js';
import { BUILT_IN } from '../uris.js';
import { isXsl, type Module, qualifiedNameOf, resolveName, type Tag, type TagContent, xsl } from './module-tree.js';

const FILE = 'file';
const STRING = 'Q{http://www.w3.org/2001/XMLSchema}string';
const INTEGER = 'Q{http://www.w3.org/2001/XMLSchema}integer';
const batch = (name: string): string => `Q{${BATCH_NS}}${name}`;
/** An element whose attributes the host changes between two sources. */
const TURN = `$${batch('turn')}`;
const NUMBER = `${INTEGER}(${TURN}/@number)`;
const REFERENCE = /\$((?:_:)?[\w.-]+)(\s+in\s|\s*:=)?/g;

/** Whether these modules, the principal one last, are a built-in that says `cw:batches="yes"` and nothing else. */
export function runsInBatches(modules: Module[]): boolean {
  const { root } = modules.at(-1) as Module;
  const asks = [...root.attributes.keys()].some((name) => {
    const { uri, local } = resolveName(name, root);
    return uri === CATCHWORD_NS && local === 'batches';
  });
  return asks && modules.every(({ name }) => name.startsWith(BUILT_IN));
}

export function forBatches(modules: Module[]): Module[] {
  const variables = modules.flatMap(({ root }) => root.children.filter(variesBySource));
  const varying = new Set([FILE, ...variables.map(qualifiedNameOf)]);
  return modules.map((module, index) => {
    const children = module.root.children.flatMap((child): TagContent[] => {
      if (typeof child === 'string' || module.targets.has(child)) return [child];
      const rewritten = withCalls(child, varying);
      return variesBySource(child) ? perSource(rewritten) : [rewritten];
    });
    if (index === modules.length - 1) children.push(...driver(module.root));
    return { ...module, root: { ...module.root, children } };
  });
}

/** A variable that is made of nothing but literals is the same for all. */
function variesBySource(content: TagContent): content is Tag & { local: 'variable' } {
  if (!isXsl(content, 'variable')) return false;
  const select = content.attributes.get('select')?.replace(/'[^']*'/g, '');
  return select === undefined || !/^([\s\d,:(){}]|map\b|tokenize\()*$/.test(select);
}

function getterOf(name: string): string {
  return batch(`get-${name.replace(':', '')}`);
}

/** A local variable or parameter hides a global one from its following siblings. */
function withCalls(tag: Tag, varying: ReadonlySet<string>): Tag {
  const inText = (text: string, names: ReadonlySet<string>): string =>
    text.replace(REFERENCE, (reference, name: string, binding?: string) => {
      if (!names.has(name)) return reference;
      if (binding) throw new Error(`${reference} on line ${tag.line} hides a global of a built-in; rename it`);
      return `${getterOf(name)}()`;
    });
  let visible = varying;
  const children = tag.children.map((child) => {
    if (typeof child === 'string') return inText(child, visible);
    const rewritten = withCalls(child, visible);
    if (isXsl(child, 'variable', 'param'))
      visible = new Set([...visible].filter((name) => name !== qualifiedNameOf(child)));
    return rewritten;
  });
  const attributes = new Map([...tag.attributes].map(([name, value]) => [name, inText(value, varying)]));
  // The engine refuses to write one URI twice in a call, and many chapters write the same source.xml.
  if (isXsl(tag, 'result-document')) attributes.set('href', `{${TURN}/@prefix}${attributes.get('href') ?? ''}`);
  return { ...tag, attributes, children };
}

/** The engine has no memo functions, but it works out an accumulator once a tree, and only when that is asked for. */
function perSource(variable: Tag): Tag[] {
  const name = qualifiedNameOf(variable);
  const [getter, maker] = [getterOf(name), batch(`make-${name.replace(':', '')}`)];
  const sequence = (select: string): Tag => xsl(variable, 'sequence', { select });
  const remembered = `$${batch('mark')}(${NUMBER}) ! accumulator-before('${getter}')`;
  return [
    xsl(variable, 'function', { name: maker }, [
      xsl(variable, 'param', { name: batch('root') }),
      xsl(variable, 'for-each', { select: `$${batch('root')}` }, [variable, sequence(`$${name}`)]),
    ]),
    xsl(variable, 'variable', { name, select: `${maker}(.)` }),
    xsl(variable, 'accumulator', { name: getter, 'initial-value': '()' }, [
      xsl(variable, 'accumulator-rule', { match: '*', select: `${maker}($${batch('source')}(${NUMBER}))` }),
    ]),
    xsl(variable, 'function', { name: getter }, [sequence(`if (${TURN}) then ${remembered} else $${name}`)]),
  ];
}

/** Each source's principal result is a result document of its own, and the last that it finishes. */
function driver(root: Tag): Tag[] {
  const file = `if (${TURN}) then string(${TURN}/@file) else $${FILE}`;
  return [
    ...['turn', 'sources', 'marks'].map((name) => xsl(root, 'param', { name: batch(name), select: '()' })),
    ...['source', 'mark'].map((name) =>
      xsl(root, 'variable', { name: batch(name), select: `array { $${batch(`${name}s`)} }` }),
    ),
    xsl(root, 'function', { name: getterOf(FILE), as: STRING }, [xsl(root, 'sequence', { select: file })]),
    xsl(root, 'template', { name: batch('all') }, [
      xsl(root, 'for-each', { select: `$${batch('sources')}` }, [
        xsl(root, 'if', { test: `position() eq ${NUMBER}` }, [
          xsl(root, 'result-document', { href: `{position()}${BATCH_NUMBER_END}` }, [
            xsl(root, 'apply-templates', { select: '.' }),
          ]),
        ]),
      ]),
    ]),
  ];
}
