/** In the name of a damaged file that was moved aside: after its own name, and before the time. */
export const QUARANTINE_MARK = '.broken-';

export function quarantineName(path: string): string {
  return path + QUARANTINE_MARK + new Date().toISOString().replace(/[-:.]/g, '');
}
