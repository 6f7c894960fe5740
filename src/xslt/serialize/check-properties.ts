import { isYes } from '../is-yes.js';
import type { Properties } from '../program.js';
import { SerializationError } from './serialization-error.js';

type Allowed = [pattern: RegExp, inWords: string];

const BOOLEAN: Allowed = [/^(yes|no|true|false|1|0)$/, 'yes or no'];
const NAMES: Allowed = [/^((Q\{[^{}]*\})?[\p{L}_][^\s:{}]*(\s+|$))*$/u, 'names whose prefixes are declared'];
const BOOLEANS = `allow-duplicate-names build-tree byte-order-mark escape-uri-attributes include-content-type indent
  omit-xml-declaration undeclare-prefixes`;

const ALLOWED = new Map<string, Allowed>([
  ...BOOLEANS.split(/\s+/).map((name): [string, Allowed] => [name, BOOLEAN]),
  ['standalone', [/^(yes|no|true|false|1|0|omit)$/, 'yes, no or omit']],
  ['html-version', [/^\+?(\d+\.?\d*|\.\d+)$/, 'a number such as 5']],
  ['doctype-public', [/^[-\w\s'()+,./:=?;!*#@$%]*$/, 'the characters of a public identifier']],
  ['doctype-system', [/^([^"]*|[^']*)$/, 'one kind of quotation mark at most']],
  ['cdata-section-elements', NAMES],
  ['suppress-indentation', NAMES],
]);

/** What is wrong with the value of a serialization parameter, if anything. */
export function faultInProperty(name: string, value: string): string | undefined {
  const [pattern, inWords] = ALLOWED.get(name) ?? [];
  return pattern?.test(value.trim()) === false ? `${name} cannot be "${value}"; give ${inWords}` : undefined;
}

/** Throws for a value that XSLT 3.0 does not allow, or for values that contradict each other. */
export function checkProperties(properties: Properties, method: string): void {
  for (const [name, value] of Object.entries(properties)) {
    const fault = value === undefined ? undefined : faultInProperty(name, value);
    if (fault) throw new SerializationError('XTDE0030', fault);
  }
  if (method !== 'xml' && method !== 'xhtml') return;
  const isSet = (name: string): boolean => isYes(properties[name]);
  const [version, standalone] = [properties.version?.trim() ?? '1.0', properties.standalone?.trim() ?? 'omit'];
  if (isSet('omit-xml-declaration') && standalone !== 'omit') {
    throw new SerializationError('SEPM0009', 'standalone needs the XML declaration; drop it or omit-xml-declaration');
  }
  if (isSet('undeclare-prefixes') && version === '1.0') {
    throw new SerializationError('SEPM0010', 'undeclare-prefixes needs XML 1.1; drop it, or set the version');
  }
}
