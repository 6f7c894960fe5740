/** A wrong call or setting. Its message is all that the user needs to see. */
export class SettingError extends Error {}

/** The `code` of a system or SQLite error; '' for anything else. */
export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isMissing(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes(codeOf(error));
}

/** A system error's cause without the call and path that Node adds: `no space left on device (ENOSPC)`. */
export function causeOf(error: unknown): string {
  const [, code, cause] = /^(E[A-Z]+): ([^,]+)/.exec(messageOf(error)) ?? [];
  return code ? `${cause} (${code})` : messageOf(error);
}

export function isSystemError(error: unknown): boolean {
  return error instanceof Error && 'syscall' in error;
}

/** The disk or the database failed, and not the data that was being stored. */
export function isMachineError(error: unknown): boolean {
  return isSystemError(error) || /^SQLITE_(?!CONSTRAINT|TOOBIG)/.test(codeOf(error));
}
