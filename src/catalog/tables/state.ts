import type { Catalog } from '../catalog.js';

interface State {
  version: number;
  boot: string | null;
}

export function readState(catalog: Catalog): State {
  return catalog.get<State>('SELECT version, boot FROM state') as State;
}

export function nextVersion(catalog: Catalog): number {
  return catalog.value<number>('UPDATE state SET version = version + 1 RETURNING version') as number;
}

export function trustBoot(catalog: Catalog, boot: string): void {
  catalog.run('UPDATE state SET boot = ?', boot);
}
