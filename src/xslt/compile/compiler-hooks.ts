// Loaded with `--import` ahead of the xslt3 command, whose working folder holds the staged modules. Those are all
// that it may read: what `use-when` or a static parameter found elsewhere would be in no hash.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { STAGED } from '../dialects/signals.js';
import { confineEngine, engine } from '../engine.js';

function read(uri: URL): string {
  if (uri.href.startsWith(STAGED)) return readFileSync(basename(uri.pathname), 'utf8');
  throw new engine.XError(`${uri.href} cannot be read while the stylesheet is compiled`, 'FODC0002');
}

confineEngine({ read });

// The command reads the principal module this way.
engine.getPlatform().resourcePromise = async ({ file, location }) =>
  read(new URL(basename(file ?? location ?? ''), STAGED));
