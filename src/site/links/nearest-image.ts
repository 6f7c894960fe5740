/**
 * The one of `paths` that a chapter in the folder `home` means by the first of `names` that has any. The way there may
 * lead up from `home`, and then down through `folders`, whose names say only that they hold images. The nearest wins.
 */
export function nearestImage(
  paths: readonly string[],
  names: readonly string[],
  home: string,
  folders: readonly string[],
): string | undefined {
  const telling = (steps: string[]): string => steps.filter((step) => !folders.includes(step)).join('/');
  const wanted = names.map((name) => telling(stepsOf(name)));
  const above = stepsOf(home);
  const found = paths.flatMap((path) => {
    const steps = stepsOf(path);
    const parting = above.findIndex((step, index) => step !== steps[index]);
    const shared = parting < 0 ? above.length : parting;
    // The name may itself spell out folders that the chapter is in.
    for (let depth = shared; depth >= 0; depth--) {
      const form = wanted.indexOf(telling(steps.slice(depth)));
      const lacking = stepsOf(names[form] ?? '').filter((step) => !steps.includes(step)).length;
      if (form >= 0) return { path, shared, form, lacking, length: steps.length };
    }
    return [];
  });
  found.sort((a, b) => b.shared - a.shared || a.form - b.form || a.lacking - b.lacking || a.length - b.length);
  return found[0]?.path;
}

function stepsOf(path: string): string[] {
  return path
    .toLowerCase()
    .split('/')
    .filter((step) => !/^\.{0,2}$/.test(step));
}
