import type { Problem } from '../base/problem.js';

export function exitStatusOf(problems: Problem[], strict: boolean): number {
  return problems.some(({ severity }) => strict || severity === 'error') ? 1 : 0;
}
