import type { Problem } from '../base/problem.js';

const MAX_NAMED = 5;

/** For a report: a checkout's build and editor files get one line together, last, so that they bury no other problem. */
export function gatherUnknownFormats(problems: Problem[]): Problem[] {
  const isUnknown = ({ code, severity }: Problem): boolean => code === 'unknown-format' && severity === 'warning';
  const [first, ...others] = problems.filter(isUnknown);
  if (!first || others.length === 0) return problems;
  const named = others
    .slice(0, MAX_NAMED)
    .map(({ file }) => file)
    .join(', ');
  const more = others.length > MAX_NAMED ? ` and ${others.length - MAX_NAMED} more` : '';
  const message = `this file, ${named}${more} are XML of no format that Catchword knows, and are not published; --json has each, and the setting "ignore" passes them over`;
  return [
    ...problems.filter((problem) => !isUnknown(problem)),
    { ...first, line: undefined, column: undefined, message },
  ];
}
