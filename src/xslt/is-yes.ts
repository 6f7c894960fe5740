/** Whether a boolean attribute or serialization parameter is true, as XSLT 3.0 spells that. */
export function isYes(value: string | undefined): boolean {
  return /^\s*(yes|true|1)\s*$/.test(value ?? '');
}
