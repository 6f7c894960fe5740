import { CATCHWORD_NS } from '../../base/names.js';
import { isXsl, type Module, type Tag, tagsOf } from '../rewrite/module-tree.js';
import type { ParameterDeclaration } from '../stylesheet.js';
import { isStatic } from './static-parameters.js';

/** The global parameters of a module, and of all that it imports and includes. */
export function declaredParameters(principal: string, modules: Map<string, Module>): ParameterDeclaration[] {
  const names = new Set([principal]);
  const declarations: ParameterDeclaration[] = [];
  for (const name of names) {
    const module = modules.get(name);
    if (!module) continue;
    for (const [tag, target] of module.targets) if (isXsl(tag, 'import', 'include')) names.add(target);
    declarations.push(...tagsOf(module.root).flatMap(declarationIn));
  }
  return declarations;
}

function declarationIn(tag: Tag): ParameterDeclaration[] {
  const { uri, local, attributes, namespaces } = tag;
  const words = (text: string | undefined): string[] | undefined => text?.match(/\S+/g) ?? undefined;
  if (uri === CATCHWORD_NS && local === 'params') {
    return [{ name: attributes.get('prefix') ?? '', isPrefix: true, values: words(attributes.get('values')) }];
  }
  if (!isXsl(tag, 'param')) return [];
  const name = (attributes.get('name') ?? '')
    .trim()
    .replace(/^([^:{]+):/, (_, prefix: string) => `Q{${namespaces.get(prefix)}}`);
  const [catchword] = [...namespaces].find(([prefix, bound]) => prefix && bound === CATCHWORD_NS) ?? [];
  const values = words(catchword && attributes.get(`${catchword}:values`));
  return [{ name, values, isStatic: isStatic(tag) || undefined }];
}
