// Removes from dist/ the modules whose source has gone, which tsc leaves behind. The rest stays in place, so that a
// service that runs from this checkout can still start workers during a build.
import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

prune('dist', 'src');

function prune(output, source) {
  for (const entry of readdirSync(output, { withFileTypes: true })) {
    const path = join(output, entry.name);
    if (entry.isDirectory()) prune(path, join(source, entry.name));
    else if (entry.name.endsWith('.js') && !existsSync(join(source, entry.name.replace(/js$/, 'ts')))) rmSync(path);
  }
  if (readdirSync(output).length === 0) rmdirSync(output);
}
