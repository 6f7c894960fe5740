import { type Problem, warning } from '../base/problem.js';
import { didYouMean, nearMatch } from '../base/text/near-match.js';
import { DEFINITIONS } from './definitions.js';

const PREFIX = 'CATCHWORD_';
/** With those that are read by name, and are not in the schema. */
const KNOWN = [
  ...DEFINITIONS.map(({ variable }) => variable),
  'CATCHWORD_CONFIG',
  'CATCHWORD_TOKEN',
  'CATCHWORD_WEBHOOK_SECRET',
];
/** Kubernetes sets these in every pod, for each Service whose name begins with `catchword`. */
const SERVICE_LINK = /_SERVICE_(HOST|PORT)(_|$)|_PORT_\d+_(TCP|UDP|SCTP)/;

/** Warns of each `CATCHWORD_` variable that nothing reads. Its value may be a secret, and is never shown. */
export function checkVariables(env: NodeJS.ProcessEnv): Problem[] {
  // Looked up in `env`, because on Windows that ignores case.
  const isRead = (name: string): boolean => KNOWN.includes(name.toUpperCase()) && env[name.toUpperCase()] === env[name];
  const isLink = (name: string): boolean => SERVICE_LINK.test(name) || /^(tcp|udp):\/\//.test(env[name] ?? '');
  const endings = KNOWN.map((name) => name.slice(PREFIX.length));
  return Object.keys(env)
    .filter((name) => name.toUpperCase().startsWith(PREFIX) && env[name] && !isRead(name) && !isLink(name))
    .map((name) => {
      const near = nearMatch(name.slice(PREFIX.length), endings);
      const message = `Catchword reads no such variable, so it has no effect${didYouMean(near && PREFIX + near)}`;
      return warning('unknown-variable', message, { file: name });
    });
}
