import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { ProblemError } from '../../base/problem.js';
import { EVALUATE, globalsFunction } from '../dialects/evaluate.js';
import { STAGED } from '../dialects/signals.js';
import { GENERATE_ID } from '../dialects/stable-ids.js';
import { supportModules } from '../dialects/support-library.js';
import type { ProgramFacts } from '../program.js';
import { BUILT_IN, fileUri } from '../uris.js';
import { analyzeStylesheet } from './analyze-stylesheet.js';
import { commonFolder } from './common-folder.js';
import { forBatches, runsInBatches } from './for-batches.js';
import { plainOutput } from './formats.js';
import { isXsl, type Module, printModule, standardAttribute, type Tag, XSL_NS, xsl } from './module-tree.js';
import { rewriteModule } from './rewrite-module.js';
import { skippingOf } from './skip-declaration.js';
import { withoutUnused } from './without-unused.js';

export interface Rewritten {
  /** Texts by file name, the principal module first. */
  files: Map<string, string>;
  facts: ProgramFacts;
}

/** The engine strips white space in the tree itself, also for a stylesheet that this one calls. `ixsl:` can change it too. */
const MAY_STRIP = /strip-space|transform\s*[(#]|function-lookup|evaluate|interactiveXSLT/;

/** Turns a stylesheet of any dialect into standard XSLT 3.0 that leaves every output to the host. */
export async function rewriteStylesheet(principal: string, all: ReadonlyMap<string, Module>): Promise<Rewritten> {
  const used = withoutUnused(modulesOf(principal, all));
  const batches = runsInBatches(used);
  const modules = batches ? forBatches(used) : used;
  const top = asStylesheet(all.get(principal) as Module);
  const version = Number(top.attributes.get('version'));
  const analysis = analyzeStylesheet(
    modules.map(({ root }) => root),
    version,
  );
  const stagedName = (name: string): string => `${modules.findIndex((module) => module.name === name)}.xsl`;
  const labels: Record<string, string> = {};
  const roots = new Map<string, Tag>();
  // In this order later declarations win, as their precedence has it.
  for (const module of modules) {
    const root = rewriteModule(
      { ...module, root: asStylesheet(module) },
      analysis,
      (name) => STAGED + stagedName(name),
    );
    root.attributes.set('xml:base', baseOf(module, labels));
    roots.set(stagedName(module.name), root);
    await setImmediate();
  }

  const main = roots.get(stagedName(principal)) as Tag;
  main.children.push(plainOutput(main));
  if (analysis.support.has(EVALUATE)) main.children.push(globalsFunction(main, analysis.globals));
  for (const [index, root] of supportModules(analysis.support).entries()) {
    roots.set(`support-${index}.xsl`, root);
    main.children.push(xsl(main, 'include', { href: `${STAGED}support-${index}.xsl` }));
  }
  const files = new Map([[stagedName(principal), '']]);
  for (const [file, root] of roots) {
    files.set(file, printModule(root));
    await setImmediate();
  }
  const folders = new Set(modules.map(({ name }) => (name.startsWith(BUILT_IN) ? BUILT_IN : dirname(name))));
  const isOwn = ({ name, isCataloged }: Module): boolean => !name.startsWith(BUILT_IN) && !isCataloged;
  const { dialect, outputProperties } = analysis;
  const skipping = skippingOf(top);
  const keepsTrees = !principal.startsWith(BUILT_IN) && ![...files.values()].some((text) => MAY_STRIP.test(text));
  return {
    files,
    facts: {
      name: principal,
      version,
      dialect,
      modules: labels,
      folders: [...folders],
      commonFolder: commonFolder(modules.filter(isOwn).map(({ name }) => name)),
      outputProperties,
      skipping,
      namespaces: Object.fromEntries(top.namespaces),
      batches: batches || undefined,
      keepsTrees: keepsTrees || undefined,
      generatesIds: analysis.support.has(GENERATE_ID) || undefined,
    },
  };
}

/** Each after those that it imports or includes. */
function modulesOf(principal: string, all: ReadonlyMap<string, Module>): Module[] {
  const ordered = new Set<Module>();
  const visit = (module: Module, trail: Module[]): void => {
    for (const [tag, name] of module.targets) {
      const target = all.get(name);
      if (!target || ordered.has(target) || !isXsl(tag, 'include', 'import')) continue;
      if (trail.includes(target)) {
        const message = `XTSE0180: ${name} includes or imports itself; remove one link of the circle`;
        throw new ProblemError('stylesheet-error', message, { file: module.name, line: tag.line });
      }
      visit(target, [...trail, target]);
    }
    ordered.add(module);
  };
  const module = all.get(principal) as Module;
  visit(module, [module]);
  return [...ordered];
}

/** Spells out a simplified stylesheet, whose root is a literal result element. */
function asStylesheet({ name, root }: Module): Tag {
  if (isXsl(root, 'stylesheet', 'transform', 'package')) return root;
  const version = standardAttribute(root, 'version');
  if (version !== undefined && root.uri !== XSL_NS) {
    return xsl(root, 'stylesheet', { version }, [xsl(root, 'template', { match: '/' }, [root])]);
  }
  const message = `XTSE0150: <${root.name}> does not start a stylesheet; the root must be xsl:stylesheet in the namespace ${XSL_NS}`;
  throw new ProblemError('stylesheet-error', message, { file: name, line: root.line });
}

/** The engine calls a module by the last segment of its base URI, so a query tells modules of one name apart. */
function baseOf({ name, root }: Module, labels: Record<string, string>): string {
  const url = new URL(root.attributes.get('xml:base') ?? '', fileUri(name));
  const label = (): string => url.href.slice(url.href.lastIndexOf('/') + 1);
  if (label() === '' || Object.hasOwn(labels, label())) url.search = String(Object.keys(labels).length);
  labels[label()] = name;
  return url.href;
}
