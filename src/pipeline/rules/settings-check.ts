import { type Problem, warning } from '../../base/problem.js';
import { dropsByArrival, findDrop } from '../../catalog/tables/drops.js';
import { readFormatDeclarations } from '../../formats/declarations.js';
import { isXmlName } from '../../formats/extensions.js';
import { findBuiltIn } from '../../xslt/built-ins.js';
import type { ParameterDeclaration } from '../../xslt/stylesheet.js';
import { BUILT_IN } from '../../xslt/uris.js';
import type { PipelineContext } from '../context.js';
import type { Rule } from '../settings.js';
import { checkFileParameter, checkParameters } from './check-parameters.js';
import { RuleUsage } from './rule-usage.js';

const SCOPE = 'settings';

/**
 * Warns of settings and rules that have no effect. It keeps the few drops that show a rule to have one, its
 * witnesses, so that all drops are gone through again only when one of those leaves.
 */
export class SettingsCheck {
  readonly #context: PipelineContext;
  #usages: RuleUsage[] | undefined;
  #witnesses: string[] = [];
  #surveyedAt = 0;
  #builtIns: ParameterDeclaration[] | undefined;

  constructor(context: PipelineContext) {
    const { events, serviceProblems, settings } = context;
    this.#context = context;
    serviceProblems.set('start', settings.warnings ?? []);
    events.on('drop', ({ file, status }) => {
      if (!this.#usages) return;
      if (status === 'removed' ? this.#witnesses.includes(file) : this.#observe(file))
        this.#refresh(status === 'removed');
    });
  }

  /** Once the catalog has every drop. Until then it cannot be told that a rule matches none. */
  start(): void {
    const { rules } = this.#context.settings;
    if (rules.some(({ match, parentView, params = {} }) => match || parentView || Object.keys(params).length > 0))
      this.#refresh(true);
  }

  /** Allows for changed stylesheets, and for drops that another process has handled. */
  update(): void {
    if (this.#usages) this.#refresh(false);
  }

  #refresh(survey: boolean): void {
    const { serviceProblems, settings, store, log } = this.#context;
    try {
      const isDue = serviceProblems.of(SCOPE).length > 0 && Date.now() - this.#surveyedAt > settings.sweepMs;
      if (survey || isDue || this.#witnesses.some((file) => !findDrop(store.catalog, file))) this.#survey();
    } catch (error) {
      // A catalog that cannot be read is reported by those who write it.
      log.debug({ err: error }, 'cannot check the rules');
    }
    serviceProblems.set(SCOPE, this.#usages?.flatMap((usage) => this.#problemsOf(usage)) ?? []);
  }

  #survey(): void {
    const { settings, store } = this.#context;
    // The newest first, because drops tend to leave in the order in which they came.
    const files = dropsByArrival(store.catalog).reverse();
    this.#usages = settings.rules.map((rule) => new RuleUsage(rule, settings.inbox));
    this.#witnesses = [];
    for (const file of files) this.#observe(file);
    this.#surveyedAt = Date.now();
  }

  /** Says whether the drop shows anything new. */
  #observe(file: string): boolean {
    const usages = this.#usages;
    if (!usages || !isXmlName(file)) return false;
    const evidence = (): number => usages.reduce((sum, usage) => sum + usage.evidence, 0);
    const before = evidence();
    const applying = usages.filter((usage) => usage.tryOn(file));
    const stylesheet = applying.find(({ rule }) => rule.stylesheet)?.rule.stylesheet;
    for (const [index, usage] of applying.entries()) usage.noteEffect(applying.slice(0, index), stylesheet);
    if (evidence() === before) return false;
    this.#witnesses.push(file);
    return true;
  }

  /** An inbox with no XML yet says nothing about the rules. */
  #problemsOf(usage: RuleUsage): Problem[] {
    const stylesheets = this.#stylesheetsOf(usage);
    const declared = stylesheets.map((name) => this.#parametersOf(name));
    return [
      ...checkFileParameter(usage.rule),
      ...checkParentView(usage.rule, stylesheets),
      ...(this.#witnesses.length > 0 ? usage.problems : []),
      ...(declared.every((one) => one !== undefined) ? checkParameters(usage.rule, declared.flat()) : []),
    ];
  }

  /** Those that a rule's drops have, or else all that a drop may get. */
  #stylesheetsOf({ rule, stylesheets }: RuleUsage): (string | undefined)[] {
    if (rule.match && stylesheets.size > 0) return [...stylesheets];
    const { rules } = this.#context.settings;
    const fallback = rules.find(({ match, stylesheet }) => !match && stylesheet)?.stylesheet;
    return [...new Set([fallback, ...rules.flatMap(({ stylesheet }) => stylesheet ?? [])])];
  }

  #parametersOf(stylesheet: string | undefined): ParameterDeclaration[] | undefined {
    if (stylesheet !== undefined) return this.#context.ruleSet.parametersOf(stylesheet);
    this.#builtIns ??= readFormatDeclarations().flatMap(
      ({ name }) => findBuiltIn(`catchword:${name}.xsl`)?.parameters ?? [],
    );
    return this.#builtIns;
  }
}

function checkParentView({ parentView, places }: Rule, stylesheets: (string | undefined)[]): Problem[] {
  if (parentView !== 'head' || stylesheets.some((name) => name && !name.startsWith(BUILT_IN))) return [];
  const message = 'parentView has no effect, since no built-in stylesheet reads a parent; give a stylesheet too';
  return [warning('unused-setting', message, places?.settings.parentView ?? { file: '--parent-view' })];
}
