// A child process that runs the xslt3 command once for each message. The engine stays loaded and optimized between
// runs, which is most of what a small stylesheet costs.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { format } from 'node:util';
import { PACKAGE_ROOT } from '../../base/package-root.js';
import { STAGED } from '../dialects/signals.js';
import { confineEngine, engine } from '../engine.js';

export interface Command {
  /** The working folder, which holds the staged modules. */
  folder: string;
  args: string[];
}

export interface CommandResult {
  failed: boolean;
  /** What it printed as errors. */
  report: string;
  /** The memory that the process holds now. */
  bytes: number;
}

const require = createRequire(import.meta.url);
const XSLT3 = require.resolve('xslt3/xslt3.js');

/** The staged modules are all that it may read: what `use-when` or a static parameter found elsewhere would be in no hash. */
function read(uri: URL): string {
  if (uri.href.startsWith(STAGED)) return readFileSync(basename(uri.pathname), 'utf8');
  throw new engine.XError(`${uri.href} cannot be read while the stylesheet is compiled`, 'FODC0002');
}

function run({ folder, args }: Command): void {
  let report = '';
  console.error = (...words: unknown[]): void => {
    report += `${format(...words)}\n`;
  };
  process.chdir(folder);
  process.argv = [process.execPath, XSLT3, ...args];
  // The command has ended when it leaves nothing to wait for.
  process.channel?.unref();
  process.once('beforeExit', () => {
    const result: CommandResult = { failed: Boolean(process.exitCode), report, bytes: process.memoryUsage.rss() };
    process.exitCode = 0;
    process.chdir(PACKAGE_ROOT);
    process.channel?.ref();
    process.send?.(result);
  });
  delete require.cache[XSLT3];
  require(XSLT3);
}

confineEngine({ read });
// The command reads the principal module this way.
engine.getPlatform().resourcePromise = async ({ file, location }) =>
  read(new URL(basename(file ?? location ?? ''), STAGED));
process.on('message', run);
