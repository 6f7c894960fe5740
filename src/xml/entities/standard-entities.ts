import { createRequire } from 'node:module';

let decodeHtml: ((text: string) => string) | undefined;
let isoOnly: Map<string, string> | undefined;

/** The characters that ISO 8879, HTML or MathML mean by an entity's name. */
export function standardEntity(name: string): string | undefined {
  // Most files use none, and need not wait for the tables.
  decodeHtml ??= (createRequire(import.meta.url)('entities/decode') as typeof import('entities/decode'))
    .decodeHTMLStrict;
  const reference = `&${name};`;
  const decoded = decodeHtml(reference);
  if (decoded !== reference) return decoded;
  isoOnly ??= new Map([...greekLetters(), ...accentedGreek(), ...boldGreek(), ...symbols()]);
  return isoOnly.get(name);
}

/** isogrk1: `agr`, `Agr`, `THgr`. */
function greekLetters(): [string, string][] {
  const stems = pair('a b g d e z ee th i k l m n x o p r s t u ph kh ps oh', 'αβγδεζηθικλμνξοπρστυφχψω');
  return [['sfgr', 'ς'], ...inBothCases(stems, 'gr')];
}

/** isogrk2. */
function accentedGreek(): [string, string][] {
  return [
    ...inBothCases(pair('a e ee i o u oh', 'άέήίόύώ'), 'acgr'),
    ...inBothCases(pair('i u', 'ϊϋ'), 'digr'),
    ...pair('idiagr udiagr', 'ΐΰ'),
  ];
}

/** isogrk4, as Unicode's mathematical bold letters, which are in the order of the alphabet. */
function boldGreek(): [string, string][] {
  const small = 'alpha beta gamma delta epsi zeta eta thetas iota kappa lambda mu nu xi - pi rho sigmav sigma tau upsi';
  const capital = 'Gamma Delta - - - Theta - - Lambda - - Xi - Pi - - Sigma - Upsi Phi - Psi Omega';
  return [
    ...countFrom(0x1d6c2, `${small} phi chi psi omega - epsiv thetav kappav phiv rhov piv`),
    ...countFrom(0x1d6aa, capital),
    ...pair('epsis phis Gammad gammad', '𝛆𝛗Ϝϝ'),
  ].map(([name, letter]) => [`b.${name}`, letter]);
}

/** Names of 1986 that later editions of the sets replaced. */
function symbols(): [string, string][] {
  return [
    ...pair('darr2 larr2 rarr2 uarr2 lrarr2 rlarr2 lrhar2 rlhar2 dlarr drarr', '⇊⇇⇉⇈⇆⇄⇋⇌↙↘'),
    ...pair('sbsol vprime cupre gsdot ldot samalg ang90 epsis thetas phis', '﹨′≼⋗⋖∐∟∊θφ'),
  ];
}

function pair(names: string, characters: string): [string, string][] {
  const each = [...characters];
  return names.split(' ').map((name, index) => [name, each[index] as string]);
}

function inBothCases(stems: [string, string][], suffix: string): [string, string][] {
  return stems.flatMap(([stem, letter]): [string, string][] => [
    [stem + suffix, letter],
    [stem.toUpperCase() + suffix, letter.toUpperCase()],
  ]);
}

/** "-" passes over a code point. */
function countFrom(first: number, names: string): [string, string][] {
  const all = names.split(' ').map((name, index): [string, string] => [name, String.fromCodePoint(first + index)]);
  return all.filter(([name]) => name !== '-');
}
