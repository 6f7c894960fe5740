import picomatch from 'picomatch';
import { nearMatch } from '../../base/text/near-match.js';

/** For a glob that matches nothing: a function that gives the glob that was likely meant, if it fits a drop. */
export function globCorrector(glob: string, inbox: string): (file: string) => string | undefined {
  const slashed = withSlashes(glob).replace(/\/$/, '');
  const folders = withSlashes(inbox).split('/').filter(Boolean);
  // The glob may begin with the inbox's name, or with more of its path.
  const prefixes = [...folders.map((_, index) => `${folders.slice(index).join('/')}/`), 'inbox/'];
  const prefix = prefixes.find((one) => slashed.toLowerCase().startsWith(one.toLowerCase()));
  const stems = prefix ? [slashed, slashed.slice(prefix.length)] : [slashed];
  const matchers = new Map<string, picomatch.Matcher>();
  const fits = (candidate: string, file: string): boolean => {
    const matcher = matchers.get(candidate) ?? picomatch(candidate || '/');
    matchers.set(candidate, matcher);
    return matcher(file);
  };
  return (file) =>
    stems
      .map((stem) => respell(stem, file))
      .flatMap((stem) => [stem, stem.replace(/(\/\*)?$/, '/**'), stem.replace(/(?=[^/]*$)/, '**/'), `**/${stem}`])
      .find((candidate) => fits(candidate, file));
}

function withSlashes(path: string): string {
  return path.replace(/\\+/g, '/').replace(/^\.?\/+/, '');
}

/** Takes a drop's own spelling for each name, or extension, that is nearly the same. */
function respell(glob: string, file: string): string {
  const names = file.split('/');
  const extension = file.slice(file.lastIndexOf('.'));
  return glob
    .split('/')
    .map((name, index) => {
      if (!name.includes('*')) return nearMatch(name, names.slice(index, index + 1)) ?? name;
      return name.toLowerCase().endsWith(extension.toLowerCase()) ? name.slice(0, -extension.length) + extension : name;
    })
    .join('/');
}
