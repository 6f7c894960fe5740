import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFiles } from '../../support/folders.js';

/** `faults` has errors in namespaces too, which leave the exit status at 0. */
export function xmllint(flags, { input, cwd } = {}) {
  const run = spawnSync('xmllint', ['--nonet', '--nocatalogs', ...flags], { input, cwd, maxBuffer: 2 ** 28 });
  if (run.error) throw new Error('Cannot run xmllint; install libxml2-utils', { cause: run.error });
  const messages = run.stderr.toString();
  return { status: run.status, output: run.stdout, messages, faults: messages.match(/^.* error : .*$/gm) ?? [] };
}

/**
 * The canonical form of one of `files`, with its DTD applied and its XIncludes expanded.
 * Without --huge, xmllint takes a few nested entities for a loop.
 */
export function canonicalize(files, path) {
  const cwd = mkdtempSync(join(tmpdir(), 'catchword-'));
  try {
    writeFiles(cwd, files);
    return xmllint(['--huge', '--xinclude', '--c14n', path], { cwd });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
