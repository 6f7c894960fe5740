import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../base/package-root.js';
import type { CompiledStylesheet } from './stylesheet.js';

export const COMPILED_BUILT_INS: string = join(PACKAGE_ROOT, 'dist/built-ins');
/** Lists the built-ins, each with `compiled` as a bare file name, so that the package can move. */
export const INDEX_FILE: string = join(COMPILED_BUILT_INS, 'index.json');

let builtIns: Map<string, CompiledStylesheet> | undefined;

/** A stylesheet that was compiled with the package, such as `catchword:tei.xsl`. */
export function builtInStylesheet(name: string): CompiledStylesheet {
  const stylesheet = findBuiltIn(name);
  if (!stylesheet) throw new Error(`Cannot find ${name} among the compiled built-ins; run "npm run build"`);
  return stylesheet;
}

export function findBuiltIn(name: string): CompiledStylesheet | undefined {
  if (!builtIns && existsSync(INDEX_FILE)) {
    const index: CompiledStylesheet[] = JSON.parse(readFileSync(INDEX_FILE, 'utf8'));
    builtIns = new Map(
      index.map((each) => [each.name, { ...each, compiled: join(COMPILED_BUILT_INS, each.compiled) }]),
    );
  }
  return builtIns?.get(name);
}
