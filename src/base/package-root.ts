import { fileURLToPath } from 'node:url';

/** The folder of package.json, with a trailing separator. It is the same seen from `src` and from `dist`. */
export const PACKAGE_ROOT: string = fileURLToPath(new URL('../../', import.meta.url));
