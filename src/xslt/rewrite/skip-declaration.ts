import { CATCHWORD_NS } from '../../base/names.js';
import type { Skipping } from '../program.js';
import { type Tag, tagsOf } from './module-tree.js';

/** What the `cw:skip`s at the top of a principal module say. An imported one cannot know what its importer reads. */
export function skippingOf(root: Tag): Skipping | undefined {
  const tags = tagsOf(root).filter(({ uri, local }) => uri === CATCHWORD_NS && local === 'skip');
  const namesIn = (attribute: string): string[] =>
    tags.flatMap(({ attributes }) => attributes.get(attribute)?.match(/[^\s:]+(?!\S)/g) ?? []);
  return tags.length > 0 ? { elements: namesIn('elements'), exceptIn: namesIn('except-in') } : undefined;
}
