// What a plain processor cannot run as it stands, or does not show in its files.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../../src/base/package-root.js';
import { readFiles, tempFolder } from '../../support/folders.js';
import { transform } from '../../xslt/transform-command.js';
import { PRINCIPAL, PROCESSORS } from './processors.js';
import { withoutLayout } from './without-layout.js';

const source = join(import.meta.dirname, 'cases/source.xml');

test('a stylesheet that reads and rewrites the parent builds the one that Saxon-HE builds', async () => {
  const stylesheet = join(PACKAGE_ROOT, 'examples/stylesheets/read-and-rewrite-parent.xsl');
  const [ours, theirs] = [tempFolder(), tempFolder()];
  // Saxon refuses to write a URI that it has read, so it gets the parent as text.
  const adapted = changedCopy(stylesheet, (text) =>
    text
      .replace('href="{$parent-uri}"', 'href=".{$parent-uri}"')
      .replace('doc-available($parent-uri)', `unparsed-text-available('file://${theirs}' || $parent-uri)`)
      .replace('doc($parent-uri)', `parse-xml(unparsed-text('file://${theirs}' || $parent-uri))`),
  );
  for (const name of ['sheets', 'sewing', 'sheets']) {
    const chapter = join(PACKAGE_ROOT, `examples/book/${name}.xml`);
    await transform(chapter, { stylesheet, out: ours });
    await run('saxon-he', { source: chapter, stylesheet: adapted, out: theirs });
  }
  expect(resultsIn(theirs)['bookbinding/source.xml'].match(/<toc-entry/g)).toHaveLength(2);
  expect(resultsIn(ours)).toEqual(resultsIn(theirs));
});

test('split.xsl gives the chapters, entries and includes that it gives in Saxon-HE', async () => {
  const [ours, theirs] = [tempFolder(), tempFolder()];
  const params = { element: 'port', includes: 'yes', file: 'source.xml' };
  // To Saxon a leading slash means the root of the disk.
  const copies = Object.entries(readFiles(join(PACKAGE_ROOT, 'stylesheets'))).map(([name, text]) => [
    name,
    text.replaceAll('href="/', 'href="'),
  ]);
  const stylesheet = join(tempFolder(Object.fromEntries(copies)), 'split.xsl');
  await run('saxon-he', { source, stylesheet, out: theirs, params });
  const { bytes } = await transform(source, { stylesheet: 'catchword:split.xsl', out: ours, params });

  expect(Object.keys(resultsIn(theirs)).length).toBeGreaterThan(2);
  expect(resultsIn(ours)).toEqual(resultsIn(theirs));
  expect(withoutLayout(bytes)).toBe(withoutLayout(readFileSync(join(theirs, PRINCIPAL))));
});

test("WebLogic's redirect does what Apache's does in Xalan", async () => {
  const [ours, theirs] = [tempFolder(), tempFolder()];
  const stylesheet = join(import.meta.dirname, 'cases/xalan/open-and-nest.xsl');
  const weblogic = changedCopy(stylesheet, (text) =>
    text.replace(/(?<=xmlns:redirect=")[^"]+/, 'weblogic.apache.xalan.lib.Redirect'),
  );
  await run('xalan', { source, stylesheet, out: theirs });
  await transform(source, { stylesheet: weblogic, out: ours });
  expect(readFileSync(weblogic, 'utf8')).toContain('weblogic');
  expect(Object.keys(resultsIn(theirs)).length).toBeGreaterThan(1);
  expect(resultsIn(ours)).toEqual(resultsIn(theirs));
});

// Xalan's command line reports a terminating message and runs on.
test.for(['saxon-he', 'saxon6', 'xsltproc'])(
  'messages are those of %s, and one that terminates fails the run',
  async (name) => {
    const stylesheet = join(import.meta.dirname, 'messages.xsl');
    const said = ({ stderr }) => [...new Set(stderr.match(/\[said [^\]]*\]/g))];
    const ours = await transform(source, { stylesheet, out: tempFolder() });
    const theirs = await run(name, { source, stylesheet, out: tempFolder() }).catch((failure) => failure);
    expect([ours.status, theirs.code > 0]).toEqual([1, true]);
    expect(said(ours).at(-1)).toBe('[said stop]');
    expect(said(ours)).toEqual(said(theirs));
  },
);

function run(processor, call) {
  const [command, ...args] = PROCESSORS[processor]({ params: {}, ...call });
  return promisify(execFile)(command, args, { cwd: call.out });
}

function changedCopy(stylesheet, change) {
  return join(tempFolder({ 'copy.xsl': change(readFileSync(stylesheet, 'utf8')) }), 'copy.xsl');
}

function resultsIn(folder) {
  const files = Object.entries(readFiles(folder, null)).filter(([name]) => name !== PRINCIPAL);
  return Object.fromEntries(files.map(([name, bytes]) => [name, withoutLayout(bytes)]));
}
