import { readFileSync } from 'node:fs';
import picomatch from 'picomatch';
import { hashOf } from '../../base/hash.js';
import { VERSION } from '../../base/package-root.js';
import type { Problem } from '../../base/problem.js';
import type { KnownDrop } from '../../catalog/tables/drops.js';
import { isXmlName } from '../../formats/extensions.js';
import type { TransformOptions } from '../../transform/job.js';
import { INDEX_FILE } from '../../xslt/built-ins.js';
import { isCompiledFor } from '../../xslt/compile/static-parameters.js';
import type { ParameterDeclaration } from '../../xslt/stylesheet.js';
import type { Rule, Settings } from '../settings.js';
import { type StylesheetContext, UserStylesheet } from './user-stylesheet.js';

export interface ResolvedOptions {
  options: TransformOptions;
  /** Stored with a drop that was transformed with these options. */
  id: string;
  /** Stored with one that failed, which deserves another try under other limits. */
  failedId: string;
}

const ASSET: Rule[] = [];

/** Says how each drop is to be transformed, by the rules and with their stylesheets as they now are. */
export class RuleSet {
  readonly #rules: { rule: Rule; matches: (file: string) => boolean }[];
  /** By name, with the parameters of the first rule that names it. A drop with other static values adds one. */
  readonly #stylesheets = new Map<string, UserStylesheet>();
  readonly #refreshedTo = new Map<UserStylesheet, string | undefined>();
  readonly #made = new Map<string, ResolvedOptions>();
  readonly #context: StylesheetContext;
  readonly #limits: string;
  /** The settings that decide what a user's stylesheet finds when it reads or lists. */
  readonly #readable: string;
  readonly #release: string = VERSION + hashOf(readFileSync(INDEX_FILE));

  constructor(
    context: StylesheetContext & { settings: Pick<Settings, 'rules' | 'ignore' | 'allowRead' | 'catalogs'> },
  ) {
    const { rules, limits, ignore, allowRead } = context.settings;
    this.#readable = JSON.stringify([ignore, allowRead]);
    this.#limits = JSON.stringify(limits);
    this.#rules = rules.map((rule) => ({ rule, matches: rule.match ? picomatch(rule.match) : () => true }));
    this.#context = context;
    for (const rule of rules) {
      if (!rule.stylesheet || this.#stylesheets.has(rule.stylesheet)) continue;
      const params = paramsOf(rules.filter((each) => each === rule || !each.match));
      this.#stylesheets.set(rule.stylesheet, new UserStylesheet(rule.stylesheet, context, params));
    }
  }

  /** The names of the stylesheets that are being compiled. */
  get compiling(): string[] {
    return [...this.#stylesheets.values()].filter(({ compiling }) => compiling).map(({ name }) => name);
  }

  /** A drop waits for a stylesheet that `refresh` has yet to compile. */
  get hasNew(): boolean {
    return [...this.#stylesheets.values()].some(({ isNew }) => isNew);
  }

  get problems(): Problem[] {
    const problems = [...this.#stylesheets.values()].flatMap(({ problem }) => problem ?? []);
    return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  }

  /** Undefined while the drop's stylesheet has no version that compiles. */
  optionsFor(file: string): ResolvedOptions | undefined {
    const rules = this.#rulesFor(file);
    const stylesheet = this.#stylesheetIn(rules);
    if (stylesheet && !stylesheet.current) return undefined;
    const key = `${stylesheet?.current?.id}${this.#rules.map(({ rule }) => Number(rules.includes(rule)))}`;
    const made = this.#made.get(key) ?? this.#make(rules, stylesheet);
    this.#made.set(key, made);
    return made;
  }

  /** The same, after waiting for the first compile of the drop's stylesheet. */
  async whenReady(file: string): Promise<ResolvedOptions | undefined> {
    if (!this.optionsFor(file)) await this.#stylesheetIn(this.#rulesFor(file))?.refresh();
    // That compile may have shown that the drop's static parameters call for one of its own.
    const own = this.#stylesheetIn(this.#rulesFor(file));
    if (own?.isNew) await own.refresh();
    return this.optionsFor(file);
  }

  /** What a stylesheet that a rule names declares. Undefined while that cannot be told. */
  parametersOf(stylesheet: string): ParameterDeclaration[] | undefined {
    return this.#stylesheets.get(stylesheet)?.current?.parameters;
  }

  /** Why a drop has no options. */
  problemFor(file: string): Problem | undefined {
    return this.#stylesheetIn(this.#rulesFor(file))?.problem;
  }

  /** Whether a drop was last transformed with other options than its present ones, which are not about to change again. */
  hasOutdated({ file, optionsId, failure }: KnownDrop): boolean {
    const present = this.optionsFor(file);
    if (!present || optionsId === (failure ? present.failedId : present.id)) return false;
    return !this.#stylesheetIn(this.#rulesFor(file))?.compiling;
  }

  /** Compiles what has changed on disk, one stylesheet at a time. Says whether any options changed with it. */
  async refresh(): Promise<boolean> {
    let changed = false;
    for (const stylesheet of this.#stylesheets.values()) {
      await stylesheet.refresh();
      changed ||= stylesheet.current?.id !== this.#refreshedTo.get(stylesheet);
      this.#refreshedTo.set(stylesheet, stylesheet.current?.id);
    }
    return changed;
  }

  #rulesFor(file: string): Rule[] {
    return isXmlName(file) ? this.#rules.filter(({ matches }) => matches(file)).map(({ rule }) => rule) : ASSET;
  }

  #stylesheetIn(rules: Rule[]): UserStylesheet | undefined {
    const first = this.#stylesheets.get(rules.find(({ stylesheet }) => stylesheet)?.stylesheet ?? '');
    if (!first?.current?.statics) return first;
    const params = paramsOf(rules);
    if (isCompiledFor(first.current, params)) return first;
    const key = JSON.stringify([first.name, Object.entries(params).sort()]);
    const own = this.#stylesheets.get(key) ?? new UserStylesheet(first.name, this.#context, params, key);
    this.#stylesheets.set(key, own);
    return own;
  }

  #make(rules: Rule[], stylesheet: UserStylesheet | undefined): ResolvedOptions {
    const params = paramsOf(rules);
    const collation = rules.find((rule) => rule.collation)?.collation ?? 'natural';
    // No built-in reads a parent.
    const seesHead = stylesheet && rules.find((rule) => rule.parentView)?.parentView === 'head';
    const facts = JSON.stringify([
      this.#release,
      this.#context.settings.catalogs,
      stylesheet && [stylesheet.current?.id, this.#readable, seesHead],
      Object.entries(params).sort(),
      collation,
    ]);
    const idOf = (text: string): string => hashOf(text).slice(0, 16);
    // The options go to a child with every drop, and a stylesheet may declare hundreds of parameters.
    const compiled = stylesheet?.current && { ...stylesheet.current, parameters: undefined };
    const options: TransformOptions = {
      stylesheet: compiled,
      params,
      collation,
      ...(seesHead && { parentView: 'head' }),
    };
    return { options, id: idOf(facts), failedId: idOf(facts + this.#limits) };
  }
}

function paramsOf(rules: Rule[]): TransformOptions['params'] {
  return Object.assign({}, ...rules.toReversed().map((rule) => rule.params));
}
