import { readFileSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { FORMAT_NS } from '../dialects/signals.js';
import type { ExportNode } from '../engine.js';
import type { Program, Properties } from '../program.js';
import type { CompiledStylesheet } from '../stylesheet.js';

export interface LoadedProgram extends Program {
  /** The `xsl:output` declarations, merged, by expanded name. */
  formats: Map<string, Properties>;
  characterMaps: Map<string, Map<string, string>>;
}

const loaded = new LRUCache<string, LoadedProgram[]>({ max: 24 });

export function loadPrograms({ id, compiled }: CompiledStylesheet): LoadedProgram[] {
  let programs = loaded.get(id);
  if (!programs) {
    programs = (JSON.parse(readFileSync(compiled, 'utf8')) as Program[]).map(prepare);
    loaded.set(id, programs);
  }
  return programs;
}

function prepare({ facts, exported }: Program): LoadedProgram {
  const formats = new Map(Object.entries(facts.outputProperties));
  const characterMaps = new Map<string, Map<string, string>>();
  for (const { N: kind, name = '', C: children = [] } of exported.C ?? []) {
    if (kind === 'charMap') characterMaps.set(name, new Map(children.map(mappingOf)));
    if (kind !== 'output' || !name.includes(FORMAT_NS)) continue;
    const format = name.replace(FORMAT_NS, '');
    const properties = Object.fromEntries(children.map((property) => [property.name, property.value]));
    formats.set(format, { ...properties, ...facts.outputProperties[format] });
  }
  return { facts, exported, formats, characterMaps };
}

function mappingOf({ c, s = '' }: ExportNode): [string, string] {
  return [String.fromCodePoint(Number(c)), s];
}
