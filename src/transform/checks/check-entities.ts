import { type Problem, ProblemError, warning } from '../../base/problem.js';
import { divisionsOf } from '../../toc/entry.js';
import type { TocContribution } from '../../toc/record.js';
import { missingFile } from '../../xml/errors.js';
import type { ReadResult } from '../../xml/read-options.js';
import type { Sources } from '../sources.js';

const MAX_NAMED = 8;

/**
 * Gives the warnings of a drop's parse, with one for all its unknown entities. An unknown entity is lost text, and so
 * throws, unless a missing DTD or `.ent` file may declare it or the drop is a master, whose book must keep its order.
 * Text that the last good version had is never given up.
 */
export function checkEntities(
  file: string,
  { warnings, unknownEntities, missingDeclarations, usesCatalog }: ReadResult,
  { contributions, verbatim }: { contributions: TocContribution[]; verbatim: boolean },
  sources: Sources,
): Problem[] {
  const [first] = unknownEntities;
  if (!first) return warnings;
  const { place } = first;
  // A DTD that only this machine's catalog has does not make an error of what is a warning on another.
  if (missingDeclarations.length === 0 && !usesCatalog) {
    if (!isMaster(contributions, verbatim))
      throw new ProblemError('unknown-entity', describe(unknownEntities, []), place);
    return [...warnings, warning('unknown-entity', describe(unknownEntities, []), place)];
  }

  const before = new Set(sources.askHistory(file).lastGood?.declared);
  const gone = missingDeclarations.find((path) => before.has(path));
  const lost = unknownEntities.find(({ name }) => before.has(`&${name};`)) ?? (gone ? first : undefined);
  if (lost) {
    const cure = gone ? `${gone} has left the inbox, so put it back` : 'declare it again';
    const message = `the entity &${lost.name}; is no longer declared, and the last good version stays; ${cure}`;
    throw new ProblemError('unknown-entity', message, lost.place);
  }
  const sameCause = new Set(missingDeclarations.map((path) => missingFile(path, place).message));
  const others = warnings.filter(({ message }) => !sameCause.has(message));
  return [...others, warning('unknown-entity', describe(unknownEntities, missingDeclarations), place)];
}

function isMaster(contributions: TocContribution[], verbatim: boolean): boolean {
  const lists = ({ entries }: TocContribution): boolean =>
    entries.flatMap((entry) => divisionsOf(entry)).some((one) => one.lists);
  return contributions.some((contribution) => contribution.role === 'master' && (verbatim || lists(contribution)));
}

function describe(entities: ReadResult['unknownEntities'], missing: string[]): string {
  const names = listSome(entities.map(({ name }) => `&${name};`));
  const isOne = entities.length === 1;
  const what = isOne ? `the entity ${names} is not declared` : `the entities ${names} are not declared`;
  if (missing.length === 0)
    return `${what}; declare ${isOne ? 'it, or add its' : 'them, or add their'} .ent file to the inbox`;
  const shown = isOne ? 'shows as its name' : 'show as their names';
  return `${what}, and ${shown}; add to the inbox the missing file that should do so: ${listSome(missing)}`;
}

function listSome(items: string[]): string {
  const more = items.length - MAX_NAMED;
  return items.slice(0, MAX_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
