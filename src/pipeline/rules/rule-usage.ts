import picomatch from 'picomatch';
import { type Place, type Problem, warning } from '../../base/problem.js';
import { didYouMean } from '../../base/text/near-match.js';
import type { Rule } from '../settings.js';
import { globCorrector } from './correct-glob.js';

interface GlobUsage {
  glob: string;
  matches(file: string): boolean;
  correct(file: string): string | undefined;
  matched?: boolean;
  correction?: string;
}

/** What one rule does for the drops that it has been shown. */
export class RuleUsage {
  readonly rule: Rule;
  /** Those of its drops. Undefined stands for the built-ins. */
  readonly stylesheets: Set<string | undefined> = new Set();
  /** What it gives, in words, with the place of each. */
  readonly settings: Map<string, Place>;
  readonly #globs: GlobUsage[];
  readonly #decided = new Set<string>();
  readonly #place: Place;

  constructor(rule: Rule, inbox: string) {
    const { match = [], params = {}, places } = rule;
    this.rule = rule;
    this.#place = places?.rule ?? { file: 'catchword.json' };
    this.#globs = [match]
      .flat()
      .map((glob) => ({ glob, matches: picomatch(glob), correct: globCorrector(glob, inbox) }));
    this.settings = new Map();
    for (const name of ['stylesheet', 'collation', 'parentView'] as const) {
      if (rule[name]) this.settings.set(`the ${name}`, places?.settings[name] ?? this.#place);
    }
    for (const name of Object.keys(params)) {
      this.settings.set(`the parameter "${name}"`, places?.params[name] ?? this.#place);
    }
  }

  /** Grows with each drop that shows something new. */
  get evidence(): number {
    const known = this.#globs.reduce((sum, { matched, correction }) => sum + (matched ? 2 : correction ? 1 : 0), 0);
    return known + this.#decided.size + this.stylesheets.size;
  }

  /** Notes which of its globs fit a drop, and says whether the rule applies to it. */
  tryOn(file: string): boolean {
    let applies = this.#globs.length === 0;
    for (const one of this.#globs) {
      if (one.matches(file)) [one.matched, applies] = [true, true];
      else if (!one.matched) one.correction ??= one.correct(file);
    }
    return applies;
  }

  /** For a drop that it applies to. `earlier` are the rules before it that do too. */
  noteEffect(earlier: RuleUsage[], stylesheet: string | undefined): void {
    this.stylesheets.add(stylesheet);
    for (const setting of this.settings.keys()) {
      if (!earlier.some(({ settings }) => settings.has(setting))) this.#decided.add(setting);
    }
  }

  /** A rule with no glob holds the defaults or the flags, and it is no mistake that others come before it. */
  get problems(): Problem[] {
    if (this.#globs.length === 0) return [];
    const unused = (message: string, place = this.#place): Problem => warning('unused-rule', message, place);
    const problems = this.#globs.flatMap(({ glob, matched, correction }, index) => {
      const hint = didYouMean(correction) || '; a glob starts inside the inbox, as in "journals/**"';
      return matched ? [] : unused(`"${glob}" matches no XML drop${hint}`, this.rule.places?.globs[index]);
    });
    const name = `the rule for "${this.#globs.map(({ glob }) => glob).join('", "')}"`;
    if (this.settings.size === 0)
      return [...problems, unused(`${name} gives no stylesheet, collation, parentView or parameter`)];
    const overridden = [...this.settings].filter(([setting]) => !this.#decided.has(setting));
    if (overridden[0] && this.stylesheets.size > 0) {
      const what = overridden.map(([setting]) => setting).join(' and ');
      const cause = 'an earlier rule, a flag or a variable decides that for all its drops; put the narrower rule first';
      problems.push(unused(`${name} gives ${what} in vain: ${cause}`, overridden[0][1]));
    }
    return problems;
  }
}
