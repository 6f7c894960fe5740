import { isYes } from '../is-yes.js';
import { expandName, isXsl, qualifiedNameOf, type Tag } from '../rewrite/module-tree.js';
import { quote } from '../rewrite/xpath-calls.js';
import type { CompiledStylesheet, ParameterDeclaration } from '../stylesheet.js';

export function isStatic(tag: Tag): boolean {
  return isXsl(tag, 'param', 'variable') && isYes(tag.attributes.get('static'));
}

/** A parameter's name as declarations have it: `Q{uri}local`, or bare where it has no namespace. */
export function parameterName(given: string): string {
  return given.replace(/^\{/, 'Q{').replace(/^Q\{\}/, '');
}

export function staticValues(
  declared: ParameterDeclaration[],
  params: Record<string, string>,
): CompiledStylesheet['statics'] {
  const values = declared.filter((one) => one.isStatic).map(({ name }) => [name, givenValue(name, params) ?? null]);
  return values.length > 0 ? Object.fromEntries(values) : undefined;
}

/** Whether a stylesheet was compiled with the static values that these parameters give. */
export function isCompiledFor({ statics = {} }: CompiledStylesheet, params: Record<string, string>): boolean {
  return Object.entries(statics).every(([name, value]) => (givenValue(name, params) ?? null) === value);
}

/** The value given for the parameter of this name, however that was spelled. */
function givenValue(name: string, params: Record<string, string>): string | undefined {
  return Object.entries(params).find(([given]) => parameterName(given) === name)?.[1];
}

/** Writes the value that is given for a static parameter into its declaration, where the compiler finds it. */
export function bindStaticParameter(tag: Tag, params: Record<string, string>): void {
  if (!isStatic(tag) || tag.local !== 'param') return;
  const value = givenValue(parameterName(expandName(qualifiedNameOf(tag), tag)), params);
  if (value === undefined) return;
  // The compiler does not convert a static value to its declared type.
  const type = /^\s*([\w.-]+:[\w.-]+|Q\{.*\}[\w.-]+)\s*[?*+]?\s*$/.exec(tag.attributes.get('as') ?? '')?.[1];
  const isCast = type !== undefined && !type.endsWith('anyAtomicType');
  const untyped = `Q{http://www.w3.org/2001/XMLSchema}untypedAtomic(${quote(value)})`;
  tag.attributes.set('select', isCast ? `${untyped} cast as ${type}` : untyped);
  tag.attributes.delete('required');
}
