import { describePlace, ProblemError } from '../../base/problem.js';
import { FIELD, SUPPORT_NS, UNSUPPORTED } from '../dialects/signals.js';
import type { EngineError } from '../engine.js';
import type { ProgramFacts } from '../program.js';
import { withPlainPaths } from '../uris.js';

export interface ErrorContext {
  /** The drop. */
  file: string;
  facts: ProgramFacts;
  /** Why the host refused the latest read or write, if it did. */
  refusal: ProblemError | undefined;
  lastMessage: { text: string; code: string } | undefined;
}

const STANDARD_ERRORS = 'Q{http://www.w3.org/2005/xqt-errors}';

/** Turns whatever stopped the engine into a problem on the drop. */
export function explainError(error: EngineError, { file, facts, refusal, lastMessage }: ErrorContext): ProblemError {
  const code = String(error.code ?? '').replace(STANDARD_ERRORS, '');
  const module = facts.modules[error.xsltModule ?? ''];
  const line = module && Number(error.xsltLineNr) > 0 ? Number(error.xsltLineNr) : undefined;
  const place = describePlace({ file: module ?? facts.name, line });
  const problem = (kind: string, message: string, where = ` (${code && `${code} `}at ${place})`): ProblemError =>
    new ProblemError(kind, message + where, { file }, { cause: error });

  if (refusal && (/^(FODC|FOUT|FOJS|FOXT|XTSE0165)/.test(code) || error.message.includes(refusal.message))) {
    return problem(refusal.problem.code, refusal.message);
  }
  if (code.includes(SUPPORT_NS) && code.endsWith(UNSUPPORTED))
    return problem('unsupported-construct', error.message, '');
  if (lastMessage && lastMessage.code.replace(STANDARD_ERRORS, '') === code) {
    return problem('terminated', `the stylesheet stopped the run: ${lastMessage.text}`);
  }
  if (/call stack size/i.test(error.message)) {
    return problem('transform-error', 'templates or functions call each other too deeply; look for endless recursion');
  }
  const message = withPlainPaths(error.message).replace(
    new RegExp(`\\S*\\?([^\\s${FIELD}]*)\\S*(?=.*$)`),
    code === 'XTDE1490' ? '$1' : '$&',
  );
  return problem('transform-error', message);
}
