import type { Catalog } from '../catalog.js';

interface State {
  version: number;
  inbox: string | null;
  boot: string | null;
}

export function readState(catalog: Catalog): State {
  return catalog.get<State>('SELECT version, inbox, boot FROM state') as State;
}

export function nextVersion(catalog: Catalog): number {
  return catalog.value<number>('UPDATE state SET version = version + 1 RETURNING version') as number;
}

export function trustInbox(catalog: Catalog, identity: string): void {
  catalog.run('UPDATE state SET inbox = ?', identity);
}

export function trustBoot(catalog: Catalog, boot: string): void {
  catalog.run('UPDATE state SET boot = ?', boot);
}
