// generate-id() in a user's module is that of stylesheets/dialects/ids.xsl, which is the same on every run.
import { callSupport, type RewriteScope } from '../rewrite/scope.js';
import { BUILT_IN } from '../uris.js';
import { SUPPORT } from './signals.js';

export const GENERATE_ID: string = `${SUPPORT}:generate-id`;

/** Undefined for a built-in, which writes no such id. */
export function rewriteGenerateId(args: string[], afterArrow: boolean, scope: RewriteScope): string | undefined {
  if (scope.module.startsWith(BUILT_IN) || args.length > 1) return undefined;
  if (afterArrow) return callSupport(GENERATE_ID, args, scope);
  const [node = '.'] = args;
  return callSupport(GENERATE_ID, [scope.version < 2 && node !== '.' ? `(${node})[1]` : node], scope);
}

/** The same for `generate-id#1`, among the tokens of an expression. */
export function withStableIdReferences(tokens: string[], scope: RewriteScope): string[] {
  return tokens.map((token, index) => {
    if (!/^(fn:)?generate-id$/.test(token) || tokens[index + 1] !== '#' || tokens[index + 2] !== '1') return token;
    scope.analysis.support.add(GENERATE_ID);
    return GENERATE_ID;
  });
}
