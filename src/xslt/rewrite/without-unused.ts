import { BUILT_IN } from '../uris.js';
import { isXsl, type Module, qualifiedNameOf, type Tag, type TagContent } from './module-tree.js';

const PRIVATE_NAME = /\b_:[\w.-]+/g;

/**
 * Leaves out the built-in modules' private functions and named templates that nothing calls.
 * A run takes longer the larger its stylesheet is, whether or not the code is reached.
 */
export function withoutUnused(modules: Module[]): Module[] {
  // A user's module may know the private namespace by another prefix.
  if (!modules.every(({ name }) => name.startsWith(BUILT_IN))) return modules;
  const declarations = modules.flatMap(({ root }) => root.children);
  const used = new Set(declarations.filter((each) => !isCallable(each)));
  for (const user of used) {
    const names = new Set(textOf(user).match(PRIVATE_NAME));
    for (const each of declarations) if (isCallable(each) && names.has(qualifiedNameOf(each))) used.add(each);
  }
  return modules.map((module) => ({
    ...module,
    root: { ...module.root, children: module.root.children.filter((each) => used.has(each)) },
  }));
}

function isCallable(content: TagContent): content is Tag & { local: 'function' | 'template' } {
  return (
    isXsl(content, 'function', 'template') &&
    !content.attributes.has('match') &&
    qualifiedNameOf(content).startsWith('_:')
  );
}

function textOf(content: TagContent): string {
  if (typeof content === 'string') return content;
  return [...content.attributes.values(), ...content.children.map(textOf)].join(' ');
}
