// The signature of a `peek` dependency is the name of the root that the drop saw, or '' for none. Where several would
// give the drop the same result, it has them all.

const OR = '|';
/** Among the names, it says that the file need not be well-formed. */
const BROKEN = '#broken';

/** A file as a master that only lists it sees it. */
export interface Peeked {
  /** The local name of its root; '' where it is missing or has none. */
  root: string;
  /** It may not be well-formed. */
  mayBeBroken?: boolean;
}

/** For a file that may be missing, or have any of these roots. */
export function anyRootOf(roots: readonly string[], { mustParse }: { mustParse: boolean }): string {
  return ['', ...roots, ...(mustParse ? [] : [BROKEN])].join(OR);
}

export function fitsSignature(signature: string, { root, mayBeBroken }: Peeked): boolean {
  if (!signature.includes(OR)) return signature === root;
  const allowed = signature.split(OR);
  return allowed.includes(root) && (!mayBeBroken || allowed.includes(BROKEN));
}
