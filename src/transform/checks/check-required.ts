import { type Problem, ProblemError, warning } from '../../base/problem.js';
import type { DropRecord, TocContribution } from '../../toc/record.js';
import type { Sources } from '../sources.js';

/** A stylesheet's `cw:requires`: a file that it can do without, but not in silence. */
export interface Requirement {
  file: string;
  found: boolean;
  /** What it is, such as "the DITAVAL file". */
  as: string;
  /** What follows where it is missing. */
  otherwise: string;
}

/**
 * Warns of each required file that is missing, and throws where a master's last good version had it: a filter that
 * goes missing must not publish what it excluded. A chapter's requirements count only while no master lists it.
 */
export function checkRequired(
  file: string,
  requirements: Requirement[],
  contributions: TocContribution[],
  sources: Sources,
): { warnings: Problem[] } & Pick<DropRecord, 'required' | 'warningsIfUnlisted'> {
  if (requirements.length === 0) return { warnings: [] };
  const missing = requirements.filter(({ found }) => !found);
  const warnings = missing.map(({ file: path, as, otherwise }) =>
    warning('missing-file', `${as} ${path} is not in the inbox, so ${otherwise}; add it, or correct the path`, {
      file,
    }),
  );
  if (!contributions.some(({ role }) => role === 'master')) return { warnings: [], warningsIfUnlisted: warnings };

  const lost = missing.find(({ file: path }) => sources.askHistory(file).lastGood?.required?.includes(path));
  if (lost) {
    const message = `${lost.as} ${lost.file} has left the inbox, and the last good version stays; put it back, or stop naming it`;
    throw new ProblemError('missing-file', message, { file });
  }
  return { warnings, required: requirements.filter(({ found }) => found).map((one) => one.file) };
}
