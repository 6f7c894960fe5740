import { type Problem, warning } from '../../base/problem.js';
import { didYouMean, nearMatch } from '../../base/text/near-match.js';
import { parameterName } from '../../xslt/compile/static-parameters.js';
import type { ParameterDeclaration } from '../../xslt/stylesheet.js';
import type { Rule } from '../settings.js';

/** Warns of a rule's parameters that none of these declarations takes, by name or by value. */
export function checkParameters({ params = {}, places }: Rule, declared: ParameterDeclaration[]): Problem[] {
  return Object.entries(params).flatMap(([name, value]) => {
    const place = places?.params[name] ?? { file: '--param' };
    const takers = declared.filter((one) => takes(one, name));
    if (takers.length === 0) {
      const hint = didYouMean(nearestName(name, declared));
      return warning('unknown-parameter', `no stylesheet in use declares the parameter "${name}"${hint}`, place);
    }
    if (value === '' || takers.some(({ values }) => !values || values.includes(value))) return [];
    const known = [...new Set(takers.flatMap(({ values = [] }) => values))];
    const hint = didYouMean(nearMatch(value, known)) || `; give ${known.join(', ')}, or leave it empty`;
    return warning('unknown-value', `the parameter "${name}" has no value "${value}"${hint}`, place);
  });
}

/** A drop's run gets its own `file`, whatever was given. Only `transform` lets that be set. */
export function checkFileParameter({ params = {}, places }: Rule): Problem[] {
  if (params.file === undefined) return [];
  const message = 'the parameter "file" is always the inbox path of the drop, so this has no effect; use another name';
  return [warning('unused-setting', message, places?.params.file ?? { file: '--param' })];
}

function takes({ name, isPrefix }: ParameterDeclaration, given: string): boolean {
  const expanded = parameterName(given);
  return isPrefix ? expanded.startsWith(name) && expanded !== name : expanded === name;
}

/** A family's name is corrected in its prefix, and keeps the rest. */
function nearestName(given: string, declared: ParameterDeclaration[]): string | undefined {
  const rest = /[-_.:](.+)/.exec(given)?.[1] ?? 'NAME';
  const names = declared.map(({ name, isPrefix }) => (isPrefix ? name + rest : name));
  return nearMatch(given, names);
}
