#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Command, CommanderError, Option } from 'commander';
import { causeOf, isMachineError, SettingError } from './base/errors.js';
import { keepHeapLean } from './base/heap.js';
import { VERSION } from './base/package-root.js';
import { escapeControlsInLines } from './base/text/terminal.js';
import { printError, printProblems } from './commands/print.js';
import { addFlags } from './config/add-flags.js';
import { loadSettings } from './config/load-settings.js';
import type { CommandName } from './config/schema.js';

keepHeapLean();

const program = new Command('catchword')
  .description("Keeps a book's table of contents right while its chapters arrive one XML file at a time.")
  .version(VERSION)
  .addHelpText(
    'after',
    '\nA setting can also be a variable, such as CATCHWORD_MAX_SIZE, or "maxSize" in catchword.json.',
  )
  .configureOutput({ outputError: (text, write) => write(escapeControlsInLines(text)) })
  .exitOverride();

// Each command loads its own modules, so that `build` does not pay for the HTTP server.

command('serve', 'watch the inbox and serve the books')
  .option('--example', 'put a small book in the inbox, if that is new')
  .action(async (flags) => {
    const { serve } = await import('./commands/serve.js');
    process.exitCode = await serve(loadSettings(flags), flags.example);
  });

command('build', 'make one pass over the inbox, and exit')
  .option('--reprocess', 'read and transform every drop again')
  .option('--force', 'with --reprocess, unpublish what is gone from an inbox that looks vanished')
  .option('--json', 'print the summary as JSON')
  .action(async (flags) => {
    const { build } = await import('./commands/build.js');
    process.exitCode = await build(loadSettings(flags), flags);
  });

command('check', 'build, and then check every reference of every book')
  .option('--json', 'print the summary as JSON')
  .action(async (flags) => {
    const { check } = await import('./commands/check.js');
    process.exitCode = await check(loadSettings(flags), flags);
  });

command('export', 'build, and then write the books as a static site, as EPUB or as XML')
  .requiredOption('--out <folder>', 'where the files go')
  .addOption(new Option('--format <name>', 'what to write').choices(['site', 'epub', 'xml']).default('site'))
  .option('--book <uri>', 'only this book; may be repeated', (uri, earlier: string[] = []) => [...earlier, uri])
  .option('--json', 'print the summary as JSON')
  .action(async (flags) => {
    const { exportBooks } = await import('./commands/export.js');
    process.exitCode = await exportBooks(loadSettings(flags), flags);
  });

command('inspect', 'print the book, entries and problems that one file would give')
  .argument('<file>')
  .action(async (file, flags) => {
    const { inspect } = await import('./commands/inspect.js');
    process.exitCode = await inspect(file, loadSettings(flags));
  });

command('transform', 'run a stylesheet as a plain processor would')
  .argument('[file]', 'the source, which a --template can do without')
  .requiredOption('--stylesheet <file>', 'the stylesheet to run')
  .option('--out <folder>', 'where result documents go', '.')
  .option('--inbox <folder>', "the folder that stands for the inbox (default: the file's own)")
  .option('--template <name>', 'start with this named template')
  .option('--mode <name>', 'start in this mode')
  .option('--xinclude', "expand the file's XIncludes")
  .action(async (file, flags) => {
    const { transform } = await import('./commands/transform.js');
    const { rules, limits, data, allowRead, catalogs, warnings = [] } = loadSettings(flags);
    printProblems(warnings);
    const { stylesheet = '', params = {} } = rules[0] ?? {};
    const cache = flags.data
      ? join(data, 'cache')
      : join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'catchword');
    process.exitCode = await transform(file, {
      stylesheet,
      params,
      limits,
      cache,
      allowRead,
      catalogs,
      data: flags.data || existsSync(join(data, 'catalog.db')) ? data : undefined,
      inbox: flags.inbox,
      out: flags.out,
      template: flags.template,
      mode: flags.mode,
      xinclude: !!flags.xinclude,
    });
  });

command('worker', 'run transforms for the services that have the same --redis').action(async (flags) => {
  const { runWorker } = await import('./commands/worker.js');
  process.exitCode = await runWorker(loadSettings(flags));
});

// As in `catchword inspect a.xml | head`.
process.stdout.on('error', () => {});

await program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof SettingError || isMachineError(error)) {
    printError(`catchword: ${causeOf(error)}`);
    process.exitCode = error instanceof SettingError ? 2 : 1;
  } else throw error;
});

function command(name: CommandName, description: string): Command {
  return addFlags(program.command(name).description(description), name);
}
